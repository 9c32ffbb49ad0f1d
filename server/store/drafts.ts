import { sql as raw } from "kysely";
import type { Draft, DraftStore } from "../../sessions/storage/drafts.ts";
import type { Database, Sql } from "./database.ts";
import { DraftBatches } from "./draft-batches.ts";
import { packed, unpacked } from "./packed-drafts.ts";
import { keepParked } from "./parked.ts";

export function draftStore(database: Database): DraftStore {
  const batches = new DraftBatches(database);
  return {
    list: async (room) =>
      Promise.all((await database.read((sql) => list(sql, room))).map(unpacked)),
    keep: async (room, given) => {
      const draft = await packed(given);
      return draft.parked
        ? database.write((sql) => keepParked(sql, room, draft))
        : batches.keep(room, draft);
    },
    drop: (key, room = "") =>
      database.write(async (sql) => {
        await dropDraft(sql, key);
        await sql
          .deleteFrom("parked")
          .where((row) => row.and({ key, room }))
          .execute();
      }),
  };
}

export async function dropDraft(sql: Sql, key: string): Promise<void> {
  await raw`delete from drafts where key = ${key}`.execute(sql);
}

function list(sql: Sql, room: string): Promise<Draft[]> {
  return sql
    .selectFrom("drafts")
    .select(["key", "screen", "screen_version as screenVersion", "content"])
    .where("room", "=", room)
    .orderBy("seq", "desc")
    .execute();
}
