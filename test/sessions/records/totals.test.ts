import { expect, test, vi } from "vitest";
import { OctetError } from "../../../screens/errors.ts";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { totalFault, viewFaults } from "../../../screens/sources/broken-lookups.ts";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { enterRecords } from "../../../sessions/built-in/data-entry.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";
import { Ledger } from "../../../sessions/records/totals/ledger.ts";
import { setClock, start } from "../../helpers/program.ts";

const FIELDS = [
  { id: "k" },
  { id: "n", type: "decimal", missing: { UNK: "Unknown" } },
  { id: "day", type: "date" },
  { id: "tags", type: "multi", choices: ["a", "b"] },
  { id: "pin", secret: true },
  { id: "parts", type: "rows", fields: [{ id: "p", type: "integer" }] },
];
const RECORDS = [
  { k: "x", n: "1.5", day: "2024-03-01", tags: ["a", "b"], parts: [{ p: 1 }, { p: 2 }] },
  { k: "y", n: "UNK", tags: ["a"] },
  { k: "x", n: "0.25", day: "2023-01-01", parts: [{ p: 7 }] },
  { k: "007", n: "4" },
];

async function gatewayOver(screens) {
  const sources = Object.entries(screens).map(([name, screen]) => [name, JSON.stringify(screen)]);
  const services = await memoryServices(Object.fromEntries(sources));
  const gateway = new Gateway(services, { operator: "ann" });
  return { gateway, save: (name, values) => gateway.save(services.catalog.get(name), values) };
}

test.for([
  "sum(e.n)",
  "sum(e.n where e.k == k)",
  "sum(e.n, 10)",
  "sum(e.n where e.k == 7)",
  "mean(e.n where e.k == k)",
  "median(e.n)",
  "stdev(e.n)",
  "min(e.day where e.k == k)",
  "max(e.n, 2)",
  "first(e.day where k == e.k)",
  "nth(e.k, 2)",
  "count(e)",
  "count(e.tags)",
  "count(e.parts where e.k == k)",
  "sum(e.parts.p where e.k == k and e.parts.p > 1)",
  "sum(e.parts[1].p)",
  "any(e.k == k and e.n > 1)",
  'count(e where missingcode(e.n) == "UNK")',
  "count(e where e.n > mean(e.n))",
])("%s gives over a source what it gives over rows", async (compute) => {
  const result = { id: "result", compute };
  const { save } = await gatewayOver({
    source: { fields: FIELDS },
    reader: { sources: { e: "source" }, fields: [{ id: "k" }, result] },
    rows: { fields: [{ id: "k" }, { id: "e", type: "rows", fields: FIELDS }, result] },
  });
  for (const values of RECORDS) await save("source", values);
  for (const k of ["x", "y", "z"])
    expect((await save("reader", { k })).values.result).toBe(
      (await save("rows", { k, e: RECORDS })).values.result,
    );
});

const screenWith = (compute) =>
  readScreen(
    "s",
    JSON.stringify({ sources: { e: "source", f: "source" }, fields: [{ id: "a", compute }] }),
  );
const SOURCE = readScreen("source", JSON.stringify({ fields: FIELDS }));

test.for([
  ["e.n + 1", "e has many records"],
  ["sum(e.n where f.k == e.k)", "e and f are different rows"],
  ["first(e[1].n)", "have no numbers"],
  ["sum(e.n where e.k == b)", 'there is no field "b"'],
  ["sum(e.n where e.k == a)", "a total in a → a"],
])("%s is refused when the screen is read", ([compute, cause]) => {
  expect(() => screenWith(compute)).toThrow(cause);
});

test.for([
  ["first(e.pin)", "pin is secret"],
  ['any(e.pin == "1")', "pin is secret"],
  ["sum(e.day)", "is not a number"],
  ["sum(e.m)", 'there is no field "m"'],
])("%s is refused by its source", ([compute, cause]) => {
  expect(totalFault([...screenWith(compute).logic.totals.values()][0], SOURCE)).toContain(cause);
});

