import { expect, test } from "vitest";
import { defaultProgram } from "../../server/rooms/default-program.ts";
import { KEY } from "../helpers/form.ts";
import { start } from "../helpers/program.ts";
import { packed, SIZES } from "../helpers/sizes.ts";

const HELP = "Copy the number from the top right corner of the first page of the paper form.";
const SCREEN = `title: Visit
fields:
  - { id: pid, label: Participant, help: ${HELP} }
  - { id: weight, label: Weight, type: integer }`;

/** A supervisor at the menu, with one record that she has entered. */
async function atSize(cols, rows) {
  const menu = await defaultProgram({});
  const options = { screens: { s: SCREEN }, operators: ["ann", "bob"], role: "supervisor" };
  const room = await start(menu, { ...options, cols, rows });
  /** Types, and expects the picture to have each of these texts whole. */
  const shows = async (keys, ...texts) => {
    await room.type(keys);
    for (const text of texts) expect(packed(room.text()), room.text()).toContain(packed(text));
  };
  await shows("s\rP-1001\r72\r\r", "Saved record 1");
  return { room, shows };
}

test.each(SIZES)("at %i×%i, Find, Verify and parking can be read", async (cols, rows) => {
  const { room, shows } = await atSize(cols, rows);
  if (!packed(room.text()).includes(packed(HELP))) expect(room.text()).toMatch(/\.\.\.$/m);
  await shows(`P-2\r\x02`, "Note:", "Enter parks it. Ctrl-C goes back.");
  await shows(`No scales\r\x03parked\r`, "No scales");
  await shows("1\r", "Take it up", "Discard it", "Details");
  await shows("\x03\x03find\r2\r", "there is no record 2");
  await shows("1\r", "P-1001", "Correct it");
  await shows("\x03\x03\x0f1");
  await shows("verify\rs\r\rP-1002\r", "mismatch with the first entry; key it again");
  await shows("P-1001\r72\r", "Verified");
});

test.each(SIZES)("at %i×%i, the report and the designer can be read", async (cols, rows) => {
  const { room, shows } = await atSize(cols, rows);
  await shows("\x03report\r", "Operator entered", "ann 1");
  await shows(KEY.right.repeat(5), "Operator found", "ann 0");
  await shows("xscreens\r", "1. Define a new");
  await shows("4\rs\r", "pid", "Esc menu");
  await shows("\x1b", "1. Edit the fiel");
  expect(room.text()).not.toMatch(/ {3}\.\.\./);
  await shows("\x03\r", "id pid");
});
