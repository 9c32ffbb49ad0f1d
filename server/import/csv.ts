import type { Fault } from "../../screens/errors.ts";
import { discreet } from "../../screens/fields/check-text.ts";
import type { Field } from "../../screens/fields/field.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { exactText } from "../../screens/fields/json.ts";
import { withMark } from "../../screens/fields/numerals.ts";
import type { Screen } from "../../screens/files/screen.ts";
import { plural, quote } from "../../screens/grid/text.ts";
import { type Columns, columnsOf, headingsOf } from "./columns.ts";
import { gatherEvidence, takesMark, withOwnMark } from "./decimal-marks.ts";
import {
  binaryCode,
  checkboxText,
  choiceText,
  onEmptyPages,
  PARTIAL_ROWS,
} from "./redcap-columns.ts";
import { retiredFault, type Source, type SourceRow, type Target, VOID_FAULT } from "./source.ts";
import { readTable, type Table } from "./table.ts";
import { Totals } from "./totals.ts";

/** An export puts an apostrophe before what a spreadsheet would run as a formula. */
const GUARDED = /^'+[=+\-@\t\r]/;

/** What a spreadsheet leaves of a code of twelve digits or more. */
const ROUNDED_CODE = /^[1-9][.,]\d{1,14}E\+(1[1-9]|2\d)$/;

const TOTALS: Fault = {
  message: "it holds the totals of the rows above, and is no record: remove it",
};

type CellReader = (field: Field, cell: string) => string | Refusal;

export async function csvSource(
  bytes: Uint8Array,
  target: Target,
  charset?: string,
): Promise<Source> {
  const headings = headingsOf(target.screen);
  const isHeader = (cells: string[]): boolean =>
    cells.some((cell) => headings(cell.trim()).length > 0);
  const table = await readTable(bytes, isHeader, charset);
  const columns = columnsOf(table, headings, target);
  const read = await cellReader(table, columns);
  return { rows: rowsOf(table, columns, read, target.screen), ignoredColumns: columns.ignored };
}

async function cellReader(table: Table, columns: Columns): Promise<CellReader> {
  // With any other separator, a spreadsheet has saved the export again in its own manner.
  if (table.header[0] === "_id" && table.separator === ",") {
    return (field, cell) => exactText(field, takesMark(field) ? withMark(cell, field) : cell);
  }
  const evidence = await gatherEvidence(table.rows, columns.plain);
  return (field, cell) => {
    const code = binaryCode(field, cell);
    if (code) return code;
    const shown = evidence.get(field);
    if (shown) return withOwnMark(field, cell, shown);
    // pandas writes 7 as 7.0 in a column that has blanks.
    if (field.type === "integer") return cell.replace(/^(-?\d+)\.0$/, "$1");
    if (field.type === "choice") return choiceText(field, cell);
    if (field.type !== "text" || !ROUNDED_CODE.test(cell)) return exactText(field, cell);
    const cause = "is a long code that a spreadsheet has rounded: format its column as text";
    return discreet(field, new Refusal(`${quote(cell)} ${cause}`));
  };
}

async function* rowsOf(
  table: Table,
  columns: Columns,
  read: CellReader,
  screen: Screen,
): AsyncGenerator<SourceRow> {
  const partial = columns.ignored.some((heading) => PARTIAL_ROWS.test(heading));
  const voidedAt = table.header.indexOf("_voided");
  const totals = new Totals();
  for await (const { row, cells } of table.rows) {
    const voided = cells[voidedAt]?.toLowerCase() === "true" ? VOID_FAULT : undefined;
    const misfit = voided ?? (totals.isTotal(cells) ? TOTALS : misfitOf(cells, table.header));
    if (misfit) {
      yield { row, faults: [misfit] };
      continue;
    }
    const cellAt = (at: number): string => unguard(cells[at] ?? "");
    const texts = new Map<Field, string | Refusal>();
    for (const [field, at] of columns.plain) texts.set(field, read(field, cellAt(at)));
    for (const [field, codes] of columns.boxes) {
      texts.set(
        field,
        checkboxText(
          field,
          [...codes].map(([code, at]) => [code, cellAt(at)]),
        ),
      );
    }
    const faults = [...columns.retired].flatMap(([id, at]) => (cellAt(at) ? retiredFault(id) : []));
    yield { row, texts, faults, excused: partial ? onEmptyPages(screen, texts) : undefined };
  }
}

function unguard(cell: string): string {
  return (GUARDED.test(cell) ? cell.slice(1) : cell).trim();
}

/** With a cell too many or too few, nobody can say which of the others have moved. */
function misfitOf(cells: readonly string[], header: readonly string[]): Fault | undefined {
  if (cells.length < header.length) {
    return {
      message: `it has ${plural(cells.length, "cell")}, and the header has ${header.length}`,
    };
  }
  const stray = cells.findIndex((cell, at) => !header[at] && cell.trim() !== "");
  if (stray < 0) return undefined;
  const advice = "name the column, or put quotes round any cell that holds the separator";
  return { message: `column ${stray + 1} has a value and no heading: ${advice}` };
}
