// How long people wait for their data, beside what they could use instead, on the same rows.

import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { atCleanUp, launch, temporaryFolder } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { median, report, reportRatio } from "./report.mjs";
import { csvOf, SCREEN } from "./sample-records.mjs";
import { dataFolder, filledFolder, startServer } from "./server.mjs";

const FIELDS = ["name", "street", "born", "visits", "cost", "car"];

/** The columns of Octet's export, out of its own tables. `json` is how the engine reads the values. */
const selectOf = (json) => `
  select id as _id, screen_version, records.revision, room, terminal, records.operator, submitted_at,
    verified_by, action = 'voided' as voided, ${FIELDS.map((id) => `${json} ->> '${id}' as ${id}`)}
  from records join revisions on record_id = id and revisions.revision = records.revision
  where screen = 'sample' order by id`;

export async function peers(settings) {
  const data = await filledFolder(settings);
  const file = join(data, "octet.db");
  const shell = () => run("sqlite3", "-csv", file, selectOf("values_json"));
  const [own, other] = [
    await startServer(data, settings),
    settings.against && (await otherServer(settings)),
  ];
  const times = await inTurns(settings, {
    shell,
    datasette: await startDatasette(file),
    csv: () => request(own, "records.csv"),
    jsonl: () => request(own, "records.jsonl"),
    xlsx: () => request(own, "records.xlsx"),
    // Each filter is new, so that no summary is kept from the run before.
    summary: (at) => request(own, `summary?from=${2001 + at}-01-01`),
    otherXlsx: other && (() => request(other, "records.xlsx")),
  });
  for (const format of ["csv", "jsonl"]) {
    reportRatio(`${format} / sqlite3`, times[format], times.shell, 4);
    if (times.datasette) reportRatio(`${format} / Datasette`, times[format], times.datasette, 0.5);
  }
  reportRatio("first summary / sqlite3", times.summary, times.shell, 3);
  if (other) {
    reportRatio("xlsx / the other build's", times.xlsx, times.otherXlsx, 0.5);
    await requireSameBytes(own, other);
    await other.stop();
  } else report("xlsx, s", times.xlsx / 1000);
  report("summary after a correction, ms", await afterCorrection(own));
  await own.stop();
  await importing(settings);
  await onPostgres(settings, data);
}

async function otherServer(settings) {
  const other = { ...settings, dist: settings.against };
  return startServer(await filledFolder(other), other);
}

/** Gives each rig's median time. An export that has too few lines fails the benchmark. */
async function inTurns({ records, runs }, rigs) {
  const present = Object.entries(rigs).filter(([, rig]) => rig);
  const times = new Map(present.map(([name]) => [name, []]));
  for (let at = 0; at < runs; at++) {
    for (const [name, rig] of present) {
      const { time, lines } = await rig(at);
      if (!/xlsx|summary|import/i.test(name) && lines < records)
        throw new Error(`${name} gave ${lines} lines.`);
      times.get(name).push(time);
    }
  }
  return Object.fromEntries([...times].map(([name, all]) => [name, median(all)]));
}

/** Runs a command, whose output is counted and dropped. */
async function run(command, ...args) {
  const start = performance.now();
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  atCleanUp(() => child.kill());
  const [closed, hash] = [once(child, "close"), createHash("sha1")];
  let lines = 0;
  for await (const chunk of child.stdout) {
    hash.update(chunk);
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  if ((await closed)[0] !== 0) throw new Error(`${command} failed.`);
  return { time: performance.now() - start, lines, digest: hash.digest("hex") };
}

const curl = (...args) =>
  run("curl", "--silent", "--show-error", "--fail", "--noproxy", "*", ...args);

const api = ({ url, token }, route, ...args) =>
  curl("--oauth2-bearer", token, `${url}/api/${route}`, ...args);

const request = (server, route, ...args) => api(server, `screens/sample/${route}`, ...args);

/** Datasette gets a plain table of the export's columns, which is the quickest for it to stream. */
async function startDatasette(file) {
  const flat = join(temporaryFolder(), "flat.db");
  const copy = `attach '${flat}' as flat; create table flat.sample as ${selectOf("values_json")}`;
  execFileSync("sqlite3", [file, copy]);
  const address = /running on (http:\S+)/;
  const server = await launch(
    "datasette",
    [flat, "--host", "127.0.0.1", "--port", "0", "--setting", "max_csv_mb", "0"],
    { env: process.env, isReady: (printed) => address.test(printed) },
  ).catch(() => console.log("Datasette is left out: it is not installed, or did not start."));
  return (
    server && (() => curl(`${address.exec(server.output)[1]}/flat/sample.csv?_stream=on&_size=max`))
  );
}

/** Record 999 has the greatest number of visits, which is the hardest kind to take back. */
async function afterCorrection(server) {
  await request(server, "summary");
  const body = JSON.stringify({ revision: 1, reason: "Test", values: { visits: 5 } });
  await api(server, "records/999", "--request", "PATCH", "--json", body);
  return (await request(server, "summary")).time;
}

async function requireSameBytes(...servers) {
  for (const format of ["csv", "jsonl"]) {
    const digests = new Set();
    for (const server of servers) digests.add((await request(server, `records.${format}`)).digest);
    if (digests.size > 1) throw new Error(`The two builds' ${format} exports differ.`);
  }
}

async function importing(settings) {
  const file = join(temporaryFolder(), "import.csv");
  writeFileSync(file, csvOf(settings.records));
  const into = (dist) => async () => {
    const server = await startServer(dataFolder(SCREEN), { ...settings, dist });
    const upload = ["--header", "content-type: text/csv", "--data-binary", `@${file}`];
    return request(server, "records", ...upload).finally(server.stop);
  };
  const { dist, against } = settings;
  const times = await inTurns(settings, {
    import: into(dist),
    otherImport: against && into(against),
  });
  if (against) reportRatio("import / the other build's", times.import, times.otherImport, 0.5);
  else report("import, s", times.import / 1000);
}

async function onPostgres(settings, data) {
  const url = await (await startPostgres())?.("sample");
  if (!url) return;
  const main = join(settings.dist, "server/cli/main.js");
  execFileSync(process.execPath, [main, "copy", "--data", data, "--to", url], { stdio: "pipe" });
  await run("psql", url, "--command", "analyze");
  const server = await startServer(dataFolder(SCREEN), settings, ["--database", url]);
  const copy = `copy (${selectOf("values_json::json")}) to stdout with csv`;
  const times = await inTurns(settings, {
    copy: () => run("psql", url, "--command", copy),
    csv: () => request(server, "records.csv"),
    jsonl: () => request(server, "records.jsonl"),
  });
  for (const format of ["csv", "jsonl"])
    reportRatio(`PostgreSQL: ${format} / COPY`, times[format], times.copy, 4);
}
