import type { NewRecord, RecordStore, SavedRecord } from "../../sessions/storage/records.ts";
import type { Database, Sql } from "./database.ts";

export function recordStore(database: Database): RecordStore {
  return {
    save: (record) => database.write((sql) => save(sql, record)),
    get: async (id) => (await database.read((sql) => find(sql, { id, limit: 1 })))[0],
    list: (query) => database.read((sql) => find(sql, query)),
  };
}

interface Filter {
  readonly id?: number;
  readonly key?: string;
  readonly screen?: string;
  readonly after?: number;
  readonly limit: number;
}

/** Records at their current revision, oldest first. */
async function find(sql: Sql, { id, key, screen, after, limit }: Filter): Promise<SavedRecord[]> {
  let query = sql
    .selectFrom("records")
    .innerJoin("revisions", (join) =>
      join
        .onRef("revisions.record_id", "=", "records.id")
        .onRef("revisions.revision", "=", "records.revision"),
    )
    .select([
      "id",
      "screen",
      "screen_version as screenVersion",
      "records.revision",
      "room",
      "terminal",
      "records.operator",
      "submitted_at as submittedAt",
      "values_json",
    ]);
  if (id !== undefined) query = query.where("id", "=", id);
  if (key !== undefined) query = query.where("key", "=", key);
  if (screen !== undefined) query = query.where("screen", "=", screen);
  if (after !== undefined) query = query.where("id", ">", after);
  const rows = await query.orderBy("id").limit(limit).execute();
  return rows.map(({ values_json, ...row }) => ({ ...row, values: JSON.parse(values_json) }));
}

async function save(sql: Sql, record: NewRecord): Promise<SavedRecord> {
  const { key, screen, screenVersion, room, terminal, operator, values } = record;
  const [earlier] = key === undefined ? [] : await find(sql, { key, limit: 1 });
  if (earlier) return earlier;

  const id = await nextNumber(sql, "records", "id");
  const revision = 1;
  const at = new Date().toISOString();
  await sql
    .insertInto("records")
    .values({ id, screen, room, terminal, operator, submitted_at: at, revision, key })
    .execute();
  await sql
    .insertInto("revisions")
    .values({
      seq: await nextNumber(sql, "revisions", "seq"),
      record_id: id,
      revision,
      screen_version: screenVersion,
      values_json: JSON.stringify(values),
      operator,
      at,
    })
    .execute();
  return { id, screen, screenVersion, revision, room, terminal, operator, submittedAt: at, values };
}

/**
 * Writes run one at a time, so numbers given this way have no gaps and are in order of commit on
 * any engine, which a sequence does not promise. Paging relies on it.
 */
async function nextNumber(
  sql: Sql,
  table: "records" | "revisions",
  column: "id" | "seq",
): Promise<number> {
  const { last } = await sql
    .selectFrom(table)
    .select(({ fn }) => fn.max<number | null>(column).as("last"))
    .executeTakeFirstOrThrow();
  return (last ?? 0) + 1;
}
