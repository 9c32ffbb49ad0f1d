// Reads a table that has no screen yet into columns, from which a screen can be inferred.

import { LIMITS } from "../../../screens/definition/screen.ts";
import { OctetError } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import type { Refusal } from "../../../screens/fields/field-type.ts";
import type { Column } from "../../../screens/formats/table/column.ts";
import {
  evenness,
  headerAmong,
  looksLikeData,
} from "../../../screens/formats/table/find-header.ts";
import { distinctHeadings } from "../../../screens/formats/table/headings.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { FieldColumn } from "./cells/field-column.ts";
import { TableMarks } from "./cells/marks.ts";
import { unreadable } from "./faults.ts";
import { firstFootnote } from "./footnotes.ts";
import { countRows, IMPORT_LIMITS } from "./limits.ts";
import { rowInSheet } from "./places.ts";
import { cellAt, isExport, rowWidthFault } from "./row-reader.ts";
import type { Row } from "./split-rows.ts";
import { filled, filledOut, type Grid, noHeader, type Table, tableUnder } from "./table.ts";
import { Totals } from "./totals.ts";
import { addressOf, isBroken, type NumericCell, shownText } from "./workbook/cell.ts";

export interface FileColumns {
  readonly header: Row;
  /** Whether the header is the first row, holds no number, and has no empty row under it. */
  readonly isPlainHeader: boolean;
  /** A distinct name for every column, used or not. */
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly rows: number;
  /** The headings that an import passes over. */
  readonly leftOut: readonly string[];
  /** The addresses of cells that are alone in their column, with an empty column to their left. */
  readonly strays: readonly string[];
}

const TOO_WIDE = `a screen has at most ${grouped(LIMITS.fields)} fields`;

/** Finds the header, and checks the rows under it against the import limits. @throws OctetError */
export function countedTable(
  grids: readonly Grid[],
  headerRow?: number,
): [Grid, header: Row, Table] {
  // A quote that is left open is no reason to prefer a separator that finds only one column.
  const score = ({ top, failure }: Grid): number => evenness(top) - (failure ? 0.001 : 0);
  const [grid] = grids.toSorted((a, b) => score(b) - score(a));
  if (!grid?.top[0]) throw noHeader(grids);
  const header = headerRow ? grid.top.find(({ row }) => row === headerRow) : headerAmong(grid.top);
  if (!header)
    throw new OctetError(
      "bad-setting",
      `row ${headerRow} is not among the first 30 that hold something`,
    );
  const written = tableUnder(grid, header);
  if (filled(header) > LIMITS.fields) throw unreadable(header.row, TOO_WIDE);
  const { records, values } = IMPORT_LIMITS;
  const fields = written.header.filter((heading) => /^[^_]/.test(heading)).length;
  countRows(written.numbers ?? written.rows, Math.min(records, Math.floor(values / fields)));
  return [grid, header, written];
}

/** Reads the columns, skipping rows and cells that no screen could take. @throws OctetError */
export function columnsIn(grids: readonly Grid[], headerRow?: number): FileColumns {
  const [grid, header, written] = countedTable(grids, headerRow);
  const names = distinctHeadings(filledOut(header, grid).cells.map((cell) => cell.trim()));
  const { held, rows } = cellsUnder(written, names);
  const isUsed = (at: number): boolean => Boolean(written.header[at] || held[at]?.count);
  const marks = new TableMarks(written);
  const columns = names.flatMap((heading, at): Column[] => {
    if (heading.startsWith("_") || !isUsed(at)) return [];
    const own = [...(held[at]?.cells ?? [])];
    function* readAs(field: Field): Generator<string | Refusal> {
      const reader = new FieldColumn(field, isExport(written), new TableMarks(written));
      for (const cell of own) reader.survey(cell);
      for (const cell of own) yield reader.read(cell);
    }
    return [{ heading, texts: own.map(shownText), marks, readAs }];
  });
  if (columns.length > LIMITS.fields) throw unreadable(header.row, TOO_WIDE);
  if (columns.length === 0) throw unreadable(header.row, "every heading starts with _");
  const strays = held.flatMap(({ count, row }, at) => {
    const isAlone = count + Number(Boolean(written.header[at])) === 1;
    return isAlone && at > 0 && !isUsed(at - 1) ? addressOf(rowInSheet(row), at) : [];
  });
  const leftOut = written.header.filter((each) => each.startsWith("_"));
  const next = grid.top[1]?.row ?? 2;
  const isPlainHeader = header.row === 1 && next === 2 && !looksLikeData(header);
  return { header, isPlainHeader, names, columns, rows, leftOut, strays };
}

/** A column's distinct cells, its number of filled cells, and the row of the last filled one. */
interface Held {
  readonly cells: Set<string | NumericCell>;
  count: number;
  row: number;
}

function cellsUnder(table: Table, names: readonly string[]): { held: Held[]; rows: number } {
  const notesFrom = firstFootnote(table.rows);
  const held = names.map((): Held => ({ cells: new Set(), count: 0, row: table.headerRow }));
  const totals = new Totals();
  let rows = 0;
  for (const row of table.rows) {
    if (row.row >= notesFrom) break;
    const width = Math.max(row.stored ? 0 : table.header.length, row.cells.length);
    if (totals.isTotal(row.cells) || rowWidthFault(row, names.slice(0, width))) continue;
    rows++;
    for (const at of row.cells.keys()) {
      const [cell, column] = [cellAt(row, at), held[at]];
      if (cell === "" || isBroken(cell) || !column) continue;
      column.cells.add(cell);
      column.count++;
      column.row = row.row;
    }
  }
  return { held, rows };
}
