// The benchmark's command line. README.md, beside it, has the method.
// It needs Linux, whose /proc has a process's memory.

import { availableParallelism, cpus, loadavg, release, totalmem, type } from "node:os";
import { fileURLToPath } from "node:url";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { access } from "./access.mjs";
import { cleanUp } from "./cleanup.mjs";
import { copy } from "./copy.mjs";
import { desks } from "./desks.mjs";
import { echo, start } from "./echo.mjs";
import { fields } from "./fields.mjs";
import { builds, keys, rules } from "./keys.mjs";
import { link } from "./link.mjs";
import { lookups } from "./lookups.mjs";
import { memory } from "./memory.mjs";
import { migration } from "./migration.mjs";
import { peers } from "./peers.mjs";
import { MEASURES, PAGE, records } from "./records.mjs";
import { rooms } from "./rooms.mjs";
import { rows } from "./rows.mjs";
import { screens } from "./screens.mjs";
import { sources } from "./sources.mjs";
import { stalls } from "./stalls.mjs";
import { CIPHER } from "./terminals.mjs";
import { totals } from "./totals.mjs";
import { updates } from "./updates.mjs";
import { CASES } from "./worst-cases.mjs";

const PARTS = {
  echo,
  start,
  keys,
  builds,
  fields,
  rows,
  rooms,
  desks,
  memory,
  screens,
  totals,
  stalls,
  records,
  peers,
  lookups,
  updates,
  sources,
  access,
  rules,
  copy,
  migration,
  link,
};
const DEFAULT_PARTS = [
  "echo",
  "start",
  "keys",
  "fields",
  "rows",
  "rooms",
  "desks",
  "memory",
  "screens",
  "totals",
];
const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

let interrupted = false;
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    interrupted = true;
    cleanUp().then(() => process.exit(130));
  });
}
process.on("uncaughtException", (error) => {
  if (!interrupted) console.error(error);
  cleanUp().then(() => process.exit(1));
});

await new Command("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(PARTS)).default(DEFAULT_PARTS))
  .option("--dist <dir>", "the build to measure", DIST)
  .option("--against <dir>", "builds, peers: the build to compare it with")
  .option("--node-flag <flag>", "for Octet's Node; may be repeated", (f, all) => [...all, f], [])
  .option("--rounds <n>", "echo, keys, fields, rows: turns for each rig", wholeFrom(1), 80)
  .option("--starts <n>", "start: how many times each rig starts", wholeFrom(1), 6)
  .option("--runs <n>", "peers: turns for each rig", wholeFrom(1), 3)
  .option("--rooms <n>", "rooms: how many", wholeFrom(2), 100)
  .option("--desks <n>", "desks: how many", wholeFrom(2), 500)
  .option("--minutes <n>", "rooms, desks: how long they type", minutes, 1)
  .option(
    "--records <n>",
    "records, peers, lookups, sources, access, copy, migration: size of the store",
    wholeFrom(PAGE),
    1_000_000,
  )
  .option("--import-rows <n>", "records, updates: size of the import", wholeFrom(PAGE), 100_000)
  .addOption(new Option("--measures <names...>", "records: which").choices(Object.keys(MEASURES)))
  .addOption(new Option("--cases <names...>", "stalls: which").choices(Object.keys(CASES)))
  .action(run)
  .parseAsync();

async function run(parts, { nodeFlag: nodeFlags, ...settings }) {
  const hardware = `${availableParallelism()} × ${cpus()[0]?.model}, ${(totalmem() / 1e9).toFixed(1)} GB`;
  console.log(`${hardware}, ${type()} ${release()}`);
  console.log([`Node ${process.version}`, CIPHER, ...nodeFlags].join(", "));
  for (const part of parts) {
    if (interrupted) return;
    console.log(`\n${part} (load average ${loadavg()[0].toFixed(2)})`);
    try {
      await PARTS[part]({ ...settings, nodeFlags });
    } catch (error) {
      if (!interrupted) console.error(`${part} FAILED: ${error.message}`);
      process.exitCode = 1;
    }
    await cleanUp();
  }
}

function wholeFrom(least) {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It takes a whole number, from ${least}.`);
  };
}

function minutes(text) {
  if (Number(text) >= 0.1 && Number(text) <= 1440) return Number(text);
  throw new InvalidArgumentError("It takes a number from 0.1 to 1440.");
}
