import { Kysely, sql as raw } from "kysely";
import { messageOf, OctetError } from "../../../screens/errors.ts";
import { Queue } from "../../../sessions/queue.ts";
import type { Database, Sql } from "../database.ts";
import { onlyRow } from "../database.ts";
import { Outage, WriteQueue } from "../write-queue.ts";
import { threadDialect, whenUnlocked } from "./dialect.ts";
import type { SqliteRequest } from "./messages.ts";
import { reserveSpace, shrink } from "./space.ts";
import { SqliteThread } from "./thread.ts";

export async function openSqlite(file: string): Promise<Database> {
  const thread = new SqliteThread();
  try {
    await thread.ask({ type: "open", file });
  } catch (error) {
    await thread.close();
    throw new OctetError("store-failed", `${file}: ${messageOf(error)}`);
  }
  return new SqliteDatabase(thread, file);
}

class SqliteDatabase implements Database {
  readonly #thread: SqliteThread;
  readonly #file: string;
  readonly #reader: Sql;
  readonly #scanner: Sql;
  readonly #writer: Sql;
  readonly #queue = new WriteQueue();
  /** Resolves when the latest transaction to get the lock has done its work. It never rejects. */
  #writing: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  constructor(thread: SqliteThread, file: string) {
    const ask = (request: SqliteRequest): Promise<unknown[]> => thread.ask(request);
    // Scans send one statement at a time, between writes. There is only one thread, so otherwise
    // each statement of a save would wait behind a statement from every running scan.
    const scans = new Queue();
    const askBetweenWrites: typeof ask = (request) =>
      scans.add(async () => {
        await this.#writing;
        return ask(request);
      });
    this.#thread = thread;
    this.#file = file;
    this.#reader = new Kysely({ dialect: threadDialect(ask, "reader") });
    this.#scanner = new Kysely({ dialect: threadDialect(askBetweenWrites, "reader") });
    this.#writer = new Kysely({ dialect: threadDialect(ask, "writer") });
  }

  read<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return work(this.#reader);
  }

  scan<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return work(this.#scanner);
  }

  write<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#queue.add(() =>
      this.#writer.transaction().execute((sql) => {
        const result = work(sql);
        this.#writing = result.catch(() => {});
        return result;
      }),
    );
  }

  reserveSpace(bytes: number): Promise<() => Promise<void>> {
    return reserveSpace(this.#reader, this.#file, bytes);
  }

  async reclaimSpace(): Promise<void> {
    while (await this.write(shrink));
    await this.#queue.add(() => raw`pragma wal_checkpoint(truncate)`.execute(this.#writer));
  }

  /**
   * `secure_delete` is not enough, since it leaves what was deleted before it was turned on, and
   * the copies that SQLite makes as it moves rows between pages.
   */
  purge(): Promise<void> {
    return this.#queue.add(async () => {
      await whenUnlocked(() => raw`vacuum`.execute(this.#writer));
      await whenUnlocked(async () => {
        const checkpoint = raw<{ busy: number }>`pragma wal_checkpoint(truncate)`;
        if ((await onlyRow(this.#writer, checkpoint)).busy)
          throw new Outage("Another program is reading the database.");
      });
    });
  }

  close(): Promise<void> {
    this.#closing ??= this.#queue.close().then(() => this.#thread.close());
    return this.#closing;
  }
}
