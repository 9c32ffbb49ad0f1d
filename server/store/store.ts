import { messageOf } from "../../screens/errors.ts";
import type { Log } from "../../sessions/log.ts";
import type { DraftStore } from "../../sessions/storage/drafts.ts";
import type { ErasureStore } from "../../sessions/storage/erasures.ts";
import type { HoldStore } from "../../sessions/storage/holds.ts";
import type { ImportStore } from "../../sessions/storage/imports.ts";
import type { LockStore } from "../../sessions/storage/locks.ts";
import type { ParkedStore } from "../../sessions/storage/parked.ts";
import type { QueryStore } from "../../sessions/storage/queries.ts";
import type { RecordStore } from "../../sessions/storage/records.ts";
import { type AccountStore, accountStore, type TokenStore, tokenStore } from "./accounts.ts";
import type { Database } from "./database.ts";
import { draftStore } from "./drafts.ts";
import { erasureStore, finishErasures } from "./erasure/erase.ts";
import { holdStore } from "./holds.ts";
import { ImportSweeper } from "./import-sweeper.ts";
import { importStore } from "./imports.ts";
import { lockStore } from "./locks.ts";
import { migrate } from "./migrate.ts";
import { MIGRATIONS } from "./migrations.ts";
import { parkedStore } from "./parked.ts";
import { queryStore } from "./queries.ts";
import { recordStore } from "./records.ts";
import type { RoomLocks } from "./room-locks.ts";
import { type ScreenStore, screenStore } from "./screens.ts";
import { type SignOutStore, signOutStore } from "./sign-outs.ts";
import { openSqlite } from "./sqlite/open.ts";
import { type WebhookStore, webhookStore } from "./webhooks.ts";
import { type WriteHook, withWriteHook } from "./write-hook.ts";

/** Everything that a server stores. A failure rejects with an `OctetError` that names its cause. */
export interface Store extends WriteHook {
  readonly records: RecordStore;
  readonly imports: ImportStore;
  readonly queries: QueryStore;
  readonly locks: LockStore;
  readonly erasures: ErasureStore;
  readonly drafts: DraftStore;
  readonly parked: ParkedStore;
  readonly holds: HoldStore;
  readonly screens: ScreenStore;
  readonly accounts: AccountStore;
  readonly tokens: TokenStore;
  readonly signOuts: SignOutStore;
  readonly webhooks: WebhookStore;
  /** Present if other servers may share the database. */
  readonly roomLocks?: RoomLocks;
  /** Begins a shutdown: any query that is still waiting for PostgreSQL in a few seconds fails. */
  startClosing(): void;
  /** Closes the store, after the work in progress has finished. */
  close(): Promise<void>;
}

export interface StoreOptions {
  /** The SQLite file, which is used unless there is a `url`. */
  readonly file: string;
  /** The URL of a PostgreSQL database. It may hold a password, so it is never shown. */
  readonly url?: string;
  readonly log?: Log;
}

/** Opens a database, creating it or bringing its schema up to date as needed. */
export async function openStore(options: StoreOptions): Promise<Store> {
  return storeIn(await openDatabase(options), options.log);
}

export async function storeIn(opened: Database, log?: Log): Promise<Store> {
  const database = withWriteHook(opened);
  try {
    await migrate(database, MIGRATIONS, log);
  } catch (error) {
    await database.close();
    throw error;
  }
  await finishErasures(database).catch((error: unknown) => log?.error(messageOf(error)));
  const sweeper = new ImportSweeper(database);
  sweeper.atStart();
  return {
    records: recordStore(database),
    imports: importStore(database, sweeper),
    queries: queryStore(database),
    locks: lockStore(database),
    erasures: erasureStore(database),
    drafts: draftStore(database),
    parked: parkedStore(database),
    holds: holdStore(database),
    screens: screenStore(database),
    accounts: accountStore(database),
    tokens: tokenStore(database),
    signOuts: signOutStore(database),
    webhooks: webhookStore(database),
    roomLocks: database.roomLocks,
    onWrite: database.onWrite,
    startClosing: () => database.startClosing?.(),
    close(): Promise<void> {
      sweeper.stop();
      return database.close();
    },
  };
}

async function openDatabase({ file, url, log }: StoreOptions): Promise<Database> {
  if (url === undefined) return openSqlite(file);
  // The driver is loaded only when needed, to save memory.
  const { openPostgres } = await import("./postgres/open.ts");
  return openPostgres(url, log);
}
