// A store in the benchmark's own process, filled without a server.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { atCleanUp } from "./cleanup.mjs";

const BATCH = 5000;

/** Imports a module of the build that is being measured. */
export const built = (dist, path) => import(pathToFileURL(join(dist, path)));

/**
 * Opens a store with these screens, and imports `count` records into the first. `unique` names its
 * unique fields, and `valuesOf` gives the values of each record from its number.
 */
export async function filledStore(dist, database, { screens, count, valuesOf, unique = [] }) {
  const { openStore } = await built(dist, "server/store/store.js");
  const { batchOf, claimsOf } = await built(dist, "server/store/batch.js");
  const { ScreenCatalog } = await built(dist, "server/catalog/screen-catalog.js");
  const { Gateway } = await built(dist, "sessions/records/gateway.js");
  const store = await openStore(database);
  atCleanUp(() => store.close());
  const catalog = await ScreenCatalog.open(store, { ...console, info() {} });
  for (const [name, source] of Object.entries(screens)) await catalog.put(name, source);
  const fields = unique.map((field) => ({ field, gtin: 0 }));
  async function* batches() {
    for (let from = 0; from < count; from += BATCH) {
      const length = Math.min(BATCH, count - from);
      const records = Array.from({ length }, (_, at) => ({ values: valuesOf(from + at) }));
      yield batchOf(
        records,
        records.flatMap(({ values }, at) => claimsOf(values, fields, at)),
      );
    }
  }
  const origin = { screen: Object.keys(screens)[0], screenVersion: 1, operator: "ann" };
  await store.imports.save({ ...origin, unique, count, batches });
  const gatewayFor = (user) => new Gateway({ ...store, catalog }, user);
  return {
    store,
    catalog,
    gatewayFor,
    gateway: gatewayFor({ operator: "ann", role: "supervisor" }),
  };
}
