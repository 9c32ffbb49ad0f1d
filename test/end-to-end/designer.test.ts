import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { KEY, screenOf } from "../helpers/form.ts";
import { startServer } from "../helpers/server.ts";
import { choose, joinBySsh, seated } from "../helpers/terminals.ts";

const [FIELD, BOX, LOOK, KEEP, BACK, UNDO, REDO, TRY] = [..."fbagczyr"].map(KEY.ctrl);

async function atScreens(files = { "old.yaml": `# Mine\n${screenOf("id: a", "id: b")}` }) {
  const server = await startServer({ files });
  const ann = await seated(joinBySsh(server, "ann"));
  await choose(ann, "Screens");
  const file = (name) => readFileSync(join(server.screens, `${name}.yaml`), "utf8");
  return { server, ann, file };
}

test("a screen is painted by keystrokes, takes a record, and gives it over HTTP", async () => {
  const { server, ann, file } = await atScreens();
  ann.type(
    `2\rvisitors\r\r  Name [name    ]\r  Agx${UNDO}${UNDO}${REDO}e  [age]${FIELD}\r\rinteger\ry${KEEP}`,
  );
  ann.type(`\r${BOX}${KEY.up.repeat(3)}${KEY.right.repeat(19)}${BOX}`);
  ann.type(`${KEY.home}${KEY.right.repeat(2)}${LOOK}red${KEEP}Guest${KEEP}`);
  await ann.sees("Saved visitors as version 1");
  expect(file("visitors")).toBe(`title: Visitors
layout: |
  ┌─Guest────────────┐
  │ Name [name    ]  │
  │ Age  [age]       │
  └──────────────────┘
fields:
  - { id: age, type: integer, required: true }
styles:
  - { row: 1, col: 3, width: 5, color: red }
`);
  ann.type(`${TRY}Eve\r1\r\r${BACK}${BACK}${BACK}`);
  await choose(ann, "Visitors");
  ann.type("Bob\r41\r\r");
  await ann.sees("Saved record 1");
  expect(await server.records()).toMatchObject([
    { screen: "visitors", values: { name: "Bob", age: 41 } },
  ]);
});

test("undo and redo go through the edits, and a new edit ends the redoing", async () => {
  const { ann, file } = await atScreens();
  const row = () => expect.poll(() => ann.rows().find((line) => line.startsWith("[a]")));
  ann.type("2\rnew\r[a] xyz");
  await row().toBe("[a] xyz");
  ann.type(UNDO + UNDO);
  await row().toBe("[a] x");
  expect(ann.cursor().col).toBe(5);
  ann.type(REDO);
  await row().toBe("[a] xy");
  ann.type(`!${REDO}`);
  await ann.sees("There is nothing to redo");
  ann.type(KEEP);
  await ann.sees("Saved new as version 1");
  expect(file("new")).toContain("  [a] xy!\n");
  ann.type(UNDO.repeat(8));
  await ann.sees("There is nothing to undo");
  await row().toBeUndefined();
});

test("faults are pointed at, and lose no work", async () => {
  const { ann } = await atScreens();
  ann.type(`2\rnew\r[a  ] [a  ]\rB [b\r${KEEP}`);
  await ann.sees("never closed");
  expect(ann.cursor()).toEqual({ row: 3, col: 2 });
  ann.type(`[b ]${KEEP}`);
  await ann.sees('Fault: the id "a" is used twice');
  expect(ann.cursor()).toEqual({ row: 2, col: 6 });
  ann.type(`[c${FIELD}${KEY.up}`);
  await ann.sees("Ctrl-G keeps");
  while (!ann.text().includes("only while this formula")) {
    const before = ann.output().length;
    ann.type("\t");
    await expect.poll(() => ann.output().length).toBeGreaterThan(before);
    await ann.write("");
  }
  ann.type(`a ==${KEEP}`);
  await ann.sees(/when: .*/);
  await ann.typeAfterPause(`a == "x"${KEEP}${KEEP}`);
  await ann.sees("Saved new as version 1");
});

test("a list of fields is edited, and another's change is not overwritten silently", async () => {
  const { server, ann, file } = await atScreens();
  ann.type(`4\rold\r${KEY.right}${KEY.down}\rc\rColour\rchoice\r\r\rr = Red, g = Green${KEEP}`);
  await ann.sees(/c +choice +Colour/);
  const theirs = screenOf("id: z");
  await server.api("/api/screens/old", {
    method: "PUT",
    body: theirs,
    headers: { "content-type": "application/yaml" },
  });
  ann.type(KEEP);
  await choose(ann, "Save mine under another name");
  ann.type("mine\r");
  await ann.sees("Saved mine as version 1");
  expect(file("old")).toBe(theirs);
  expect(file("mine")).toBe(
    `# Mine\n${screenOf("id: b", "id: a", "id: c, label: Colour, type: choice, choices: { r: Red, g: Green }")}`,
  );
});

