// The records in a table, from CSV or a workbook.
import type { Fault } from "../../../screens/errors.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import { EXPORT_RAW, isFromR } from "../../../screens/formats/redcap/study.ts";
import { distinctHeadings } from "../../../screens/formats/table/headings.ts";
import { type Columns, columnsOf, type Headings, headingsOf } from "./columns.ts";
import { ValueCount } from "./count-values.ts";
import { sinceVersion, VERSION } from "./earlier-rows.ts";
import { unreadable } from "./faults.ts";
import { firstFootnote } from "./footnotes.ts";
import type { GroupSheets } from "./group-sheets.ts";
import { GroupTexts } from "./groups.ts";
import { countRows, mostRecords } from "./limits.ts";
import { type FileRow, OF_ROWS, type RecordFile, VOID_FAULT } from "./record-file.ts";
import { onEmptyPages, PARTIAL_ROWS, USE_RECORDS } from "./redcap-columns.ts";
import { isInstrument, lineFields } from "./redcap-project.ts";
import { gather } from "./redcap-records.ts";
import { type Reading, RowReader, rowWidthFault, textAt } from "./row-reader.ts";
import type { Row } from "./split-rows.ts";
import type { HeaderRules, Table } from "./table.ts";
import type { ImportTarget } from "./target.ts";
import { Totals } from "./totals.ts";

const TOTALS: Fault = {
  message: "it holds the totals of the rows above, and is no record: remove it",
};
const FOOTNOTE: Fault = {
  message: "it looks like a footnote, and no record: remove it, or move it up among the records",
};

/**
 * Returns the rules for finding a header. A blank or repeated heading gets its name from
 * `distinctHeadings` only if the screen has a field of that name.
 */
export function headerRules(target: ImportTarget, headings: Headings): HeaderRules {
  const isKnown = (heading: string): boolean => headings(heading).length > 0;
  return {
    isHeader: (cells) => isOfRows(cells, target) || cells.some((cell) => isKnown(cell.trim())),
    named(cells): string[] {
      const written = cells.map((cell) => cell.trim());
      return distinctHeadings(written).map((name, at) =>
        isKnown(name) ? name : (written[at] ?? ""),
      );
    },
  };
}

export function isOfRows(cells: readonly string[], target: ImportTarget): boolean {
  return target.isOfRows((name) =>
    cells.some((cell) => cell.trim().toLowerCase() === name.toLowerCase()),
  );
}

/** Reads a table's records. `sheetsFor` supplies the groups' rows, if those are on other sheets. */
export function tableFile(
  table: Table,
  target: ImportTarget,
  headings: Headings,
  sheetsFor?: (records: RowReader) => GroupSheets,
): RecordFile {
  if (isOfRows(table.header, target)) throw unreadable(table.headerRow, OF_ROWS);
  if (isGathered(table.header, target)) return gathered(table, target);
  const isOfLabels = table.header.some((heading) =>
    /^(Event Name|Repeat Instrument)$/.test(heading),
  );
  if (isOfLabels && target.screen.fields.some(isInstrument))
    throw unreadable(table.headerRow, EXPORT_RAW);
  const columns = columnsOf(table, headings, target);
  const [reader, notesFrom] = surveyed(table, columns, target);
  const sheets = sheetsFor?.(reader);
  return {
    rows: rowsOf(reader, target, notesFrom, sheets),
    tables: [reader, ...(sheets?.readers ?? [])],
    ignored: columns.ignored,
    advice: dropsKeys(table, columns) ? USE_RECORDS : undefined,
  };
}

/** Whether the header is a REDCap export's, and the screen has groups for its instruments. */
export function isGathered(header: readonly string[], { screen }: ImportTarget): boolean {
  return screen.fields.some(isInstrument) && header.some((heading) => PARTIAL_ROWS.test(heading));
}

function gathered(written: Table, target: ImportTarget): RecordFile {
  const { screen } = target;
  const fields = lineFields(screen);
  const shown = new Set(fields.flatMap(({ id, hidden }) => (hidden ? [] : id)));
  const table = isFromR(written, shown) ? withoutNA(written) : written;
  const columns = columnsOf(table, headingsOf({ fields }), target);
  const recordId = screen.fields.find(isStored);
  if (!recordId || !columns.plain.has(recordId))
    throw unreadable(table.headerRow, `no column has the record's id, ${recordId?.id}`);
  const [reader, notesFrom] = surveyed(table, columns, target);
  return {
    rows: gather(screen, recordId, () => rowsOf(reader, target, notesFrom)),
    tables: [reader],
    ignored: columns.ignored,
  };
}

