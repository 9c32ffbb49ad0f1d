import { expect, test } from "vitest";
import { parkedForms } from "../../../../sessions/built-in/parked-forms.ts";
import { findAndCorrect } from "../../../../sessions/built-in/records/find.ts";
import { verify } from "../../../../sessions/built-in/records/verify.ts";
import { KEY } from "../../../helpers/form.ts";
import { start } from "../../../helpers/program.ts";
import { line, ORDER, order } from "./saved-rows.ts";

const PAGES = `pages: [${["a", "b", "c"].map((id) => `{ title: P${id}, fields: [{ id: ${id}, unique: true }] }`)}]`;
const FINISH = `${KEY.ctrl("f")}4\r`;

/** Find, over saved records of `s`, whose screen then changes to `later`. */
async function finding(source, saved, { later, ...size } = {}) {
  const given = {};
  async function program(room) {
    given.records = room.records;
    for (const values of saved) await room.records.save("s", values);
    await room.readKey();
    if (later) await room.screens.put("s", later);
    await room.run(findAndCorrect);
    await parkedForms(room);
  }
  const room = await start(program, { screens: { s: source }, role: "supervisor", ...size });
  await room.type(" ");
  return { room, ...given };
}

test("every match is reached, and a record that is saved meanwhile shifts no list", async () => {
  const saved = Array.from({ length: 200 }, (_, n) => ({ a: `v${n + 1}` }));
  const { room, records } = await finding("fields: [{ id: a }]", saved);
  await room.type("\rs\r\r\r");
  expect(room.text()).toMatch(
    /The latest 99 records\n100: older records, .*\n.*\n +1\. Record 200:/,
  );
  await records.save("s", { a: "late" });
  await room.type("100\r");
  expect(room.text()).toContain(" 1. Record 101:");
  await room.type("100\r");
  expect(room.text()).toMatch(/Matches 199 to 200.*2\. Record 1: +v1\n +3\. Newer records/s);
  await room.type("2\r4\r3\r");
  expect(room.text()).toContain("Matches 100 to 198");
});

test.each([
  [80, 24],
  [20, 8],
])("at %i×%i, PgDn shows every row of a record and of its history", async (cols, rows) => {
  const lines = Array.from({ length: 40 }, (_, n) => line(`item${n}x`, n));
  const { room } = await finding(ORDER, [order(...lines)], { cols, rows });
  for (const keys of ["1\r", "3\r"]) {
    await room.type(keys);
    let seen = "";
    while (!seen.endsWith(room.text())) {
      seen += room.text();
      await room.press("page-down");
    }
    expect(new Set(seen.match(/item\d+x/g)).size).toBe(40);
  }
});

test("a correction starts at the page in view, and finishes from the index", async () => {
  const { room } = await finding(PAGES, [{ a: "1", b: "2", c: "3" }]);
  await room.type("1\r4\r");
  expect(room.lines()[0]).toBe("Record 1 (page 2 of 3): Pb");
  await room.type(`1\r1\rnew\r${FINISH}Why\r`);
  expect(room.records[0].values).toEqual({ a: "1", b: "new", c: "3" });
});

test("a duplicate is refused at its field, and a reason outlives a refusal", async () => {
  const { room, records } = await finding(PAGES, [{ a: "x" }, { a: "y" }]);
  await room.type("1\r1\r1\ry\r");
  expect(room.text()).toContain("already used in record 2");
  await room.type(`x\r1\rz\r${FINISH}`);
  await records.save("s", { a: "z" });
  await room.type("Misread\r");
  expect(room.text()).toContain("already used in record 3");
  await room.type(`w\r${FINISH}\r`);
  expect((await records.history(1))[1]).toMatchObject({ reason: "Misread" });
});

