// What it costs to find one record in a large table over a small one, on each database.
import { join } from "node:path";
import { temporaryFolder } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { median, reportRatio } from "./report.mjs";
import { built, filledStore } from "./store.mjs";

const SMALL = 1000;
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
  const { lookUp } = await built(dist, "sessions/records/lookups.js");
  const contents = {
    screens: { items: ITEMS, order: ORDER },
    count,
    valuesOf: itemNumbered,
    unique: UNIQUE,
  };
  const { catalog, gateway } = await filledStore(dist, database, contents);
  const order = catalog.get("order");
  return async (way) => {
    const item = itemNumbered(Math.floor(Math.random() * count));
    const start = performance.now();
    const found = await WAYS[way]({ gateway, lookUp, order }, item);
    const time = performance.now() - start;
    if (found?.name !== item.name) throw new Error(`${item.code} was not found.`);
    return time;
  };
}
