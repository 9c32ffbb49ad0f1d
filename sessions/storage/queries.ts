import type { Path } from "../../screens/fields/path.ts";
import type { RecordRevision } from "./records.ts";

export const QUERY_STATES = ["open", "answered", "closed"] as const;

export type QueryState = (typeof QUERY_STATES)[number];

/** One entry in a query's thread. It is never changed. */
export interface QueryNote {
  readonly action: "raised" | "answered" | "closed" | "reopened";
  readonly operator: string;
  readonly at: string;
  readonly text: string;
}

export interface StoredQuery {
  readonly id: number;
  readonly record: number;
  /** The value's path when the query was raised. */
  readonly field: Path;
  /** The value's `cellKey`, which stays the same when its row moves. */
  readonly cell: string;
  readonly state: QueryState;
  readonly thread: readonly QueryNote[];
}

export interface QueryFilter {
  readonly screen?: string;
  readonly record?: number;
  readonly states?: readonly QueryState[];
  /** Only queries with a greater id. */
  readonly after?: number;
}

export interface QueryStore {
  /** Lists queries in order of id. */
  list(filter: QueryFilter, limit: number): Promise<StoredQuery[]>;
  /** Opens a query, and returns its id. Rejects with `conflict` if the record has been revised. */
  raise(
    on: RecordRevision,
    value: Pick<StoredQuery, "field" | "cell">,
    note: QueryNote,
  ): Promise<number>;
  /** Adds to a thread. Rejects with `conflict` if the query or its record has changed since. */
  add(on: RecordRevision, query: StoredQuery, note: QueryNote, state: QueryState): Promise<void>;
  /** A number that rises whenever any thread grows. */
  lastNote(): Promise<number>;
}
