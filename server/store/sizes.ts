// A record may have 100 bytes or several megabytes, so a count of records does not bound the time
// that a statement takes. Code that reads many records therefore asks for their sizes first.
import { type RawBuilder, sql as raw } from "kysely";
import { ownTurn } from "../util/turns.ts";
import type { DatabaseReader, Sql } from "./database.ts";

/** The size of a revision's JSON. Both engines know the length of a text without reading it. */
export const BYTES = raw<number>`(octet_length(values_json)
  + coalesce(octet_length(missing_json), 0) + coalesce(octet_length(warnings_json), 0)
  + coalesce(octet_length(lookups_json), 0) + coalesce(octet_length(retired_json), 0))`;

/** The most bytes that one statement reads or deletes, unless a single record is larger. */
const STEP_BYTES = 128 * 1024;

/** Records larger than this are parsed and serialised in event-loop turns of their own. */
export const LARGE_BYTES = 32 * 1024;

/** Records up to this size are small enough for one statement to search thousands of them. */
export const SMALL_BYTES = 2000;

/** Divides the items, in order, into runs of at most `most` that each suit one statement. */
export function chunkByBytes<Item extends { readonly bytes: number }>(
  items: readonly Item[],
  most = Infinity,
): Item[][] {
  const steps: Item[][] = [];
  let room = 0;
  for (const item of items) {
    if (item.bytes > room || (steps.at(-1)?.length ?? most) >= most) {
      steps.push([]);
      room = STEP_BYTES;
    }
    steps.at(-1)?.push(item);
    room -= item.bytes;
  }
  return steps;
}

/** Parses rows. Large rows get an event-loop turn of their own, apart from the caller's work. */
export async function parseInTurn<Row extends { readonly values_json: string }, Parsed>(
  rows: readonly Row[],
  parse: (row: Row) => Parsed,
): Promise<Parsed[]> {
  const length = rows.reduce((sum, row) => sum + row.values_json.length, 0);
  if (length <= LARGE_BYTES) return rows.map(parse);
  await ownTurn();
  const parsed = rows.map(parse);
  await ownTurn();
  return parsed;
}

/**
 * Runs `find` at once with a size limit. If that finds nothing, runs it again without the limit as
 * a scan, which gives way to saves.
 */
export async function readBySize<Found>(
  database: DatabaseReader,
  find: (sql: Sql, mostBytes?: number) => Promise<Found | undefined>,
): Promise<Found | undefined> {
  return (await database.read((sql) => find(sql, LARGE_BYTES))) ?? database.scan(find);
}

/** Tests whether a column holds one of `numbers`. The `between` makes PostgreSQL use the index. */
export function isAmong(column: string, numbers: readonly number[]): RawBuilder<boolean> {
  const [own, least, most] = [raw.ref(column), Math.min(...numbers), Math.max(...numbers)];
  return raw`${own} between ${least} and ${most} and ${own} in (
    select cast(key as bigint) from json_each(${`{"${numbers.join('":0,"')}":0}`}))`;
}
