// A record is locked by a revision of its own. A whole screen is locked by a row in `screen_locks`.

import { type RawBuilder, sql as raw } from "kysely";
import {
  type LockChange,
  type LockStore,
  type ScreenLock,
  screenIsLocked,
} from "../../sessions/storage/locks.ts";
import type { RecordRevision } from "../../sessions/storage/records.ts";
import { type Database, onlyRow, type Sql } from "./database.ts";
import { currentBlock, dropStaged, takeNumbers } from "./import-block.ts";
import { repeatRevisions } from "./record-writer.ts";
import { isAmong } from "./sizes.ts";

export function lockStore({ read, write }: Database): LockStore {
  return {
    changeAll: (...given) => write((sql) => changeAll(sql, ...given)),
    changeScreen: (screen, change) =>
      write(async (sql) => {
        const earlier = await historyOf(sql, screen);
        if ((earlier.at(-1)?.action ?? "unlocked") === change.action) return;
        const row = { ...change, screen, number: earlier.length + 1, at: new Date().toISOString() };
        await sql.insertInto("screen_locks").values(row).execute();
      }),
    historyOf: (screen) => read((sql) => historyOf(sql, screen)),
  };
}

/** A SQL expression that is 1 while the screen is locked, and otherwise 0. The two take turns. */
export function isLocked(screen: string): RawBuilder<number> {
  return raw`(select count(*) % 2 from screen_locks where screen = ${screen})`;
}

export async function requireUnlocked(sql: Sql, screen: string): Promise<void> {
  const { locked } = await onlyRow(
    sql,
    raw<{ locked: number }>`select ${isLocked(screen)} as locked`,
  );
  if (locked) throw screenIsLocked(screen);
}

function historyOf(sql: Sql, screen: string): Promise<ScreenLock[]> {
  return sql
    .selectFrom("screen_locks")
    .select(["action", "operator", "reason", "at"])
    .where("screen", "=", screen)
    .orderBy("number")
    .execute();
}

async function changeAll(
  sql: Sql,
  screen: string,
  records: readonly RecordRevision[],
  change: LockChange,
): Promise<number> {
  const wanted = new Map(records.map(({ id, revision }) => [id, revision]));
  const rows = await sql
    .selectFrom("records")
    .select(["id", "revision", "open_queries"])
    .where(isAmong("id", [...wanted.keys()]))
    .orderBy("id")
    .execute();
  const ready = rows.filter((row) => row.revision === wanted.get(row.id) && !row.open_queries);
  if (ready.length === 0) return 0;
  const ids = ready.map(({ id }) => id);
  if (await currentBlock(sql)) await dropStaged(sql, screen, ids);
  const { seq } = await takeNumbers(sql, undefined, ids.length);
  await repeatRevisions(sql, ids, { ...change, seq, at: new Date().toISOString() });
  await sql
    .updateTable("records")
    .set({ revision: raw`revision + 1` })
    .where(isAmong("id", ids))
    .execute();
  return ids.length;
}