test.each([
  [80, 24],
  [20, 8],
])("at %i×%i the record stays in sight while a reason is asked", async (cols, rows) => {
  const { room } = await finding("fields: [{ id: a }]", [{ a: "seen" }], { cols, rows });
  await room.type("1\r2\r");
  expect(room.text()).toMatch(/seen.*Give a reason/s);
});

test("an upgrade tells what it retires, asks what is required, and invents nothing", async () => {
  const first = `fields: [{ id: a, label: Old }, { id: fax, label: Fax }, { id: pin, secret: true },
    { id: c, label: Ward, type: choice, choices: { n: North, s: South } }]`;
  const later = `fields: [{ id: a, label: New }, { id: c, type: choice, choices: { s: South } },
    { id: r, label: Needed, required: true }, { id: d, default: D }]`;
  const { room } = await finding(first, [{ a: "x", fax: "555", pin: "hush", c: "n" }], { later });
  await room.type("1\r4\r");
  expect(room.text()).toMatch(
    /Fax: 555 .*\(secret\).*Ward: n North \(its choice is gone\).*Needed \(required\)/s,
  );
  await room.type("2\r\rs\r\r");
  expect(room.text()).toContain("Needed: a value is required");
  await room.type("R\r\r");
  expect(room.text()).toContain("2. Retire 3 values");
  await room.type("\r1\ry\r\r2\rNew form\r");
  expect(room.records[0]).toMatchObject({
    screenVersion: 2,
    values: { a: "y", c: "s", r: "R", d: null },
  });
  await room.type("1\r4\r");
  expect(room.text()).toMatch(/Retired values.*Fax: 555 \(from version 1\)/s);
  await room.type("3\r");
  expect(room.text()).toMatch(/Old: x.*version 1 to 2\n +Fax: 555 \(retired.*New: x -> y/s);
  expect(room.text()).not.toContain("hush");
});

test("the defaults in rows that a new count adds are asked before they are saved", async () => {
  const group = (more) =>
    `fields: [{ id: g, type: rows, ${more} fields: [{ id: a, default: D }] }]`;
  const { room } = await finding(group(""), [{ g: [{ a: "x" }] }], { later: group('count: "2",') });
  await room.type("1\r4\r2\r\r");
  expect(room.text()).not.toContain("Give a reason");
  await room.type("y\r\rWhy\r");
  expect(room.records[0].values.g).toEqual([{ a: "x" }, { a: "y" }]);
});

test("an upgrade can be parked, and is finished as one, with its missing codes", async () => {
  const coded = "{ id: a, missing: { UNK: Unknown } }";
  const later = `fields: [${coded}, { id: b }]`;
  const first = `fields: [${coded}, { id: fax }]`;
  const { room } = await finding(first, [{ a: "UNK", fax: "555" }], { later });
  await room.type(`1\r4\r2\r2\rnew\r${KEY.ctrl("b")}\r`);
  await room.type(`${KEY.ctrl("c")}1\r1\r`);
  await room.type("\r2\rWhy\r");
  expect(room.records[0]).toMatchObject({
    screenVersion: 2,
    values: { a: null, b: "new" },
    missing: { a: "UNK" },
    retired: [{ value: "555" }],
  });
});

test("Verify keys an upgraded record on its new version, and offers only keys that apply", async () => {
  async function program(room) {
    const record = await room.records.save("s", { a: "x", gone: "g" });
    await room.readKey();
    await room.screens.put("s", "fields: [{ id: a }, { id: b }]");
    await room.records.upgrade(
      record,
      { screenVersion: 2, values: { b: "y" }, retire: ["gone"] },
      "r",
    );
    await verify(room);
  }
  const screens = { s: "fields: [{ id: a }, { id: gone }]" };
  const room = await start(program, { screens, role: "supervisor" });
  await room.type(" s\r\r");
  expect(room.lines().at(-1)).toBe("Enter next   F1 help");
  await room.type("x\ry\r");
  expect(room.records[0]).toMatchObject({ verifiedBy: "test", retired: [{ value: "g" }] });
});
