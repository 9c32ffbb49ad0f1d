// Goes through many records in statements that are short, whatever the sizes of the records.

import { cellsIn, sameValue } from "../../screens/fields/value.ts";
import { coding } from "../../screens/records/coded.ts";
import type { Steps } from "../../screens/steps.ts";
import { inSlices } from "../../sessions/slices.ts";
import type { SavedRecord, StoreFilter, StoreQuery } from "../../sessions/storage/records.ts";
import { type Candidate, readCandidates } from "./candidates.ts";
import type { Database } from "./database.ts";
import { affordable, countMatches, findAmong, type Query } from "./find-records.ts";
import { idsByIndex } from "./ids-by-index.ts";
import { nextNumber } from "./next-number.ts";
import { foldedJson } from "./search-text.ts";
import { chunkByBytes, SMALL_BYTES } from "./sizes.ts";
import { idsByKeys } from "./source-indexes.ts";

/** How many ids one statement searches: few, so that a save never waits long behind it. */
export const WINDOW = 2000;
/** The most records that one statement reads. */
const PAGE = 500;

type Scanner = Pick<Database, "scan">;

/**
 * Yields a query's records in pages. A filter may skip many records, so a filtered query is run on
 * one window of ids at a time.
 */
export async function* recordPages(
  database: Scanner,
  given: StoreQuery,
): AsyncGenerator<SavedRecord[]> {
  if (given.sieve?.keepsNone) return;
  const query = { ...given, terms: affordable(given.sieve?.terms ?? []) };
  const {
    screen: _,
    signal,
    order,
    limit,
    after: least = 0,
    before: most = Infinity,
    ...filter
  } = given;
  const passes = query.terms.flat().length + (given.sieve?.searched?.texts.length ?? 0);
  const isPlain = Object.values(filter).every((part) => part === undefined);
  const width = isPlain ? Infinity : Math.ceil(WINDOW / Math.max(1, passes / 2));
  // This bound hides the records of an unfinished import.
  const end = await database.scan((sql) => nextNumber(sql, "records", "id"));
  let [after, before, wanted] = [least, Math.min(most, end), limit];
  const ids = await idsByIndex(database, { ...query, after, before });
  if (ids) return yield* pagesAmong(database, query, order === "desc" ? ids.toReversed() : ids);
  for (let size = Math.min(wanted, PAGE); wanted > 0 && before - after > 1; size = PAGE) {
    const listed = await idsByKeys(database, { ...query, after, before }, size);
    const window =
      listed ??
      (order === "desc"
        ? { after: Math.max(after, before - width), before }
        : { after, before: Math.min(before, after + width) });
    const within = { ...query, after: window.after, before: window.before, limit: wanted };
    for await (const page of pagesWithin(database, within, listed?.ids)) {
      signal?.throwIfAborted();
      wanted -= page.length;
      if (page.length > 0) yield page;
    }
    if (order === "desc") before = window.after + 1;
    else after = window.before - 1;
  }
}

async function* pagesAmong(
  database: Scanner,
  query: Query,
  ids: readonly number[],
): AsyncGenerator<SavedRecord[]> {
  let wanted = query.limit;
  for (const id of ids) {
    if (wanted <= 0) return;
    for await (const page of pagesWithin(database, {
      ...query,
      after: id - 1,
      before: id + 1,
      limit: 2,
    })) {
      wanted -= page.length;
      if (page.length > 0) yield page;
    }
  }
}

/** Counts a filter's records. They are read only if the database cannot apply the filter exactly. */
export async function countRecords(database: Scanner, filter: StoreFilter): Promise<number> {
  let count = 0;
  if (filter.sieve || filter.having) {
    for await (const page of recordPages(database, { ...filter, limit: Infinity }))
      count += page.length;
    return count;
  }
  const end = await database.scan((sql) => nextNumber(sql, "records", "id"));
  for (let after = 0; after + 1 < end; after += WINDOW) {
    filter.signal?.throwIfAborted();
    const window = { ...filter, after, before: Math.min(after + WINDOW + 1, end) };
    count += await database.scan((sql) => countMatches(sql, window));
  }
  return count;
}

/**
 * Yields the matching records between two ids, which the caller must keep below any unfinished
 * import, and `among` these ids if they are given. A step that finds no record yields an empty page.
 */
export async function* pagesWithin(
  database: Scanner,
  query: Query & { readonly after: number; readonly before: number },
  among?: readonly number[],
): AsyncGenerator<SavedRecord[]> {
  if (among?.length === 0) return;
  let [rest, wanted] = [query, query.limit];
  // Every large record is a candidate, so a few matches may take many candidates: the limit grows.
  for (let limit = Math.min(wanted, PAGE); ; limit = Math.min(2 * limit, PAGE)) {
    const candidates = await readCandidates(database, { ...rest, limit }, among);
    if (candidates.length === 0) yield [];
    for (const step of chunkByBytes(candidates)) {
      const page = (await inSlices(matching(await recordsIn(database, step, query), query))).slice(
        0,
        wanted,
      );
      yield page;
      wanted -= page.length;
      if (wanted <= 0) return;
    }
    const last = candidates[limit - 1]?.id;
    if (last === undefined) return;
    rest = { ...rest, [query.order === "desc" ? "before" : "after"]: last };
  }
}

/** Returns the candidates' records. A large one is read now, if it passes the query's conditions. */
async function recordsIn(
  database: Scanner,
  candidates: readonly Candidate[],
  query: Query,
): Promise<SavedRecord[]> {
  const large = candidates.filter(({ record }) => !record);
  const bytes = large.reduce((sum, each) => sum + each.bytes, 0);
  // Each search text costs a pass over the records. Dropping the terms only lets more through.
  const isCostly = bytes * (query.terms?.flat().length ?? 0) > WINDOW * SMALL_BYTES;
  const [ids, asked] = [large.map(({ id }) => id), isCostly ? { ...query, terms: [] } : query];
  const found = ids.length > 0 ? await database.scan((sql) => findAmong(sql, ids, asked)) : [];
  const byId = new Map(found.map((record) => [record.id, record]));
  return candidates.map(({ id, record }) => record ?? byId.get(id)).filter((record) => !!record);
}

/** Applies the filter exactly, to remove the false matches of the database's text search. */
function* matching(records: SavedRecord[], filter: StoreFilter): Steps<SavedRecord[]> {
  if (!filter.having && !filter.sieve) return records;
  const kept: SavedRecord[] = [];
  for (const record of records)
    if ((yield* hasValue(record, filter)) && (!filter.sieve || (yield* filter.sieve.keeps(record))))
      kept.push(record);
  return kept;
}

function* hasValue(record: SavedRecord, { having, anyCase }: StoreFilter): Steps<boolean> {
  if (!having) return true;
  const [column, sought] = having;
  for (const [, held] of cellsIn(yield* coding(record), column)) {
    if (anyCase ? foldedJson(held) === foldedJson(sought) : sameValue(held, sought)) return true;
    yield;
  }
  return false;
}
