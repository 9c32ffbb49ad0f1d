import { Kysely, sql as raw } from "kysely";
import { messageOf, OctetError } from "../../../screens/errors.ts";
import type { Log } from "../../../sessions/log.ts";
import type { Database, Sql } from "../database.ts";
import type { RoomLocks } from "../room-locks.ts";
import { WriteQueue } from "../write-queue.ts";
import { Connector } from "./connector.ts";
import { PoolDialect } from "./dialect.ts";
import { Pool } from "./pool.ts";
import { SessionLocks } from "./session-locks.ts";
import { type PostgresSettings, settingsOf } from "./settings.ts";
import { reclaimSpace, reserveSpace } from "./space.ts";

const MAX_READERS = 5;

/** So many new rows are worth new statistics. */
const MANY_ROWS = 10_000;
/** The first version with `idle_session_timeout`, by which a silent server loses its rooms. */
const OLDEST_VERSION = 14;
/** How long a shutdown waits for queries: well within the ten seconds that Docker allows. */
const CLOSING_MS = 5000;

export async function openPostgres(url: string, log?: Log): Promise<Database> {
  const settings = settingsOf(url);
  for (const name of settings.unmet) log?.warn("database parameter ignored", { name });
  const database = new PostgresDatabase(settings);
  try {
    await database.read(checkSuitable);
  } catch (error) {
    await database.close();
    throw new OctetError("store-failed", `${settings.place}: ${messageOf(error)}`);
  }
  return database;
}

async function checkSuitable(sql: Sql): Promise<void> {
  const { version, encoding } = await sql
    .selectNoFrom([
      raw<number>`current_setting('server_version_num')::integer / 10000`.as("version"),
      raw<string>`current_setting('server_encoding')`.as("encoding"),
    ])
    .executeTakeFirstOrThrow();
  if (version < OLDEST_VERSION)
    throw new Error(`Octet needs PostgreSQL ${OLDEST_VERSION} or later, not ${version}.`);
  if (encoding !== "UTF8") throw new Error(`The database's encoding is ${encoding}, not UTF8.`);
}

class PostgresDatabase implements Database {
  readonly roomLocks: RoomLocks;
  readonly #connector: Connector;
  readonly #reader: Sql;
  /** The writer has a connection of its own, so that a save never waits behind exports. */
  readonly #writer: Sql;
  readonly #queue = new WriteQueue();
  #deadline: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  constructor(settings: PostgresSettings) {
    this.#connector = new Connector(settings);
    this.roomLocks = new SessionLocks(this.#connector);
    this.#reader = new Kysely({ dialect: new PoolDialect(new Pool(this.#connector, MAX_READERS)) });
    this.#writer = new Kysely({ dialect: new PoolDialect(new Pool(this.#connector, 1)) });
  }

  async read<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    if (this.#closing) throw new OctetError("store-failed", "The database is closed.");
    return work(this.#reader);
  }

  scan<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.read(work);
  }

  write<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#queue.add(() => this.#transact(work));
  }

  reserveSpace(bytes: number): Promise<() => Promise<void>> {
    return reserveSpace(this, bytes);
  }

  reclaimSpace(): Promise<void> {
    return reclaimSpace(this);
  }

  /** Autovacuum would take a minute to notice, and until then a page may sort a whole table. */
  async noteGrowth(tables: readonly string[], rows: number): Promise<void> {
    if (rows < MANY_ROWS) return;
    const analyze = raw`analyze (skip_locked) ${raw.join(tables.map((table) => raw.table(table)))}`;
    await this.read((sql) => analyze.execute(sql)).catch(() => {});
  }

  startClosing(): void {
    this.#deadline ??= setTimeout(() => this.#connector.cut(), CLOSING_MS).unref();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.startClosing();
    await this.#queue.close();
    await Promise.all([this.#reader.destroy(), this.#writer.destroy(), this.roomLocks.release()]);
    this.#connector.cut(); // Destroys any abandoned connections whose other end has never answered.
  }

  /**
   * Runs `work` under the write lock that all servers share. An isolation level stricter than "read
   * committed" would see the data as it was before the wait for the lock.
   */
  #transact<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#writer
      .transaction()
      .setIsolationLevel("read committed")
      .execute(async (sql) => {
        await raw`select pg_advisory_xact_lock(hashtextextended('octet write', 0))`.execute(sql);
        return work(sql);
      });
  }
}
