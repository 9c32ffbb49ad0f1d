import { describe, expect, test } from "vitest";
import { describeWithPostgres } from "../../../helpers/postgres.ts";
import { startServer } from "../../../helpers/server.ts";

const MEAL = `fields:
  - id: lines
    type: rows
    fields:
      - { id: dish }
      - { id: qty, type: integer, missing: { UNK: Unknown, REF: Refused } }
      - { id: tag, compute: 'once(concat(dish, "!"))', trigger: [dish] }
      - { id: parts, type: rows, fields: [{ id: part }] }
`;

const dishes = (...names) => names.map((dish) => ({ dish, qty: 1 }));
const row = (dish, qty = 1) => ({ dish, qty, tag: `${dish}!`, parts: [] });

async function holding(lines, database?) {
  const server = await startServer({ files: { "meal.yaml": MEAL }, database });
  const send = async (method, path, json) => {
    const headers = { "content-type": "application/json" };
    const answer = await server.api(`/api/${path}`, {
      method,
      headers,
      body: JSON.stringify(json),
    });
    return answer.json();
  };
  const read = (path) => send("GET", path);
  const saved = await send("POST", "screens/meal/records?rowIds=true", { values: { lines } });
  let revision = 1;
  async function patch(given, more?) {
    const body = { revision, reason: "Test", values: { lines: given }, ...more };
    const record = await send("PATCH", "records/1?rowIds=true", body);
    revision = record.revision ?? revision;
    return record;
  }
  const changes = async (query = "") =>
    (await read(`records/1/history${query}`)).revisions.at(-1).changes;
  return { read, saved, patch, changes };
}

const idsOf = (record) => record.values.lines.map(({ _id }) => _id);

function storesIds(newDatabase?) {
  test("a row keeps its id, no id is used twice, and ids are given only when asked for", async () => {
    const parts = [{ part: "yolk" }];
    const { read, saved, patch } = await holding(
      [{ dish: "Egg", parts }, ...dishes("Soup")],
      await newDatabase?.(),
    );
    expect([idsOf(saved), saved.values.lines[0].parts[0]._id]).toEqual([[1, 3], 2]);
    expect(idsOf(await patch([{ _id: 1 }]))).toEqual([1]);
    const last = await patch([{ dish: "Tea" }, { _id: 1 }]);
    expect([idsOf(last), last.values.lines[1].parts]).toEqual([[4, 1], [{ _id: 2, part: "yolk" }]]);
    expect(await read("records/1?rowIds=true")).toEqual(last);
    expect((await read("records?rowIds=true")).records).toEqual([last]);
    const exported = await read("screens/meal/records.jsonl?rowIds=true");
    expect(exported.lines.map(({ _id }) => _id)).toEqual([4, 1]);
    for (const path of ["records", "records/1", "records/1/history"])
      expect(JSON.stringify(await read(path))).not.toMatch(/_id|rowIds/);
  });
}

describe("on SQLite", () => storesIds());
describeWithPostgres("on PostgreSQL", (cluster) => storesIds(() => cluster.newDatabase()));

test("a history says which row went and which came, and takes each old value from its own row", async () => {
  const { patch, changes } = await holding(dishes("Egg", "Soup", "Tea"));
  await patch([...dishes("Soup"), { dish: "Tea", qty: 2 }, ...dishes("Cake")]);
  expect(await changes()).toEqual([
    { field: "lines[1]", removed: row("Egg") },
    { field: "lines[2].qty", from: 1, to: 2 },
    { field: "lines[3]", added: row("Cake") },
  ]);
  await patch([{ _id: 4 }, { _id: 2, qty: "UNK" }, { _id: 3 }]);
  expect(await changes("?rowIds=true")).toEqual([
    { field: "lines[1]", added: { _id: 4, ...row("Cake") } },
    { field: "lines[2].qty", from: 1, to: "UNK" },
    { field: "lines[3]", removed: { _id: 4, ...row("Cake") } },
  ]);
});

test("of two rows that differ only in their codes, one is kept by its id, and otherwise refused", async () => {
  const { patch } = await holding(["UNK", "REF"].map((qty) => ({ dish: "Egg", qty })));
  const egg = { dish: "Egg", qty: null };
  expect((await patch([egg])).errors).toEqual([
    { field: "lines[1]", message: expect.stringContaining("give the row its _id") },
  ]);
  expect((await patch([{ ...egg, _id: 2 }], { missing: {} })).missing).toEqual({
    "lines[1].qty": "REF",
  });
  expect(
    (await patch([{ ...egg, _id: 2 }], { missing: { "lines[1].qty": null } })).missing,
  ).toBeUndefined();
});

test("a row that could have become either of two gives its own value to neither", async () => {
  const { patch } = await holding([{ dish: "Egg", qty: 3, tag: "own", parts: [{ part: "yolk" }] }]);
  const refused = await patch([
    { dish: "Egg", qty: 1 },
    { dish: "Tea", qty: 3, parts: [{ part: "yolk" }] },
  ]);
  expect(refused.detail).toContain("give the row its _id");
});

test("a row keeps what is worked out once, until its trigger changes", async () => {
  const { patch } = await holding([{ dish: "Egg", tag: "own" }]);
  const tagAfter = async (line) => (await patch([{ _id: 1, ...line }])).values.lines[0].tag;
  expect(await tagAfter({ qty: 2, tag: null })).toBe("own");
  expect(await tagAfter({ dish: "Tea", tag: "own" })).toBe("Tea!");
});

test.each([
  [[{ _id: 9 }], "lines[1]: no saved row here has this _id"],
  [[{ _id: "1" }], "lines[1]: no saved row here has this _id"],
  [[{ _id: 1 }, { _id: 1 }], "lines[2]: an earlier row has this _id"],
])("the rows %j are refused", async (lines, detail) => {
  const { patch } = await holding(dishes("Egg"));
  expect((await patch(lines)).detail).toContain(detail);
});
