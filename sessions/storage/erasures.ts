import type { Kept } from "../../screens/answers/lookups.ts";
import type { Draft } from "./drafts.ts";
import type { RecordRevision, SavedRecord, Transaction } from "./records.ts";

/** What one revision of a record has looked up. */
export interface LookupsMade extends RecordRevision {
  readonly seq: number;
  readonly screenVersion: number;
  readonly isLatest: boolean;
  readonly lookups: Kept;
}

/** A draft or a parked form. */
export interface UnsavedForm extends Pick<Draft, "key" | "screen" | "screenVersion" | "content"> {
  readonly room: string;
  /** Only a parked form has an operator, and may correct a record or bring its own screen. */
  readonly operator: string | null;
  readonly record: number | null;
  readonly source: string | null;
}

/** An earlier revision of a record that stays, without what it had copied from an erased one. */
export interface Redacted
  extends RecordRevision,
    Pick<SavedRecord, "values" | "warnings" | "retired"> {
  readonly lookups: Kept;
}

export interface Erasing {
  readonly records: readonly Pick<SavedRecord, "id" | "screen">[];
  readonly redacted: readonly Redacted[];
  /** The keys of the drafts and the parked forms to delete, besides the corrections of the records. */
  readonly forms: readonly string[];
  readonly operator: string;
  readonly reason: string;
}

export interface ErasureReader {
  /** Yields, in order, the revisions on a screen after the change `after` that have lookups. */
  lookupsMade(screen: string, after: number): AsyncIterable<readonly LookupsMade[]>;
}

export interface ErasureStore extends ErasureReader {
  /** Yields every draft and every parked form, on any server. */
  unsavedForms(): AsyncIterable<UnsavedForm>;
  /**
   * Erases everything or nothing, in one transaction, which first runs `check`. It resolves once
   * the database's files are rid of the values too, if the engine allows that.
   */
  erase(
    erasing: Erasing,
    check: (now: Transaction & ErasureReader) => Promise<void>,
  ): Promise<void>;
}