test.for([
  ["columns: [pin]", "pin: pin is secret"],
  ['columns: [k]\nwhere: pin == "1"', "where: pin is secret"],
  ["columns: [{ id: x, compute: pin }]", "x: pin is secret"],
  ["columns: [k]\norderBy: [-pin]", "orderBy: pin is secret"],
  ["columns: [n]\ngroupBy: [k]", "n is not in groupBy"],
  [
    "groupBy: [k]\ncolumns: [{ id: x, compute: count(group where group.n > mean(group.n)) }]",
    "or another total",
  ],
  ["columns: [k]\nopens: { screen: source, values: { z: k } }", 'no field "z"'],
])("a view with %j is refused", ([settings, cause]) => {
  expect(viewFaults(readScreen("v", `view: source\n${settings}`), [SOURCE])[0].message).toContain(
    cause,
  );
});

test("a view of rows has its record's fields, pages by place, and is searched", async () => {
  const { save, gateway } = await gatewayOver({
    source: { fields: FIELDS },
    parts: { view: "source.parts", columns: ["k", "p"], orderBy: ["-p"] },
  });
  for (const values of RECORDS) await save("source", values);
  const first = await gateway.lines("parts", { limit: 2 });
  expect(first.lines).toMatchObject([
    { record: 3, values: { k: "x", p: 7 } },
    { record: 1, values: { p: 2 } },
  ]);
  await save("source", { k: "w", parts: [{ p: 9 }] });
  expect(await gateway.lines("parts", { limit: 2, after: first.next })).toMatchObject({
    lines: [{ values: { p: 1 } }],
    next: null,
  });
  expect((await gateway.lines("parts", { limit: 9, search: "W 9" })).count).toBe(1);
  expect(await gateway.records.count({ screen: "source", where: "count(parts) == 2" })).toBe(1);
});

test("a total that would go through too many records is refused with its cause", async () => {
  const { save, gateway } = await gatewayOver({ source: { fields: FIELDS } });
  for (const values of RECORDS) await save("source", values);
  const found = await new Ledger(gateway, 3).resultsFor(screenWith("sum(e.n)"), [
    { column: "_a#1", value: null, given: [] },
  ]);
  expect(String([...found.values()][0].reason)).toContain("more than 3 records of source");
});

const TAKE = `sources: { earlier: take }
fields:
  - { id: item }
  - { id: left, type: integer, compute: 100 - sum(earlier.qty where earlier.item == item) }
  - { id: qty, type: integer, check: qty <= left, message: "only \${left} are left" }`;

async function taking(source = TAKE) {
  const seen = {};
  const program = (room) => {
    seen.records = room.records;
    return enterRecords(room, "take");
  };
  return { room: await start(program, { screens: { take: source } }), ...seen };
}

test("a typist is shown a value that has changed before anything is saved", async () => {
  const { room, records } = await taking();
  await room.type("A\r30\r");
  await records.save("take", { item: "A", qty: 60 });
  await room.type("\r");
  expect(room.text()).toContain("left: is now 40, and was 100");
  expect(room.records).toHaveLength(1);
  await room.type("\r");
  expect(room.records[1].values).toEqual({ item: "A", left: 40, qty: 30 });
});

test("a check that has come to fail sends her back, and a refusal asks for the total again", async () => {
  const { room, records } = await taking();
  await room.type("A\r50\r");
  const other = await records.save("take", { item: "A", qty: 60 });
  await room.type("\r");
  expect(room.text()).toMatch(/left +40.*only 40 are left/s);
  await records.void(other, "Twice");
  await room.type("\r");
  await room.type("\r");
  expect(room.records[1].values).toEqual({ item: "A", left: 100, qty: 50 });
});

test("a hidden total changes without a word", async () => {
  const { room, records } = await taking(TAKE.replace("id: left,", "id: left, hidden: true,"));
  await room.type("A\r30\r");
  await records.save("take", { item: "A", qty: 60 });
  await room.type("\r");
  expect(room.records[1].values.left).toBe(40);
});

