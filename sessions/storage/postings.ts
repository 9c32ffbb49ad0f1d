// Totals are kept as a ledger keeps its balances. Revisions are only ever added, so a total can be
// worked out as of one change, and then be kept up to date from the changes after it.
import type { Stored } from "../../screens/searching/record-fields.ts";

/** A revision that counts from now on (1), or that has ceased to count (-1). */
export type Posting = readonly [record: Stored, sign: 1 | -1];

/** Selects the records that have any of these `sourceKeys` in these columns. */
export interface Among {
  readonly columns: readonly string[];
  readonly keys: readonly string[];
}

/** All that is known of a record that has been erased. */
export interface Erasure {
  readonly seq: number;
  readonly id: number;
  readonly screen: string;
  readonly operator: string;
  readonly reason: string;
  readonly at: string;
}

export interface PostingReader {
  /** The ids of the records that have had a further revision since the change with this number. */
  changedSince(seq: number): Promise<number[]>;
  /**
   * The erasures after the change with this number, in order. No posting takes an erased record
   * out, so whatever was worked out before one has to be worked out afresh.
   */
  erasedSince(seq: number): Promise<Erasure[]>;
  /** The number of the latest change, or 0. */
  lastChange(): Promise<number>;
  /** Yields, in order, the postings that the changes in `after < seq <= until` make on a screen. */
  postings(screen: string, after: number, until: number): AsyncIterable<Iterable<Posting>>;
}
