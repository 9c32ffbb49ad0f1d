import { OctetError } from "../../../screens/errors.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";
import { lookUp, type RecordAccess } from "../../../sessions/records/lookups.ts";
import { originalOf, screenOf } from "../../../sessions/records/originals.ts";
import type { Ledger } from "../../../sessions/records/totals/ledger.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import type { Responder } from "./channel.ts";
import { IMPORT_LIMITS, overRecords } from "./limits.ts";

/**
 * New records have no ids yet. They count under numbers above any real id, in the order of the
 * file.
 */
const UNSAVED_IDS = 2 ** 50;

/** Answers the checking thread's questions from the database. */
export function responderFor(gateway: Gateway, screen: ServedScreen, ledger: Ledger): Responder {
  const { catalog, imports, records } = gateway;
  const access: RecordAccess = {
    catalog,
    records,
    totals: (...given) => ledger.resultsFor(...given),
  };
  const submittedAt = new Date().toISOString();
  let counted = 0;
  return {
    async lookUp(screenVersion, lookups): ReturnType<Responder["lookUp"]> {
      const own =
        screenVersion === screen.version
          ? screen
          : await screenOf(catalog, { screen: screen.name, screenVersion });
      const found = [...(await lookUp(access, own, lookups))];
      return found.map(([key, result]) => [
        key,
        result instanceof Refusal ? String(result.reason) : result,
      ]);
    },
    async count(row, { values, missing }, saved): Promise<void> {
      if (++counted > IMPORT_LIMITS.countedRecords)
        throw new OctetError(
          "too-large",
          `Nothing was imported: the file ${overRecords(IMPORT_LIMITS.countedRecords)}.`,
        );
      if (saved) await ledger.add(screen.name, [saved, -1]);
      const facts = saved ?? {
        id: UNSAVED_IDS + row,
        revision: 1,
        operator: gateway.operator,
        submittedAt,
      };
      await ledger.add(screen.name, [{ ...facts, values, missing }, 1]);
    },
    identified: (...given) => imports.identified(screen.name, ...given),
    correctable: (ids) => imports.correctable(screen.name, ids),
    correctedAt: async (record) => (await originalOf(records, record)).correctedAt,
  };
}
