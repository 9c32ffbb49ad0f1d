// What a large store costs: paging, and memory and typing during an export, a summary or an import.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { atCleanUp, temporaryFolder } from "./cleanup.mjs";
import { median, percentile, report, reportRatio } from "./report.mjs";
import { csvOf, FIELD_COUNT } from "./sample-records.mjs";
import { saves } from "./saves.mjs";
import { fetchRecords, filledFolder, peakMegabytes, startServer } from "./server.mjs";
import { savingScript, seatTypist } from "./typist.mjs";

const TRANSFER = fileURLToPath(new URL("transfer.mjs", import.meta.url));
export const PAGE = 100;
const PAGE_SAMPLES = 200;
const WARM_UP_MS = 2000;
const IDLE_MS = 10_000;
const AT_ONCE = 6;

export const MEASURES = {
  paging,
  csv: (server) => exporting(server, "csv"),
  jsonl: (server) => exporting(server, "jsonl"),
  xlsx: (server) => exporting(server, "xlsx"),
  zip: (server) => exporting(server, "zip"),
  summary,
  summaries,
  import: importing,
  saves,
};

export async function records(settings) {
  const data = await filledFolder(settings);
  console.log(`${settings.records} records`);
  for (const name of settings.measures ?? Object.keys(MEASURES)) {
    // A fresh process each time, so that no measure finds memory that the last one freed.
    const server = await startServer(data, settings);
    await MEASURES[name](server, settings);
    await server.stop();
  }
}

async function paging(server, settings) {
  const timePage = async (after) => {
    const start = performance.now();
    const page = await fetchRecords(server, after, PAGE);
    if (page.records.length !== PAGE) throw new Error("A page was not full.");
    return performance.now() - start;
  };
  const [firsts, lasts] = [[], []];
  while (firsts.length < PAGE_SAMPLES) {
    firsts.push(await timePage(0));
    lasts.push(await timePage(settings.records - PAGE));
  }
  reportRatio("last page / first page", median(lasts), median(firsts), 2);
}

async function exporting(server, format) {
  const added = await typeDuring(server, `${format} export`, `sample/records.${format}`);
  report(`${format} export: memory added, MB`, added, 50);
}

/** The second is asked for after one more record, as the records page would. */
async function summary(server, settings) {
  const added = await typeDuring(server, "summary", "sample/summary");
  report("summary: memory added, MB", added, 50);

  const ask = async (route, request) => {
    const headers = { authorization: `Bearer ${server.token}`, "content-type": "application/json" };
    const answer = await fetch(`${server.url}/api/screens/sample/${route}`, {
      ...request,
      headers,
    });
    if (!answer.ok) throw new Error(await answer.text());
    return answer.json();
  };
  const first = await ask("summary");
  await ask("records", { method: "POST", body: '{"values":{"visits":1}}' });
  const start = performance.now();
  const second = await ask("summary");
  report("summary after one more record, ms", performance.now() - start);
  if (first.records < settings.records || second.records !== first.records + 1)
    throw new Error(`The summaries counted ${first.records} and ${second.records} records.`);
}

/** Each has a filter of its own, so that they can share nothing. */
async function summaries(server) {
  const routes = Array.from(
    { length: AT_ONCE },
    (_, at) => `sample/summary?from=${2001 + at}-01-01`,
  );
  const added = await typeDuring(server, `${AT_ONCE} summaries`, routes);
  report(`${AT_ONCE} summaries: memory added, MB`, added, 50);
}

async function importing(server, { importRows }) {
  const file = join(temporaryFolder(), "import.csv");
  writeFileSync(file, csvOf(importRows));
  const script = savingScript(FIELD_COUNT);
  await typeDuring(server, `import of ${importRows} rows`, "sample/records", { file, script });
}

/** Reports on typing while another process makes requests. Gives the megabytes that they added. */
export async function typeDuring(server, name, routes, { file, script } = {}) {
  const typist = await seatTypist(server, script);
  await typist.typeUntil(sleep(WARM_UP_MS));
  const idle = await typist.typeUntil(sleep(IDLE_MS));

  // This sets the peak back to the present size.
  writeFileSync(`/proc/${server.pid}/clear_refs`, "5");
  const before = peakMegabytes(server);
  const urls = [routes].flat().map((route) => `${server.url}/api/screens/${route}`);
  const transfer = promisify(execFile)(process.execPath, [
    TRANSFER,
    urls.join(" "),
    server.token,
    ...(file ? [file] : []),
  ]);
  atCleanUp(() => transfer.child.kill());
  const busy = await typist.typeUntil(transfer);
  typist.leave();

  const typed = `${busy.echo.length} keys timed, ${busy.save.length} records saved`;
  console.log(`${name}: ${(await transfer).stdout.trim()}, ${typed}`);
  for (const [kind, target] of Object.entries({ echo: 3, save: 10 })) {
    if (busy[kind].length === 0) continue;
    const [time, base] = [busy, idle].map((waits) => percentile(waits[kind], 99));
    reportRatio(`${name}: ${kind} p99 / idle p99`, time, base, target);
    report(`${name}: the longest ${kind}, ms`, percentile(busy[kind], 100), 100);
  }
  return peakMegabytes(server) - before;
}
