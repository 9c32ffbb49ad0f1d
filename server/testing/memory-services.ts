import { SILENT } from "../../sessions/log.ts";
import type { SavedRecord } from "../../sessions/storage/records.ts";
import type { Services } from "../../sessions/storage/services.ts";
import { ScreenCatalog } from "../catalog/screen-catalog.ts";
import { storeIn } from "../store/store.ts";

/**
 * Returns a real store and catalog that live in memory. The array `saved` is kept up to date with
 * the latest revision of each record.
 */
export async function memoryServices(
  sources: Readonly<Record<string, string>>,
  saved: SavedRecord[] = [],
): Promise<Services> {
  // SQLite is loaded on this thread only when needed, to save memory.
  const { openInMemory } = await import("../store/sqlite/in-memory.ts");
  const store = await storeIn(openInMemory());
  const catalog = await ScreenCatalog.open(store, SILENT);
  for (const [name, source] of Object.entries(sources)) await catalog.put(name, source);
  const note = (record: SavedRecord): SavedRecord => {
    saved[record.id - 1] = record;
    return record;
  };
  const { records, imports, queries, locks, erasures, drafts, parked, holds } = store;
  return {
    catalog,
    imports,
    queries,
    locks,
    erasures,
    drafts,
    parked,
    holds,
    records: {
      ...records,
      save: (...given) => records.save(...given).then(note),
      amend: (...given) => records.amend(...given).then(note),
    },
    log: SILENT,
  };
}
