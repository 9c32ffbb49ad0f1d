import { expect, test } from "vitest";
import { entering, start } from "../../helpers/program.ts";
import { withRecords } from "../built-in/records/saved-rows.ts";

const SCREEN = `missing: { UNK: Unknown, NA: Not asked }
fields:
  - { id: age, type: integer, carry: true }
  - { id: lines, type: rows, fields: [{ id: ok, type: boolean }] }`;

const SAVED = { age: "UNK", lines: [{ ok: "NA" }, { ok: true }] };

test("data entry saves the codes that were typed, and carries them", async () => {
  const room = await entering(SCREEN);
  await room.type("unk\rna\runk\r\r\r");
  await room.type("\r\r\r");
  expect(room.records.map(({ missing }) => missing)).toEqual([
    { age: "UNK", "lines[1].ok": "NA", "lines[2].ok": "UNK" },
    { age: "UNK" },
  ]);
});

test("a program reads and writes codes, and keeps those that it does not know of", async () => {
  const seen = [];
  async function program(room) {
    await room.show("s");
    room.write({ age: "na" });
    seen.push(room.peek("age"), room.missingCode("age"));
    const saved = await room.records.save("s", { age: null, lines: [{ ok: "unk" }] });
    room.clear();
    const lines = [{ ok: true }, ...saved.values.lines];
    const kept = await room.records.correct(saved, { ...saved.values, lines }, "r");
    seen.push(kept.missing, (await room.records.correct(kept, { age: "" }, "r")).missing);
  }
  await start(program, { screens: { s: SCREEN } });
  expect(seen).toEqual([null, "NA", { age: "NA", "lines[2].ok": "UNK" }, { "lines[2].ok": "UNK" }]);
});

test("rows that a program writes back in another order keep their codes", async () => {
  async function program(room) {
    await room.show("s");
    room.write(SAVED);
    room.write({ lines: room.peek("lines").toReversed() });
    await room.save({ lines: room.peek("lines") });
  }
  const { records } = await start(program, { screens: { s: SCREEN } });
  expect(records[0].missing).toEqual({ "lines[2].ok": "NA" });
});

test("a record is found by a code, and a correction of only that is told in History", async () => {
  const { room, records } = await withRecords(SCREEN, [SAVED, { age: 4 }]);
  await room.type("3\r\rs\rage\runk\r");
  expect(room.text()).toContain("UNK (Unknown)");
  await room.type("1\r\r");
  expect(room.text()).toContain("Record 1 is unchanged");
  await room.type("1\r1\r1\rna\r\rwhy\r");
  expect((await records.get(1)).missing).toEqual({ age: "NA", "lines[1].ok": "NA" });
  await room.type("1\r3\r");
  expect(room.text()).toContain("age: UNK (Unknown) -> NA (Not asked)");
});

test.each([
  ["", undefined],
  ["4", undefined],
  ["na", "NA"],
])("in Verify, %j against a code is a mismatch", async (text, code) => {
  const { room, records } = await withRecords(SCREEN, [SAVED]);
  await room.type(`4\rs\r\r${text}\r`);
  expect(room.text()).toContain("mismatch with the first entry");
  await room.type(`${text}\r${text ? "" : "2\r"}na\ry\r\r`);
  expect(room.text()).toContain("Verified record 1: 1 field changed");
  expect((await records.get(1)).missing).toEqual({ age: code, "lines[1].ok": "NA" });
});
