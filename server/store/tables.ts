import type { Role } from "../../sessions/role.ts";
import type { ScreenLock } from "../../sessions/storage/locks.ts";
import type { QueryNote, QueryState } from "../../sessions/storage/queries.ts";
import type { ChangeAction } from "../../sessions/storage/records.ts";

/** The tables as the last migration leaves them. Times are ISO 8601 text, in UTC. */
export interface Tables {
  schema_version: { version: number };
  screens: ScreenRow;
  /** The version of each screen in service, if servers share the database. `null` means deleted. */
  published_screens: { name: string; version: number | null };
  records: RecordRow;
  revisions: RevisionRow;
  queries: { id: number; record_id: number; field: string; cell: string; state: QueryState };
  query_notes: QueryNote & { seq: number; query_id: number };
  /** Each locking and unlocking of a whole screen, numbered from 1. The last one is in force. */
  screen_locks: ScreenLock & { screen: string; number: number };
  /** The erasures whose values may still lie in unused parts of the database's files. */
  unpurged: { seq: number };
  drafts: DraftRow;
  parked: ParkedRow;
  /** What each room is working on, such as a record to verify, and when that lapses. */
  holds: { name: string; room: string; operator: string; until: string };
  /** The fields that are unique in the latest version of each screen. See `UniqueField`. */
  unique_fields: { screen: string; field: string; gtin: number };
  unique_values: UniqueValueRow;
  /**
   * The indexes that totals use, each with the last change that it covers. See source-indexes.ts.
   */
  source_indexes: { name: string; seq: number };
  source_keys: { hash: number; record_id: number };
  /** The imports that were sent with an idempotency key. */
  imports: { key: string; digest: string; answer: string };
  /** Has a row for each time that a file was imported. */
  imported_files: { screen: string; digest: string; operator: string; at: string; records: number };
  /** Has one row while an import is unfinished, and is otherwise empty. */
  import_block: BlockRow;
  accounts: AccountRow;
  tokens: TokenRow;
  /** The hashes of the sign-in tokens that were signed out before they expired. */
  sign_outs: { hash: string; expires_at: string };
  webhooks: WebhookRow;
}

interface ScreenRow {
  name: string;
  version: number;
  source: string;
  created_at: string;
}

/** What stays the same through a record's life, and which of its revisions is current. */
interface RecordRow {
  id: number;
  screen: string;
  room: string | null;
  terminal: number | null;
  operator: string;
  submitted_at: string;
  revision: number;
  key: string | null;
  /** How many of the record's queries are not closed. */
  open_queries: number;
}

/** One revision of a record. Revisions are only ever added, unless a record is erased. */
interface RevisionRow {
  /** The order in which changes were committed, over all records. */
  seq: number;
  record_id: number;
  revision: number;
  screen_version: number;
  values_json: string;
  /** The values with their case and accents folded, or `null` if they are all ASCII. */
  search_text: string | null;
  /** The revision's missing-value codes by path, if it has any. */
  missing_json: string | null;
  /** The ids of the rows in its groups, or `null` if they are simply 1, 2, 3 and so on. */
  row_ids_json: string | null;
  warnings_json: string | null;
  /** The results of the revision's lookups, if it has any. */
  lookups_json: string | null;
  /** The values for which a later version of the screen had no place, if any. */
  retired_json: string | null;
  operator: string;
  reason: string | null;
  at: string;
  /** A record is void, locked or erased while its current revision has that action. */
  action: ChangeAction;
  verified_by: string | null;
  /** How many fields differ from the revision before. */
  changed: number | null;
  /** Whose typing a verification checked, unless it was only that of the record's operator. */
  charges_json: string | null;
  keystrokes: number | null;
  milliseconds: number | null;
}

interface DraftRow {
  /** The order in which drafts were last kept. Unlike a clock, it never ties or goes back. */
  seq: number;
  key: string;
  room: string;
  screen: string;
  screen_version: number;
  content: string;
}

export interface ParkedRow extends Omit<DraftRow, "seq"> {
  operator: string;
  note: string;
  parked_at: string;
  /** The time at which `room`'s hold on the form expires, or empty if no room holds the form. */
  held_until: string;
  /** The record and the revision that the form corrects, if it is a correction. */
  record_id: number | null;
  revision: number | null;
  glimpse_json: string;
  source: string | null;
}

/**
 * One value that a record holds in a unique column. Records that were saved before the column
 * became unique may share a value.
 */
export interface UniqueValueRow {
  record_id: number;
  screen: string;
  field: string;
  value_json: string;
}

/** The records from `first_id` on, and the revisions from `first_seq` on, are hidden. */
interface BlockRow {
  /** The id of the import that is writing the block, or `null` if the rows only await deletion. */
  owner: string | null;
  screen: string;
  first_id: number;
  first_seq: number;
  /** How many revisions the block holds so far: those of new records, and then corrections. */
  records: number;
}

interface AccountRow {
  id: string;
  name: string;
  role: Role;
  password_hash: string | null;
  keys_json: string;
  attributes_json: string;
}

/** What a token may do. Each scope includes those before it. */
export type TokenScope = "read" | "write" | "admin";

interface TokenRow {
  id: string;
  name: string;
  scope: TokenScope;
  hash: string;
  attributes_json: string;
  created_at: string;
}

interface WebhookRow {
  id: string;
  url: string;
  /** Stored unhashed, because signing a delivery needs the secret itself. */
  secret: string;
  screen: string | null;
  created_at: string;
  /** Rises with every write of the row. */
  version: number;
  /** The `seq` of the last revision that was delivered or passed over. */
  cursor: number;
  failures: number;
  retry_at: string | null;
  /** 0 or 1. */
  stopped: number;
  error_json: string | null;
}
