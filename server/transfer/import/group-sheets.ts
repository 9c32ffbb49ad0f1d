// In a workbook, a group's cell holds its number of rows, and the rows are on a sheet of their own.
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { columnOf, type Path, rowPath } from "../../../screens/fields/path.ts";
import { MOST_ROWS, TOO_MANY_ROWS } from "../../../screens/fields/types/rows.ts";
import { plural, quote } from "../../../screens/text/phrases.ts";
import { unreadable } from "./faults.ts";
import { type GroupTable, readerOf } from "./group-tables.ts";
import type { FileRow } from "./record-file.ts";
import { type Reading, type RowReader, rowWidthFault, textAt } from "./row-reader.ts";
import type { Row } from "./split-rows.ts";
import type { ImportTarget } from "./target.ts";

/** A row of a group's sheet, with its `_row`. */
type Line = readonly [number: number, Row];

/** One record's lines, by the path that their group had when it was exported: `lines[2].parts`. */
type Lines = Map<Path, Line[]>;

/**
 * The line that holds a group's cell. `prefix` starts the paths of its fields in the imported
 * record. `written` is that prefix with the row numbers that the file gives.
 */
interface ParentLine {
  readonly reader: RowReader;
  readonly row: Row;
  readonly prefix: Path;
  readonly written: Path;
}

/** The record that is being put together. */
interface Whole {
  readonly reading: Reading;
  /** The record's lines that have not yet been placed in a group. */
  readonly lines: Lines;
  readonly revision: string;
  readonly numbers: Map<Path, number>;
}

const REVISED =
  "its _revision is not that of its record, which was corrected during the export: export again";

export class GroupSheets {
  readonly #records: RowReader;
  readonly #target: ImportTarget;
  readonly #sheets = new Map<string, readonly [name: string, RowReader]>();
  /** The lines of each record that has not been read yet, by the record's `_id`. */
  readonly #waiting = new Map<string, Lines>();
  readonly #claimed = new Set<string>();
  readonly #strays: FileRow[] = [];

  constructor(records: RowReader, tables: readonly GroupTable[], target: ImportTarget) {
    this.#records = records;
    this.#target = target;
    const { header, headerRow } = records.table;
    if (tables[0] && !header.includes("_id"))
      throw unreadable(
        headerRow,
        `the rows in the sheet ${quote(tables[0].sheet)} need a column _id here`,
      );
    for (const table of tables) this.#index(table);
  }

