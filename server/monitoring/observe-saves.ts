import { messageOf, OctetError } from "../../screens/errors.ts";
import type { Log } from "../../sessions/log.ts";
import type { Store } from "../store/store.ts";
import type { Counts } from "./counts.ts";

/** Wraps a store so that every write of records is logged and counted, whoever makes it. */
export function observeSaves(store: Store, counts: Counts, log: Log): Store {
  const failed =
    (details: Record<string, unknown>) =>
    (error: unknown): never => {
      if (error instanceof OctetError && error.code !== "store-failed") {
        // Log the error's code, since its message may quote a value.
        log.info("save refused", { ...details, cause: error.code });
      } else {
        counts.failedSaves++;
        log.error("save failed", { ...details, cause: messageOf(error) });
      }
      throw error;
    };

  const save: Store["records"]["save"] = async (given, check) => {
    const origin = { screen: given.screen, room: given.room, operator: given.operator };
    const began = performance.now();
    const record = await store.records.save(given, check).catch(failed(origin));
    counts.saveSeconds.observe((performance.now() - began) / 1000);
    counts.saved++;
    log.info("saved", { id: record.id, ...origin });
    return record;
  };

  const amend: Store["records"]["amend"] = async (id, amendment, check) => {
    const { action, operator } = amendment;
    const record = await store.records.amend(id, amendment, check).catch(failed({ id, operator }));
    log.info(action, { id, screen: record.screen, revision: record.revision, operator });
    return record;
  };

  const saveImport: Store["imports"]["save"] = async (given) => {
    const origin = { screen: given.screen, operator: given.operator };
    await store.imports.save(given).catch(failed(origin));
    counts.imported += given.count;
    log.info("imported", { records: given.count, corrected: given.corrections?.count, ...origin });
  };

  const changeAll: Store["locks"]["changeAll"] = async (screen, given, change) => {
    const origin = { screen, operator: change.operator };
    const records = await store.locks.changeAll(screen, given, change).catch(failed(origin));
    log.info(change.action, { records, ...origin });
    return records;
  };

  const erase: Store["erasures"]["erase"] = async (erasing, check) => {
    const { records, operator } = erasing;
    await store.erasures.erase(erasing, check).catch(failed({ id: records[0]?.id, operator }));
    for (const { id, screen } of records) log.info("erased", { id, screen, operator });
  };

  return {
    ...store,
    locks: { ...store.locks, changeAll },
    erasures: { ...store.erasures, erase },
    records: { ...store.records, save, amend },
    imports: { ...store.imports, save: saveImport },
  };
}
