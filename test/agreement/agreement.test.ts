// Enters generated records by every route, and compares what is stored with what was meant.
//
// A route has a number of `samples`, and `enter`, which puts `sample.meant` in. It may list the
// `exits` that its typist can take, and the `changes` that lead from `sample.earlier` to what is meant.

import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { SETTING_NAMES } from "../../screens/formats/yaml/settings.ts";
import { SCALE, SEED } from "../fuzz/fuzz.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { startServer } from "../helpers/server.ts";
import { Declined, putScreen, request } from "./client.ts";
import { intended, outcomeOf } from "./model.ts";
import { samplesFor } from "./plans.ts";
import { ITEMS, ITEMS_SCREEN } from "./recipes.ts";
import { audited } from "./routes/audited.ts";
import { correction } from "./routes/correction.ts";
import { http, httpCorrection } from "./routes/http.ts";
import { csv, excel, jsonLines, update } from "./routes/imports.ts";
import { keys, secondThoughts } from "./routes/keys.ts";
import { lineMode } from "./routes/line-mode.ts";
import { ownWords, WORDS } from "./routes/own-words.ts";
import { program, programEdit } from "./routes/program.ts";
import { scans } from "./routes/scans.ts";
import { httpUpgrade, upgrade } from "./routes/upgrade.ts";
import { verify } from "./routes/verify.ts";
import { watchRooms } from "./terminal.ts";

const ROUTES = {
  keys,
  "keys, with second thoughts": secondThoughts,
  "keys, in the typist's own words": ownWords,
  "line mode": lineMode,
  scans,
  "a program": program,
  "a program that edits": programEdit,
  HTTP: http,
  CSV: csv,
  "JSON Lines": jsonLines,
  "a workbook": excel,
  "an updating import": update,
  "a correction": correction,
  "a correction over HTTP": httpCorrection,
  "queries, a lock and the audit trail": audited,
  Verify: verify,
  "an upgrade": upgrade,
  "an upgrade over HTTP": httpUpgrade,
};

const ONLY_LOOKS = ["color", "background", "bold", "dim", "underline", "blink", "reverse"];

/** Samples spend much of their time in pauses, so one runs on each of these screens at once. */
const SCREENS = ["first", "second", "third", "fourth", "fifth", "sixth"];

async function serverWithItems() {
  const files = { "items.yaml": JSON.stringify(ITEMS_SCREEN) };
  for (const name of SCREENS) files[`${name}.yaml`] = "fields: [{ id: opening }]";
  const server = await startServer({
    files,
    words: temporaryFolder(WORDS),
    desks: true,
    deskIdle: 0,
  });
  for (const values of ITEMS)
    await server.api("/api/screens/items/records", { method: "POST", json: { values } });
  return { ...server, settled: watchRooms() };
}

/** A sample that hangs has to fail by itself, since the test's own timeout would not name it. */
async function givingUp() {
  await delay(60_000, undefined, { ref: false });
  throw new Error("The sample hangs.");
}

async function enterAndCompare(route, sample) {
  await putScreen(sample, sample.screen);
  const stored = async () =>
    (await request(sample, "GET", `/records?screen=${sample.name}&voided=false`)).records;
  try {
    const result = await Promise.race([route.enter(sample), givingUp()]);
    const records = route.hasOwnStore ? [result] : await stored();
    expect(records.map(outcomeOf)).toEqual([intended(sample.meant)]);
  } finally {
    // A long run has more samples than a server has desks.
    for (const terminal of sample.terminals) terminal.leave();
    // The next sample on this screen must not meet the record.
    for (const { id, revision } of await stored())
      await request(sample, "POST", `/records/${id}/void`, { json: { revision, reason: "Done" } });
  }
}

/** Describes a failure with all that it takes to repeat it by hand. */
function storyOf(error, { names, screen, transcript }) {
  const outcomes = error.actual
    ? [`stored ${JSON.stringify(error.actual)}`, `meant  ${JSON.stringify(error.expected)}`]
    : [error.message];
  const steps = [JSON.stringify(screen), transcript.join(" "), transcript.picture];
  return [names.join(" + "), ...outcomes, ...steps].join("\n");
}

for (const [name, route] of Object.entries(ROUTES)) {
  test(`${name}: what is stored is what was meant (seed ${SEED})`, {
    timeout: SCALE * 120_000,
  }, async () => {
    const server = await serverWithItems();
    const samples = samplesFor(name, route);
    const waiting = samples.values();
    const failures = [];
    let compared = 0;
    const work = async (screen) => {
      for (const sample of waiting) {
        try {
          await enterAndCompare(route, { ...sample, server, name: screen, terminals: [] });
          compared++;
        } catch (error) {
          if (!(error instanceof Declined)) failures.push(storyOf(error, sample));
        }
      }
    };
    await Promise.all(SCREENS.map(work));
    if (failures.length > 0) expect.fail(failures.join("\n\n"));
    expect(compared / samples.length, "the share that is compared").toBeGreaterThanOrEqual(0.9);
  });
}

test("the screens use every setting of a field", () => {
  const settingsOf = (field) => [
    ...Object.keys(field),
    ...(field.fields ?? []).flatMap(settingsOf),
  ];
  const pages = samplesFor("keys", keys).flatMap(({ screen }) => screen.pages);
  const used = pages.flatMap((page) => page.fields).flatMap(settingsOf);
  expect(SETTING_NAMES.filter((setting) => !used.includes(setting))).toEqual(ONLY_LOOKS);
});
