import { expect, test } from "vitest";
import { KEY } from "../../../helpers/form.ts";
import { line, ORDER, order, withRecords } from "./saved-rows.ts";

const SAVED = [order(line("a", 1), line("b", 2)), order(line("c", 2)), order(line("d", 4))];

async function finding(keys, source = ORDER, saved = SAVED) {
  const { room } = await withRecords(source, saved);
  await room.type(`3\r${keys}`);
  return room;
}

test.each(["qty", "lines.qty", "QUANTITY"])("a field in rows is found as %s", async (name) => {
  const room = await finding(`\rs\r${name}\r2\r`);
  expect(room.lines().slice(2, 5)).toEqual([
    "               Reference  Lines     total",
    " 1. Record 2:  R          (1) c     2",
    " 2. Record 1:  R          (2) a, b  3",
  ]);
});

test("a barcode is found whether it was scanned or typed", async () => {
  const source = `fields: [{ id: g, type: rows, fields: [{ id: item, gs1: "01" }] }]`;
  const codes = ["04006381333931", "5901234123457", "4006381333931"];
  const saved = codes.map((item) => ({ g: [{ item }] }));
  const room = await finding("\rs\ritem\r4006381333931\r", source, saved);
  expect(room.text().match(/Record \d/g)).toEqual(["Record 3", "Record 1"]);
});

test("a part of a secret finds nothing, however many records have it", async () => {
  const source = "fields: [{ id: name }, { id: pin, secret: true }]";
  const saved = [{ name: "Tuesday" }, ...Array(120).fill({ name: "Al", pin: "tues1" })];
  expect((await finding("\rs\r\res1\r", source, saved)).text()).toContain("no record matches");
  expect((await finding("\rs\r\rtues\r", source, saved)).text()).toMatch(/Tuesday.*Correct it/s);
});

test("a correction's scan over the saved one leaves nothing of that, outside rows too", async () => {
  const source = `fields: [{ id: item, gs1: "01" }, { id: lot, gs1: "10" }]`;
  const room = await finding("1\r1\r1\r", source, [{ item: "04006381333931", lot: "L1" }]);
  await room.type("(01)05901234123457\r");
  expect(room.text()).toContain("05901234123457");
  expect(room.text()).not.toContain("L1");
});

test("a name that is no one field is refused, with those that would do", async () => {
  const group = (id) => `{ id: ${id}, type: rows, fields: [{ id: x }] }`;
  const source = `fields: [${group("g")}, ${group("h")}]`;
  expect((await finding("\rs\rx\r1\r", source, [])).text()).toContain("say which: g.x or h.x");
  expect((await finding("\rs\rg\r1\r", source, [])).text()).toContain("a field in its rows: x");
});

test("a correction deletes, inserts and adds rows, and History tells each by its labels", async () => {
  const saved = [order(line("a", 1), line("b", 2), line("c", 3), line("d", 4))];
  const room = await finding(`1\r1\r2.1\r${KEY.ctrl("k")}y${KEY.ctrl("g")}`, ORDER, saved);
  await room.type("2.2\r");
  await room.press("insert");
  await room.type(`n\r5\r\r${KEY.ctrl("g")}2.4\r\r8\r\r2\rz\r6\r\r\r\rRecounted\r`);
  expect(room.text()).toContain("Saved record 1, revision 2");
  expect(room.records[0].values.lines.map(({ tag }) => tag).join()).toBe(
    "tag-b,fresh,tag-c,tag-d,fresh",
  );
  await room.type("1\r3\r");
  expect(room.text()).toMatch(/Lines row 1 removed\n +Item: a\n.*Lines row 2 added\n +Item: n\n/s);
  expect(room.text()).toContain("Lines row 4, Quantity: 4 -> 8");
  expect(room.text()).not.toMatch(/tag|import/);
});

test("a row that is opened and left is no change, and a deletion can be discarded", async () => {
  const room = await finding("1\r1\r2\r\r\r");
  expect(room.text()).toContain("Record 1 is unchanged");
  await room.type(`1\r1\r2.1\r${KEY.ctrl("k")}y${KEY.ctrl("c")}y`);
  expect(room.text()).toContain("Find a record");
  expect(room.records[0]).toMatchObject({ revision: 1, values: SAVED[0] });
});

