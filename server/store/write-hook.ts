import type { Database, Sql } from "./database.ts";

export interface WriteHook {
  /** Calls `listener` after each commit by this process. Returns a function that unsubscribes. */
  onWrite(listener: () => void): () => void;
}

/** Wraps a database so that every write calls the hook, and no caller can forget to. */
export function withWriteHook(database: Database): Database & WriteHook {
  const listeners = new Set<() => void>();
  return {
    roomLocks: database.roomLocks,
    read: (work) => database.read(work),
    scan: (work) => database.scan(work),
    async write<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
      const result = await database.write(work);
      for (const listener of listeners) listener();
      return result;
    },
    reserveSpace: database.reserveSpace?.bind(database),
    reclaimSpace: database.reclaimSpace?.bind(database),
    noteGrowth: database.noteGrowth?.bind(database),
    purge: database.purge?.bind(database),
    startClosing: () => database.startClosing?.(),
    close: () => database.close(),
    onWrite(listener: () => void): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
