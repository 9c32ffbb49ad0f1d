import { expect, test } from "vitest";
import { parkedForms } from "../../../server/index.ts";
import { programMenu } from "../../../sessions/built-in/main-menu.ts";
import { findAndCorrect } from "../../../sessions/built-in/records/find.ts";
import { verify } from "../../../sessions/built-in/records/verify.ts";
import { KEY, screenOf } from "../../helpers/form.ts";
import { start } from "../../helpers/program.ts";

const [PARK, BACK, SAVE] = [KEY.ctrl("b"), KEY.ctrl("c"), `${KEY.ctrl("g")}\r`];
const SCREEN = screenOf(
  "id: name, unique: true",
  "id: pin, secret: true",
  "id: age, type: integer",
);
const TAKE = "4\r1\r1\r";

/** 1 enters records, 2 finds, 3 verifies and 4 lists the parked. `api` is the program's room. */
async function atMenu(source = SCREEN, options = {}) {
  const menu = programMenu({
    tools: [
      ["Find", findAndCorrect],
      ["Verify", verify],
      ["Parked", parkedForms],
    ],
  });
  let api = null;
  const program = (room) => {
    api = room;
    return menu(room);
  };
  const room = await start(program, {
    screens: { s: source },
    operators: ["ann", "bob"],
    ...options,
  });
  return { ...room, api, notes: async () => (await api.records.parked()).map(({ note }) => note) };
}

test("a form is parked with its faulty text, claims nothing, and opens where it was left", async () => {
  const room = await atMenu();
  await room.type(`1\rAnn\r1234\r4x${PARK}lunch\r`);
  expect(room.text()).toMatch(/Parked/);
  expect(room.text()).not.toMatch(/Ann/);
  await room.type(`Ann${SAVE}${BACK}4\r`);
  expect(room.text()).toMatch(/1\. lunch \| s \| ann \d{4}-.* UTC \| Ann, 4x$/m);
  await room.type(`1\r1\r\x7f2${SAVE}`);
  expect(room.text()).toMatch(/already used in record 1/);
  await room.type(`Anna${SAVE}`);
  expect(room.records[1].values).toEqual({ name: "Anna", pin: "1234", age: 42 });
  expect(await room.notes()).toEqual([]);
});

test.each(["ctrl-c", "escape"])("%s at the note goes back to the form", async (key) => {
  const room = await atMenu(SCREEN, { cols: 20, rows: 8 });
  await room.type("1\rAn");
  await room.press("f4");
  expect(room.text()).toMatch(/Note:/);
  await room.press(key);
  await room.type(`n${SAVE}`);
  expect(room.records).toMatchObject([{ values: { name: "Ann" } }]);
});

test("keys typed while a form is being parked go to the fresh one, and rows are kept", async () => {
  const room = await atMenu(
    screenOf("id: lines, type: rows, fields: [{ id: qty, type: integer }]"),
  );
  await room.type(`1\r1\r2${KEY.ctrl("g")}${PARK}\r7${SAVE}${BACK}${TAKE}\r`);
  expect(room.records.map(({ values }) => values.lines)).toEqual([
    [{ qty: 7 }],
    [{ qty: 1 }, { qty: 2 }],
  ]);
});

test("another operator can neither see, take nor discard it", async () => {
  const room = await atMenu();
  await room.type(`1\rAnn${PARK}\r${BACK}`);
  const [{ id }] = await room.api.records.parked();
  await room.type(`${KEY.ctrl("o")}1`);
  await room.type("4\r");
  expect(room.text()).toMatch(/None is parked/);
  await expect(room.api.show({ parked: id })).rejects.toThrow(/Only a supervisor/);
  await expect(room.api.records.discardParked(id)).rejects.toThrow(/Only a supervisor/);
});

test("it is discarded only after a yes, from the list or from the form", async () => {
  const room = await atMenu();
  await room.type(`1\rAnn${PARK}a\rBob${PARK}b\r${BACK}4\r1\r2\r\r`);
  expect(await room.notes()).toHaveLength(2);
  await room.type("1\r2\r2\r");
  expect(await room.notes()).toHaveLength(1);
  await room.type(`1\r1\r${BACK}y${BACK}${BACK}`);
  expect(await room.notes()).toEqual([]);
});

test("it outlives its screen, stays its operator's, and hides what has since become secret", async () => {
  const room = await atMenu(SCREEN, { role: "supervisor" });
  await room.type(`1\rAnn\r\r3${PARK}mine\r${BACK}${KEY.ctrl("o")}1`);
  await room.type(`${TAKE}0${PARK}\r${BACK}`);
  await room.api.screens.put("s", screenOf("id: name, secret: true"));
  await room.api.screens.remove("s");
  expect(await room.api.records.parked()).toMatchObject([
    { operator: "ann", note: "mine", values: ["30"] },
  ]);
  await room.type(`1\r1\r${SAVE}`);
  expect(room.text()).toMatch(/Saved record 1/);
  expect(room.records).toMatchObject([{ screenVersion: 1, values: { name: "Ann", age: 30 } }]);
});

test.each([
  ["is saved", false, { revision: 2, values: { name: "Anna", age: 30 } }],
  ["keeps a later one too", true, { revision: 3, values: { name: "Anna", age: 31 } }],
])("a parked correction %s", async (_, overtaken, record) => {
  const room = await atMenu();
  await room.type(`1\rAnn\r\r30${SAVE}${BACK}2\r1\r1\r1\rAnna\r${PARK}\r${BACK}`);
  if (overtaken) await room.api.records.correct(room.records[0], { age: 31 }, "older");
  await room.type(TAKE);
  expect(/has changed since/.test(room.text())).toBe(overtaken);
  await room.type(`${overtaken ? "\r\r" : ""}\rspelling\r`);
  expect(room.records).toMatchObject([record]);
  expect(await room.notes()).toEqual([]);
});

