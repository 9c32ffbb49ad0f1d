import type { Field } from "../../screens/fields/field.ts";
import type { Value, Values } from "../../screens/fields/value.ts";
import type { Text } from "../../screens/messages/locale.ts";
import type { BrokenLookup } from "../../screens/sources/broken-lookups.ts";
import type { Loss } from "../../screens/upgrades/convert.ts";
import type { TextPage } from "../../screens/views/reader.ts";
import type { Parked } from "../records/parking.ts";
import type { DataQuery } from "../records/queries.ts";
import type { Upgrading } from "../records/upgrade.ts";
import type { LinePage, LineQuery } from "../records/views/view-pages.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { QueryFilter } from "../storage/queries.ts";
import type {
  Amendment,
  Change,
  OperatorReport,
  RecordFilter,
  RecordQuery,
  RecordRevision,
  SavedRecord,
} from "../storage/records.ts";

type Given = { readonly [id: string]: Value | undefined };

/** One version of a screen. `source` is the text of its file. */
export type ScreenVersion = Pick<
  ServedScreen,
  | "name"
  | "title"
  | "languages"
  | "translations"
  | "identity"
  | "sources"
  | "access"
  | "menu"
  | "gs1Separator"
  | "version"
  | "source"
  | "fields"
  | "pages"
>;

/**
 * A program's access to saved records. Values are checked as if they were typed, and are on disk
 * when a call resolves. A call rejects with an `OctetError` if the values do not pass, the typist
 * lacks the right, or another change came first.
 */
export interface Records {
  get(id: number): Promise<SavedRecord | undefined>;
  /** Lists records in order of id: at most 100, unless `limit` says otherwise. */
  list(query?: Partial<RecordQuery>): Promise<SavedRecord[]>;
  count(filter?: RecordFilter): Promise<number>;
  /**
   * Returns the id of the record that has these values as its identity, if there is one. A second
   * id means that older records share it.
   */
  withIdentity(screen: string, values: Values): Promise<number[]>;
  /** Returns the ids of the records that share an identity, a list for each identity. */
  clashes(screen: string): Promise<number[][]>;
  /** Returns a record's changes, oldest first. */
  history(id: number): Promise<Change[]>;
  report(screen?: string): Promise<OperatorReport[]>;
  /**
   * Returns the screen version that a record, or a revision of it, is on. A field is marked
   * `secret` if it is secret in any version.
   */
  screenOf(record: Pick<SavedRecord, "screen" | "screenVersion">): Promise<ScreenVersion>;
  /** Lists the screens in service, and then those that are deleted or a program's and have records. */
  screens(): Promise<ScreenVersion[]>;
  /** Returns the stored fields of every version of a screen. These are what `where` can read. */
  fieldsOf(screen: string): Promise<Field[]>;
  /** Returns a record as text, one page for each page of its screen. Secrets are masked. */
  pagesOf(record: SavedRecord): Promise<TextPage[]>;
  /** Lists the room's half-filled forms, latest first. Showing a draft's screen restores it. */
  drafts(): Promise<{ readonly screen: string }[]>;
  /** The parked forms that the typist may take up with `room.show`, oldest first. */
  parked(): Promise<Parked[]>;
  discardParked(id: string): Promise<void>;

  save(screen: string, values: Given): Promise<SavedRecord>;
  /** Corrects a record. Unless a `change` rule decides, only its own operator, a lead or a supervisor may. */
  correct(record: RecordRevision, values: Given, reason: string): Promise<SavedRecord>;
  /** Corrects a record, and also brings it up to a later version of its screen. */
  upgrade(record: RecordRevision, to: Upgrading, reason: string): Promise<SavedRecord>;
  /** Returns the values that an upgrade would retire or, without `to.values`, all that it might. */
  losses(record: SavedRecord, to: Upgrading): Promise<Loss[]>;
  /** Stores a second keying of a record, with these values. Its own operator may not do this. */
  verify(record: RecordRevision, values: Given): Promise<SavedRecord>;
  void(record: RecordRevision, reason: string): Promise<SavedRecord>;
  restore(record: RecordRevision, reason: string): Promise<SavedRecord>;
  /** Locks a record against any change. Only a lead or a supervisor may lock and unlock. */
  lock(record: RecordRevision, reason: string): Promise<SavedRecord>;
  unlock(record: RecordRevision, reason: string): Promise<SavedRecord>;
  /** Says why the typist may not do this to a record as it stands, so that she need not type in vain. */
  refusalOf(action: Amendment["action"], record: SavedRecord): Promise<Text | undefined>;
  /** Says why the typist may add no record at all to a screen, if that is so. */
  refusalToAdd(screen: string): Promise<Text | undefined>;
  /** Lists queries in order of id: at most 100, unless `limit` says otherwise. */
  queries(filter?: QueryFilter & { readonly limit?: number }): Promise<DataQuery[]>;
  /** Lists the queries that are not closed and that the typist may answer, those that wait for her first. */
  inbox(): Promise<DataQuery[]>;
  /** Counts the inbox of whoever holds control, and the queries in it that wait for her. */
  countInbox(): Promise<InboxCount>;
  /** Raises a query on the value at a path. Only a lead or a supervisor may raise, close or reopen one. */
  raiseQuery(record: number, field: string, text: string): Promise<DataQuery>;
  answerQuery(id: number, text: string): Promise<DataQuery>;
  closeQuery(id: number, text?: string): Promise<DataQuery>;
  reopenQuery(id: number, text: string): Promise<DataQuery>;
}

export interface InboxCount {
  readonly all: number;
  readonly waiting: number;
}

export interface Screens {
  /** Lists the screens in order of name. */
  list(): readonly ScreenVersion[];
  get(name: string): ScreenVersion | undefined;
  /**
   * Writes a screen's file. Only a supervisor may. `base` is the version that the edit began from,
   * or `null` for a new screen. If it is given and is out of date, the write is refused.
   */
  put(name: string, source: string, base?: number | null): Promise<ScreenVersion>;
  /** The lookups that would break if a screen were given this text or, without one, deleted. */
  breaks(name: string, source?: string): Promise<BrokenLookup[]>;
  /**
   * Returns the editor's work that `keepUnsaved` stored for this room. Only a supervisor may ask.
   */
  unsaved(): Promise<string | undefined>;
  /**
   * Stores an editor's unsaved work so that it survives a restart. `content` is called at the time
   * of the write. With `undefined`, the stored work is deleted.
   */
  keepUnsaved(content: (() => string) | undefined): void;
  /** Deletes a screen's file, on the same conditions as `put`. Its records stay. */
  remove(name: string, base?: number): Promise<void>;
}

/** A view's file. `opens` is the screen whose form its lines open, if it is a work list. */
export type ViewFile = Pick<
  ServedScreen,
  "name" | "title" | "languages" | "translations" | "menu"
> & {
  readonly opens?: string;
};

export interface Views {
  /** Lists the views in order of name. */
  list(): readonly ViewFile[];
  /** Returns a page of a view's lines: at most 100, unless `limit` says otherwise. */
  lines(view: string, query?: Partial<LineQuery>): Promise<LinePage>;
}
