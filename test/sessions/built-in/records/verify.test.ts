import { describe, expect, test } from "vitest";
import { KEY } from "../../../helpers/form.ts";
import { line, ORDER, order, withRecords } from "./saved-rows.ts";

/** At the blank form of one record. `outcome` is that record's last revision. */
async function verifying(source, values, items = [], prepare = () => {}) {
  const { room, records } = await withRecords(source, [values], items);
  await prepare(records);
  await room.type("4\rs\r\r");
  const outcome = async () => {
    const { reason, record } = (await records.history(items.length + 1)).at(-1);
    const { errorsMade } = (await records.report()).find(({ operator }) => operator === "program");
    return { reason, errors: errorsMade, ...record.values };
  };
  /** A refusal drops what follows it, so each part ends with one. */
  const key = async (...parts) => {
    for (const part of parts) await room.type(part);
    return room.text();
  };
  return { key, outcome };
}

const TWO = order(line("a", 1), line("b", 2));
/** Answers that the paper does end here, or is the same one. */
const YES = "2\r";
const ROWS = "mismatch in the number of rows";

test("rows are keyed with no hint, and what is not keyed is kept", async () => {
  const { key, outcome } = await verifying(ORDER, TWO);
  expect(await key("R\ra\r1\rB\r")).not.toMatch(/77|tag-|import|\bB\b.*\bB\b|\bb\b/s);
  expect(await key("b\r2\rB\r\r")).toContain("Verified record 1: no change");
  expect(await outcome()).toMatchObject({ ...TWO, reason: "Double entry agreed", errors: 0 });
});

test("a cell is one error, by its path, whatever follows from it", async () => {
  const { key, outcome } = await verifying(ORDER, TWO);
  expect(await key("R\ra\r9\r")).toContain("Quantity: mismatch with the first entry");
  expect(await key("1\rB\rb\r5\r", "6\r")).toContain("matches neither");
  expect(await key("5\rB\r\r")).toContain("1 field changed");
  expect(await outcome()).toMatchObject({
    ...order(line("a", 1), line("b", 5)),
    total: 6,
    reason: "Double entry changed lines[2].qty",
    errors: 1,
  });
});

test.each([
  ["an early end, taken back", "\r", ["b\r2\rB\r\r"], TWO, 0],
  ["an early end, repeated", "\r", ["\r", YES], order(line("a", 1)), 1],
  ["a row too many, taken back", "b\r2\rB\rc\r", ["\r"], TWO, 0],
  [
    "a row too many, repeated",
    "b\r2\rB\rc\r",
    ["c\r3\r", "3\rB\r", "B\r\r"],
    order(...TWO.lines, line("c", 3, "fresh")),
    1,
  ],
])("%s", async (_, first, then, values, errors) => {
  const { key, outcome } = await verifying(ORDER, TWO);
  expect(await key(`R\ra\r1\rB\r${first}`)).toContain(ROWS);
  expect(await key(...then)).toContain("Verified record 1");
  expect(await outcome()).toMatchObject({ ...values, errors });
});

test("a row that was left out is one error, and hidden values stay with their rows", async () => {
  const { key, outcome } = await verifying(ORDER, order(line("b", 1)));
  await key("R\ra\r", "a\r1\rB\rb\r", "b\r1\r", "1\rB\r", "B\r", YES, "\r");
  expect(await outcome()).toMatchObject({
    ...order(line("a", 1, "fresh"), line("b", 1)),
    reason: "Double entry changed lines[1]",
  });
});

test("rows that have changed places keep their hidden values", async () => {
  const { key, outcome } = await verifying(ORDER, order(line("a", 1), line("b", 1)));
  await key("R\rb\r", "b\r1\rB\ra\r", "a\r1\rB\r\r");
  expect(await outcome()).toMatchObject(order(line("b", 1), line("a", 1)));
});

test("a record is not verified if a hidden value could go to the wrong row", async () => {
  const { key, outcome } = await verifying(ORDER, order(line("a", 1), line("b", 30)));
  const text = await key("R\rc\r", "c\r3\r", "3\rB\r\r", "\r", YES);
  expect(text).toContain("Record 1 is not verified: first correct the rows of Lines");
  expect(await outcome()).toMatchObject(order(line("a", 1), line("b", 30)));
});

