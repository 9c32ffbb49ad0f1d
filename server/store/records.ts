import type { NewRecord, RecordStore, SavedRecord } from "../../sessions/storage/records.ts";
import type { Database, Sql } from "./database.ts";
import { dropDraft } from "./drafts.ts";
import { findRecords } from "./find-records.ts";
import { nextNumber } from "./next-number.ts";
import { claimUniqueValues, holderOf } from "./unique-values.ts";

export function recordStore(database: Database): RecordStore {
  return {
    save: (record) => database.write((sql) => save(sql, record)),
    get: async (id) => (await database.read((sql) => findRecords(sql, { id, limit: 1 })))[0],
    list: (query) => database.read((sql) => findRecords(sql, query)),
    latest: (screen, room) => database.read((sql) => latest(sql, screen, room)),
    holderOf: (screen, field, value) => database.read((sql) => holderOf(sql, screen, field, value)),
  };
}

async function latest(sql: Sql, screen: string, room: string): Promise<SavedRecord | undefined> {
  const [record] = await findRecords(sql, { screen, room, order: "desc", limit: 1 });
  return record;
}

async function save(sql: Sql, record: NewRecord): Promise<SavedRecord> {
  const { key, screen, screenVersion, room, terminal, operator, values } = record;
  const [earlier] = key === undefined ? [] : await findRecords(sql, { key, limit: 1 });
  if (earlier) return earlier;

  const id = await nextNumber(sql, "records", "id");
  const revision = 1;
  const warnings = record.warnings?.length ? record.warnings : undefined;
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
      warnings_json: warnings ? JSON.stringify(warnings) : null,
      operator,
      at,
    })
    .execute();
  await claimUniqueValues(sql, { id, screen, values });
  if (key !== undefined) await dropDraft(sql, key);
  return {
    id,
    screen,
    screenVersion,
    revision,
    room,
    terminal,
    operator,
    submittedAt: at,
    values,
    ...(warnings && { warnings }),
  };
}
