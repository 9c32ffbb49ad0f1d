import { type Choice, type Field, FORMULAS } from "../fields/field.ts";
import { type FieldDefinition, sourceOf } from "../formats/yaml/definition.ts";
import { parsePainting } from "../formats/yaml/painting.ts";
import { PAINTED_ROWS } from "../formats/yaml/read-page.ts";
import { appliesTo, SETTING_NAMES } from "../formats/yaml/settings.ts";
import { type Line, lineText, toCells } from "../grid/cells.ts";
import { Grid } from "../grid/grid.ts";
import { padEnd } from "../text/width.ts";
import type { Slot } from "../views/slots.ts";
import { stylesOf } from "./layout-text.ts";
import { FULL_WIDTH } from "./to-painted.ts";

/**
 * Returns a screen file whose layout is a picture of the terminal. The entries of the form in the
 * picture remain fields, in their order, and any `[id    ]` that was written as text becomes one.
 * Logic is left out, because it may name fields that are not in the picture.
 */
export function screenFromPicture(
  title: string,
  picture: readonly Line[],
  entries: readonly Slot[],
  gs1Separator?: string,
): string {
  const { lines, slots } = withRoomForGroups(picture, entries);
  const grid = new Grid({ rows: lines.length, cols: Infinity }, lines);
  for (const { row, col, cols, rows, field } of slots) {
    for (let at = 1; at < rows; at++) grid.put(row + at, col, toCells(" ".repeat(cols)));
    grid.put(row, Math.max(0, col - 1), toCells(`[${padEnd(field.id, cols)}]`));
  }
  const seen = new Set<string>();
  const rows = grid.lines.map((line) => escaped(lineText(line), seen));
  const layout = `${rows.join("\n").trimEnd()}\n`;
  const lists = new Map<readonly Choice[], string>();
  const fields = slots
    .filter(({ field }) => seen.has(field.id) && !field.implicit)
    .map(({ field }) => definitionOf(field, lists));
  const styles = stylesOf(grid.lines.slice(0, layout.split("\n").length - 1));
  const named = [...lists].map(([choices, name]) => [
    name,
    choices.map(({ code, label, columns }) => ({ code, label, ...columns })),
  ]);
  return sourceOf({
    title,
    gs1Separator,
    ...(lists.size > 0 && { lists: Object.fromEntries(named) }),
    layout,
    ...(styles.length > 0 && { styles }),
    ...(fields.length > 0 && { fields }),
  });
}

/**
 * On an automatic page, neither a group nor an `info` has an entry. This replaces a group's rows
 * with the blank room that a painted group needs, and leaves an `info` as plain text.
 */
function withRoomForGroups(
  picture: readonly Line[],
  entries: readonly Slot[],
): { lines: Line[]; slots: Slot[] } {
  const lines = [...picture];
  let shift = 0;
  const slots = entries.flatMap((slot, at) => {
    const { field, label } = slot;
    const row = slot.row + shift;
    if (slot.rows > 0) return { ...slot, row };
    if (!field.fields) return [];
    const rows = field.lines ?? PAINTED_ROWS;
    const taken = (entries[at + 1]?.labelRow ?? picture.length) - slot.row;
    // The label's last line also has the number of rows.
    lines.splice(row - 1, taken + 1, toCells(label.at(-1) ?? ""), ...Array<Line>(rows).fill([]));
    shift += rows - taken;
    return { ...slot, row, rows, col: 1, cols: FULL_WIDTH };
  });
  return { lines, slots };
}

/** Escapes each bracket that would be a fault, or would make a second field with the same id. */
function escaped(row: string, seen: Set<string>): string {
  return row.replace(/\\?\[[^[\]]*\]?/g, (brackets) => {
    if (brackets.startsWith("\\")) return `\\\\${brackets.slice(1)}`;
    const { marks, faults } = parsePainting(brackets);
    const [mark] = marks;
    if (faults.length > 0 || (mark && seen.has(mark.id))) return `\\${brackets}`;
    if (mark) seen.add(mark.id);
    return brackets;
  });
}

/** Drops the choices' translations, since a picture is in one language. */
function untranslated(choices: readonly Choice[]): Choice[] {
  return choices.map(({ code, label }) => ({ code, label }));
}

/**
 * Returns a field's definition without its logic. Each shared list that the field uses is added to
 * `lists`, with a generated name.
 */
function definitionOf(field: Field, lists: Map<readonly Choice[], string>): FieldDefinition {
  const { choices, missing, fields } = field;
  // The column that gave the choices may not be in the picture either.
  const type = field.choicesFrom ? "text" : field.type;
  const kept = SETTING_NAMES.filter(
    (name) => ![...FORMULAS, "trigger"].includes(name) && appliesTo(name, { type }),
  );
  if (choices?.[0]?.columns && !lists.has(choices)) lists.set(choices, `list${lists.size + 1}`);
  return {
    ...Object.fromEntries(kept.map((name) => [name, field[name]])),
    id: field.id,
    ...(field.keys && { key: field.keys }),
    type,
    ...(choices && { choices: lists.get(choices) ?? untranslated(choices) }),
    ...(missing && { missing: untranslated(missing) }),
    ...(fields && { fields: fields.map((inner) => definitionOf(inner, lists)) }),
  };
}
