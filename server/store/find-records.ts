import { type RawBuilder, sql as raw, type SelectQueryBuilder } from "kysely";
import { cellsIn, sameValue, type Value } from "../../screens/fields/value.ts";
import { coded } from "../../screens/records/coded.ts";
import { hasText } from "../../screens/records/has-text.ts";
import type {
  Clues,
  RecordFilter,
  RecordQuery,
  SavedRecord,
} from "../../sessions/storage/records.ts";
import type { Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import { foldedEntry, foldedJson } from "./search-text.ts";
import type { Tables } from "./tables.ts";

/** The ids that one statement searches. It is short, so that a save never waits long behind it. */
export const WINDOW = 2000;

interface Query extends RecordQuery {
  readonly id?: number;
  readonly key?: string;
  readonly room?: string;
  readonly clues?: Clues;
}

export const RECORD_COLUMNS = [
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
  "warnings_json",
  "retired_json",
  "verified_by",
  "action",
] as const;

type Row = Omit<SavedRecord, "values"> &
  Pick<
    Tables["revisions"],
    "values_json" | "missing_json" | "warnings_json" | "retired_json" | "verified_by" | "action"
  >;

export function recordOf({
  id,
  values_json,
  missing_json,
  warnings_json,
  retired_json,
  verified_by,
  action,
  ...row
}: Row): SavedRecord {
  return {
    id, // Beginning with a spread leaves V8 about 240 bytes of old garbage for each record.
    ...row,
    values: JSON.parse(values_json),
    ...(missing_json && { missing: JSON.parse(missing_json) }),
    ...(warnings_json && { warnings: JSON.parse(warnings_json) }),
    ...(retired_json && { retired: JSON.parse(retired_json) }),
    ...(verified_by !== null && { verifiedBy: verified_by }),
    ...(action === "voided" && { voided: true }),
  };
}

/** Records at their current revision, for a query that an index answers. */
export async function findRecords(sql: Sql, query: Query): Promise<SavedRecord[]> {
  const { id, key, screen, room, after, before, order = "asc", limit } = query;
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
  // An unfinished import may lie beyond the end. Its records have no key.
  const end = key === undefined ? await nextNumber(sql, "records", "id") : Infinity;
  const below = Math.min(before ?? Infinity, end);
  if (below < Infinity) select = select.where("id", "<", below);
  const rows = await filtered(select, query)
    .select(RECORD_COLUMNS)
    .orderBy("id", order)
    .limit(limit)
    .execute();
  return rows.map(recordOf);
}

/** Records for any query. One that may pass over many is asked a window of ids at a time. */
export async function searchRecords(sql: Sql, query: RecordQuery): Promise<SavedRecord[]> {
  const { screen: _, order, limit, after: least = 0, before: most = Infinity, ...filter } = query;
  if (Object.values(filter).every((part) => part === undefined)) return findRecords(sql, query);

  const found: SavedRecord[] = [];
  let [after, before] = [least, Math.min(most, await nextNumber(sql, "records", "id"))];
  while (found.length < limit && before - after > 1) {
    const window =
      order === "desc"
        ? { after: Math.max(after, before - WINDOW), before }
        : { after, before: Math.min(before, after + WINDOW) };
    const some = await findRecords(sql, { ...query, ...window });
    found.push(...some.filter((record) => matches(record, filter)));
    const reached = some.length === limit ? some.at(-1)?.id : undefined;
    if (order === "desc") before = reached ?? window.after + 1;
    else after = reached ?? window.before - 1;
  }
  return found.slice(0, limit);
}

/** `lower` sees only ASCII here, and even so a Turkish locale would make ı of I. */
const SEARCHED = raw`coalesce(search_text, lower(replace(values_json, 'I', 'i')))`;

type Select = SelectQueryBuilder<Tables, "records" | "revisions", object>;

/** A search of the JSON text finds too much, such as a field's id. `matches` has the last word. */
function filtered(select: Select, filter: Query): Select {
  const { operator, notBy, from, until, verified, voided, search, having, clues = [] } = filter;
  let query = select;
  if (operator !== undefined) query = query.where("records.operator", "=", operator);
  if (notBy !== undefined) query = query.where("records.operator", "!=", notBy);
  if (from !== undefined) query = query.where("submitted_at", ">=", from);
  if (until !== undefined) query = query.where("submitted_at", "<", until);
  if (verified !== undefined) query = query.where("verified_by", verified ? "is not" : "is", null);
  if (voided !== undefined) query = query.where("action", voided ? "=" : "!=", "voided");
  if (filter.retired !== undefined)
    query = query.where("retired_json", filter.retired ? "is not" : "is", null);
  if (having) {
    const [id, sought] = [having[0].replace(/.*\./, ""), having[1]];
    const code = contains(`${id}":${JSON.stringify(sought)}`, raw`missing_json`);
    query = query.where((where) => where.or([contains(foldedEntry([id, sought])), code]));
  }
  for (const texts of search ? [[search], ...clues] : clues) {
    const tests = texts.map((text) => contains(foldedJson(text).slice(1, -1)));
    query = query.where((where) => where.or(tests));
  }
  return query;
}

function contains(text: string, within = SEARCHED): RawBuilder<boolean> {
  return raw`${within} like ${`%${text.replace(/[%_!]/g, "!$&")}%`} escape '!'`;
}

function matches(record: SavedRecord, { search, having, anyCase }: RecordFilter): boolean {
  if (having) {
    const [column, sought] = having;
    const isSought = (held: Value): boolean =>
      anyCase ? foldedJson(held) === foldedJson(sought) : sameValue(held, sought);
    if (!cellsIn(coded(record), column).some(([, held]) => isSought(held))) return false;
  }
  return !search || hasText(record.values, search);
}
