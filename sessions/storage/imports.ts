import type { Kept } from "../../screens/answers/lookups.ts";
import type { Fault } from "../../screens/errors.ts";
import type { Values } from "../../screens/fields/value.ts";
import type { SavedRecord, WriteCheck } from "./records.ts";

/**
 * Checked records and their claims (their values in unique fields), already serialised so that the
 * main thread can pass them on without looking at any record.
 */
export interface Batch {
  readonly count: number;
  readonly records: string;
  readonly claims: string;
  /** Only in a batch of corrections: the claims that they give up. `claims` then has the new ones. */
  readonly released?: string;
}

/** One record of a batch. A correction has the `id` of the record that it corrects. */
export interface BatchRecord extends Pick<SavedRecord, "values" | "missing"> {
  readonly id?: number;
  /** The record's row in its file. */
  readonly row?: number;
}

/** Parses a batch's records, for when an access rule has to read them after all. */
export function* recordsIn({ records }: Batch): Generator<BatchRecord> {
  type Texts = Pick<BatchRecord, "id" | "row"> & { values: string; missing?: string };
  for (const { id, row, values, missing } of Object.values<Texts>(JSON.parse(records)))
    yield { id, row, values: JSON.parse(values), missing: missing && JSON.parse(missing) };
}

/** The corrections that an import makes to saved records. */
export interface Corrections {
  readonly count: number;
  readonly reason: string;
  /** Whether any batch has claims, new or released. */
  readonly movesClaims: boolean;
  batches(): AsyncIterable<Batch>;
}

/** A saved record, with what its lookups found. */
export interface Correctable {
  readonly record: SavedRecord;
  readonly lookups: Kept;
}

/**
 * The stored result of an import that had an idempotency key, so that a retry gets the same answer.
 */
export interface Receipt {
  readonly key: string;
  /** The digest of the file's bytes. */
  readonly digest: string;
  readonly answer: string;
}

export interface NewImport {
  readonly screen: string;
  readonly screenVersion: number;
  readonly operator: string;
  /** The instant as of which the records were checked, if it is not the present one. */
  readonly submittedAt?: string;
  /** The unique fields, whose values are in the batches' `claims`. */
  readonly unique: readonly string[];
  /** The number of records in all the batches. */
  readonly count: number;
  /** The total size of the batches' texts, if known. Free disk space is then checked first. */
  readonly bytes?: number;
  /** Yields the batches. Each call starts again from the first. */
  batches(): AsyncIterable<Batch>;
  readonly corrections?: Corrections;
  readonly receipt?: Receipt;
  /** Runs in the transaction that makes the import count. */
  readonly check?: WriteCheck;
  /** The file's digest, which is stored. With `once`, a file that the screen has had is refused. */
  readonly file?: { readonly digest: string; readonly once: boolean };
}

export interface ImportReader {
  receipt(key: string): Promise<Receipt | undefined>;
  /** Rejects with `already-imported` if the screen has had a file with this digest. */
  refuseKnownFile(screen: string, digest: string): Promise<void>;
  /** Returns a fault for each unique value in the batch that a saved record already has. */
  clashes(screen: string, batch: Batch): Promise<Fault[]>;
  /** Does the same for all corrections, which may take over the values that others of them release. */
  clashesOfCorrections(screen: string, corrections: Pick<Corrections, "batches">): Promise<Fault[]>;
  /** Returns for each of `sought` the ids of up to two records that have those values in the fields `ids`. */
  identified(
    screen: string,
    ids: readonly string[],
    sought: readonly Values[],
  ): Promise<number[][]>;
  /**
   * Returns these records of a screen in the same order, with `null` for an id that it lacks. If
   * they are large, it returns only the first few.
   */
  correctable(screen: string, ids: readonly number[]): Promise<(Correctable | null)[]>;
}

export interface ImportStore extends ImportReader {
  /** Saves every record or none. Rejects with `bad-values` at the first batch that has clashes, and with `conflict` if a record to correct has changed. */
  save(records: NewImport): Promise<void>;
}
