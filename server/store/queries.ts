import { sql as raw } from "kysely";
import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import type {
  QueryFilter,
  QueryNote,
  QueryStore,
  StoredQuery,
} from "../../sessions/storage/queries.ts";
import type { RecordRevision } from "../../sessions/storage/records.ts";
import { type Database, onlyRow, type Sql } from "./database.ts";
import { isAmong } from "./sizes.ts";

export function queryStore({ read, write }: Database): QueryStore {
  return {
    list: (...given) => read((sql) => list(sql, ...given)),
    raise: (on, { field, cell }, note) =>
      write(async (sql) => {
        const { id } = await onlyRow(
          sql,
          raw<{ id: number }>`select 1 + coalesce(max(id), 0) as id from queries`,
        );
        const row = { id, record_id: on.id, field, cell, state: "open" as const };
        await sql.insertInto("queries").values(row).execute();
        await addNote(sql, on, id, note);
        return id;
      }),
    add: (on, { id, state: before }, note, state) =>
      write(async (sql) => {
        const changed = await sql
          .updateTable("queries")
          .set({ state })
          .where((row) => row.and({ id, state: before }))
          .returning("id")
          .execute();
        if (changed.length === 0) throw new OctetError("conflict", say("query-changed", { id }));
        await addNote(sql, on, id, note);
      }),
    lastNote: () => read(lastNote),
  };
}

async function lastNote(sql: Sql): Promise<number> {
  const query = raw<{ seq: number }>`select coalesce(max(seq), 0) as seq from query_notes`;
  return (await onlyRow(sql, query)).seq;
}

/** Adds a note and counts the record's queries again, unless the record has just been revised. */
async function addNote(
  sql: Sql,
  on: RecordRevision,
  query: number,
  note: QueryNote,
): Promise<void> {
  const counted = await sql
    .updateTable("records")
    .set({
      open_queries: raw`(select count(*) from queries where record_id = ${on.id} and state != 'closed')`,
    })
    .where((row) => row.and({ id: on.id, revision: on.revision }))
    .returning("id")
    .execute();
  if (counted.length === 0) throw new OctetError("conflict", say("has-changed", { id: on.id }));
  const row = { ...note, seq: (await lastNote(sql)) + 1, query_id: query };
  await sql.insertInto("query_notes").values(row).execute();
}

async function list(sql: Sql, filter: QueryFilter, limit: number): Promise<StoredQuery[]> {
  const { screen, record, states, after = 0 } = filter;
  let select = sql
    .selectFrom("queries")
    .select(["id", "record_id as record", "field", "cell", "state"])
    .where("id", ">", after);
  if (record !== undefined) select = select.where("record_id", "=", record);
  if (states) select = select.where("state", "in", states);
  if (screen !== undefined)
    select = select.where(raw`(select screen from records where id = record_id)`, "=", screen);
  const queries = await select.orderBy("id").limit(limit).execute();
  if (queries.length === 0) return [];
  const threads = new Map(queries.map(({ id }) => [id, [] as QueryNote[]]));
  const notes = await sql
    .selectFrom("query_notes")
    .select(["query_id", "action", "operator", "at", "text"])
    .where(isAmong("query_id", [...threads.keys()]))
    .orderBy("seq")
    .execute();
  for (const { query_id, ...note } of notes) threads.get(query_id)?.push(note);
  return queries.map((query) => ({ ...query, thread: threads.get(query.id) ?? [] }));
}
