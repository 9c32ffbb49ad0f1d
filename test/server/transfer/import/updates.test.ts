import { expect, test } from "vitest";
import { table, workbook, XLSX } from "../../../helpers/workbook.ts";
import { importing } from "./importing.ts";

const ORDERS = `
identity: ref
missing: { UNK: Unknown }
fields:
  - { id: ref }
  - { id: zip }
  - { id: kg, type: decimal }
  - { id: kind, type: choice, choices: { R: Retail, W: Wholesale } }
  - id: lines
    type: rows
    fields: [{ id: item }, { id: qty, type: integer }, { id: pin, secret: true }]
  - { id: total, type: integer, compute: sum(lines.qty) }`;

const LINES = [
  { item: "a", qty: 1, pin: "11" },
  { item: "b", qty: 2, pin: "22" },
];
const FIRST = { ref: "A", zip: "007", kg: "1.50", kind: "R", lines: LINES };

async function holding(saved = [FIRST, { ref: "B", kg: "UNK" }], source = ORDERS, others = {}) {
  const server = await importing(source, others);
  const json = (method, path, body) => server.api(`/api/${path}`, { method, json: body });
  for (const values of saved) await json("POST", "screens/s/records", { values });
  const update = (body, more = "", type = "text/csv") =>
    server.post(body, type, {}, `?mode=update&reason=Recoded${more}`);
  const exported = (ending) => server.api(`/api/screens/s/records.${ending}`);
  const put = (body) =>
    server.api("/api/screens/s", { method: "PUT", headers: { "content-type": "text/yaml" }, body });
  return { ...server, json, update, exported, put };
}

const faultsOf = ({ errors }) =>
  errors.map(({ row, field = "", message }) => `${row} ${field}: ${message}`);

test("an absent column is left alone, a blank cell is a blank, and each change is a correction", async () => {
  const { update, get, values } = await holding();
  expect(await update("ref,kg,lines\nA,,\nB,UNK,")).toEqual({
    status: 201,
    imported: 0,
    updated: 1,
    unchanged: 1,
  });
  expect((await values())[0]).toMatchObject({ zip: "007", kg: null, kind: "R", lines: [] });
  expect((await get("/api/records/1/history")).revisions[1]).toMatchObject({
    action: "corrected",
    reason: "Recoded",
    changed: ["kg", "lines[1]", "lines[2]", "total"],
  });
  await update("ref,kg\nB,");
  expect(await get("/api/records/2")).not.toHaveProperty("missing");
});

test.each([
  ["csv", "text/csv"],
  ["csv?labels=true&secrets=false", "text/csv"],
  ["jsonl?rowIds=true", "application/x-ndjson"],
  ["xlsx", XLSX],
])("an export as %s changes nothing", async (ending, type) => {
  const { update, exported } = await holding();
  expect(await update(await (await exported(ending)).arrayBuffer(), "", type)).toMatchObject({
    updated: 0,
    unchanged: 2,
  });
});

test("a dry run lists the changes, and its preview holds only until a record changes", async () => {
  const { update, json, column } = await holding();
  const csv = "ref,kg,kind\nA,1.5,Wholesale\nB,3,";
  const { preview, ...tried } = await update(csv, "&dryRun=true");
  expect(tried).toMatchObject({ status: 200, updated: 2, changeCount: 2 });
  expect(tried.changes).toEqual([
    { row: 2, id: 1, field: "kind", from: "R", to: "W" },
    { row: 3, id: 2, field: "kg", from: "UNK", to: "3" },
  ]);
  await json("PATCH", "records/2", { revision: 1, reason: "Other", values: { zip: "1" } });
  expect(await update(csv, `&preview=${preview}`)).toMatchObject({ status: 409 });
  expect(await column("kind")).toEqual(["R", null]);
  const again = await update(csv, "&dryRun=true");
  expect(await update(csv, `&preview=${again.preview}`)).toMatchObject({ updated: 2 });
});

