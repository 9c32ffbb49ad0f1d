import { setTimeout as sleep } from "node:timers/promises";
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from "kysely";
import { Outage } from "../write-queue.ts";
import type { ConnectionKind, Query, SqliteRequest } from "./messages.ts";

/** Long enough for another program's brief write, and short enough for an operator to wait. */
const LOCK_WAIT_MS = 3000;
const LOCK_POLL_MS = 5;

/** Matches a write that returns no rows, so that its transaction need not wait for the result. */
const GIVES_NOTHING = /^\s*(?:insert|update|delete)\b(?!.*\breturning\b)/is;
/** The most writes that are held back. This bounds their memory, and a read's wait behind them. */
const MOST_HELD = 4;

type Ask = (request: SqliteRequest) => Promise<unknown[]>;

/** Returns a Kysely dialect that sends queries to one of the worker thread's connections. */
export function threadDialect(ask: Ask, kind: ConnectionKind): Dialect {
  return {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => threadDriver(ask, kind),
    createIntrospector: (sql) => new SqliteIntrospector(sql),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  };
}

/**
 * The driver does not open or close the thread. Its owner does, and also keeps transactions from
 * overlapping.
 *
 * A round trip to the thread costs more than most statements. So in a transaction, a write is held
 * back and sent with the next query or the commit. If the write fails, that later call rejects.
 */
function threadDriver(ask: Ask, kind: ConnectionKind): Driver {
  /** The writes that are held back, or `undefined` outside a transaction. */
  let held: Query[] | undefined;
  const send = (last: Query): Promise<unknown[]> =>
    ask({ type: "query", kind, statements: [...(held?.splice(0) ?? []), last] });
  const connection: DatabaseConnection = {
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
      if (!held || held.length >= MOST_HELD || !GIVES_NOTHING.test(sql))
        return { rows: (await send([sql, parameters])) as Row[] };
      held.push([sql, parameters]);
      return { rows: [] };
    },
    streamQuery(): never {
      throw new Error("Read in pages: an open cursor would keep the log from being emptied.");
    },
  };
  const nothing = async (): Promise<void> => {};
  return {
    init: nothing,
    acquireConnection: async () => connection,
    async beginTransaction(): Promise<void> {
      // Takes the write lock at once. Taking it after a read can fail however long one waits.
      await whenUnlocked(() => send(["BEGIN IMMEDIATE", []]));
      held = [];
    },
    async commitTransaction(): Promise<void> {
      await send(["COMMIT", []]);
      held = undefined;
    },
    async rollbackTransaction(): Promise<void> {
      held = undefined;
      await ask({ type: "rollback" });
    },
    releaseConnection: nothing,
    destroy: nothing,
  };
}

/** Tries again for a while, if another program has the database locked. */
export async function whenUnlocked(begin: () => Promise<unknown>): Promise<unknown> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      return await begin();
    } catch (error) {
      if (!(error instanceof Outage) || performance.now() > deadline) throw error;
      await sleep(LOCK_POLL_MS);
    }
  }
}
