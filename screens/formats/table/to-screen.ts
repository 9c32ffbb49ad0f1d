// Builds a screen with a field for each column of a table.
import { uniqueKey } from "../../fields/unique-key.ts";
import { oneLine } from "../plain-text.ts";
import { comment, inline, type Line, readBack, type Translation } from "../read-back.ts";
import { claim, idOf } from "../xlsform/ids.ts";
import { SETTING_NAMES } from "../yaml/settings.ts";
import { type Column, type Inferred, type Settings, valuesAs } from "./column.ts";
import { foldHeading, MAX_HEADING, wordsOf } from "./headings.ts";
import { inferField } from "./infer-field.ts";

const KEY_WORDS =
  /\b(id|key|code|barcode|sku|ean|upc|gtin|isbn|ref|reference|serial)$|^(no|nr|number)$/;

interface InferredColumn extends Inferred {
  readonly id: string;
  readonly column: Column;
}

/**
 * Each column's heading becomes a label, by which an import finds the field. `headings` has all of
 * the table's, which must be distinct, with those of the columns that get no field.
 */
export function toScreen(
  name: string,
  headings: readonly string[],
  columns: readonly Column[],
  rows: number,
): Translation {
  const taken = new Set(headings.map(foldHeading));
  const drafts = columns.map(
    (column): InferredColumn => ({
      id: idFor(column.heading, headings, taken),
      column,
      ...inferField(column),
    }),
  );
  const key = keyAmong(drafts, rows);
  const screen = readBack(name, () => [
    { text: `title: ${inline(titleOf(name))}` },
    ...(key ? [{ text: `identity: [${inline(key.id)}]` }] : []),
    { text: "fields:" },
    ...drafts.flatMap((draft) => linesOf(draft, draft === key)),
  ]);
  const remarks = drafts.flatMap(({ id, doubt }) =>
    doubt ? `${id} is text, since ${doubt}.` : [],
  );
  const lookup = key
    ? `${key.id} is unique, so another screen's field can look it up, with "lookup: ${name}".`
    : "No column looks like a key. For other screens to look records up, make a field unique.";
  return { screen, remarks: [...remarks, lookup], losses: [] };
}

function titleOf(name: string): string {
  return name.replace(/(?<=.)[_-]+(?=.)/g, " ").replace(/^./u, (first) => first.toUpperCase());
}

/** An import matches ids before labels, so an id must not equal another column's heading. */
function idFor(heading: string, headings: readonly string[], taken: Set<string>): string {
  const words = wordsOf(heading) || `column ${headings.indexOf(heading) + 1}`;
  const id = idOf(words.replaceAll(" ", "_"));
  return id === foldHeading(heading) ? id : claim(taken, id);
}

/**
 * Picks the key column. Any column may be unique by chance, so a key must also be named like one,
 * hold codes, or come first.
 */
function keyAmong(drafts: readonly InferredColumn[], rows: number): InferredColumn | undefined {
  const isNamed = ({ column }: InferredColumn): boolean => KEY_WORDS.test(wordsOf(column.heading));
  const isLikely = ({ column, settings }: InferredColumn, at: number): boolean =>
    rows > 1 &&
    settings.type === "text" &&
    (at === 0 || column.texts.every((text) => /^[\w-]*\d[\w-]*$/.test(text)));
  return [...drafts.filter(isNamed), ...drafts.filter(isLikely)].find(
    ({ column, settings, doubt }) => {
      if (doubt || settings.missing || (settings.type !== "text" && settings.type !== "integer"))
        return false;
      const keys = valuesAs(column, settings)?.map((value) =>
        uniqueKey(value, !!settings.checkDigit),
      );
      return rows > 0 && new Set(keys).size === rows;
    },
  );
}

function linesOf({ id, column, settings, doubt }: InferredColumn, isKey: boolean): Line[] {
  // In a label, ${id} would quote an answer. A full-width ＄ prevents that, and still matches the
  // heading, since headings are compared without regard to character width.
  const label = oneLine(column.heading.slice(0, MAX_HEADING)).replaceAll("${", "＄{");
  const all: Partial<Record<keyof Settings | "id" | "label", unknown>> = {
    ...settings,
    id,
    type: settings.type === "text" ? undefined : settings.type,
    label: label === id ? undefined : label,
    missing: settings.missing && new Map(settings.missing.map((one) => [one.code, one.label])),
    ...(isKey && { required: true, unique: true }),
  };
  const written = SETTING_NAMES.flatMap((name) =>
    all[name] === undefined ? [] : [[name, all[name]] as const],
  );
  return [
    ...comment("  ", doubt ? `Text, since ${doubt}.` : ""),
    { text: `  - ${inline(new Map(written))}` },
  ];
}
