import type { Log } from "../log.ts";
import type { DraftStore } from "../storage/drafts.ts";
import type { ScreenLibrary } from "../storage/library.ts";
import type { RecordStore } from "../storage/records.ts";

/** What the server provides for programs to run on. */
export interface Host {
  readonly library: ScreenLibrary;
  readonly records: RecordStore;
  readonly drafts: DraftStore;
  readonly log: Log;
}