test("a correction that is taken up and discarded goes back to the record's values", async () => {
  const program = async (room) => {
    const record = await room.records.save("s", { name: "Ann", age: 30 });
    await room.run(async () => (await room.show({ record })).read());
    const [{ id }] = await room.records.parked();
    await (await room.show({ parked: id })).read();
  };
  const room = await start(program, { screens: { s: SCREEN } });
  await room.type(`Bob${PARK}\r`);
  expect(room.text()).toMatch(/Bob[\s\S]*30/);
  await room.type(`${BACK}y`);
  expect(room.text()).toMatch(/Ann[\s\S]*30/);
});

test.each([
  ["a field", "", { name: null, lines: [{ item: "Tea", note: "Green" }] }],
  ["a row's field", "\r\r\r", { name: "Ann", lines: [{ item: "Tea", note: null }] }],
])("a correction that only clears %s is work, and is kept as work", async (_, way, values) => {
  const screen = screenOf(
    "id: name",
    "id: blank",
    "id: lines, type: rows, fields: [{ id: item }, { id: note }]",
  );
  let read = null;
  const program = async (room) => {
    const lines = [{ item: "Tea", note: "Green" }];
    const record = await room.records.save("s", { name: "Ann", lines });
    await room.run(async () => (await room.show({ record })).read());
    const [{ id }] = await room.records.parked();
    read = await (await room.show({ parked: id })).read();
    await room.readKey();
  };
  const room = await start(program, { screens: { s: screen } });
  await room.type(`${way}${PARK}`);
  expect(room.text()).toMatch(/nothing to park/);
  await room.type(`${KEY.ctrl("u")}${BACK}`);
  expect(room.text()).toMatch(/Discard/);
  await room.type(`n${PARK}\r${SAVE}`);
  expect(read).toMatchObject(values);
});

test("a correction that is taken up still has its rows' totals after a refusal", async () => {
  const s = `sources: { stock: stock }
fields:
  - id: lines
    type: rows
    fields:
      - { id: item }
      - { id: held, type: integer, compute: sum(stock.qty where stock.item == item) }
      - { id: taken, type: integer, check: taken <= held, message: "only \${held} are held" }`;
  const stock = screenOf("id: item", "id: qty, type: integer");
  let read = null;
  const program = async (room) => {
    await room.records.save("stock", { item: "Tea", qty: 5 });
    const record = await room.records.save("s", { lines: [{ item: "Egg", taken: 0 }] });
    await room.run(async () => (await room.show({ record })).read());
    const [{ id }] = await room.records.parked();
    read = await (await room.show({ parked: id })).read();
    await room.readKey();
  };
  const room = await start(program, { screens: { s, stock } });
  await room.type(`Tea\r${PARK}\r`);
  await room.type("6\r");
  expect(room.text()).toMatch(/only 5 are held/);
  await room.type(`4${SAVE}`);
  expect(read).toMatchObject({ lines: [{ item: "Tea", held: 5, taken: 4 }] });
});

test("what cannot be parked says why", async () => {
  const room = await atMenu();
  await room.type(`1\r${PARK}`);
  expect(room.text()).toMatch(/nothing to park/);
  await room.type(`Ann${SAVE}${BACK}2\r1${PARK}`);
  expect(room.text()).toMatch(/no form for a record/);
  await room.type(`${BACK}y${BACK}${KEY.ctrl("o")}1`);
  await room.type(`3\rs\r\rA${PARK}`);
  expect(room.text()).toMatch(/Verifying cannot be parked/);
  const partial = await start(async (room) => void (await (await room.show("s")).read(["name"])), {
    screens: { s: SCREEN },
  });
  await partial.type(`A${PARK}`);
  expect(partial.text()).toMatch(/asking for a part/);
});

test("a screen that binds the key keeps its meaning", async () => {
  const room = await atMenu(`keys: { ctrl-b: next }\n${SCREEN}`);
  await room.type(`1\rAnn${PARK}12${SAVE}`);
  expect(room.records).toMatchObject([{ values: { name: "Ann", pin: "12" } }]);
});

test("the note and the number parked are bounded, and the form stays", async () => {
  const room = await atMenu();
  await room.type(`1\r${`a${PARK}\r`.repeat(100)}Last${PARK}${"n".repeat(201)}`);
  expect(room.status(0)).toMatch(/too long/);
  await room.type("\r");
  expect(room.text()).toMatch(/Last[\s\S]*Not parked: ann has 100 parked forms/);
});

test("a program's own form is parked, goes back if it is replaced, and is saved", async () => {
  const own = { title: "Weights", fields: [{ id: "grams" }] };
  let api = null;
  const room = await start(async (room) => {
    api = room;
    await room.run(async () => (await room.show(own)).read());
    const [{ id }] = await room.records.parked();
    await room.show({ parked: id });
    await room.show(own);
    const form = await room.show({ parked: id });
    await form.save(await form.read());
    await room.readKey();
  });
  await room.type(`12${PARK}`);
  api.write({}); // As a timer might, while the note is asked.
  await room.type(`\r${BACK}5${SAVE}`);
  expect(room.records).toMatchObject([{ screen: "weights", values: { grams: "125" } }]);
});
