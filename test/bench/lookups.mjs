// What it costs to find one record in a large table over a small one, on each database.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { atCleanUp, temporaryFolder } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { median, reportRatio } from "./report.mjs";

const SMALL = 1000;
const BATCH = 5000;
const WARM_UP = 200;
const SAMPLES = 2000;

const ITEMS = `identity: [shelf, place]
fields: [{ id: code, unique: true }, { id: name }, { id: shelf }, { id: place, type: integer }]`;
const UNIQUE = ["code", "shelf+place"];
const ORDER = "fields: [{ id: item, lookup: items }, { id: name, compute: item.name }]";

const itemNumbered = (number) => ({
  code: `C${number}`,
  name: `Item ${number}`,
  shelf: `S${Math.floor(number / 10)}`,
  place: 1 + (number % 10),
});

/** Each gives the values of the record that it finds. */
const WAYS = {
  async "a lookup"({ gateway, lookUp, order }, { code }) {
    return [...(await lookUp(gateway, order, [{ column: "item", value: code }])).values()][0];
  },
  async "an identity"({ gateway }, item) {
    return (await gateway.records.withIdentity("items", ["shelf", "place"], [item]))[0]?.values;
  },
  async where({ gateway }, { shelf, place }) {
    const where = `shelf == "${shelf}" and place == ${place}`;
    return (await gateway.records.list({ screen: "items", where, limit: 100 }))[0]?.values;
  },
};

export async function lookups(settings) {
  await compare("SQLite", settings, () => ({ file: join(temporaryFolder(), "octet.db") }));
  const newDatabase = await startPostgres();
  if (!newDatabase) return;
  await compare("PostgreSQL", settings, async (name) => ({ url: await newDatabase(name) }));
}

async function compare(engine, { dist, records }, newDatabase) {
  const small = await timerFor(dist, await newDatabase("small"), SMALL);
  const large = await timerFor(dist, await newDatabase("large"), records);
  for (const way of Object.keys(WAYS)) {
    const [few, many] = [[], []];
    while (few.length < WARM_UP + SAMPLES) {
      few.push(await small(way));
      many.push(await large(way));
    }
    const [time, base] = [many, few].map((times) => median(times.slice(WARM_UP)));
    reportRatio(`${engine}: ${way} among ${records} / ${SMALL}`, time, base, 2);
  }
}

/** Imports the items, and gives a function that times one of the `WAYS` to find an item picked at random. */
async function timerFor(dist, database, count) {
  const built = (path) => import(pathToFileURL(join(dist, path)));
  const { openStore } = await built("server/store/store.js");
  const { batchOf, claimsOf } = await built("server/store/batch.js");
  const { ScreenCatalog } = await built("server/catalog/screen-catalog.js");
  const { lookUp } = await built("sessions/records/lookups.js");
  const { Gateway } = await built("sessions/records/gateway.js");
  const store = await openStore(database);
  atCleanUp(() => store.close());
  const catalog = await ScreenCatalog.open(store, { ...console, info() {} });
  await catalog.put("items", ITEMS);
  const order = await catalog.put("order", ORDER);

  async function* batches() {
    for (let from = 0; from < count; from += BATCH) {
      const length = Math.min(BATCH, count - from);
      const items = Array.from({ length }, (_, at) => ({ values: itemNumbered(from + at) }));
      const unique = UNIQUE.map((field) => ({ field, gtin: 0 }));
      yield batchOf(
        items,
        items.flatMap(({ values }, at) => claimsOf(values, unique, at)),
      );
    }
  }
  const origin = { screen: "items", screenVersion: 1, operator: "ann" };
  await store.imports.save({ ...origin, unique: UNIQUE, count, batches });

  const gateway = new Gateway({ ...store, catalog }, { operator: "ann" });
  return async (way) => {
    const item = itemNumbered(Math.floor(Math.random() * count));
    const start = performance.now();
    const found = await WAYS[way]({ gateway, lookUp, order }, item);
    const time = performance.now() - start;
    if (found?.name !== item.name) throw new Error(`${item.code} was not found.`);
    return time;
  };
}
