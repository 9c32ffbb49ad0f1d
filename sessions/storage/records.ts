import type { Value, Values } from "../../screens/fields/value.ts";
import type { Warning } from "../../screens/forms/check-record.ts";

/** The latest revision of a saved screenful. */
export interface SavedRecord {
  readonly id: number;
  readonly screen: string;
  readonly screenVersion: number;
  readonly revision: number;
  /** `null`, like `terminal`, for a record that was not typed in a room. */
  readonly room: string | null;
  readonly terminal: number | null;
  readonly operator: string;
  /** When the record was first saved, in UTC. */
  readonly submittedAt: string;
  readonly values: Values;
  /** The soft checks that it fails, if there are any. */
  readonly warnings?: readonly Warning[];
}

export interface NewRecord
  extends Pick<
    SavedRecord,
    "screen" | "screenVersion" | "room" | "terminal" | "operator" | "values" | "warnings"
  > {
  /** Saving one key again gives the first record back, so a save of unknown fate can be retried. */
  readonly key?: string;
}

export interface RecordQuery {
  readonly screen?: string;
  /** Only records with a greater id. */
  readonly after?: number;
  readonly limit: number;
}

/** Where records are kept. A failure rejects with an `OctetError` that names its cause. */
export interface RecordStore {
  /**
   * Resolves once the record would survive a crash. Rejects with `bad-values`, and a fault for each
   * field, if other records hold any of its unique values.
   */
  save(record: NewRecord): Promise<SavedRecord>;
  get(id: number): Promise<SavedRecord | undefined>;
  /** Oldest first. */
  list(query: RecordQuery): Promise<SavedRecord[]>;
  /** The last record of a screen that was typed in a room. */
  latest(screen: string, room: string): Promise<SavedRecord | undefined>;
  /** The id of the first record that has this value in a unique field. Nobody holds a blank. */
  holderOf(screen: string, field: string, value: Value): Promise<number | undefined>;
}