  get readers(): RowReader[] {
    return [...this.#sheets.values()].map(([, reader]) => reader);
  }

  isCount(cell: string): boolean {
    return /^\d+$/.test(cell);
  }

  /** Adds a record's group rows to `reading`. Returns the file's row number for each row's path. */
  addRows(record: Row, reading: Reading): Map<Path, number> {
    const id = cellUnder(this.#records, record, "_id");
    const lines: Lines = this.#waiting.get(id) ?? new Map();
    if (id && this.#claimed.has(id))
      reading.faults.push({ field: "_id", message: "an earlier record has it, and took its rows" });
    this.passOver(record);
    const revision = cellUnder(this.#records, record, "_revision");
    const whole: Whole = { reading, lines, revision, numbers: new Map() };
    const holder = { reader: this.#records, row: record, prefix: "", written: "" };
    for (const field of this.#target.screen.fields) this.#addGroup(field, holder, whole);
    for (const [group, left] of lines) {
      const cause = `its record has no row ${group.slice(0, group.lastIndexOf("."))} to hold it`;
      for (const [, row] of left) this.#stray(row, cause);
    }
    return whole.numbers;
  }

  /**
   * Marks a record's lines as taken, so that those of a refused record are not reported as orphans.
   */
  passOver(record: Row): void {
    const id = cellUnder(this.#records, record, "_id");
    this.#waiting.delete(id);
    if (this.#sheets.size > 0) this.#claimed.add(id);
  }

  /** Yields a fault for each line that no record has taken. Call it after all records are read. */
  *orphans(): Generator<FileRow> {
    yield* this.#strays;
    for (const [id, lines] of this.#waiting) {
      const faults = [{ field: "_id", message: `no record has the _id ${quote(id)}` }];
      for (const [, { row }] of [...lines.values()].flat()) yield { row, faults };
    }
  }

  #addGroup(group: Field, holder: ParentLine, whole: Whole): void {
    if (!group.fields) return;
    const { reading, lines, revision, numbers } = whole;
    const [path, written] = [holder.prefix + group.id, holder.written + group.id];
    const own = (lines.get(written) ?? []).sort(([a], [b]) => a - b);
    lines.delete(written);
    const miscount = this.#miscount(group, holder, own.length);
    if (miscount) reading.faults.push({ field: path, message: miscount });
    const [, reader] = this.#sheets.get(columnOf(path)) ?? [];
    // In an update, a group that the workbook has is emptied if it has no rows there.
    const isGiven = this.#target.mode && (reader || holder.reader.columns.plain.has(group));
    if (isGiven && !reading.texts.has(path)) reading.texts.set(path, "0");
    if (!reader || own.length === 0) return;
    const isOver = numbers.size + own.length > MOST_ROWS;
    reading.texts.set(path, isOver ? new Refusal(TOO_MANY_ROWS) : String(own.length));
    if (isOver) return;
    for (const [at, [number, row]] of own.entries()) {
      const place = rowPath(path, at + 1);
      numbers.set(place, row.row);
      if (own[at - 1]?.[0] === number)
        reading.faults.push({ field: place, message: `its record has _row ${number} twice` });
      if (revision && revision !== (cellUnder(reader, row, "_revision") || revision))
        reading.faults.push({ field: place, message: REVISED });
      const inner = { reader, row, prefix: `${place}.`, written: `${rowPath(written, number)}.` };
      reader.read(row, reading, inner.prefix);
      for (const field of group.fields) this.#addGroup(field, inner, whole);
    }
  }

  #miscount(group: Field, { reader, row, prefix }: ParentLine, found: number): string | undefined {
    const at = reader.columns.plain.get(group);
    if (at === undefined) return undefined;
    const [cell, column] = [textAt(row, at), columnOf(prefix + group.id)];
    // A record's own cell may be JSON, as in CSV, and is then read as that.
    if (this.isCount(cell) ? Number(cell) === found : found === 0 && (!cell || !prefix))
      return undefined;
    const [sheet] = this.#sheets.get(column) ?? [];
    const said = this.isCount(cell)
      ? `says ${plural(Number(cell), "row")}`
      : "has no number of rows";
    const there = sheet ? `the sheet ${quote(sheet)} has ${found}` : `no sheet is named ${column}`;
    return `the cell ${said}, but ${there}`;
  }

  #index(source: GroupTable): void {
    const reader = readerOf(source, this.#records, this.#target);
    this.#sheets.set(source.column, [source.sheet, reader]);
    const ids = source.column.split(".");
    const keys = ids.map((_, at) =>
      at < ids.length - 1 ? `_row.${ids.slice(0, at + 1).join(".")}` : "_row",
    );
    for (const row of reader.table.rows) {
      const id = cellUnder(reader, row, "_id");
      const numbers = keys.map((key) => cellUnder(reader, row, key));
      const lacking = id ? keys.find((_, at) => !this.isCount(numbers[at] ?? "")) : "_id";
      const misfit = rowWidthFault(row, reader.table.header)?.message;
      if (lacking || misfit) {
        this.#stray(row, misfit ?? `it needs a number under ${lacking}, to show where it belongs`);
        continue;
      }
      reader.survey(row);
      const steps = ids.map((each, at) =>
        at < ids.length - 1 ? rowPath(each, Number(numbers[at])) : each,
      );
      const lines: Lines = this.#waiting.get(id) ?? new Map();
      const own = lines.get(steps.join(".")) ?? [];
      own.push([Number(numbers.at(-1)), row]);
      this.#waiting.set(id, lines.set(steps.join("."), own));
    }
  }

  #stray({ row }: Row, message: string): void {
    this.#strays.push({ row, faults: [{ message }] });
  }
}

function cellUnder({ table }: RowReader, row: Row, heading: string): string {
  return textAt(row, table.header.indexOf(heading));
}
