import type { DraftStore } from "../../sessions/storage/drafts.ts";
import type { RecordStore } from "../../sessions/storage/records.ts";
import { draftStore } from "./drafts.ts";
import { migrate } from "./migrate.ts";
import { MIGRATIONS } from "./migrations.ts";
import { recordStore } from "./records.ts";
import { type ScreenVersions, screenVersions } from "./screens.ts";
import { openSqlite } from "./sqlite/open.ts";

/** All that a server keeps. A failure rejects with an `OctetError` that names its cause. */
export interface Store {
  readonly records: RecordStore;
  readonly drafts: DraftStore;
  readonly screens: ScreenVersions;
  /** Lets work that has begun finish first. */
  close(): Promise<void>;
}

/** Opens a database, creating it or bringing its schema up to date as needed. */
export async function openStore(options: { file: string }): Promise<Store> {
  const database = await openSqlite(options.file);
  try {
    await migrate(database, MIGRATIONS);
  } catch (error) {
    await database.close();
    throw error;
  }
  return {
    records: recordStore(database),
    drafts: draftStore(database),
    screens: screenVersions(database),
    close: () => database.close(),
  };
}
