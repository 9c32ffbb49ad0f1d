import type { Log } from "../log.ts";
import type { Catalog } from "./catalog.ts";
import type { DraftStore } from "./drafts.ts";
import type { ErasureStore } from "./erasures.ts";
import type { HoldStore } from "./holds.ts";
import type { ImportStore } from "./imports.ts";
import type { LockStore } from "./locks.ts";
import type { ParkedStore } from "./parked.ts";
import type { QueryStore } from "./queries.ts";
import type { RecordStore } from "./records.ts";

/** All that `sessions/` needs from a server. `gated` puts the records behind the gateway. */
export interface Services {
  readonly catalog: Catalog;
  readonly records: RecordStore;
  readonly imports: ImportStore;
  readonly queries: QueryStore;
  readonly locks: LockStore;
  readonly erasures: ErasureStore;
  readonly drafts: DraftStore;
  readonly parked: ParkedStore;
  readonly holds: HoldStore;
  readonly log: Log;
}
