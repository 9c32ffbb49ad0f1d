// What each kind of key costs in whole records: text, a choice, rows, Enter and the save.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { bareCommitter } from "./bare-commit.mjs";
import { ENTER, LETTER, LINES, labelOf, screenOf } from "./form.mjs";
import { median, reportRatio, reportWaits } from "./report.mjs";
import { Rig, takeTurns, warmUp } from "./rig.mjs";
import { dataFolder, fetchRecords, startServer } from "./server.mjs";

const TEXTS = 5;
const ROWS = 3;
const WORD = LETTER.repeat(5);
const COUNTRIES = "Austria Belgium Denmark France Italy Norway Serbia Spain Sweden Switzerland";
/** Each of these letters makes the list shorter. */
const SOUGHT = "swi";
const SCREEN = `${screenOf(TEXTS)}  - { id: country, type: choice, choices: [${COUNTRIES.split(" ")}] }
${LINES}`;
const VALUES = {
  ...Object.fromEntries(Array.from({ length: TEXTS }, (_, at) => [`f${at + 1}`, WORD])),
  country: "Switzerland",
  lines: Array(ROWS).fill({ item: WORD, qty: 2, amount: "2.50" }),
  total: "7.50",
};

const PLAIN = "character";
const OTHER_KEYS = [
  "character in a choice",
  "character in a row",
  "Enter",
  "Enter in a choice",
  "Enter in a row",
];

/** Has a server of each build enter records, turn about. Gives the timed keys of each. */
async function timeKeys(settings, builds, folders = builds.map(() => dataFolder(SCREEN))) {
  const [servers, rigs] = [[], []];
  for (const [at, dist] of builds.entries()) {
    servers.push(await startServer(folders[at], { ...settings, dist }));
    rigs.push(await Rig.join(servers.at(-1).ssh, labelOf(1)));
  }
  const commit = bareCommitter(JSON.stringify(VALUES));
  const records = builds.map(() => 0);
  const run = (rig, gap) =>
    enterRecord(rig, gap, commit).finally(() => records[rigs.indexOf(rig)]++);
  await warmUp(rigs, run);
  const timed = await takeTurns(rigs, settings.rounds, run);
  for (const [at, server] of servers.entries()) await checkRecords(server, records[at]);
  return timed.map((turns) => turns.flat());
}

const waitsOf = (timed, name) => timed.filter(({ kind }) => kind === name).map(({ wait }) => wait);

/** The same keys, against another build. */
export async function builds(settings) {
  if (!settings.against) throw new Error("Name the other build's dist folder with --against.");
  compare(await timeKeys(settings, [settings.dist, settings.against]), "the other build's");
}

/** The same keys under a rule that every terminal has to pass at every key, against no rule. */
export async function rules(settings) {
  const { dist } = settings;
  const access = 'access:\n  see: f1 != user.name and user.role == "operator"\n';
  const folders = [access + SCREEN, SCREEN].map(dataFolder);
  // Once there is an account, the join password makes operators, whom rules bind.
  for (const data of folders)
    execFileSync(process.execPath, [
      join(dist, "server/cli/main.js"),
      "user",
      "add",
      "sue",
      "--role",
      "supervisor",
      "--data",
      data,
    ]);
  compare(await timeKeys(settings, [dist, dist], folders), "with no rule");
}

function compare(timings, base) {
  for (const name of [PLAIN, ...OTHER_KEYS, "save"]) {
    const [own, other] = timings.map((timed) => median(waitsOf(timed, name)));
    reportRatio(`${name} / ${base}`, own, other, 1.1);
  }
}

export async function keys(settings) {
  const [timed] = await timeKeys(settings, [settings.dist]);
  const middle = {};
  for (const name of [PLAIN, ...OTHER_KEYS, "save", "bare commit"]) {
    const waits = waitsOf(timed, name);
    reportWaits(name, waits);
    middle[name] = median(waits);
  }
  for (const name of OTHER_KEYS) reportRatio(`${name} / ${PLAIN}`, middle[name], middle[PLAIN]);
  const least = middle[PLAIN] + middle["bare commit"];
  reportRatio(`save / ${PLAIN} and bare commit`, middle.save, least);
}

/** Gives each key's kind and wait. A bare commit follows the save, after the same pause. */
async function enterRecord(rig, gap, commit) {
  const timed = [];
  const press = async (kind, key, expected) =>
    timed.push({ kind, wait: await rig.press(key, gap, expected) });
  const fill = async (text, where = "") => {
    for (const character of text) await press(PLAIN + where, character, character);
    await press(`Enter${where}`, ENTER);
  };
  for (let field = 0; field < TEXTS; field++) await fill(WORD);
  await fill(SOUGHT, " in a choice");
  for (let row = 0; row < ROWS; row++) {
    await fill(WORD, " in a row");
    await fill("2", " in a row");
  }
  await fill("", " in a row");
  await press("save", ENTER, "Saved");
  timed.push({ kind: "bare commit", wait: commit() });
  await sleep(gap);
  await rig.untilCursorLine("a fresh form", (line) => line.trimEnd().endsWith(labelOf(1)));
  return timed;
}

/** Proves that the keys did what they were meant to. */
async function checkRecords(server, typed) {
  let [saved, after] = [0, 0];
  for (;;) {
    const { records } = await fetchRecords(server, after, 1000);
    if (records.length === 0) break;
    const wrong = records.find(({ values }) => !isDeepStrictEqual(values, VALUES));
    if (wrong) throw new Error(`A record is not what was typed: ${JSON.stringify(wrong.values)}`);
    [saved, after] = [saved + records.length, records.at(-1).id];
  }
  if (saved !== typed) throw new Error(`${typed} records were typed, but ${saved} were saved.`);
}
