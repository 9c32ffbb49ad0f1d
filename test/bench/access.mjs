// What access rules, a lock and an erasure cost among many records, on each database.

import { join } from "node:path";
import { temporaryFolder } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { median, report, reportRatio, timed } from "./report.mjs";
import { built, filledStore } from "./store.mjs";

const [SITES, PAGE, WARM_UP, SAMPLES] = [10, 100, 200, 500];

const FIELDS = "fields: [{ id: mixed }, { id: block }, { id: name }, { id: kg, type: integer }]";

/** The sites take turns in `mixed`. In `block`, the last site's records come after all the others. */
const LAYOUTS = { mixed: "sites in turn", block: "sites in blocks" };

export async function access(settings) {
  await compare("SQLite", settings, { file: join(temporaryFolder(), "octet.db") });
  const newDatabase = await startPostgres();
  if (newDatabase) await compare("PostgreSQL", settings, { url: await newDatabase("sites") });
}

async function compare(engine, { dist, records: count }, database) {
  const { keepIndexes } = await built(dist, "sessions/records/indexes.js");
  const valuesOf = (at) => ({
    mixed: `S${at % SITES}`,
    block: `S${Math.floor((at * SITES) / count)}`,
    name: `Person ${at}`,
    kg: 40 + (at % 60),
  });
  const { store, catalog, gateway, gatewayFor } = await filledStore(dist, database, {
    screens: { visit: FIELDS },
    count,
    valuesOf,
  });
  const site = `S${SITES - 1}`;
  const firstPage = async () => {
    const clerk = gatewayFor({ operator: "ann", role: "operator", attributes: { site } });
    const records = await clerk.records.list({ screen: "visit", limit: PAGE });
    JSON.stringify(records);
    return records;
  };

  for (const [column, layout] of Object.entries(LAYOUTS)) {
    const ruled = await catalog.put("visit", `access: { see: ${column} == user.site }\n${FIELDS}`);
    report(`${engine}, ${layout}: the first page with no index yet, ms`, await timed(firstPage));
    await keepIndexes(catalog, store.records);
    if ((await firstPage()).filter(({ values }) => values[column] === site).length !== PAGE)
      throw new Error("The page is not the site's.");
    const [withRule, without] = [[], []];
    while (without.length < WARM_UP + SAMPLES) {
      for (const [source, times] of [
        [ruled.source, withRule],
        [FIELDS, without],
      ]) {
        await catalog.put("visit", source);
        for (let turn = 0; turn < 100; turn++) times.push(await timed(firstPage));
      }
    }
    const [time, base] = [withRule, without].map((times) => median(times.slice(WARM_UP)));
    reportRatio(`${engine}, ${layout}: a site's first page / no rule`, time, base, 2);
  }
  report(
    `${engine}: erasing a record, s`,
    (await timed(() => gateway.erase(1, { reason: "Test" }))) / 1000,
  );
  report(
    `${engine}: locking the screen, s`,
    (await timed(() => gateway.locks.change("locked", "visit", {}, "Test"))) / 1000,
  );
}
