// What a large store costs: paging, an export's memory, and typing during an export or an import.
// Usage: node test/bench/records.mjs [--records 1000000] [--import-rows 100000] [MEASURE]...
// The measures are paging, csv, jsonl, xlsx and import: all of them, unless some are named.
// It needs a build, and Linux, whose /proc has a process's peak memory.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { csvOf, fill, SCREEN } from "./sample-records.mjs";
import { startServer } from "./server.mjs";
import { percentile, seatTypist } from "./typist.mjs";

const TRANSFER = fileURLToPath(new URL("transfer.mjs", import.meta.url));
const PAGE = 100;
const PAGE_SAMPLES = 200;
const WARM_UP_MS = 2000;
const IDLE_MS = 10_000;

const MEASURES = {
  paging,
  csv: (server) => exporting(server, "csv"),
  jsonl: (server) => exporting(server, "jsonl"),
  xlsx: (server) => exporting(server, "xlsx"),
  import: importing,
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    records: { type: "string", default: "1000000" },
    "import-rows": { type: "string", default: "100000" },
  },
});
const [records, importRows] = [flags.records, flags["import-rows"]].map(Number);
if (![records, importRows].every((count) => Number.isInteger(count) && count >= PAGE)) {
  throw new Error(`--records and --import-rows take whole numbers, from ${PAGE}.`);
}
const chosen = positionals.length > 0 ? positionals : Object.keys(MEASURES);
const unknown = chosen.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown !== undefined) throw new Error(`There is no measure "${unknown}".`);

const data = mkdtempSync(join(tmpdir(), "octet-bench-"));
try {
  mkdirSync(join(data, "screens"));
  writeFileSync(join(data, "screens", "sample.yaml"), SCREEN);
  // The first start makes the tables.
  await withServer(async () => {});
  fill(join(data, "octet.db"), records);
  console.log(`${records} records, Node ${process.version}`);
  for (const name of chosen) await withServer(MEASURES[name]);
} finally {
  rmSync(data, { recursive: true });
}

/** A fresh process each time, so that no measure finds memory that the last one freed. */
async function withServer(measure) {
  const server = await startServer(data, ["--screen", "sample"]);
  try {
    await measure(server);
  } finally {
    await server.stop();
  }
}

async function paging({ url, token }) {
  const timePage = async (after) => {
    const start = performance.now();
    const answer = await fetch(`${url}/api/records?screen=sample&limit=${PAGE}&after=${after}`, {
      headers: { authorization: `Bearer ${token}` },
    });
    if ((await answer.json()).records?.length !== PAGE) throw new Error("A page was not full.");
    return performance.now() - start;
  };
  const [firsts, lasts] = [[], []];
  while (firsts.length < PAGE_SAMPLES) {
    firsts.push(await timePage(0));
    lasts.push(await timePage(records - PAGE));
  }
  reportRatio("last page / first page", percentile(lasts, 50), percentile(firsts, 50), 2);
}

async function exporting(server, format) {
  const added = await typeDuring(server, `${format} export`, `records.${format}`);
  report(`${format} export: memory added, MB`, added, 50);
}

async function importing(server) {
  const file = join(data, "import.csv");
  writeFileSync(file, csvOf(importRows));
  await typeDuring(server, `import of ${importRows} rows`, "records", file);
}

/** Reports on typing while another process makes a request. Gives the megabytes that it added. */
async function typeDuring(server, name, route, ...upload) {
  const typist = await seatTypist(server);
  await typist.echoesUntil(sleep(WARM_UP_MS));
  const idle = await typist.echoesUntil(sleep(IDLE_MS));

  // This sets the peak back to the present size.
  writeFileSync(`/proc/${server.pid}/clear_refs`, "5");
  const before = peakMegabytes(server);
  const url = `${server.url}/api/screens/sample/${route}`;
  const transfer = promisify(execFile)(process.execPath, [TRANSFER, url, server.token, ...upload]);
  const busy = await typist.echoesUntil(transfer);
  typist.leave();

  console.log(`${name}: ${(await transfer).stdout.trim()}, ${busy.length} keys typed`);
  reportRatio(`${name}: echo p99 / idle p99`, percentile(busy, 99), percentile(idle, 99), 3);
  return peakMegabytes(server) - before;
}

function peakMegabytes({ pid }) {
  const [, kibibytes] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
  return (kibibytes * 1024) / 1e6;
}

function reportRatio(name, time, base, target) {
  report(`${name} (${time.toFixed(2)} / ${base.toFixed(2)} ms)`, time / base, target);
}

function report(name, figure, target) {
  const verdict = figure <= target ? "within" : "OVER";
  console.log(`${name.padEnd(66)} ${figure.toFixed(2).padStart(7)}  ${verdict} ${target}`);
}
