// Goes through many records in statements that are short, whatever the sizes of the records.

import { cellsIn, sameValue } from "../../screens/fields/value.ts";
import { coding } from "../../screens/records/coded.ts";
import type { Steps } from "../../screens/steps.ts";
import { inSlices } from "../../sessions/slices.ts";
import type { SavedRecord, StoreFilter, StoreQuery } from "../../sessions/storage/records.ts";
import { readAhead } from "../util/read-ahead.ts";
import { turnQueue } from "../util/turns.ts";
import { type Candidate, readCandidates, recordIn } from "./candidates.ts";
import type { Database } from "./database.ts";
import { affordable, countMatches, findAmong, type Query } from "./find-records.ts";
import { idsByIndex } from "./ids-by-index.ts";
import { nextNumber } from "./next-number.ts";
import { foldedJson } from "./search-text.ts";
import { chunkByBytes, SMALL_BYTES } from "./sizes.ts";
import { idsByKeys } from "./source-indexes.ts";

/** How many ids one statement searches: few, so that a save never waits long behind it. */
export const WINDOW = 2000;
/** The most records that one statement reads, and the most that are parsed at once. */
const RUN = 500;
const PAGE = 100;
/**
 * About how many characters one statement should read. V8 keeps a text of over 128 KB apart, and
 * frees it late, so longer runs would add to the memory that an export takes.
 */
const RUN_LENGTH = 100_000;

/** Long reads take turns, so that a key waits for one page however many are under way. */
const turnToParse = turnQueue();

type Bounded = Query & { readonly after: number; readonly before: number };

type Scanner = Pick<Database, "scan">;

/** Yields a query's records in pages, of which none is empty. */
export async function* recordPages(
  database: Scanner,
  given: StoreQuery,
): AsyncGenerator<SavedRecord[]> {
  if (given.sieve?.keepsNone) return;
  // This bound hides the records of an unfinished import.
  const end = await database.scan((sql) => nextNumber(sql, "records", "id"));
  const [after, before] = [given.after ?? 0, Math.min(given.before ?? end, end)];
  const query = { ...given, terms: affordable(given.sieve?.terms ?? []), after, before };
  const ids = await idsByIndex(database, query);
  const runs = ids ? runsAmong(database, query, ids) : runsInWindows(database, query);
  for await (const page of pagesOf(database, query, query.limit > RUN ? readAhead(runs) : runs)) {
    query.signal?.throwIfAborted();
    if (page.length > 0) yield page;
  }
}

/** A filter may skip many records, so a filtered query is run on one window of ids at a time. */
async function* runsInWindows(database: Scanner, query: Bounded): AsyncGenerator<Candidate[]> {
  const {
    screen: _,
    signal: _s,
    after: _a,
    before: _b,
    order,
    limit,
    terms = [],
    ...filter
  } = query;
  const passes = terms.flat().length + (query.sieve?.searched?.texts.length ?? 0);
  const isPlain = Object.values(filter).every((part) => part === undefined);
  const width = isPlain ? Infinity : 1 + Math.ceil(WINDOW / Math.max(1, passes / 2));
  let { after, before } = query;
  for (let size = Math.min(limit, RUN); before - after > 1; size = RUN) {
    const listed = await idsByKeys(database, { ...query, after, before }, size);
    const window =
      listed ??
      (order === "desc"
        ? { after: Math.max(after, before - width), before }
        : { after, before: Math.min(before, after + width) });
    yield* runsWithin(
      database,
      { ...query, after: window.after, before: window.before },
      listed?.ids,
    );
    if (order === "desc") before = window.after + 1;
    else after = window.before - 1;
  }
}

async function* runsAmong(
  database: Scanner,
  query: Bounded,
  ids: readonly number[],
): AsyncGenerator<Candidate[]> {
  for (const id of query.order === "desc" ? ids.toReversed() : ids)
    yield* runsWithin(database, { ...query, after: id - 1, before: id + 1 });
}

/** Yields the candidates between two ids, and `among` these ids if they are given. */
async function* runsWithin(
  database: Scanner,
  query: Bounded,
  among?: readonly number[],
): AsyncGenerator<Candidate[]> {
  if (among?.length === 0) return;
  let [rest, limit] = [query, Math.min(query.limit, RUN)];
  while (rest.before - rest.after > 1) {
    const candidates = await readCandidates(database, { ...rest, limit }, among);
    yield candidates;
    const last = candidates[limit - 1]?.id;
    if (last === undefined) return;
    rest = { ...rest, [query.order === "desc" ? "before" : "after"]: last };
    limit = nextLimit(candidates);
  }
}

/** Every large record is a candidate, so a few matches may take many candidates: the limit grows. */
function nextLimit(run: readonly Candidate[]): number {
  const length = run.reduce((sum, { text }) => sum + text.length, 1);
  return Math.min(Math.ceil(run.length * Math.min(2, RUN_LENGTH / length)), RUN);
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
 * import. A step that finds no record yields an empty page.
 */
export function pagesWithin(database: Scanner, query: Bounded): AsyncGenerator<SavedRecord[]> {
  return pagesOf(database, query, runsWithin(database, query));
}

async function* pagesOf(
  database: Scanner,
  query: Query,
  runs: AsyncIterable<Candidate[]>,
): AsyncGenerator<SavedRecord[]> {
  let wanted = query.limit;
  for await (const candidates of wanted > 0 ? runs : []) {
    if (candidates.length === 0) yield [];
    for (const [at, step] of chunkByBytes(candidates, PAGE).entries()) {
      if (at > 0) await turnToParse();
      const found = await recordsIn(database, step, query);
      const page = (await inSlices(matching(found, query))).slice(0, wanted);
      yield page;
      wanted -= page.length;
      if (wanted <= 0) return;
    }
  }
}

/** Returns the candidates' records. A large one is read now, if it passes the query's conditions. */
async function recordsIn(
  database: Scanner,
  candidates: readonly Candidate[],
  query: Query,
): Promise<SavedRecord[]> {
  const large = candidates.filter(({ text }) => !text);
  const bytes = large.reduce((sum, each) => sum + each.bytes, 0);
  // Each search text costs a pass over the records. Dropping the terms only lets more through.
  const isCostly = bytes * (query.terms?.flat().length ?? 0) > WINDOW * SMALL_BYTES;
  const [ids, asked] = [large.map(({ id }) => id), isCostly ? { ...query, terms: [] } : query];
  const found = ids.length > 0 ? await database.scan((sql) => findAmong(sql, ids, asked)) : [];
  const byId = new Map(found.map((record) => [record.id, record]));
  return candidates
    .map((each) => (each.text ? recordIn(each) : byId.get(each.id)))
    .filter((record) => !!record);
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
