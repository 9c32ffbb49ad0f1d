import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from "kysely";
import type { Role } from "./messages.ts";
import type { SqliteThread } from "./thread.ts";

/** Has Kysely send its queries to one of the worker's connections. */
export function threadDialect(thread: SqliteThread, role: Role): Dialect {
  return {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => threadDriver(thread, role),
    createIntrospector: (sql) => new SqliteIntrospector(sql),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  };
}

/** The thread is opened and closed by its owner, who also keeps transactions from overlapping. */
function threadDriver(thread: SqliteThread, role: Role): Driver {
  const connection: DatabaseConnection = {
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
      return { rows: (await thread.ask({ type: "query", role, sql, parameters })) as Row[] };
    },
    streamQuery(): never {
      throw new Error("Read in pages: an open cursor would keep the log from being emptied.");
    },
  };
  const run = async (sql: string): Promise<void> => {
    await connection.executeQuery(CompiledQuery.raw(sql));
  };
  const nothing = async (): Promise<void> => {};
  return {
    init: nothing,
    acquireConnection: async () => connection,
    // Takes the write lock at once. Taking it after a read can fail without waiting.
    beginTransaction: () => run("BEGIN IMMEDIATE"),
    commitTransaction: () => run("COMMIT"),
    rollbackTransaction: async () => {
      await thread.ask({ type: "rollback" });
    },
    releaseConnection: nothing,
    destroy: nothing,
  };
}
