import type { Kysely, RawBuilder } from "kysely";
import type { RoomLocks } from "./room-locks.ts";
import type { Tables } from "./tables.ts";

export type Sql = Kysely<Tables>;

/** The interface to a database engine. Code that uses it does not know which engine it has. */
export interface Database {
  /** Present only if several servers can share the database. */
  readonly roomLocks?: RoomLocks;
  /** Runs queries that see only what has been committed. */
  read<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** Like `read`, for long work. It may pause between statements, so it never slows a save. */
  scan<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /**
   * Runs `work` in a transaction, and resolves once that is on disk. Writes run one at a time, so
   * what `work` reads stays true until it ends, and a `write` inside another would wait for ever.
   */
  write<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /**
   * Reserves the disk space needed to delete `bytes` of rows again if the disk fills up. Returns a
   * function that frees the space: call it once the rows are written, or before deleting them.
   */
  reserveSpace?(bytes: number): Promise<() => Promise<void>>;
  /** Makes the space of deleted rows free for other use. */
  reclaimSpace?(): Promise<void>;
  /** Tells the engine's planner that these tables have just grown by many rows. It never rejects. */
  noteGrowth?(tables: readonly (keyof Tables)[], rows: number): Promise<void>;
  /** Rewrites the database's files, so that no byte of a deleted row is left in them. */
  purge?(): Promise<void>;
  /** Makes any query that is still waiting in a few seconds fail, in case the engine hangs. */
  startClosing?(): void;
  /** Closes the database, after the work in progress has finished. */
  close(): Promise<void>;
}

/** Runs a query that always returns exactly one row, such as a `select` with no `from`. */
export async function onlyRow<Row>(sql: Sql, query: RawBuilder<Row>): Promise<Row> {
  return (await query.execute(sql)).rows[0] as Row;
}

export type DatabaseReader = Pick<Database, "read" | "scan">;

/** Wraps an open transaction as a reader, whose queries run inside that transaction. */
export function readerIn(sql: Sql): DatabaseReader {
  return { read: (work) => work(sql), scan: (work) => work(sql) };
}