test("Tab passes a blank first cell, and a skipped one ends nothing", async () => {
  const source = `fields: [{ id: g, type: rows, max: 2, fields: [
    { id: gap, when: row() > 1 }, { id: a }, { id: b }] }]`;
  const g = [
    { gap: null, a: null, b: "x" },
    { gap: null, a: null, b: "y" },
  ];
  const { key } = await verifying(source, { g });
  expect(await key("\tx\r\t\ry\r")).toContain("no change");
});

test("nested and counted rows", async () => {
  const source = `fields: [{ id: n, type: integer }, { id: people, type: rows, count: n, fields: [
    { id: name, default: Nobody }, { id: trips, type: rows, fields: [{ id: to }] }] }]`;
  const ann = { name: "Ann", trips: [{ to: "Rome" }, { to: "Oslo" }] };
  const { key, outcome } = await verifying(source, { n: 1, people: [ann] });
  expect(await key("2\r", "2\r")).not.toContain("Nobody");
  expect(await key("Ann\rRome\r\r")).toContain(ROWS);
  await key("\r", YES, "Bo\r", "Bo\r\r", YES);
  expect(await outcome()).toMatchObject({
    people: [
      { name: "Ann", trips: [{ to: "Rome" }] },
      { name: "Bo", trips: [] },
    ],
    reason: "Double entry changed n, people[1].trips[2], people[2]",
  });
});

test("one Enter ends rows whose first field is rows", async () => {
  const source = `fields: [{ id: boxes, type: rows, fields: [
    { id: parts, type: rows, fields: [{ id: part }] }, { id: seal }] }]`;
  const { key } = await verifying(source, { boxes: [{ parts: [{ part: "p" }], seal: "s" }] });
  expect(await key("p\r\rs\r\r")).toContain("no change");
});

test("what a program put in rows is shown, and its rows stay though nothing was typed", async () => {
  const source = `fields: [{ id: stock, type: rows, fields: [
    { id: shelf, readOnly: true }, { id: seen, type: integer }] }]`;
  const stock = [
    { shelf: "North", seen: null },
    { shelf: "South", seen: 4 },
  ];
  const { key, outcome } = await verifying(source, { stock });
  expect(await key("\r")).toContain("South");
  await key("4\r\r");
  expect(await outcome()).toMatchObject({ stock, reason: "Double entry agreed" });
});

test("rows that are refused as a whole are keyed again", async () => {
  const source = "fields: [{ id: a }, { id: g, type: rows, min: 1, fields: [{ id: b }] }]";
  const { key } = await verifying(source, { a: "A", g: [{ b: "B" }] });
  expect(await key("A\r\r", "\r", YES)).toContain("needs at least 1 row");
  expect(await key("B\r\r")).toContain("no change");
});

const SCANNED = `fields: [{ id: lines, type: rows, fields: [
  { id: item, gs1: "01", lookup: items }, { id: lot, gs1: "10" }, { id: qty, type: integer, gs1: "30" },
  { id: cost, type: integer, compute: qty * item.price }] }]`;
const [PENCIL, CASE] = ["04006381333931", "05901234123457"];
const ITEMS = [PENCIL, CASE].map((gtin) => ({ gtin, price: 2 }));
const DELIVERY = { lines: [{ item: PENCIL, lot: "L1", qty: 3 }] };
const scan = (item, lot, qty) => `(01)${item}(10)${lot}(30)${qty}\r`;

test("each cell of a scan is compared, and the wrong label leaves nothing behind", async () => {
  const { key, outcome } = await verifying(SCANNED, DELIVERY, ITEMS);
  expect(await key(scan(CASE, "X", 9))).toContain("item: mismatch");
  expect(await key(scan(PENCIL, "L2", 3))).toContain("lot: mismatch");
  await key(scan(PENCIL, "L2", 3), "\r");
  expect(await outcome()).toMatchObject({
    lines: [{ item: PENCIL, lot: "L2", qty: 3, cost: 6 }],
    reason: "Double entry changed lines[1].lot",
  });
});

test("a scan agrees with a barcode that was typed, and the price stays that of the record", async () => {
  const typed = { lines: [{ item: PENCIL.slice(1), lot: "L1", qty: 3 }] };
  const raise = async (records) => records.correct(await records.get(1), { price: 7 }, "Dearer");
  const { key, outcome } = await verifying(SCANNED, typed, ITEMS, raise);
  expect(await key(scan(PENCIL, "L1", 3))).toMatch(/L1 +3 +6/);
  await key("\r");
  expect(await outcome()).toMatchObject({ lines: [{ item: PENCIL, cost: 6 }], errors: 0 });
});

