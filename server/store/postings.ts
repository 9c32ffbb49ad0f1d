// Reads revisions for totals. These may be millions, so a statement returns many as a single text,
// which costs far less to pass on than as many rows.

import { type RawBuilder, sql as raw } from "kysely";
import type { Stored } from "../../screens/searching/record-fields.ts";
import type { Posting } from "../../sessions/storage/postings.ts";
import { readAhead } from "../util/read-ahead.ts";
import { BETWEEN } from "./candidates.ts";
import { findChange } from "./changes.ts";
import { type DatabaseReader, onlyRow, type Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import { BYTES, SMALL_BYTES } from "./sizes.ts";

/** The most revisions that one statement goes through. */
export const STEP = 1000;

/** Stands for a null, since `concat_ws` would leave it out. */
const NONE = "\x1e";

/** One revision as a line. The values of a large one are left out, and are read separately. */
const LINE = raw`concat_ws(${raw.lit(BETWEEN)}, records.id, revisions.revision, records.operator,
  submitted_at, coalesce(verified_by, ${raw.lit(NONE)}), revisions.action, open_queries,
  case when ${BYTES} <= ${raw.lit(SMALL_BYTES)} then
    '[' || values_json || ',' || coalesce(missing_json, 'null') || ','
    || coalesce(retired_json, 'null') || ']' else ${raw.lit(NONE)} end)`;

const COUNTS = raw`revisions.action not in ('voided', 'erased')`;

interface Lines {
  readonly lines: string | null;
}

function storedIn(line: string): Stored {
  const [id, revision, operator = "", submittedAt = "", verifier, action, queries, json = NONE] =
    line.split(BETWEEN);
  const [values, missing, retired] = json === NONE ? [] : JSON.parse(json);
  return {
    id: Number(id),
    revision: Number(revision),
    operator,
    submittedAt,
    verifiedBy: verifier === NONE ? undefined : verifier,
    locked: action === "locked",
    openQueries: Number(queries),
    values,
    missing: missing ?? undefined,
    retired: retired ?? undefined,
  };
}

type SignedLines = readonly (readonly [line: string, sign: 1 | -1])[];

/**
 * Yields the lines in runs. Each is parsed only when its turn comes, so that the caller can pause.
 */
async function* parsed(
  database: DatabaseReader,
  lines: SignedLines,
): AsyncGenerator<Iterable<Posting>> {
  let from = 0;
  for (const [at, [line, sign]] of lines.entries()) {
    if (!line.endsWith(NONE)) continue;
    yield postingsIn(lines.slice(from, at));
    from = at + 1;
    const large = storedIn(line);
    const change = await database.scan((sql) => findChange(sql, large));
    // A record that has just been erased has no revision left.
    if (change) yield [[{ ...change.record, openQueries: large.openQueries }, sign]];
  }
  yield postingsIn(lines.slice(from));
}

function* postingsIn(lines: SignedLines): Generator<Posting> {
  for (const [line, sign] of lines) yield [storedIn(line), sign];
}

/** Yields the records among `ids`, or else all of a screen, as they were just after a change. */
export async function* postingsAsOf(
  database: DatabaseReader,
  screen: string,
  asOf: number,
  ids?: readonly number[],
): AsyncGenerator<Iterable<Posting>> {
  const line = raw<string | null>`(
    select ${LINE} from revisions
    where record_id = records.id and seq <= ${asOf} and ${COUNTS}
      and revisions.revision = case records.revision when 1 then 1 else (
        select max(revision) from revisions where record_id = records.id and seq <= ${asOf}) end)`;
  const selects = ids ? selectsAmong(screen, ids, line) : selectsInWindows(database, screen, line);
  for await (const { lines } of readAhead(joined(database, selects)))
    yield* parsed(
      database,
      (lines?.split("\n") ?? []).map((line) => [line, 1]),
    );
}

async function* joined(
  database: DatabaseReader,
  selects: Iterable<Fragment> | AsyncIterable<Fragment>,
): AsyncGenerator<Lines> {
  for await (const select of selects) {
    const query = raw<Lines>`select string_agg(line, ${raw.lit("\n")}) as lines from (${select}) as found`;
    yield await database.scan((sql) => onlyRow(sql, query));
  }
}

type Fragment = RawBuilder<unknown>;

/** A subquery for each id keeps PostgreSQL from scanning all the records between them. */
function* selectsAmong(
  screen: string,
  ids: readonly number[],
  line: Fragment,
): Generator<Fragment> {
  for (let at = 0; at < ids.length; at += STEP) {
    const sought = JSON.stringify(
      Object.fromEntries(ids.slice(at, at + STEP).map((id) => [id, 0])),
    );
    yield raw`select (
      select case when screen = ${screen} then ${line} end from records
      where records.id = cast(sought.key as bigint)) as line from json_each(${sought}) as sought`;
  }
}

/** Counts only this screen's records, so that a short list stays quick among a million others. */
async function* selectsInWindows(
  database: DatabaseReader,
  screen: string,
  line: Fragment,
): AsyncGenerator<Fragment> {
  const end = await database.scan((sql) => nextNumber(sql, "records", "id"));
  for (let after = 0; after + 1 < end; ) {
    // Until its statistics are updated, PostgreSQL would sort all the later ids without this bound.
    const bound = after + 10 * STEP;
    const query = raw<{ last: number | null; count: number }>`
      select max(id) as last, count(*) as count from (
        select id from records where screen = ${screen} and id > ${after} and id <= ${bound}
        order by id limit ${STEP}) as next`;
    const { last, count } = await database.scan((sql) => onlyRow(sql, query));
    if (last !== null)
      yield raw`select ${line} as line from records
        where screen = ${screen} and id > ${after} and id <= ${last}`;
    after = last === null || Number(count) < STEP ? bound : last;
  }
}

/**
 * Returns the number of the last change in the next step through the log. The numbers may have
 * gaps.
 */
export async function stepEnd(
  database: DatabaseReader,
  after: number,
  until: number,
): Promise<number> {
  if (until - after <= STEP) return until;
  const query = raw<{ last: number | null }>`select max(seq) as last from (
    select seq from revisions where seq > ${after} and seq <= ${until} order by seq limit ${STEP}) as next`;
  return (await database.scan((sql) => onlyRow(sql, query))).last ?? until;
}

/** Yields what each change takes out, which is the revision before it, and then what it adds. */
export async function* postingsBetween(
  database: DatabaseReader,
  screen: string,
  from: number,
  until: number,
): AsyncGenerator<Iterable<Posting>> {
  const lineOf = (revision: RawBuilder<number>): RawBuilder<string | null> => raw`(
    select ${LINE} from records, revisions
    where records.id = change.record_id and screen = ${screen} and revisions.record_id = change.record_id
      and revisions.revision = ${revision} and ${COUNTS})`;
  for (let after = from; after < until; ) {
    const last = await stepEnd(database, after, until);
    const query = raw<{ gone: string | null; added: string | null }>`
      select case when change.revision > 1 then ${lineOf(raw`change.revision - 1`)} end as gone,
        ${lineOf(raw`change.revision`)} as added
      from revisions as change where change.seq > ${after} and change.seq <= ${last} order by change.seq`;
    const { rows } = await database.scan((sql) => query.execute(sql));
    const lines = rows.flatMap(({ gone, added }) => [[gone, -1] as const, [added, 1] as const]);
    yield* parsed(
      database,
      lines.flatMap(([line, sign]) => (line ? [[line, sign] as const] : [])),
    );
    after = last;
  }
}

export async function countUpTo(sql: Sql, screen: string, most: number): Promise<number> {
  const query = raw<{ count: number }>`
    select count(*) as count from (select 1 from records where screen = ${screen} limit ${most}) as few`;
  return Number((await onlyRow(sql, query)).count);
}
