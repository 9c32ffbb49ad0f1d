import { clamp, type Size } from "../../screens/grid/geometry.ts";
import { Grid, type Picture } from "../../screens/grid/grid.ts";
import { linesOf } from "../../screens/grid/sheet.ts";
import { tableLines } from "../../screens/grid/table.ts";
import { drawWindow } from "../../screens/grid/window.ts";
import { ACTIONS, type Action, type Bindings, keysFor } from "../../screens/keys/bindings.ts";
import { keyText } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { textWidth, wrap } from "../../screens/text/width.ts";
import { helpAt } from "../../screens/views/form-footing.ts";
import { formFor } from "../../screens/views/translated.ts";
import type { Compositor } from "../display/compositor.ts";
import type { Member } from "./member.ts";

const ROOM_KEYS: [keys: string, meaning: Text][] = [
  ["Ctrl-O 0-7", say("help-hand-over")],
  ["Ctrl-O r", say("help-ask")],
  ["Ctrl-O w", say("help-rooms")],
  ["Ctrl-O l", say("help-language")],
  ["Ctrl-O t", say("help-terminal")],
  ["Ctrl-O m", say("help-mouse")],
  ["Ctrl-O v", say("help-look")],
  ["Ctrl-O q", say("help-leave")],
];

const DESK_KEYS: typeof ROOM_KEYS = [["Ctrl-O i, x", say("help-guests")]];

/** The columns that the help's border and one space take, on both sides together. */
const MARGINS = 4;

/**
 * Returns the help for the current key bindings, in lines of at most `cols` columns. A field's own
 * help comes first if it is long, since a small terminal cuts it beneath the form.
 */
export function helpLines({ bindings, form }: Compositor, cols: number, member: Member): string[] {
  const shown = form && formFor(form, member.terminal.locale);
  const own = shown?.mode.kind === "entering" ? wrap(helpAt(shown, shown.mode), cols) : [];
  return [...(own.length > 1 ? [...own, ""] : []), ...keyLines(bindings, cols, member)];
}

function keyLines(bindings: Bindings, cols: number, { navigator, terminal }: Member): string[] {
  const { locale } = terminal;
  const byMeaning = new Map<string, string[]>();
  for (const [action, text] of Object.entries(ACTIONS)) {
    const meaning = locale.word(text);
    const keys = [...(byMeaning.get(meaning) ?? []), ...keysFor(action as Action, bindings)];
    if (keys.length > 0) byMeaning.set(meaning, keys);
  }
  const rows = [...ROOM_KEYS, ...(navigator?.guests ? DESK_KEYS : [])].map(([keys, meaning]) => [
    keys,
    locale.word(meaning),
  ]);
  for (const [meaning, keys] of byMeaning)
    rows.push([keys.map((key) => locale.word(keyText(key))).join(", "), meaning]);
  const table = tableLines(rows);
  if (table.every((line) => textWidth(line) <= cols)) return table;
  return rows.flatMap(([keys, meaning]) => wrap(`${keys}: ${meaning}`, cols));
}

/** How many lines of help a picture of this size has room for. */
export function helpRows(size: Size): number {
  return Math.max(1, size.rows - 2);
}

/** Returns the picture with the help drawn over it, at the member's scroll position. */
export function withHelp(
  picture: Picture,
  size: Size,
  compositor: Compositor,
  member: Member,
): Picture {
  const all = helpLines(compositor, Math.max(1, size.cols - MARGINS), member);
  const start = clamp(member.help ?? 0, 0, Math.max(0, all.length - helpRows(size)));
  const lines = all.slice(start, start + helpRows(size));
  const cols = Math.min(size.cols, Math.max(...all.map(textWidth)) + MARGINS);
  const rows = lines.length + 2;
  const area = { row: (size.rows - rows) >> 1, col: (size.cols - cols) >> 1, rows, cols };
  const grid = new Grid(size, picture.lines);
  const more = start + lines.length < all.length;
  const title = member.terminal.locale.say(more ? "help-title-with-more" : "help-title");
  drawWindow(grid.surface(), { ...area, title, lines: linesOf(lines.map((line) => ` ${line}`)) });
  return { lines: grid.lines, cursor: { row: Math.max(0, area.row), col: area.col } };
}
