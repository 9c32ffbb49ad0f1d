import { finish, type Steps } from "../../../screens/steps.ts";
import { inSlices } from "../../../sessions/slices.ts";
import { guarded } from "../formula-guard.ts";
import { cellOf, type ExportCell } from "./cells.ts";
import type { ExportTable, WriteOptions } from "./table.ts";

/** Without this mark, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/** RFC 4180, with quotes also around what other readers take for the end of a cell or a row. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** A group as JSON may have a million quotes, so a long cell is quoted in steps. */
const PIECE_LENGTH = 8000;

/** Writes CSV for a spreadsheet or, if `plain` is set, for a program. */
export async function* write(
  { columns, batches }: ExportTable,
  { plain = false }: WriteOptions,
): AsyncGenerator<string> {
  yield csvHeader(
    columns.map(({ name }) => name),
    plain,
  );
  for await (const batch of batches) {
    const rows = batch.map((line) => columns.map((column) => csvText(cellOf(column, line), plain)));
    yield await inSlices(linesInSteps(rows));
  }
}

export function csvText({ kind, text }: ExportCell, plain: boolean): string {
  return kind === "text" ? guarded(text, plain) : text;
}

export function csvHeader(names: string[], plain: boolean): string {
  return (plain ? "" : BYTE_ORDER_MARK) + csvLines([names]);
}

export function csvLines(rows: string[][]): string {
  return finish(linesInSteps(rows));
}

function* linesInSteps(rows: string[][]): Steps<string> {
  const lines: string[] = [];
  for (const cells of rows) {
    const written = [...cells];
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as string;
      if (NEEDS_QUOTES.test(cell)) written[at] = yield* quoted(cell);
    }
    lines.push(`${written.join(",")}\r\n`);
  }
  return lines.join("");
}

function* quoted(cell: string): Steps<string> {
  let text = "";
  for (let at = 0; at < cell.length; at += PIECE_LENGTH) {
    const piece = cell.slice(at, at + PIECE_LENGTH);
    text += piece.split('"').join('""');
    if (piece.length === PIECE_LENGTH) yield;
  }
  return `"${text}"`;
}
