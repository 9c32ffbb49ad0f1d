import type { DraftStore } from "../../sessions/storage/drafts.ts";
import { type AccountStore, accountStore, type TokenStore, tokenStore } from "./accounts.ts";
import { draftStore } from "./drafts.ts";
import { type ImportStore, importStore } from "./imports.ts";
import { migrate } from "./migrate.ts";
import { MIGRATIONS } from "./migrations.ts";
import { type KeyedRecordStore, recordStore } from "./records.ts";
import { type ScreenVersions, screenVersions } from "./screens.ts";
import { openSqlite } from "./sqlite/open.ts";
import { type WriteHook, withWriteHook } from "./write-hook.ts";

/** All that a server keeps. A failure rejects with an `OctetError` that names its cause. */
export interface Store extends WriteHook {
  readonly records: KeyedRecordStore;
  readonly imports: ImportStore;
  readonly drafts: DraftStore;
  readonly screens: ScreenVersions;
  readonly accounts: AccountStore;
  readonly tokens: TokenStore;
  /** Lets work that has begun finish first. */
  close(): Promise<void>;
}

/** Opens a database, creating it or bringing its schema up to date as needed. */
export async function openStore(options: { file: string }): Promise<Store> {
  const database = withWriteHook(await openSqlite(options.file));
  try {
    await migrate(database, MIGRATIONS);
  } catch (error) {
    await database.close();
    throw error;
  }
  return {
    records: recordStore(database),
    imports: importStore(database),
    drafts: draftStore(database),
    screens: screenVersions(database),
    accounts: accountStore(database),
    tokens: tokenStore(database),
    onWrite: database.onWrite,
    close: () => database.close(),
  };
}
