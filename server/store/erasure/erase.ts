// The only statements that delete or change a revision that readers have seen.

import { messageOf, OctetError } from "../../../screens/errors.ts";
import { sentence } from "../../../screens/text/phrases.ts";
import { inSlices } from "../../../sessions/slices.ts";
import type { Erasing, ErasureStore, Redacted } from "../../../sessions/storage/erasures.ts";
import { batchOf } from "../batch.ts";
import { type Database, readerIn, type Sql } from "../database.ts";
import { clearBlock, currentBlock, takeNumbers } from "../import-block.ts";
import { insertRevisions } from "../record-writer.ts";
import { searchText } from "../search-text.ts";
import { isAmong } from "../sizes.ts";
import { transactionOf } from "../transaction.ts";
import { lookupsMade, unsavedForms } from "./copies.ts";
import { maskedKey } from "./keys.ts";

export function erasureStore(database: Database): ErasureStore {
  return {
    lookupsMade: (...given) => lookupsMade(database, ...given),
    unsavedForms: () => unsavedForms(database),
    async erase(erasing, check): Promise<void> {
      // An unfinished import may hold copies in its hidden rows, so the erasure waits for its end.
      for (let isDone = false; !isDone; ) {
        await clearBlock(database);
        isDone = await database.write(async (sql) => {
          if (await currentBlock(sql)) return false;
          await check({
            ...transactionOf(sql),
            lookupsMade: (...given) => lookupsMade(readerIn(sql), ...given),
          });
          await erase(sql, erasing);
          return true;
        });
      }
      await finishErasures(database);
    },
  };
}

/** Rids the database's files of what has been erased. After a crash, the next start does this. */
export async function finishErasures(database: Database): Promise<void> {
  const due = await database.read((sql) => sql.selectFrom("unpurged").select("seq").execute());
  if (due.length === 0) return;
  await database.purge?.().catch((error: unknown) => {
    const left = "Erased values are still in unused parts of the database's files";
    const advice = "The server tries again at its next start, and at the next erasure.";
    throw new OctetError("store-failed", `${left}: ${sentence(messageOf(error))} ${advice}`);
  });
  const done = due.map(({ seq }) => seq);
  await database.write((sql) => sql.deleteFrom("unpurged").where(isAmong("seq", done)).execute());
}

async function erase(sql: Sql, erasing: Erasing): Promise<void> {
  const { records, redacted, forms } = erasing;
  const ids = records.map(({ id }) => id);
  const { seq } = await takeNumbers(sql);
  for (const [at, { id }] of records.entries()) await empty(sql, id, seq + at, erasing);
  for (const revision of redacted) await redact(sql, revision);
  for (const table of ["unique_values", "source_keys", "parked"] as const)
    await sql.deleteFrom(table).where(isAmong("record_id", ids)).execute();
  // The emptied rows stay, so that no later query gets one of their numbers.
  const queries = sql.selectFrom("queries").select("id").where(isAmong("record_id", ids));
  await sql
    .updateTable("query_notes")
    .set({ operator: "", at: "", text: "" })
    .where("query_id", "in", queries)
    .execute();
  await sql
    .updateTable("queries")
    .set({ field: "", cell: "", state: "closed" })
    .where(isAmong("record_id", ids))
    .execute();
  for (const table of ["drafts", "parked"] as const)
    for (const key of forms) await sql.deleteFrom(table).where("key", "=", key).execute();
  await forgetAnswers(sql, new Set(records.map(({ screen }) => screen)));
  await sql.insertInto("unpurged").values({ seq }).execute();
}

/** Replaces all of a record's revisions with one that says only who erased it, when and why. */
async function empty(
  sql: Sql,
  id: number,
  seq: number,
  { operator, reason }: Erasing,
): Promise<void> {
  const old = await sql
    .selectFrom("records")
    .innerJoin("revisions", "record_id", "id")
    .select(["key", "records.revision", "screen_version as screenVersion"])
    .where("id", "=", id)
    .orderBy("seq", "desc")
    .limit(1)
    .executeTakeFirstOrThrow();
  const [at, revision] = [new Date().toISOString(), old.revision + 1];
  await sql.deleteFrom("revisions").where("record_id", "=", id).execute();
  const change = { ...old, id, revision, seq, action: "erased" as const, operator, reason, at };
  await insertRevisions(sql, change, batchOf([{ values: {} }]));
  const key = old.key && maskedKey(old.key);
  await sql
    .updateTable("records")
    .set({ revision, key, operator, submitted_at: at, room: null, terminal: null, open_queries: 0 })
    .where("id", "=", id)
    .execute();
}

async function redact(
  sql: Sql,
  { id, revision, values, warnings, retired, lookups }: Redacted,
): Promise<void> {
  const json = JSON.stringify(values);
  await sql
    .updateTable("revisions")
    .set({
      values_json: json,
      search_text: await inSlices(searchText(json)),
      lookups_json: JSON.stringify(lookups),
      warnings_json: warnings?.length ? JSON.stringify(warnings) : null,
      retired_json: retired?.length ? JSON.stringify(retired) : null,
    })
    .where((row) => row.and({ record_id: id, revision }))
    .execute();
}

/**
 * The stored answer to an import may quote its cells, and a webhook's receiver may have quoted a
 * record in an error. A new version makes its sender start again, without that error in memory.
 */
async function forgetAnswers(sql: Sql, screens: ReadonlySet<string>): Promise<void> {
  const without = (name: string, json: string): string =>
    JSON.stringify(JSON.parse(json), (key, part) => (key === name ? undefined : part));
  const quoting = sql
    .selectFrom("imports")
    .select(["key", "answer"])
    .where("answer", "like", '%"value":%');
  for (const { key, answer } of await quoting.execute()) {
    if (!screens.has(key.split("/")[0] ?? "")) continue;
    await sql
      .updateTable("imports")
      .set({ answer: without("value", answer) })
      .where("key", "=", key)
      .execute();
  }
  for (const { id, version, error_json } of await sql
    .selectFrom("webhooks")
    .selectAll()
    .execute()) {
    if (!error_json?.includes('"answer":')) continue;
    const change = { version: version + 1, error_json: without("answer", error_json) };
    await sql.updateTable("webhooks").set(change).where("id", "=", id).execute();
  }
}
