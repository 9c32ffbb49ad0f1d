import type { Kept } from "../../screens/answers/lookups.ts";
import type { Warning } from "../../screens/checking/check-record.ts";
import { OctetError } from "../../screens/errors.ts";
import type { Value, Values } from "../../screens/fields/value.ts";
import { say } from "../../screens/messages/message.ts";
import type { Missing } from "../../screens/records/coded.ts";
import type { RowIds } from "../../screens/records/row-ids.ts";
import type { Steps } from "../../screens/steps.ts";
import type { Among, Posting, PostingReader } from "./postings.ts";

/** A value that did not carry over to a later version of its screen. It stays with its record. */
export interface Retired {
  /** The value's path, in the last revision that had it. */
  readonly field: string;
  readonly value: Value;
  /** Present if the value is a missing code. */
  readonly missing?: true;
  readonly revision: number;
  /** The screen version that defines the value's field. */
  readonly screenVersion: number;
}

/** One revision of a saved form: the latest, unless it is part of a history or an event. */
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
  /** The missing codes by path, if there are any. Each of those fields has the value `null`. */
  readonly missing?: Missing;
  /** The ids of the record's rows, if they are not 1, 2, 3 and so on. */
  readonly rowIds?: RowIds;
  /** The soft checks that the record fails, if there are any. */
  readonly warnings?: readonly Warning[];
  /** The values that upgrades have retired, oldest first, if there are any. */
  readonly retired?: readonly Retired[];
  /** Who keyed these values a second time, if anyone has. */
  readonly verifiedBy?: string;
  readonly voided?: true;
  readonly locked?: true;
  /** How many of the record's queries are not closed, if any. A history or an event leaves it out. */
  readonly openQueries?: number;
  /** Present on what is left of an erased record: no values, and who erased it, and when. */
  readonly erased?: true;
}

/** Identifies the revision that a client read. A change is refused if there is a later revision. */
export type RecordRevision = Pick<SavedRecord, "id" | "revision">;

/** The keystrokes and the time that an entry or a verification took. */
export interface Effort {
  readonly keystrokes: number;
  readonly milliseconds: number;
}

export interface NewRecord
  extends Pick<
    SavedRecord,
    | "screen"
    | "screenVersion"
    | "room"
    | "terminal"
    | "operator"
    | "values"
    | "missing"
    | "warnings"
  > {
  /** The instant as of which the values were checked, if it is not the present one. */
  readonly submittedAt?: string;
  /** An idempotency key. A second save with the same key returns the first save's record. */
  readonly key?: string;
  readonly lookups?: Kept;
  readonly effort?: Effort;
}

/** The field by which a screen's records are looked up. */
export interface KeyField {
  readonly screen: string;
  readonly field: string;
  /** Whether a GTIN is the same key in any of its lengths. A unique field knows this already. */
  readonly gtin: boolean;
}

/** A record that has the key being looked up, and is not void. */
export interface KeyHolder extends Pick<SavedRecord, "id" | "values"> {
  /** The id of a later record that has the same key. */
  readonly rival?: number;
}

/**
 * Lists of alternatives. A matching record contains at least one text from each list, in any field
 * and ignoring case and accents.
 */
export type SearchTerms = readonly (readonly string[])[];

export const CHANGE_ACTIONS = [
  "saved",
  "corrected",
  "verified",
  "voided",
  "restored",
  "locked",
  "unlocked",
  "erased",
] as const;

export type ChangeAction = (typeof CHANGE_ACTIONS)[number];

/**
 * A new revision. Without `values`, it keeps the last one's values, missing codes, row ids,
 * warnings and lookups.
 */
export interface Amendment
  extends Partial<Pick<NewRecord, "values" | "missing" | "warnings" | "lookups">> {
  /** The ids of the rows in `values`. */
  readonly rowIds?: RowIds;
  /** The revision that this one is to follow. */
  readonly revision: number;
  readonly action: Exclude<ChangeAction, "saved" | "erased">;
  readonly operator: string;
  readonly reason: string;
  /**
   * The room in which it was typed. If that room took up a parked correction of the record, the
   * parked form is deleted.
   */
  readonly room?: string;
  /** The screen version of the values, if it is not that of the last revision. */
  readonly screenVersion?: number;
  /** The values to add to the record's retired values. */
  readonly retiring?: readonly Retired[];
  /** The number of keying errors, for the operator report. The default is every changed value. */
  readonly errors?: number;
  /** Who made those errors. The default is the record's operator. */
  readonly charges?: readonly Charge[];
  readonly effort?: Effort;
}