test("screens are shown, copied, printed, taken from a picture and deleted", async () => {
  const { server, ann } = await atScreens();
  ann.type(`3\rold\rx\r\r\r${BACK}7\r5\rold\rtwin\r6\rtwin\r 8\r 9\rtaken\r10\rold\r2\r`);
  await ann.sees("Deleted old");
  expect(readdirSync(server.screens).sort()).toEqual(["taken.yaml", "twin.yaml"]);
  expect((await server.get("/api/screens/taken")).fields).toMatchObject([{ id: "a" }, { id: "b" }]);
  expect(await (await server.api("/api/rooms/main/printout")).text()).toMatch(
    /Screen twin.*\na +text/s,
  );
  expect(await server.records()).toEqual([]);
  ann.type("1\r../up\r");
  await ann.sees("cannot name a screen");
});

test("rows are made within rows, moved, deleted and brought back", async () => {
  const { ann, file } = await atScreens();
  const [add, group] = [(id) => `\r${id}${KEEP}`, (id) => `\r${id}\r\rrows${KEEP}`];
  ann.type(`1\rnew\r${group("lines")}${add("a")}${group("parts")}${add("a")}${add("b")}`);
  await ann.sees("(a new field in lines.parts)");
  ann.type(`${KEY.up}${KEY.left}${KEY.up}${KEY.left}${KEY.ctrl("k")}${UNDO}${KEEP}`);
  await ann.sees("Saved new as version 1");
  expect(file("new")).toBe(`title: New
fields:
  - id: lines
    type: rows
    fields:
      - id: parts
        type: rows
        fields:
          - { id: b }
          - { id: a }
      - { id: a }
`);
});

test("a list is changed as rows, and a renamed column keeps its values", async () => {
  const towns = "lists:\n  towns:\n    - { code: a1, label: Alder, county: n } # Oldest\n";
  const { ann, file } = await atScreens({ "old.yaml": towns + screenOf("id: a") });
  ann.type("4\rold\r\x1b");
  await choose(ann, "Shared lists");
  await choose(ann, "towns");
  ann.type(`area\r\r\r\rb1\rBirch\rs\r${KEEP}${KEEP}`);
  await ann.sees("Saved old as version 2");
  expect(file("old")).toBe(
    `${towns.replace("county", "area")}    - { code: b1, label: Birch, area: s }\n${screenOf("id: a")}`,
  );
});

test("a picture is taken without the list of choices that was open", async () => {
  const { ann, file } = await atScreens({
    "old.yaml": screenOf("id: a, type: choice, choices: [p, q]"),
  });
  ann.type(`3\rold\r${BACK}9\rtaken\r`);
  await ann.sees("The picture is now the screen taken");
  expect(file("taken")).toMatch(/layout: .*\n +1\. a +\[a *\]\nfields/);
});

test("a translation whose language is not listed is asked about, once", async () => {
  const { ann, file } = await atScreens();
  ann.type(`1\rnew\r\ra\rWater | fr: Eau${KEEP}\rb\rSize | Note: in cm${KEEP}${KEEP}`);
  await ann.sees("Is Note a language?");
  ann.type("2\r");
  await ann.sees("Is fr a language?");
  ann.type("\r\r");
  await ann.sees("Saved new as version 1");
  expect(file("new")).toContain("languages: [ en, fr ]");
  expect(file("new")).toContain("label: { en: Water, fr: Eau }");
  ann.type(`${KEY.up}${KEY.left}${KEEP}`);
  await ann.sees("Saved new as version 2");
  expect(file("new")).toContain("Size | Note: in cm");
});

test("a save or a deletion that would break a lookup names it, and asks", async () => {
  const items = screenOf("id: name", "id: code, unique: true");
  const sale = screenOf("id: item, lookup: items", "id: what, compute: item.name");
  const { ann, file } = await atScreens({ "items.yaml": items, "sale.yaml": sale });
  ann.type("10\ritems\r");
  await ann.sees('sale, at item: there is no screen "items"');
  ann.type(`\r4\ritems\r${KEY.ctrl("k")}${KEEP}`);
  await ann.sees('sale, at item: items has no field "name"');
  expect(file("items")).toBe(items);
  ann.type(`\r${KEEP}2\r`);
  await ann.sees("Saved items as version 2");
});

test("a screen with scans has its separator among its titles", async () => {
  const { ann, file } = await atScreens({ "in.yaml": screenOf('id: lot, gs1: "10"') });
  ann.type("4\rin\r\x1b");
  await choose(ann, "Titles");
  ann.type(`\r\r\r|\r\rearlier: in\rno\r${KEEP}`);
  await ann.sees("Saved in as version 2");
  expect(file("in")).toContain('gs1Separator: "|"');
  expect(file("in")).toMatch(/^sources: { earlier: in }\nmenu: no$/m);
});
