import type { Screen } from "../../../screens/definition/screen.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { unreadable } from "./faults.ts";

/** The limits are well above real use. They bound the time and memory that one file can cost. */
export const IMPORT_LIMITS = {
  megabytes: 64,
  /** The length of one row of CSV, or of one line of JSON Lines. */
  rowCharacters: 4_000_000,
  columns: 50_000,
  records: 2_000_000,
  /** Every field of the screen counts for each record, however short the record's row is. */
  values: 20_000_000,
  /** The values of unique fields, which stay in memory until the whole file is checked. */
  uniqueValues: 4_000_000,
  /** The values of a REDCap export that are held until their record's last line is read. */
  waitingValues: 4_000_000,
  /** The records for a screen whose totals read its own records. They stay in memory too. */
  countedRecords: 100_000,
  /** After this many faults, the rest of a file is not checked. */
  faults: 10_000,
  /** The heap of the thread that checks a file. The limits above keep a file well within it. */
  heapMegabytes: 1024,
} as const;

/**
 * Counts rows, for a first look at a file before any of them is checked.
 * @throws OctetError (`bad-values`) at the first row that is one too many.
 */
export function countRows(rows: Iterable<{ readonly row: number }>, most: number): number {
  let count = 0;
  for (const { row } of rows)
    if (++count > most) throw unreadable(row, `the file ${overRecords(most)}`);
  return count;
}

export function mostRecords({ fields }: Pick<Screen, "fields">): number {
  const { records, values, uniqueValues } = IMPORT_LIMITS;
  const unique = fields.filter((field) => field.unique).length;
  return Math.floor(Math.min(records, values / fields.length, uniqueValues / unique));
}

export function overRecords(most: number): string {
  return `is over the limit of ${grouped(most)} records for this screen: split it`;
}

/**
 * Checks running totals against the limits. It is called again as the rows are checked, because
 * formulas and the lines of a REDCap export can add rows too.
 * @throws OctetError (`bad-values`) if the records up to this row hold too many values.
 */
export function checkTotals(row: number, totals: Record<"values" | "uniqueValues", number>): void {
  const over = (limit: string): Error =>
    unreadable(row, `the file is over the limit of ${limit}, with those in rows: split it`);
  if (totals.values > IMPORT_LIMITS.values) throw over(`${grouped(IMPORT_LIMITS.values)} values`);
  if (totals.uniqueValues > IMPORT_LIMITS.uniqueValues)
    throw over(`${grouped(IMPORT_LIMITS.uniqueValues)} unique values`);
}