/** What a verification adds to one operator's figures. */
export type Charge = Pick<OperatorReport, "operator" | "recordsChecked" | "errorsMade">;

/** Something that happened to a record: who, when, why, and the record as it then was. */
export interface Change {
  /**
   * The change's number, rising over all records in commit order. A large import may leave a gap.
   */
  readonly seq: number;
  readonly action: ChangeAction;
  readonly operator: string;
  readonly reason: string | null;
  readonly at: string;
  readonly record: SavedRecord;
}

export interface RecordFilter {
  readonly screen?: string;
  /** Who entered the record, in any case. */
  readonly operator?: string;
  /** Leaves out what this operator entered. */
  readonly notBy?: string;
  /** Selects `from <= submittedAt < until`. Both are written as `toISOString` writes them. */
  readonly from?: string;
  readonly until?: string;
  readonly verified?: boolean;
  readonly voided?: boolean;
  readonly locked?: boolean;
  /** Whether the record has a query that is not closed. */
  readonly queried?: boolean;
  /** Whether the record has retired values. */
  readonly retired?: boolean;
  /** Part of a value or of its label, a date, a missing code, or the record's number. */
  readonly search?: string;
  /** A formula that the record has to pass. It needs a `screen`. */
  readonly where?: string;
  /** If false, `search` passes over secret fields, and a formula that reads one is refused. */
  readonly secrets?: boolean;
  /**
   * A column, such as `name` or `lines.item`, and a value or missing code that it has in any row.
   */
  readonly having?: readonly [field: string, value: Value];
  /** Whether `having` ignores case and accents. */
  readonly anyCase?: boolean;
  /** Stops a long search, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface RecordQuery extends RecordFilter {
  /** Only records with an id greater than `after`, and less than `before`. */
  readonly after?: number;
  readonly before?: number;
  /** The order by id: oldest first, unless it is `desc`. */
  readonly order?: "asc" | "desc";
  /**
   * A field's id, or a formula, to order by before the id. Blanks come last. `after`, or `before`
   * if the order is `desc`, is then the last record of the previous page.
   */
  readonly sort?: string;
  readonly limit: number;
}

/** A filter as the store takes it. The gateway has turned its search and its formula into a sieve. */
export interface StoreFilter extends Omit<RecordFilter, "search" | "where" | "secrets"> {
  readonly sieve?: Sieve;
}

export type StoreQuery = StoreFilter & Pick<RecordQuery, "after" | "before" | "order" | "limit">;

/** `keeps` decides which records match. The rest lets the store leave most of the others unread. */
export interface Sieve {
  keeps(record: SavedRecord): Steps<boolean>;
  readonly terms: SearchTerms;
  /** A match has one of these texts among its values, or else has missing codes or this id. */
  readonly searched?: { readonly texts: readonly string[]; readonly id?: number };
  /** A match has these values. They may make up its identity, or be in a unique field. */
  readonly values?: Values;
  /** A match has one of these keys. The store uses their index if that is up to date. */
  readonly among?: Among;
  readonly keepsNone?: boolean;
}

export interface OperatorReport {
  readonly operator: string;
  /** How many records the operator has entered. */
  readonly records: number;
  readonly keystrokes: number;
  /** `null` for an operator who has typed nothing. */
  readonly keystrokesPerHour: number | null;
  /** How many of the operator's records others have verified, and how many fields they changed. */
  readonly recordsChecked: number;
  readonly errorsMade: number;
  /** How many records the operator has verified, and how many fields that changed. */
  readonly recordsVerified: number;
  readonly errorsFound: number;
}

/** What a check can read inside a write's transaction. */
export type Transaction = PostingReader;

/** Throws to refuse a write. It runs inside the transaction, so its result cannot go stale. */
export type WriteCheck = (transaction: Transaction) => Promise<void>;

/** Where records are kept. A failure rejects with an `OctetError` that names its cause. */
export interface RecordStore
  extends Omit<RecordReader, "list" | "pages" | "count" | "scopeOf" | "isTaken"> {
  /** For an erased record, this returns what is left of it. */
  get(id: number): Promise<SavedRecord | undefined>;
  /** With a sieve, only the records that it keeps are counted. */
  report(screen?: string, sieve?: Sieve): Promise<OperatorReport[]>;
  list(query: StoreQuery): Promise<SavedRecord[]>;
  pages(query: StoreQuery): AsyncIterable<readonly SavedRecord[]>;
  count(filter: StoreFilter): Promise<number>;
  /**
   * Resolves once the record would survive a crash. The result has the same `values` object that
   * was passed in, unless the key already had a record. Rejects with `bad-values`, and a fault for
   * each field, if other records hold any of its unique values.
   */
  save(record: NewRecord, check?: WriteCheck): Promise<SavedRecord>;
  /** Adds a revision, and overwrites nothing. Rejects with `conflict` if another came first. */
  amend(id: number, amendment: Amendment, check?: WriteCheck): Promise<SavedRecord>;
}

