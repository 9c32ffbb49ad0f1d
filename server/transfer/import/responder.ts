import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";
import { lookUp } from "../../../sessions/records/lookups.ts";
import { originalOf, screenOf } from "../../../sessions/records/originals.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import type { Responder } from "./channel.ts";

/** Answers the checking thread's questions from the database. */
export function responderFor(gateway: Gateway, screen: ServedScreen): Responder {
  const { catalog, imports, records } = gateway;
  return {
    async lookUp(screenVersion, lookups): ReturnType<Responder["lookUp"]> {
      const own =
        screenVersion === screen.version
          ? screen
          : await screenOf(catalog, { screen: screen.name, screenVersion });
      const found = [...(await lookUp(gateway, own, lookups))];
      return found.map(([key, result]) => [
        key,
        result instanceof Refusal ? String(result.reason) : result,
      ]);
    },
    identified: (...given) => imports.identified(screen.name, ...given),
    correctable: (ids) => imports.correctable(screen.name, ids),
    correctedAt: async (record) => (await originalOf(records, record)).correctedAt,
  };
}
