import {
  type Expression,
  type ExpressionBuilder,
  type RawBuilder,
  sql as raw,
  type SelectQueryBuilder,
  type SqlBool,
} from "kysely";
import type { SavedRecord, SearchTerms, StoreQuery } from "../../sessions/storage/records.ts";
import type { Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import { foldedEntry, foldedJson } from "./search-text.ts";
import { BYTES, isAmong, parseInTurn, SMALL_BYTES } from "./sizes.ts";
import type { Tables } from "./tables.ts";

export interface Query extends StoreQuery {
  readonly id?: number;
  readonly key?: string;
  readonly room?: string;
  readonly terms?: SearchTerms;
}

export const REVISION_COLUMNS = [
  "id",
  "screen",
  "screen_version as screenVersion",
  "revisions.revision",
  "room",
  "terminal",
  "records.operator",
  "submitted_at as submittedAt",
  "values_json",
  "missing_json",
  "row_ids_json",
  "warnings_json",
  "retired_json",
  "verified_by",
  "action",
] as const;

export const RECORD_COLUMNS = [...REVISION_COLUMNS, "open_queries"] as const;

type Row = Omit<SavedRecord, "values"> & { readonly open_queries?: number } & Pick<
    Tables["revisions"],
    | "values_json"
    | "missing_json"
    | "row_ids_json"
    | "warnings_json"
    | "retired_json"
    | "verified_by"
    | "action"
  >;

/** An export makes millions of these, and spreading the optional parts in would take most of its time. */
export function recordOf(row: Row): SavedRecord {
  const { id, screen, screenVersion, revision, room, terminal, operator, submittedAt } = row;
  const record: Writable<SavedRecord> = {
    id,
    screen,
    screenVersion,
    revision,
    room,
    terminal,
    operator,
    submittedAt,
    values: JSON.parse(row.values_json),
  };
  if (row.missing_json) record.missing = JSON.parse(row.missing_json);
  if (row.row_ids_json) record.rowIds = JSON.parse(row.row_ids_json);
  if (row.warnings_json) record.warnings = JSON.parse(row.warnings_json);
  if (row.retired_json) record.retired = JSON.parse(row.retired_json);
  if (row.verified_by !== null) record.verifiedBy = row.verified_by;
  if (row.action === "voided" || row.action === "locked" || row.action === "erased")
    record[row.action] = true;
  if (row.open_queries) record.openQueries = row.open_queries;
  return record;
}

type Writable<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };

/** Returns the first record that matches, for the kinds of query that an index can answer. */
export async function findRecord(
  sql: Sql,
  query: Pick<Query, "id" | "key" | "screen" | "room" | "order">,
  mostBytes?: number,
): Promise<SavedRecord | undefined> {
  // The bound hides an unfinished import. A query by key needs none: imported records have no key.
  const before = query.key === undefined ? await nextNumber(sql, "records", "id") : undefined;
  const first = current(sql, { ...query, before }).limit(1);
  return (await read(mostBytes ? first.where(BYTES, "<=", mostBytes) : first))[0];
}

/**
 * Selects the records that may match a query. Large records are included without a look at their
 * contents, which `findAmong` tests later.
 */
export function selectCandidates(sql: Sql, query: Query, among?: readonly number[]): Select {
  return (among ? selectAmong(sql, among, query) : current(sql, query))
    .where((where) => where.or([where(BYTES, ">", SMALL_BYTES), fits(where, query)]))
    .limit(query.limit);
}

export async function countMatches(sql: Sql, query: Omit<Query, "limit">): Promise<number> {
  const matches = current(sql, query)
    .where((where) => fits(where, query))
    .clearOrderBy();
  const { count } = await matches
    .select(({ fn }) => fn.countAll().as("count"))
    .executeTakeFirstOrThrow();
  return Number(count);
}

/** Reads the records among `ids` that match the query, as far as SQL can tell. */
export function findAmong(sql: Sql, ids: readonly number[], query: Query): Promise<SavedRecord[]> {
  return read(selectAmong(sql, ids, { order: query.order }).where((where) => fits(where, query)));
}

export function selectAmong(sql: Sql, ids: readonly number[], query: Omit<Query, "limit">): Select {
  return current(sql, query).where(isAmong("id", ids));
}

type Select = SelectQueryBuilder<Tables, "records" | "revisions", object>;
type Where = ExpressionBuilder<Tables, "records" | "revisions">;