/**
 * Reads records for one user, to whom a record that she may not see does not exist. Only postings
 * and indexes cover every record, since totals count them all.
 */
export interface RecordReader extends PostingReader {
  /**
   * Names which of a screen's records the user may see, so that what is worked out from them can
   * be shared with others who see the same. It is `undefined` if she may see them all.
   */
  scopeOf(screen: string): Promise<string | undefined>;
  /** Whether `withIdentity` would find a record for someone who may see them all. */
  isTaken(screen: string, ids: readonly string[], values: Values): Promise<boolean>;
  get(id: number): Promise<SavedRecord | undefined>;
  /** The record that was saved with this `key`. Rejects with `erased` if it has been erased. */
  withKey(key: string): Promise<SavedRecord | undefined>;
  list(query: RecordQuery): Promise<SavedRecord[]>;
  count(filter: RecordFilter): Promise<number>;
  /** Yields the records of `list` in small batches, for a caller that need not hold them all. */
  pages(query: RecordQuery): AsyncIterable<readonly SavedRecord[]>;
  /**
   * Returns the record that has each value as its key. Values are compared as unique values are.
   */
  holders(key: KeyField, values: readonly Value[]): Promise<(KeyHolder | undefined)[]>;
  /** Like `holders`, for the values of the fields `ids`: the screen's identity, or a unique field. */
  withIdentity(
    screen: string,
    ids: readonly string[],
    sought: readonly Values[],
  ): Promise<(KeyHolder | undefined)[]>;
  /** Returns the ids of the records that share an identity: a list for each, up to 1,000 lists. */
  clashes(screen: string, ids: readonly string[]): Promise<number[][]>;
  /**
   * Scans a screen's records that are not void, latest first, in short steps. Each step yields the
   * records that may match the terms, which can be none. The caller makes the exact match, and may
   * stop at any time.
   */
  searchByTerms(screen: string, terms: SearchTerms): AsyncIterable<readonly SavedRecord[]>;
  /**
   * Returns what a revision's lookups found. It is kept out of the record so as not to be
   * published.
   */
  lookups(of: RecordRevision & Pick<SavedRecord, "screen">): Promise<Kept>;
  /** Returns a record's changes, oldest first, or none if there is no such record. */
  history(id: number): Promise<Change[]>;
  /** The change that made one revision of a record. */
  change(of: RecordRevision): Promise<Change | undefined>;
  /**
   * Returns the changes after the one numbered `after`, oldest first. If they are large, it returns
   * fewer than `limit`.
   */
  changes(after: number, limit: number): Promise<Change[]>;
  /**
   * Yields postings that add the records which were not void just after the change `asOf`, as they
   * then were. With `among`, an index leaves out most of those that have none of its keys.
   */
  postingsAsOf(screen: string, asOf: number, among?: Among): AsyncIterable<Iterable<Posting>>;
  /** Counts a screen's records, void ones too, but stops at `most`. */
  countUpTo(screen: string, most: number): Promise<number>;
  /** Makes the index on these columns of a screen, or brings it up to date. */
  index(screen: string, columns: readonly string[]): Promise<void>;
  /** Returns the record that an operator last saved or changed, and when, if that is among the latest changes. */
  lastChangeBy(operator: string): Promise<{ id: number; at: string } | undefined>;
  /** Returns each operator's figures, in order of name. */
  report(screen?: string): Promise<OperatorReport[]>;
  /** The last record of a screen that was typed in a room. */
  latest(screen: string, room: string): Promise<SavedRecord | undefined>;
  /**
   * Returns the id of the first record with this value in a unique column, or `UNSEEN`. A blank
   * never matches.
   */
  holderOf(screen: string, field: string, value: Value): Promise<number | undefined>;
}

export function noRecord(id: number): never {
  throw new OctetError("not-found", say("no-such-record", { id }));
}

export function savedAlready(id: number): OctetError {
  return new OctetError("conflict", say("saved-already", { id }));
}

export function wasErased(id: number): OctetError {
  return new OctetError("erased", say("record-erased", { id }));
}