function withoutNA(table: Table): Table {
  function* rows(): Generator<Row> {
    for (const row of table.rows)
      yield { ...row, cells: row.cells.map((cell) => (cell === "NA" ? "" : cell)) };
  }
  return { ...table, rows: { [Symbol.iterator]: rows } };
}

/** Whether the import ignores a REDCap event or instance column that has values in it. */
function dropsKeys({ header, rows }: Table, { ignored }: Columns): boolean {
  const keys = header.flatMap((name, at) =>
    ignored.has(name) && PARTIAL_ROWS.test(name) ? at : [],
  );
  if (keys.length > 0) for (const { cells } of rows) if (keys.some((at) => cells[at])) return true;
  return false;
}

/**
 * Checks the file against the limits, and then lets each column's reader survey its cells. Returns
 * the row reader, and the number of the row at which footnotes start.
 */
function surveyed(
  table: Table,
  columns: Columns,
  target: ImportTarget,
): [RowReader, notesFrom: number] {
  countRows(table.numbers ?? table.rows, mostRecords(target.screen));
  countGroupCells(table, columns, target);
  const reader = new RowReader(table, columns);
  function* rows(): Generator<Row> {
    for (const row of table.rows) {
      reader.survey(row);
      yield row;
    }
  }
  return [reader, firstFootnote(rows())];
}

function countGroupCells(
  { rows, asWritten }: Table,
  { plain }: Columns,
  target: ImportTarget,
): void {
  const groups = [...plain].filter(([field]) => field.fields);
  if (groups.length === 0) return;
  const count = new ValueCount(target);
  for (const { row, cells } of asWritten ?? rows)
    count.addRecord(
      row,
      groups.map(([{ id }, at]) => [id, cells[at] ?? ""]),
    );
}

function* rowsOf(
  reader: RowReader,
  target: ImportTarget,
  notesFrom: number,
  sheets?: GroupSheets,
): Generator<FileRow> {
  const { table, columns } = reader;
  const partial = [...columns.ignored].some((heading) => PARTIAL_ROWS.test(heading));
  const voidedAt = table.header.indexOf("_voided");
  const versionAt = table.header.indexOf(VERSION);
  const groupColumns = [...columns.plain].filter(([field]) => field.fields);
  const places = new Map(table.header.map((heading, at) => [heading.toLowerCase(), at]));
  const totals = new Totals();
  for (const row of table.rows) {
    const voided = row.cells[voidedAt]?.toLowerCase() === "true" ? VOID_FAULT : undefined;
    const footnote = row.row >= notesFrom ? FOOTNOTE : undefined;
    const misfit =
      voided ?? footnote ?? (totals.isTotal(row.cells) ? TOTALS : rowWidthFault(row, table.header));
    if (misfit) {
      sheets?.passOver(row);
      yield { row: row.row, faults: [misfit] };
      continue;
    }
    const reading: Reading = { texts: new Map(), faults: [], remarks: [] };
    reader.read(row, reading);
    const groups = groupColumns[0] && new GroupTexts(reading.texts, target, columns.ignored);
    if (groups) {
      for (const [field, at] of groupColumns) {
        const cell = textAt(row, at);
        if (cell && !sheets?.isCount(cell)) groups.addCell(field, cell);
        else if (target.mode) groups.add(field, null);
      }
      reading.faults.push(...groups.faults.values());
    }
    const lines = sheets?.addRows(row, reading);
    const excused = partial ? onEmptyPages(target.screen, reading.texts) : undefined;
    const cell = (heading: string): string | undefined => {
      const at = places.get(heading.toLowerCase());
      return at === undefined ? undefined : textAt(row, at);
    };
    const [{ texts, faults, remarks }, rowIds] = [reading, groups?.rowIds];
    const whole = { row: row.row, texts, faults, remarks, excused, lines, rowIds, cell };
    yield target.mode ? whole : sinceVersion(whole, row.cells[versionAt], target);
  }
  yield* sheets?.orphans() ?? [];
}
