import { describe, expect, test } from "vitest";
import { importing } from "./importing.ts";

const FORMATS = {
  csv: "text/csv",
  jsonl: "application/x-ndjson",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** Saves a value, changes its field, and imports the export. */
async function reimport(format, before, after, value, { inRows = false, query = "" } = {}) {
  const screen = (settings) => {
    const field = `{ id: a, ${settings} }`;
    return `fields: [${inRows ? `{ id: g, type: rows, fields: [${field}] }` : field}]`;
  };
  const { api, post } = await importing(screen(before));
  const record = inRows ? { g: [{ a: value }] } : { a: value };
  expect((await post(JSON.stringify(record), FORMATS.jsonl)).imported).toBe(1);
  const headers = { "content-type": "application/yaml" };
  await api("/api/screens/s", { method: "PUT", headers, body: screen(after) });
  const file = await (await api(`/api/screens/s/records.${format}`)).arrayBuffer();
  return post(Buffer.from(file), FORMATS[format], {}, query);
}

const choice = (labels) => `type: choice, choices: { ${labels} }`;
const [SEXES, SWAPPED] = [choice("m: Male, f: Female"), choice("m: Female, f: Male")];
const [AGE, CODED] = ["type: integer", "type: integer, missing: { 99: Refused }"];

describe.each(Object.keys(FORMATS))("a %s export of an earlier version", (format) => {
  test.each([
    [SEXES, SWAPPED, "m", "in version 1 its code had a label that another code has now"],
    [choice("1: No, 0: Yes"), "type: boolean", "1", "the opposite answer"],
    [AGE, CODED, 99, "it would now be a missing code"],
  ])("is refused if %s has become %s", async (before, after, value, cause) => {
    for (const inRows of [false, true])
      expect((await reimport(format, before, after, value, { inRows })).detail).toContain(cause);
  });

  test("is refused if a missing code would be a value", async () => {
    expect((await reimport(format, CODED, AGE, "99")).status).toBe(422);
  });

  test("is read as it stands if its version is ignored", async () => {
    const query = "?ignore=_screenVersion";
    expect((await reimport(format, SEXES, SWAPPED, "m", { query })).imported).toBe(1);
  });

  test("has a remark for a label that has changed, and none for one that has not", async () => {
    const after = choice("m: Man, f: Female");
    expect((await reimport(format, SEXES, after, "m")).redefined.count).toBe(1);
    expect(await reimport(format, SEXES, after, "f")).toEqual({ status: 201, imported: 1 });
  });
});

test.each([
  [AGE, "type: octal", 17],
  [choice("1: Male"), AGE, "1"],
  [AGE, choice("5: Many"), 5],
])("a cell of %s that is now read as %s has a remark", async (before, after, value) => {
  expect((await reimport("csv", before, after, value)).redefined.count).toBe(1);
});

test("a removed field's column does not go to a new field that has its id as a label", async () => {
  const { api, post } = await importing("fields: [{ id: weight }]");
  await post("weight\n150\n");
  const file = await (await api("/api/screens/s/records.csv")).text();
  const body = "fields: [{ id: kg, label: Weight }]";
  await api("/api/screens/s", {
    method: "PUT",
    headers: { "content-type": "application/yaml" },
    body,
  });
  expect((await post(file)).detail).toContain("only an earlier version");
  expect((await post("weight\n70\n")).imported).toBe(1);
});

test.each(['{"toString":1}', "null", '"x"', "-1", "0.5", "1e999"])(
  "a _screenVersion of %s is passed over",
  async (version) => {
    const { post } = await importing("fields: [{ id: a }]");
    expect((await post(`{"_screenVersion":${version},"a":"x"}`, FORMATS.jsonl)).imported).toBe(1);
  },
);
