import { Kysely } from "kysely";
import { messageOf, OctetError } from "../../../screens/errors.ts";
import type { Database, Sql } from "../database.ts";
import { threadDialect } from "./dialect.ts";
import { SqliteThread } from "./thread.ts";

export async function openSqlite(file: string): Promise<Database> {
  const thread = new SqliteThread();
  try {
    await thread.ask({ type: "open", file });
  } catch (error) {
    await thread.close();
    throw new OctetError("store-failed", `${file}: ${messageOf(error)}`);
  }
  return new SqliteDatabase(thread);
}

class SqliteDatabase implements Database {
  readonly #thread: SqliteThread;
  readonly #reader: Sql;
  readonly #writer: Sql;
  /** Settles when all that has been queued is done. It never rejects. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(thread: SqliteThread) {
    this.#thread = thread;
    this.#reader = new Kysely({ dialect: threadDialect(thread, "reader") });
    this.#writer = new Kysely({ dialect: threadDialect(thread, "writer") });
  }

  read<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return work(this.#reader);
  }

  write<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#inTurn(() => this.#writer.transaction().execute(work));
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#thread.close());
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    // A failure is its caller's to handle, and must not stop those behind it.
    this.#queue = result.catch(() => {});
    return result;
  }
}