test("a code that verifying changes is saved at the price that was shown", async () => {
  const { room, records } = await withRecords(SCANNED, [{ lines: [{ qty: 3 }] }], ITEMS);
  for (const keys of ["4\rs\r\r", `${PENCIL}\r`, `${PENCIL}\r\r3\r`]) await room.type(keys);
  await records.correct(await records.get(1), { price: 7 }, "Dearer");
  await room.type("\r");
  const { values } = await records.get(ITEMS.length + 1);
  expect(values.lines).toMatchObject([{ item: PENCIL, cost: 6 }]);
});

test("a scan that fills a cell already passed has that compared too", async () => {
  const { key } = await verifying(SCANNED, { lines: [{ item: PENCIL, qty: 3 }] }, ITEMS);
  expect(await key(`${PENCIL}\r\r${scan(PENCIL, "L9", 3)}`)).toContain("lot: mismatch");
});

const LABEL = `{ id: item, gs1: "01" }, { id: lot, gs1: "10", readOnly: true },
  { id: serial, gs1: "21", hidden: true }`;
const FIRST = { item: PENCIL, lot: "L1", serial: "S1" };

describe.each([
  [
    "in a row",
    `fields: [{ id: g, type: rows, fields: [${LABEL}] }]`,
    (one) => ({ g: [one] }),
    "\r",
  ],
  ["on a page", `fields: [${LABEL}]`, (one) => one, ""],
])("what only a scan fills, %s,", (_, source, record, end) => {
  const other = `(01)${CASE}(10)L2\r`;
  const relotted = `(01)${PENCIL}(10)L2(21)S1\r`;
  test.each([
    ["is kept if the item is typed", [`${PENCIL}\r`], FIRST, 0],
    ["is kept after a wrong label", [other, `${PENCIL}\r`], FIRST, 0],
    ["is kept after a wrong lot", [relotted, `(01)${PENCIL}(10)L1\r`], FIRST, 0],
    ["is replaced by a second scan", [relotted, relotted], { ...FIRST, lot: "L2" }, 1],
    ["goes with its item", [other, other], { item: CASE, lot: "L2", serial: null }, 3],
    [
      "goes with a typed item",
      Array(2).fill(`${CASE}\r`),
      { item: CASE, lot: null, serial: null },
      3,
    ],
  ])("%s", async (_, parts, saved, errors) => {
    const { key, outcome } = await verifying(source, record(FIRST));
    const asks = (await key(...parts, end)).includes("Same paper?");
    expect(asks).toBe(saved.lot === "L2" && saved.item === CASE);
    expect(await key(asks ? YES : "")).toContain("Verified record 1");
    expect(await outcome()).toMatchObject({ ...record(saved), errors });
  });

  test("is named in a mismatch", async () => {
    const { key } = await verifying(source, record(FIRST));
    expect(await key(relotted)).toContain("mismatch with the first entry, in lot; scan it again");
  });

  test("is named without the answer that its label quotes", async () => {
    const quoting = source.replace("id: lot", `id: lot, label: "Lot of \${item}"`);
    const { key } = await verifying(quoting, record(FIRST));
    expect(await key(relotted)).toContain("in Lot of ...; scan");
  });
});

test("a field that hangs on a scanned value is still asked after a mismatch", async () => {
  const source = `fields: [${LABEL}, { id: note, when: serial == 'S1' }]`;
  const { key, outcome } = await verifying(source, { ...FIRST, note: "N" });
  await key(`${CASE}\r`, `${PENCIL}\r`, "N\r");
  expect(await outcome()).toMatchObject({ ...FIRST, note: "N", reason: "Double entry agreed" });
});

test("a field that hangs on another item's scanned value is not asked", async () => {
  const source = `fields: [${LABEL}, { id: n, gs1: "30" }, { id: note, when: serial == 'S1' }]`;
  const { key } = await verifying(source, { ...FIRST, n: "3", note: "N" });
  expect(await key(`${CASE}\r`, `${CASE}\r3\r`)).toContain("Verified record 1");
});

test("Ctrl-C and Y in the rows leave the record as it was", async () => {
  const { key, outcome } = await verifying(ORDER, TWO);
  expect(await key(`R\ra\r1\r${KEY.ctrl("c")}y`)).toContain("key saved records again");
  expect(await outcome()).toMatchObject({ reason: null });
});
