// Checks the rows of a file, and fetches the results of their lookups in batches.

import { type Found, type Lookup, lookupKey } from "../../../screens/answers/lookups.ts";
import { type CheckedRecord, checkTexts } from "../../../screens/checking/check-record.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import type { Refusal } from "../../../screens/fields/field-type.ts";
import type { Moment } from "../../../screens/fields/moment.ts";
import { countValues, type Values } from "../../../screens/fields/value.ts";
import { freshSeed } from "../../../sessions/chance.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";
import type { Ask, LookUp } from "./channel.ts";
import { countRow, recounted } from "./counting.ts";
import type { FileRow } from "./record-file.ts";

/**
 * Rows wait for their lookups until they hold this many values. One request then serves them all.
 */
const WAITING_VALUES = 5000;

/**
 * The most characters of cached results. Past this, the cache is cleared and refilled as needed.
 */
const CACHE_SIZE = 8_000_000;

/**
 * A row, with its record unless it cannot be read at all or changes nothing. A row that corrects a
 * saved record has that record too.
 */
export type CheckedRow = [source: FileRow, checked?: CheckedRecord, saved?: Corrected];

export interface Corrected {
  readonly record: SavedRecord;
  /** How many fields the row changes. */
  readonly changed: number;
}

/**
 * Yields the checked rows in the order of the file, each with all of its lookups resolved. With
 * `counting`, the totals of each row count the rows above it.
 */
export function* withLookups(
  screen: Screen,
  rows: Iterable<FileRow>,
  now: Moment,
  lookUp: LookUp,
  counting?: Ask,
): Generator<CheckedRow> {
  const found = new Map<string, Values | Refusal>();
  let [waiting, values, cached]: [CheckedRow[], number, number] = [[], 0, 0];
  // The seed is fixed, so that a row gets the same random values when it is checked again.
  const seed = freshSeed();
  const check = (row: FileRow, known: Found = found): CheckedRow => [
    row,
    row.texts && checkTexts(screen, row.texts, { now, found: known, seed: seed.with(-1, row.row) }),
  ];
  /**
   * Resolves the waiting rows' lookups. One may depend on another, so this can take several rounds.
   */
  const settle = (): CheckedRow[] => {
    for (
      let pendingLookups = pendingLookupsIn(waiting);
      pendingLookups.length > 0;
      pendingLookups = pendingLookupsIn(waiting)
    ) {
      for (const [key, result] of lookUp(pendingLookups)) {
        found.set(key, result);
        cached += key.length + JSON.stringify(result).length;
      }
      waiting = waiting.map((row) => (row[1]?.pendingLookups.length ? check(row[0]) : row));
    }
    if (cached > CACHE_SIZE) found.clear();
    [values, cached] = [0, found.size && cached];
    return waiting.splice(0).map(counted);
  };

  const counted = ([source, first]: CheckedRow): CheckedRow => {
    if (!counting || !first) return [source, first];
    const checked = recounted((known) => check(source, known)[1], first, lookUp);
    countRow(counting, source.row, checked);
    return [source, checked];
  };
  for (const source of rows) {
    const row = check(source);
    if (waiting.length === 0 && !row[1]?.pendingLookups.length) yield counted(row);
    else {
      waiting.push(row);
      values += 1 + countValues(row[1]?.values ?? {});
      if (values >= WAITING_VALUES) yield* settle();
    }
  }
  yield* settle();
}

function pendingLookupsIn(rows: readonly CheckedRow[]): Lookup[] {
  return distinctLookups(rows.flatMap(([, checked]) => checked?.pendingLookups ?? []));
}

export function distinctLookups(lookups: readonly Lookup[]): Lookup[] {
  return [...new Map(lookups.map((lookup) => [lookupKey(lookup), lookup])).values()];
}