/** Selects records at their current revision, filtered only on what no revision can change. */
function current(sql: Sql, query: Omit<Query, "limit">): Select {
  const { id, key, screen, room, after, before, operator, notBy, from, until } = query;
  let select = sql
    .selectFrom("records")
    .innerJoin("revisions", (join) =>
      join
        .onRef("revisions.record_id", "=", "records.id")
        .onRef("revisions.revision", "=", "records.revision"),
    );
  if (id !== undefined) select = select.where("id", "=", id);
  if (key !== undefined) select = select.where("key", "=", key);
  if (screen !== undefined) select = select.where("screen", "=", screen);
  if (room !== undefined) select = select.where("room", "=", room);
  if (after !== undefined) select = select.where("id", ">", after);
  if (before !== undefined) select = select.where("id", "<", before);
  if (operator !== undefined)
    select = select.where(inLowerCase(raw`records.operator`), "=", inLowerCase(raw`${operator}`));
  if (notBy !== undefined) select = select.where("records.operator", "!=", notBy);
  if (from !== undefined) select = select.where("submitted_at", ">=", from);
  if (until !== undefined) select = select.where("submitted_at", "<", until);
  return select.orderBy("id", query.order ?? "asc");
}

async function read(select: Select): Promise<SavedRecord[]> {
  return parseInTurn(await select.select(RECORD_COLUMNS).execute(), recordOf);
}

const MOST_PASSES = 2;

/**
 * The most terms in a search, and the most texts in a term. Each text costs a pass over every
 * record, and dropping a term only lets more records through.
 */
const MOST_TERMS = 5;
const MOST_TEXTS = 25;

export function affordable(terms: SearchTerms): SearchTerms {
  return terms.filter((texts) => texts.length <= MOST_TEXTS).slice(0, MOST_TERMS);
}

const SEARCHED = raw`coalesce(search_text, ${inLowerCase(raw`values_json`)})`;

/** `lower` is relied on only for ASCII, but a Turkish locale would turn I into ı. */
function inLowerCase(text: RawBuilder<unknown>): RawBuilder<string> {
  return raw`lower(replace(${text}, 'I', 'i'))`;
}

/**
 * Builds the conditions that depend on the revision. Searching the JSON text gives false matches,
 * such as a field's id, so the caller must filter the results again.
 */
function fits(where: Where, query: Omit<Query, "limit">): Expression<SqlBool> {
  const { verified, voided, locked, queried, retired, sieve, having, terms = [] } = query;
  const tests: Expression<SqlBool>[] = [where("action", "!=", raw.lit("erased"))];
  if (verified !== undefined) tests.push(where("verified_by", verified ? "is not" : "is", null));
  if (voided !== undefined) tests.push(where("action", voided ? "=" : "!=", "voided"));
  if (locked !== undefined) tests.push(where("action", locked ? "=" : "!=", "locked"));
  if (queried !== undefined) tests.push(where("open_queries", queried ? ">" : "=", 0));
  if (retired !== undefined) tests.push(where("retired_json", retired ? "is not" : "is", null));
  if (having) {
    const [id, sought] = [having[0].replace(/.*\./, ""), having[1]];
    const code = contains(`${id}":${JSON.stringify(sought)}`, raw`missing_json`);
    tests.push(where.or([contains(foldedEntry([id, sought])), code]));
  }
  const containing = (texts: readonly string[]): RawBuilder<boolean>[] =>
    texts.map((text) => contains(foldedJson(text).slice(1, -1)));
  for (const texts of terms) tests.push(where.or(containing(texts)));
  if (sieve?.searched && sieve.searched.texts.length <= MOST_TEXTS) {
    const { texts, id = 0 } = sieve.searched;
    tests.push(
      where.or([where("missing_json", "is not", null), where("id", "=", id), ...containing(texts)]),
    );
  }
  return where.and(tests);
}

function contains(text: string, within = SEARCHED): RawBuilder<boolean> {
  return raw`${within} like ${`%${cheapLikeSuffix(text).replace(/[%_!]/g, "!$&")}%`} escape '!'`;
}

/**
 * Returns the longest suffix of `text` that holds its own first character at most `MOST_PASSES`
 * times. `like` restarts wherever it meets the pattern's first character, so `aaa…ab` could take a
 * thousand passes over a text of `a`s.
 */
export function cheapLikeSuffix(text: string): string {
  const [characters, counts] = [[...text], new Map<string, number>()];
  let start = characters.length;
  for (const [at, character] of [...characters.entries()].reverse()) {
    const count = (counts.get(character) ?? 0) + 1;
    counts.set(character, count);
    if (count <= MOST_PASSES) start = at;
  }
  return characters.slice(start).join("");
}