test("a secret in nested rows is in no summary, view or history", async () => {
  const source = `fields: [{ id: g, type: rows, fields: [{ id: pin, secret: true }, { id: who },
    { id: h, type: rows, fields: [{ id: key, secret: true }] }] }]`;
  const values = { g: [{ pin: "hush", who: "Ann", h: [{ key: "hush" }] }] };
  const room = await finding("\rs\r\r\r", source, [values, values]);
  const seen = [room.text()];
  for (const keys of ["1\r", "3\r"]) seen.push(await room.type(keys).then(room.text));
  expect(seen[0]).toContain("(1) Ann");
  expect(seen[2]).toMatch(/h row 1\n +key: \(secret\)/);
  expect(seen.join()).not.toContain("hush");
});

test("a long history keeps its footer, and scrolls at the first key", async () => {
  const lines = Array.from({ length: 20 }, (_, n) => line(`item${n}`, n));
  const room = await finding("1\r3\r", ORDER, [order(...lines)]);
  expect(room.lines().at(-1)).toBe("Arrows scroll. Any other key goes back.");
  await room.press("down");
  expect(room.lines()[1]).toBe("     Item: item0");
  await room.press("right", "left", "up");
  expect(room.lines()[1]).toContain("1. saved by program");
});

const SALES = `fields: [{ id: who }, { id: kind, type: choice, choices: { W: Wholesale, R: Retail } },
  { id: kg, type: integer, missing: { "<LOD": Too little } }, { id: pin, secret: true }]`;
const SOLD = [
  ["Pérez", "W", 5],
  ["Perez", "W", 9],
  ["<5", "W", 7],
  ["Bo", "R", "<LOD"],
  ["Bo", "R", 8],
].map(([who, kind, kg]) => ({ who, kind, kg, pin: "1234" }));
const listed = (room) =>
  room
    .text()
    .match(/(?<=Record )\d/g)
    .slice(0, 5)
    .join("");

test.each([
  ["who\rperez", "21"],
  ["who\r~EZ", "21"],
  ["who\r!=bo", "321"],
  ["who\r<5", "33"],
  ["kg\r>=8", "52"],
  ["kg\r<LOD", "44"],
  ["\rretail", "54"],
  ["operator\rPROGRAM", "54321"],
  ['\r=kg < 9 and kind == "W"', "31"],
  ["kind\rwhole\r+\rkg\r>6", "32"],
  ["pin\r1234\r+\r\rbo", "54"],
])("the conditions %j find %s", async (keys, found) => {
  expect(listed(await finding(`\rs\r${keys}\r`, SALES, SOLD))).toBe(found);
});

test.each(["pin\r~12", "pin\r!=1", '\r=startswith(pin, "1")'])(
  "%j reads no secret",
  async (keys) => {
    expect((await finding(`\rs\r${keys}\r`, SALES, SOLD)).text()).toMatch(/Value: .*secret/);
  },
);

test("the list has labels, and is still there after a correction", async () => {
  const room = await finding("\rs\rwho\rBo\r1\r1\r1\rAl\r\rMisread\r", SALES, SOLD);
  expect(room.text()).toMatch(
    /Saved record 5, revision 2\n +who +kind +kg\n.*Record 5: +Al +Retail +8\n.*Record 4/,
  );
});

test.each(["before", "after"])(
  "a change by another %s the review is shown, and the typing stays",
  async (when) => {
    const { room, records } = await withRecords(SALES, SOLD);
    await room.type(`3\r1\r1\r1\rAl\r3\r6\r${when === "after" ? "\r" : ""}`);
    await records.correct({ id: 1, revision: 1 }, { who: "Pérez", kg: 50, kind: "R" }, "Theirs");
    await room.type(when === "after" ? "Mine\r" : "\r");
    expect(room.text()).toMatch(
      /Theirs\n +kind: W -> R\n +kg: 5 -> 50\n+kg: 6 \(typed here, and not kept\)/,
    );
    await room.type("\r\rMine\r");
    expect(room.records[0]).toMatchObject({
      revision: 3,
      values: { who: "Al", kind: "R", kg: 50 },
    });
  },
);
