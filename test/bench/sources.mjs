// What a total and a grouped view cost among many records, on each database.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { temporaryFolder } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { median, report, reportRatio, timed } from "./report.mjs";
import { built, filledStore } from "./store.mjs";

const [SMALL, MATCHING, BINS, SAMPLES] = [1000, 100, 10, 300];

const SCREENS = {
  moves: "fields: [{ id: item }, { id: bin }, { id: qty, type: integer }]",
  count:
    "sources: { m: moves }\nfields: [{ id: item }, { id: n, type: integer, compute: sum(m.qty where m.item == item) }]",
  stock:
    "view: moves\ngroupBy: [item, bin]\ncolumns: [item, bin, { id: qty, type: integer, compute: sum(group.qty) }]\norderBy: [bin, item]",
};

const STOCK = `select values_json ->> 'item' as item, values_json ->> 'bin' as bin, sum(values_json ->> 'qty')
  from records join revisions on record_id = id and revisions.revision = records.revision
  where screen = 'moves' and action != 'voided' group by item, bin order by bin, item`;

export async function sources(settings) {
  const file = join(temporaryFolder(), "octet.db");
  const shell = async () => execFileSync("sqlite3", [file, STOCK], { maxBuffer: 2 ** 28 });
  await compare("SQLite", settings, { file: `${file}.small` }, { file }, shell);
  const newDatabase = await startPostgres();
  if (newDatabase)
    await compare(
      "PostgreSQL",
      settings,
      { url: await newDatabase("small") },
      { url: await newDatabase("large") },
      shell,
    );
}

async function compare(engine, { dist, records }, smallDatabase, largeDatabase, shell) {
  const [small, large] = [
    await filled(dist, smallDatabase, SMALL),
    await filled(dist, largeDatabase, records),
  ];
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  stalls.enable();
  report(`${engine}: making the index, s`, (await timed(large.total)) / 1000);
  const [few, many] = [[], []];
  while (few.length < SAMPLES) {
    few.push(await timed(small.total));
    many.push(await timed(large.total));
  }
  reportRatio(`${engine}: a total among ${records} / ${SMALL}`, median(many), median(few), 2);
  const first = await timed(large.view);
  await large.save();
  report(`${engine}: the view again after a save, ms`, await timed(large.view));
  stalls.disable();
  report(`${engine}: the longest stall of the typing thread, ms`, stalls.max / 1e6, 100);
  reportRatio(`${engine}: a grouped view / sqlite3`, first, await timed(shell), 3);
}

/** Imports moves, of which each item has `MATCHING`, spread through the whole store. */
async function filled(dist, database, count) {
  const { lookUp } = await built(dist, "sessions/records/lookups.js");
  const items = count / MATCHING;
  const move = (at) => ({
    item: `I${at % items}`,
    bin: `B${(at % items) % BINS}`,
    qty: 1 + (Math.floor(at / items) % 10),
  });
  const { catalog, gateway } = await filledStore(dist, database, {
    screens: SCREENS,
    count,
    valuesOf: move,
  });
  return {
    save: () => gateway.save(catalog.get("moves"), move(0)),
    async total() {
      const given = [`I${Math.floor(Math.random() * items)}`];
      const [found] = (
        await lookUp(gateway, catalog.get("count"), [{ column: "_n#1", value: null, given }])
      ).values();
      if (found.result !== 5.5 * MATCHING)
        throw new Error(`The total was ${JSON.stringify(found)}.`);
    },
    async view() {
      const page = await gateway.lines("stock", { limit: 100 });
      if (page.count !== items) throw new Error(`The view had ${page.count} lines.`);
    },
  };
}