test.each([
  ["ref,kg\nA,2\nA,3", "3 : it names record 1, and so does row 2"],
  ["_id,ref,kg\n1,A,2\n,A,1.5", "3 : it names record 1, and so does row 2"],
  ["ref,kg\nA,2\nC,3", "3 ref: no record has this value"],
  ["_id,kg\n1,2\n9,3", "3 _id: this screen has no record 9"],
  ["_id,kg\n1.5,2", '2 _id: "1.5" is not a record'],
  ["_ID,_Revision,kg\n1.0,2,5", "2 _revision: record 1 has changed since the export"],
  [
    "_id,_submittedAt,kg\n1,2020-01-01T00:00:00.000Z,5",
    "2 _id: record 1 was saved at another time",
  ],
  ["_id,ref\n1,B", "2 ref: already used in record 2"],
  ["_id,ref\n1,", "2 ref: a value is required"],
  ["ref,zip\nA,7", '2 zip: it was "007", and a spreadsheet may have dropped the zeros'],
  ["ref,kg\nB,2\nA,heavy", "3 kg: "],
  ["kg\n2", "2 : to name its record, a row needs _id, or else ref"],
  [
    'ref,lines\nA,"[{""qty"":5},{""qty"":6}]"',
    "2 lines[1]: it is not clear which saved row this is",
  ],
])("%j is refused whole", async (csv, fault) => {
  const { update, records } = await holding();
  expect(faultsOf(await update(csv))).toEqual([expect.stringContaining(fault)]);
  expect((await records()).map(({ revision }) => revision)).toEqual([1, 1]);
});

test("a row keeps the columns that the file lacks, wherever it moves", async () => {
  const { update, column } = await holding([FIRST]);
  const lines = [
    { item: "c", qty: 9 },
    { item: "b", qty: 5 },
    { item: "a", qty: 1 },
  ];
  await update(JSON.stringify({ ref: "A", lines }), "", "application/x-ndjson");
  expect((await column("lines"))[0].map(({ pin }) => pin)).toEqual([null, "22", "11"]);
  await update(
    JSON.stringify({ _id: 1, lines: [{ _id: 2, item: "z" }] }),
    "",
    "application/x-ndjson",
  );
  expect(await column("lines")).toEqual([[{ item: "z", qty: 5, pin: "22" }]]);
});

test("a workbook's rows are corrected from their own sheet", async () => {
  const { update, values } = await holding();
  const sheets = { s: table("_id|total\n1|3\n2|"), lines: table("_id|_row|item|qty\n1|1|b|7") };
  const { changes, recomputed } = await update(workbook(sheets), "&dryRun=true", XLSX);
  expect([changes[1], recomputed]).toEqual([
    { sheet: "lines", row: 2, id: 1, field: "lines[1].qty", from: 2, to: 7 },
    undefined,
  ]);
  await update(workbook(sheets), "", XLSX);
  expect((await values())[0]).toMatchObject({
    lines: [{ item: "b", qty: 7, pin: "22" }],
    total: 7,
  });
});

test("a record is corrected on its own version, and never by another version's meaning", async () => {
  const version = (choices, more) =>
    `fields: [{ id: ref, unique: true }, { id: kind, type: choice, choices: ${choices} }, { id: ${more} }]`;
  const { update, put, exported, values } = await holding(
    [{ ref: "A", kind: "3", fax: "55" }],
    version("{ 1: Lo, 2: Hi, 3: Odd }", "fax"),
  );
  await put(version("{ 1: Hi, 2: Lo }", "mail"));
  const csv = await (await exported("csv")).text();
  expect(await update(csv.replace(",55", ",56"))).toMatchObject({ updated: 1 });
  expect(await values()).toEqual([{ ref: "A", kind: "3", fax: "56" }]);
  expect(faultsOf(await update("ref,kind,mail\nA,Hi,x"))).toEqual([
    expect.stringContaining(
      "kind: record 1 is on version 1 of the screen, in which this means something else",
    ),
    expect.stringContaining("mail: record 1 is on version 1 of the screen, which lacks this field"),
  ]);
});

test("a changed code is looked up afresh, and an unchanged one keeps its price", async () => {
  const source =
    "fields: [{ id: ref, unique: true }, { id: item, lookup: items }, { id: n, type: integer }, { id: cost, type: integer, compute: n * item.price }]";
  const items = "fields: [{ id: sku, unique: true }, { id: price, type: integer }]";
  const { update, json, get } = await holding([], source, { "items.yaml": items });
  for (const [sku, price] of [
    ["x", 2],
    ["y", 3],
  ])
    await json("POST", "screens/items/records", { values: { sku, price } });
  for (const ref of "AB")
    await json("POST", "screens/s/records", { values: { ref, item: "x", n: 1 } });
  await json("PATCH", "records/1", { revision: 1, reason: "Dearer", values: { price: 100 } });
  await update("ref,item,n\nA,x,2\nB,y,2");
  expect((await get("/api/records?screen=s")).records.map(({ values }) => values.cost)).toEqual([
    4, 6,
  ]);
});

test("an update needs a reason, and a reason needs an update", async () => {
  const { post } = await holding();
  for (const query of ["?mode=update", "?mode=upsert&reason=%20", "?reason=Why"])
    expect(await post("ref\nA", "text/csv", {}, query)).toMatchObject({
      status: 400,
      detail: expect.stringContaining('"reason"'),
    });
});
