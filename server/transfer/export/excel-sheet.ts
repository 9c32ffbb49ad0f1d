// The XML of a worksheet. Strings are inline, so no shared-string table builds up in memory.
import type { Steps } from "../../../screens/steps.ts";
import { type ExportCell, survivesAsNumber } from "./cells.ts";
import { BOLD_STYLE, DECLARATION, SPREADSHEET } from "./excel-parts.ts";

/** A column's width in characters. It fits a date, and a number shown without an exponent. */
const COLUMN_WIDTH = 18;

/** One row may hold megabytes, so writing pauses for keystrokes after any text longer than this. */
const LONG_TEXT = 200;

/** The characters that XML cannot hold, plus CR, which an XML parser would read as LF. */
const ILLEGAL = String.raw`[\0-\x08\x0B-\x1F\uD800-\uDFFF\uFFFE\uFFFF]`;
/**
 * Matches everything that needs escaping. Excel writes an illegal character as `_x0000_`, so the
 * first `_` of text that looks like such an escape is escaped too.
 */
const SPECIAL = new RegExp(`[&<>]|${ILLEGAL}|_(?=x[0-9A-Fa-f]{4}(?:_|${ILLEGAL}))`, "gu");
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export const SHEET_END = "</sheetData></worksheet>";

/** Returns a sheet's XML up to the end of its header row, which is bold and frozen. */
export function sheetStart(names: readonly string[]): string {
  const header = names.map(
    (name, index) => `<c r="${letters(index)}1" s="${BOLD_STYLE}" ${inlineString(name)}</c>`,
  );
  return `${DECLARATION}<worksheet xmlns="${SPREADSHEET}">
<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>
<cols><col min="1" max="${names.length}" width="${COLUMN_WIDTH}" customWidth="1"/></cols>
<sheetData><row r="1">${header.join("")}</row>`;
}

/** Returns the XML of some rows. `first` is the first one's number, and the header is row 1. */
export function* sheetRows(rows: readonly (readonly ExportCell[])[], first: number): Steps<string> {
  const starts = rows[0]?.map((_, index) => `<c r="${letters(index)}`) ?? [];
  const parts: string[] = [];
  for (const [at, cells] of rows.entries()) {
    const number = `${first + at}" `;
    parts.push(`<row r="${first + at}">`);
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index] as ExportCell;
      if (cell.kind !== "blank") parts.push(starts[index] as string, number, content(cell), "</c>");
      if (cell.text.length > LONG_TEXT) yield;
    }
    parts.push("</row>");
  }
  return parts.join("");
}

/** Returns the middle of a cell's `<c>` element: its `t` attribute and its value. */
function content(cell: ExportCell): string {
  if (cell.kind === "boolean") return `t="b"><v>${cell.text === "true" ? 1 : 0}</v>`;
  return survivesAsNumber(cell) ? `t="n"><v>${cell.text}</v>` : inlineString(cell.text);
}

function inlineString(text: string): string {
  const escaped = text.search(SPECIAL) < 0 ? text : text.replace(SPECIAL, escapeOf);
  return `t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}

function escapeOf(character: string): string {
  return ENTITIES[character] ?? `_x${hexCode(character)}_`;
}

function hexCode(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

/** Returns the letters of a column, counted from 0: A, B, … Z, AA, AB, … */
function letters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : letters(Math.floor(index / 26) - 1) + last;
}