test("while the database is away the form stays and says so", async () => {
  const { room } = await taking();
  const away = vi
    .spyOn(Ledger.prototype, "resultsFor")
    .mockRejectedValue(new OctetError("store-failed", "It is away."));
  await room.type("A\r30\r");
  expect(room.text()).toContain("left: cannot be worked out now: It is away.");
  away.mockRestore();
  await room.type("\r");
  await room.type("\r");
  expect(room.records.map(({ values }) => values)).toEqual([{ item: "A", left: 100, qty: 30 }]);
});

test("a default waits for its total", async () => {
  const { room } = await taking(
    'sources: { e: take }\nfields: [{ id: n, type: integer, defaultFrom: "coalesce(max(e.n), 0) + 1" }]',
  );
  await room.type("\r\r\r\r");
  expect(room.records.map(({ values }) => values.n)).toEqual([1, 2]);
});

test("neither keys nor a scan change a fixed value", async () => {
  const program = async (room) => {
    await room.show({ screen: "s", fixed: { item: "09506000134352" } });
    await room.save(await room.read());
  };
  const room = await start(program, {
    screens: { s: 'fields: [{ id: item, gs1: "01" }, { id: lot, gs1: "10" }]' },
  });
  await room.press("up");
  await room.type("(01)09520000000011(10)B\r");
  expect(room.text()).toMatch(/lot: .*item/);
  await room.type("(01)09506000134352(10)A\r\r");
  expect(room.records[0].values).toEqual({ item: "09506000134352", lot: "A" });
});

test("a program's own screen reads itself from its first record on", async () => {
  const room = await start(async (own) => {
    for (;;) {
      await own.show({
        name: "log",
        sources: { e: "log" },
        review: false,
        fields: [{ id: "a" }, { id: "n", compute: "count(e) + 1" }],
      });
      await own.save(await own.read());
    }
  });
  await room.type("x\ry\r");
  expect(room.records.map(({ values }) => values.n)).toEqual(["1", "2"]);
});

test("a column that cannot hold its result refuses the view, and numbers without a type are in order", async () => {
  const { save, gateway } = await gatewayOver({
    source: { fields: FIELDS },
    faulty: {
      view: "source",
      columns: [{ id: "x", type: "date", compute: "k" }],
      where: "not isblank(x)",
    },
    negated: { view: "source", columns: [{ id: "x", compute: "-n" }], orderBy: ["x"] },
  });
  for (const values of RECORDS) await save("source", values);
  await expect(gateway.lines("faulty", { limit: 9 })).rejects.toThrow("at its line 1: x:");
  expect(
    (await gateway.lines("negated", { limit: 9 })).lines.map(({ values }) => values.x),
  ).toEqual(["-4", "-1.5", "-0.25", null]);
});

test("a discarded form asks for its totals again, and Ctrl-C then leaves it", async () => {
  const program = async (room) => {
    await room.run(() => enterRecords(room, "take"));
    await room.choose("Left", ["Again"]);
  };
  const room = await start(program, { screens: { take: TAKE } });
  await room.type("A\r\x03y");
  expect(room.text()).toMatch(/discarded.*left +100/s);
  await room.type("\x03");
  expect(room.text()).toContain("Left");
});

test("a Ctrl-C that has to wait for a total still leaves the form", async () => {
  setClock("2025-01-01T10:00");
  const screen =
    "sources: { e: s }\nfields: [{ id: day, type: date }, { id: n, compute: count(e where e.day == today()) }]";
  const program = async (room) => {
    await room.run(() => enterRecords(room, "s"));
    await room.choose("Left", ["Again"]);
  };
  const room = await start(program, { screens: { s: screen } });
  setClock("2025-01-02T10:00");
  await room.type("\x03");
  expect(room.text()).toContain("Left");
});

test("a value that is worked out once is never saved blank for want of a total", async () => {
  const fields = [
    { id: "a" },
    { id: "n", when: "false", compute: "count(e)" },
    { id: "u", compute: "once(coalesce(n, 1))" },
  ];
  const { save } = await gatewayOver({ s: { sources: { e: "absent" }, fields } });
  await expect(save("s", { a: "x" })).rejects.toThrow('u: there is no screen "absent" to read');
});
