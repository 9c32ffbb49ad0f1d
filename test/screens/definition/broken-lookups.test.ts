import { expect, test } from "vitest";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { brokenLookups } from "../../../screens/sources/broken-lookups.ts";
import { screenOf } from "../../helpers/form.ts";

const ITEMS = screenOf(
  "id: note",
  "id: code, unique: true",
  "id: name",
  "id: price, type: decimal",
);
const items = readScreen("items", ITEMS);
const sale = readScreen(
  "sale",
  screenOf(`id: lines, type: rows, fields: [{ id: item, lookup: items },
    { id: qty, label: "How many \${item.name}?" }, { id: cost, type: decimal, compute: item.price }]`),
);
const messages = (...given) => brokenLookups(...given).map(({ message }) => message);

test.each([
  ["id: price", "id: cost", ['items has no field "price" to look up']],
  ["id: name", "id: title", ['items has no field "name" to look up']],
  ["id: name", "id: name, secret: true", ["name is secret in items, and cannot be looked up"]],
  [", unique: true", "", ["items has no unique field to look it up by"]],
  ["id: note", "id: note, unique: true", ["items is looked up by note in place of code"]],
  ["type: decimal", "type: date", ["price in items changes from decimal to date"]],
  ["type: decimal", "type: integer", []],
  ["id: note", "id: remark", []],
])("changing %j to %j breaks %j", (from, to, broken) => {
  const after = readScreen("items", ITEMS.replace(from, to));
  expect(messages([items, sale], items, after)).toEqual(broken);
});

test("a lookup that is broken already is not laid to the next change", () => {
  const bare = readScreen("items", screenOf("id: note"));
  expect(messages([bare, sale], bare)).toEqual([]);
});

test("a screen that looks itself up is judged by its new text, and goes with its deletion", () => {
  const source = screenOf("id: code, unique: true", "id: parent, lookup: parts, key: code");
  const parts = (text) => readScreen("parts", text);
  const before = parts(source);
  expect(messages([before], before, parts(source.replace("id: code", "id: n")))).toHaveLength(1);
  expect(messages([before], before, parts(source.replaceAll("code", "n")))).toEqual([]);
  expect(messages([before], before)).toEqual([]);
});
