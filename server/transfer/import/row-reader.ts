// Reads the rows of one table, whether they are records or the rows of a group.

import type { Texts } from "../../../screens/checking/json-texts.ts";
import type { Fault } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { picksSeveral } from "../../../screens/fields/field-types.ts";
import type { Path } from "../../../screens/fields/path.ts";
import { plural } from "../../../screens/text/phrases.ts";
import { unguarded } from "../formula-guard.ts";
import { FieldColumn } from "./cells/field-column.ts";
import { TableMarks } from "./cells/marks.ts";
import type { Columns } from "./columns.ts";
import { rowInSheet } from "./places.ts";
import { retiredFault } from "./record-file.ts";
import { checkboxText } from "./redcap-columns.ts";
import type { Remark } from "./remarks.ts";
import type { Row } from "./split-rows.ts";
import type { Table } from "./table.ts";
import { addressOf, type Cell, isBroken } from "./workbook/cell.ts";

/** What has been read of one record. */
export interface Reading {
  readonly texts: Texts;
  readonly faults: Fault[];
  readonly remarks: Remark[];
}

export class RowReader {
  readonly table: Table;
  readonly columns: Columns;
  readonly #plain: readonly (readonly [Field, at: number, FieldColumn])[];

  constructor(table: Table, columns: Columns) {
    this.table = table;
    this.columns = columns;
    const lists = [...columns.plain].flatMap(([field, at]) => (picksSeveral(field) ? at : []));
    const marks = new TableMarks(table, lists);
    this.#plain = [...columns.plain]
      .filter(([field]) => !field.fields)
      .map(([field, at]) => [field, at, new FieldColumn(field, isExport(table), marks)]);
  }

  /** Is called with every row, before any row is read. */
  survey(row: Row): void {
    if (isShort(row, this.table.header)) return;
    for (const [, at, column] of this.#plain) {
      const cell = cellAt(row, at);
      if (!isBroken(cell)) column.survey(cell);
    }
  }

  /** Reads every field of a row except the groups. For a group's row, `prefix` starts each path. */
  read(row: Row, { texts, faults, remarks }: Reading, prefix: Path = ""): void {
    for (const [field, at, column] of this.#plain) {
      const [cell, path] = [cellAt(row, at), prefix + field.id];
      if (isBroken(cell)) {
        const message = `cell ${addressOf(rowInSheet(row.row), at)} ${cell.cause}`;
        // A record's check ignores a computed field's text, so a `Refusal` there would be lost.
        if (field.compute) faults.push({ field: path, message });
        else texts.set(path, new Refusal(message));
        continue;
      }
      texts.set(path, column.read(cell));
      for (const kind of column.remarksOn(cell) ?? []) remarks.push([kind, path]);
    }
    for (const [field, codes] of this.columns.boxes) {
      const boxes = [...codes].map(([code, at]) => [code, textAt(row, at)] as const);
      texts.set(prefix + field.id, checkboxText(field, boxes));
    }
    for (const [column, at] of this.columns.retired)
      if (textAt(row, at)) faults.push({ ...retiredFault(column), row: row.row });
  }
}

/**
 * Whether the table is an Octet export as it was written. A separator other than a comma means that
 * a spreadsheet has saved it again, in its own locale.
 */
export function isExport({ header, separator = "," }: Table): boolean {
  return header[0] === "_id" && separator === ",";
}

export function cellAt(row: Row, at: number): Cell {
  const cell = row.stored?.[at];
  return typeof cell === "object" ? cell : textAt(row, at);
}

export function textAt({ cells, stored }: Row, at: number): string {
  const cell = cells[at] ?? "";
  return (stored ? cell : unguarded(cell)).trim();
}

/**
 * Returns a fault if a row has too many or too few cells, since any of them may then have shifted.
 */
export function rowWidthFault(row: Row, header: readonly string[]): Fault | undefined {
  const { cells, stored } = row;
  if (isShort(row, header)) {
    return {
      message: `it has ${plural(cells.length, "cell")}, and the header has ${header.length}`,
    };
  }
  const stray = cells.findIndex((cell, at) => !header[at] && cell.trim() !== "");
  if (stray < 0) return undefined;
  const [place, other] = stored
    ? [`cell ${addressOf(rowInSheet(row.row), stray)}`, "clear the cell"]
    : [`column ${stray + 1}`, "put quotes round any cell that holds the separator"];
  return { message: `${place} has a value and no heading: name the column, or ${other}` };
}

/** Whether a CSV row lacks cells. A sheet's row is never short, since its cells have addresses. */
function isShort({ cells, stored }: Row, header: readonly string[]): boolean {
  return !stored && cells.length < header.length;
}
