import { expect, test } from "vitest";
import { startServer } from "../../../helpers/server.ts";

const SALES = `
missing: { UNK: Unknown }
fields:
  - { id: name }
  - { id: kind, type: choice, choices: { 1: Wholesale, 2: Retail } }
  - { id: day, type: date }
  - { id: kg, type: decimal }
  - { id: lines, type: rows, fields: [{ id: qty, type: integer }] }`;

const SAVED = [
  {
    name: "Pérez",
    kind: "1",
    day: "2026-03-14",
    kg: "9.5",
    lines: [{ qty: 5 }, { qty: 6 }],
    fax: "55",
  },
  { name: "o'Hara", kind: "2", day: "2026-01-02", kg: "10" },
  { name: "Zed", kg: "UNK", lines: [{ qty: 1 }] },
];

/** The screen's first version also had the field `fax`. */
async function withSales() {
  const server = await startServer({ files: { "s.yaml": `${SALES}\n  - { id: fax }` } });
  for (const values of SAVED)
    await server.api("/api/screens/s/records", { method: "POST", json: { values } });
  await server.api("/api/screens/s", {
    method: "PUT",
    headers: { "content-type": "text/yaml" },
    body: SALES,
  });
  const get = (path, query) => server.api(`/api/${path}?${new URLSearchParams(query)}`);
  const ids = async (query) =>
    (await (await get("records", { screen: "s", ...query })).json()).records
      .map(({ id }) => id)
      .join("");
  return { server, get, ids };
}

test("a formula selects records by their values, their rows and their facts", async () => {
  const { ids } = await withSales();
  for (const [where, found] of [
    ["kg > 9.9", "2"],
    ['name == "o\'Hara" or name == "\'; drop table records --"', "2"],
    ['same(name, "PEREZ")', "1"],
    ['name == "perez"', ""],
    ["kind != 1", "23"],
    ['day < "2026-02-01"', "2"],
    ['missingcode(kg) == "UNK"', "3"],
    ["sum(lines.qty) > 10", "1"],
    ["any(lines.qty == 1)", "3"],
    ['fax == "55"', "1"],
    ['_id > 1 and _operator == "api" and _submittedAt > "2020-01-01"', "23"],
    ["isblank(_verifiedBy) and not _locked and _openQueries == 0", "123"],
  ])
    expect(await ids({ where }), where).toBe(found);
});

test("counts, exports and summaries take a formula, and refuse a faulty one with its place", async () => {
  const { get } = await withSales();
  const where = "kg >= 10";
  expect(await (await get("screens/s/count", { where })).json()).toEqual({ count: 1 });
  expect(await (await get("screens/s/records.jsonl", { where })).json()).toMatchObject({ _id: 2 });
  expect(await (await get("screens/s/summary", { where })).json()).toMatchObject({ records: 1 });
  for (const path of ["count", "summary", "records.csv", "records.xlsx", "records.zip"])
    expect(
      await (await get(`screens/s/${path}`, { where: "kg > 1 and nmae == 2" })).json(),
    ).toMatchObject({
      status: 400,
      detail: expect.stringContaining('at character 12, there is no field "nmae"'),
    });
  for (const query of [
    { where },
    ...[
      "",
      "kg",
      "kg >",
      "lines.qty > 1",
      "kind == 7",
      `matches(name, "${"(a{1000})".repeat(30)}")`,
    ].map((where) => ({ screen: "s", where })),
  ])
    expect((await get("records", query)).status, query.where).toBe(400);
});

test("a sorted list has blanks last, and goes on after the last record of a page", async () => {
  const { ids } = await withSales();
  expect(await ids({ sort: "kg" })).toBe("123");
  expect(await ids({ sort: "kg", order: "desc" })).toBe("213");
  expect(await ids({ sort: "kind" })).toBe("213");
  expect(await ids({ sort: "name", limit: 1, after: 2 })).toBe("1");
  expect(await ids({ sort: "day", order: "desc", before: 2 })).toBe("3");
});

test("a search finds labels, dates, missing codes and numbers, and a deleted screen's records", async () => {
  const { ids, server } = await withSales();
  await server.api("/api/screens/s", { method: "DELETE" });
  for (const [q, found] of [
    ["wholesale", "1"],
    ["14/03/2026", "1"],
    ["2 Jan 2026", "2"],
    ["perez", "1"],
    ["unk", "3"],
    ["#3", "3"],
    ["name", ""],
  ])
    expect(await ids({ q }), q).toBe(found);
  expect(await ids({ operator: "API", where: "kg > 0" })).toBe("12");
  expect((await server.get("/api/screens?all=true")).screens).toMatchObject([
    { name: "s", inService: false },
  ]);
});

test("a new identity lists the records that share one, in the answer and in the log", async () => {
  const { server } = await withSales();
  await server.api("/api/screens/s/records", { method: "POST", json: { values: { name: "Zed" } } });
  const put = {
    method: "PUT",
    headers: { "content-type": "text/yaml" },
    body: `identity: name${SALES}`,
  };
  expect(await (await server.api("/api/screens/s", put)).json()).toMatchObject({
    identity: ["name"],
    clashes: [[3, 4]],
  });
  expect(await server.get("/api/screens/s/clashes")).toEqual({ clashes: [[3, 4]] });
  await expect
    .poll(() => server.logged)
    .toContainEqual(expect.objectContaining({ records: "3, 4" }));
});
