import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { readScreen } from "../../../../screens/formats/yaml/read-screen.ts";
import { ScreenCatalog } from "../../../../server/catalog/screen-catalog.ts";
import { buildApp } from "../../../../server/endpoints/api/app.ts";
import { openStore } from "../../../../server/store/store.ts";
import { write as writeExcel } from "../../../../server/transfer/export/excel.ts";
import { write as writeZip } from "../../../../server/transfer/export/statistics/archive.ts";
import { openTable } from "../../../../server/transfer/export/table.ts";
import { scratchFile } from "../../store/scratch-file.ts";

const EVERY_KIND = `
  - { id: note, type: note }
  - { id: count, type: integer }
  - { id: mass, type: real, decimalMark: "," }
  - { id: cost, type: decimal, decimalMark: "," }
  - { id: word, type: octal }
  - { id: born, type: date, order: mdy }
  - { id: ok, type: boolean }
  - { id: tags, type: multi, choices: { a: A, b: B } }
  - { id: next, type: control }`;

/** The API over a real store. The screen has no file, as if it were deleted or a program's. */
async function start(fields = EVERY_KIND, screen = "lab") {
  const store = await openStore({ file: scratchFile() });
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const catalog = await ScreenCatalog.open(store, log);
  const app = await buildApp({
    ...store,
    catalog,
    log,
    authorize: async () => ({ name: "admin", scope: "admin", watch: () => () => {} }),
  });
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(async () => {
    await app.close();
    await store.close();
  });
  let screenVersion = 0;
  const design = async (table) => {
    const adopted = await catalog.adopt(readScreen(screen, `title: Lab\nfields: ${table}`));
    screenVersion = adopted.version;
  };
  await design(fields);
  const save = (values, operator = "ann") =>
    store.records.save({ screen, screenVersion, room: "main", terminal: 0, operator, values });
  const get = (ending, init = {}) =>
    fetch(`${url}/api/screens/${screen}/records.${ending}`, {
      headers: { authorization: "Bearer token" },
      ...init,
    });
  const bytes = async (ending) => Buffer.from(await (await get(ending)).arrayBuffer());
  const rows = async (query = "") =>
    parse(await bytes(`csv${query}`), { bom: true, columns: true });
  const table = () => openTable(store.records, catalog, screen, {});
  return { store, catalog, log, design, save, get, bytes, rows, table };
}

const saveMany = (lab, length) =>
  Promise.all(Array.from({ length }, (_, count) => lab.save({ count })));
const sheet = (workbook, number = 1) =>
  strFromU8(unzipSync(workbook)[`xl/worksheets/sheet${number}.xml`]);
const textCell = (text) => `t="inlineStr"><is><t xml:space="preserve">${text}</t>`;

test("CSV leaves numbers alone, and no text can run as a formula", async () => {
  const lab = await start();
  await lab.save({ note: "=1+1", count: -3, mass: -4.5, cost: "-1.50", word: -15, tags: [] });
  await lab.save({ note: 'a\n"b", c', born: "2001-02-03", ok: false, tags: ["a", "b"] }, "@bo");
  expect(await lab.rows()).toMatchObject([
    { _id: "1", note: "'=1+1", count: "-3", mass: "-4.5", cost: "-1.50", word: "-17", tags: "'-" },
    {
      _operator: "'@bo",
      note: 'a\n"b", c',
      born: "2001-02-03",
      ok: "false",
      tags: "a,b",
      cost: "",
    },
  ]);
});

test("the plain CSV has no BOM, and escapes only what an import would unescape", async () => {
  const lab = await start();
  for (const note of ["=1", "'=1", "'Zoë"]) await lab.save({ note });
  const notes = async (query) => (await lab.rows(query)).map(({ note }) => note);
  expect(await notes("")).toEqual(["'=1", "''=1", "'Zoë"]);
  expect(await notes("?plain=true")).toEqual(["=1", "''=1", "'Zoë"]);
  expect(String(await lab.bytes("csv"))).toMatch(/^\uFEFF_id,/);
  expect(String(await lab.bytes("csv?plain=true"))).toMatch(/^_id,.*,tags\r\n/);
});

test("removed fields follow the present ones, and a value keeps its version's type", async () => {
  const lab = await start("[{ id: old }, { id: word, type: octal }]");
  await lab.save({ old: "kept", word: 8 });
  await lab.design("[{ id: constructor }, { id: word, type: integer }]");
  await lab.save({ constructor: "new", word: 8 });
  const rows = await lab.rows();
  expect(rows.map((row) => Object.values(row).slice(-3))).toEqual([
    ["", "10", "kept"],
    ["new", "8", ""],
  ]);
});

test("secrets=false leaves out every field that is secret in any version", async () => {
  const lab = await start("[{ id: name }, { id: was, secret: true }, { id: is }]");
  await lab.save({ name: "Ann", was: "hush-1", is: "hush-2" });
  await lab.design("[{ id: name }, { id: was }, { id: is, secret: true }]");
  await lab.save({ name: "Bob", was: "hush-3", is: "hush-4" });
  for (const [ending, read] of Object.entries({ csv: String, jsonl: String, xlsx: sheet })) {
    const found = async (query) => read(await lab.bytes(ending + query)).match(/Ann|Bob|hush/g);
    expect(await found("?secrets=false")).toEqual(["Ann", "Bob"]);
    expect(await found("")).toHaveLength(6);
  }
});

test("JSON Lines has flat objects with the API's values", async () => {
  const lab = await start();
  const values = { note: "=1\n2", cost: "1.50", word: 8, ok: true, tags: [] };
  await lab.save(values);
  const [line, ...rest] = String(await lab.bytes("jsonl")).split("\n");
  expect(JSON.parse(line)).toMatchObject({ _id: 1, _voided: false, born: null, ...values });
  expect(rest).toEqual([""]);
});

test("filters apply, and void records are left out unless asked for", async () => {
  const lab = await start();
  for (const operator of ["ann", "bo", "ann"]) await lab.save({ count: 1 }, operator);
  const amendment = { revision: 1, operator: "cy", reason: "Test" };
  await lab.store.records.amend(1, { ...amendment, action: "verified" });
  await lab.store.records.amend(3, { ...amendment, action: "voided" });
  const ids = async (query) => (await lab.rows(query)).map(({ _id }) => _id).join();
  expect(await ids("")).toBe("1,2");
  expect(await ids("?voided=true")).toBe("3");
  expect(await ids("?voided=any&operator=ann")).toBe("1,3");
  expect(await ids("?verified=true")).toBe("1");
  expect(await ids("?to=2001-01-01")).toBe("");
  for (const query of ["voided=maybe", "from=junk", "plain=1", "limit=1"]) {
    expect((await lab.get(`csv?${query}`)).status).toBe(400);
  }
});

test("a screen with no file and no records is unknown; with a file, it has a header", async () => {
  const lab = await start();
  expect((await lab.get("csv")).status).toBe(404);
  vi.spyOn(lab.catalog, "get").mockReturnValue({});
  expect(String(await lab.bytes("csv?plain=true"))).toMatch(/^_id,.*\r\n$/);
  expect(await lab.bytes("jsonl")).toHaveLength(0);
  expect(sheet(await lab.bytes("xlsx"))).toContain(textCell("tags"));
});

test("a download is named for its screen", async () => {
  const lab = await start(EVERY_KIND, "Zoë 1");
  await lab.save({ count: 1 });
  expect((await lab.get("xlsx", { method: "HEAD" })).headers.get("content-disposition")).toBe(
    `attachment; filename="Zo_ 1.xlsx"; filename*=UTF-8''Zo%C3%AB%201.xlsx`,
  );
});

test("an export has each record that existed when it began, once", async () => {
  const lab = await start();
  const saved = await saveMany(lab, 70);
  const exported = [];
  for await (const batch of (await lab.table()).batches) {
    exported.push(...batch.map(({ record }) => record));
    await lab.save({ note: "late" });
  }
  expect(exported).toEqual(saved);
});

test.each(["csv", "jsonl", "xlsx", "zip"])(
  "a failure midway cuts off a %s download",
  async (ending) => {
    const lab = await start();
    await saveMany(lab, 70);
    const { pages } = lab.store.records;
    lab.store.records.pages = async function* (query) {
      yield* pages(query);
      if (query.limit > 1) throw new Error("The disk failed");
    };
    await expect(lab.bytes(ending)).rejects.toThrow();
    expect(lab.log.error).toHaveBeenCalledWith("An export failed", {
      screen: "lab",
      cause: "The disk failed",
    });
  },
);

test.each([
  [{ note: "007" }, textCell("007")],
  [{ note: "=1+1" }, textCell("=1+1")],
  [{ note: "<&\u0001\uFFFF😀_x0041_" }, textCell("&lt;&amp;_x0001__xFFFF_😀_x005F_x0041_")],
  [{ count: -999999999999999 }, "<v>-999999999999999</v>"],
  [{ count: 1234567890123456 }, textCell("1234567890123456")],
  [{ cost: "1.5000000000000000" }, "<v>1.5000000000000000</v>"],
  [{ cost: "0.1234567890123456" }, textCell("0.1234567890123456")],
  [{ mass: 0.1 + 0.2 }, "<v>0.30000000000000004</v>"],
  [{ word: 15 }, textCell("17")],
  [{ born: "1850-02-03" }, textCell("1850-02-03")],
  [{ ok: true }, 't="b"><v>1</v>'],
])("Excel gets %j unchanged", async (values, cell) => {
  const lab = await start();
  await lab.save(values);
  expect(sheet(await lab.bytes("xlsx"))).toContain(cell);
});

test.each([
  [4, [3, 3]],
  [5, [3, 3, 2]],
])("%i records overflow onto further sheets, each with a header", async (count, heights) => {
  const lab = await start();
  await saveMany(lab, count);
  const workbook = await buffer(await writeExcel(await lab.table(), { maxRows: 3 }));
  const names = strFromU8(unzipSync(workbook)["xl/workbook.xml"]).match(/<sheet /g);
  expect(names.map((_, at) => sheet(workbook, at + 1).match(/<row /g).length)).toEqual(heights);
});

const ORDER = `
  - { id: name }
  - id: lines
    type: rows
    fields:
      - { id: name }
      - { id: cost, type: decimal }
      - { id: parts, type: rows, fields: [{ id: part }, { id: pin, secret: true }] }
  - { id: history, type: rows, fields: [{ id: event }] }
  - { id: advice, type: info }`;
const LINES = [
  { name: "=1+1", cost: "-1.50", parts: [] },
  {
    name: "Pump",
    cost: null,
    parts: [
      { part: "a", pin: "hush" },
      { part: "b", pin: null },
    ],
  },
];

async function startOrders() {
  const lab = await start(ORDER);
  await lab.save({ name: "Ann", lines: LINES, history: null });
  await lab.save({ name: "Bo", lines: [], history: [{ event: "Rang" }] });
  /** Each line's `_id`, and all that follows the record's own columns. */
  const lines = async (query) =>
    parse(await lab.bytes(`csv${query}`), { bom: true }).map((line) => line.toSpliced(1, 8));
  return { ...lab, lines };
}

const sheetNames = (workbook) =>
  strFromU8(unzipSync(workbook)["xl/workbook.xml"]).match(/(?<=<sheet name=")[^"]+/g);

test("a group is a cell of JSON, or an array in JSON Lines", async () => {
  const lab = await startOrders();
  expect(await lab.lines("")).toEqual([
    ["_id", "name", "lines", "history"],
    ["1", "Ann", JSON.stringify(LINES), ""],
    ["2", "Bo", "[]", '[{"event":"Rang"}]'],
  ]);
  expect(JSON.parse(String(await lab.bytes("jsonl")).split("\n")[0]).lines).toEqual(LINES);
});

test("?rows= gives a line for each row, with the fields of all that it is in", async () => {
  const lab = await startOrders();
  expect(await lab.lines("?rows=lines")).toEqual([
    ["_id", "name", "_row", "lines.name", "cost", "parts"],
    ["1", "Ann", "1", "'=1+1", "-1.50", "[]"],
    ["1", "Ann", "2", "Pump", "", JSON.stringify(LINES[1].parts)],
  ]);
  expect(await lab.lines("?rows=lines.parts")).toEqual([
    ["_id", "name", "_row.lines", "lines.name", "cost", "_row", "part", "pin"],
    ["1", "Ann", "2", "Pump", "", "1", "a", "hush"],
    ["1", "Ann", "2", "Pump", "", "2", "b", ""],
  ]);
  const line = JSON.parse(await lab.bytes("jsonl?rows=history"));
  expect(line).toMatchObject({ _id: 2, name: "Bo", _row: 1, event: "Rang" });
});

test.each(["parts", "name", ""])("?rows=%s is refused, with the groups there are", async (rows) => {
  const response = await (await startOrders()).get(`csv?rows=${rows}`);
  expect(response.status).toBe(400);
  expect((await response.json()).detail).toContain("use lines or lines.parts or history");
});

test("rows have the fields of every version, and the secrets of any", async () => {
  const lab = await startOrders();
  await lab.design(`
  - { id: name }
  - { id: lines, type: rows, fields: [{ id: cost, type: octal }, { id: name, secret: true }] }`);
  await lab.save({ name: "Cy", lines: [{ cost: 8, name: "Valve" }] });
  expect((await lab.rows("?rows=lines")).map(({ cost }) => cost)).toEqual(["-1.50", "", "10"]);
  const unzipped = (workbook) => Object.values(unzipSync(workbook)).map(Buffer.from).join();
  for (const [ending, read] of Object.entries({ csv: String, jsonl: String, xlsx: unzipped })) {
    for (const rows of ["", "&rows=lines", "&rows=lines.parts"]) {
      const text = async (secrets) => read(await lab.bytes(`${ending}?secrets=${secrets}${rows}`));
      expect(await text(true)).toMatch(/Pump.*hush/s);
      expect(await text(false)).toContain("Ann");
      expect(await text(false)).not.toMatch(/hush|Pump|Valve/);
    }
  }
});

test("Excel has a sheet for each group, and their numbers of rows in the first", async () => {
  const lab = await startOrders();
  const workbook = await lab.bytes("xlsx");
  expect(sheetNames(workbook)).toEqual(["Records", "lines", "lines.parts", "history 2"]);
  expect(sheet(workbook)).toContain('<c r="K2" t="n"><v>2</v>');
  expect(sheet(workbook, 2)).toContain(textCell("=1+1"));
  expect(sheetNames(await lab.bytes("xlsx?rows=lines"))).toEqual(["lines", "lines.parts"]);
  const split = await buffer(await writeExcel(await lab.table(), { maxRows: 2 }));
  expect(sheetNames(split).slice(0, 4)).toEqual(["Records", "Records 2", "lines", "lines 2"]);
});

test("the names of sheets are short and distinct", async () => {
  const long = "x".repeat(31);
  const ids = ["records", `${long}a`, `${long}b`];
  const lab = await start(
    JSON.stringify(ids.map((id) => ({ id, type: "rows", fields: [{ id: "a" }] }))),
  );
  const names = sheetNames(await buffer(await writeExcel(await lab.table(), {})));
  expect(names).toEqual(["Records", "records 2", long, `${long.slice(2)} 2`]);
});

const textsOf = (xml) => [...xml.matchAll(/<t [^>]*>([^<]*)<\/t>/g)].map(([, text]) => text);
const pointer = (number) => `[Too long for a cell: see text ${number} on the sheet Long texts]`;

/** By number, the texts on the sheet of long texts, each joined from its parts. */
function longTexts(workbook) {
  const xml = sheet(workbook, sheetNames(workbook).indexOf("Long texts") + 1);
  const texts = {};
  for (const row of xml.split("<row ").slice(2)) {
    const [number, part] = [/<v>(\d+)/.exec(row)[1], textsOf(row).at(-1)];
    expect(part.length).toBeLessThanOrEqual(32_767);
    texts[number] = (texts[number] ?? "") + part;
  }
  return texts;
}

test("a text that no cell can hold is whole on a sheet of its own", async () => {
  const lab = await start();
  const notes = ["x".repeat(32_767), "y".repeat(32_768), "😀".repeat(50_000)];
  for (const note of notes) await lab.save({ note });
  const workbook = await lab.bytes("xlsx");
  expect(sheetNames(workbook)).toEqual(["Records", "Long texts"]);
  expect(textsOf(sheet(workbook))).toEqual(
    expect.arrayContaining([notes[0], pointer(1), pointer(2)]),
  );
  expect(longTexts(workbook)).toEqual({ 1: notes[1], 2: notes[2] });
  const split = await buffer(await writeExcel(await lab.table(), { maxRows: 4 }));
  expect(sheetNames(split)).toEqual(["Records", "Long texts", "Long texts 2"]);
});

test("a record with 500 retired values gives a whole workbook", async () => {
  const lab = await start(ORDER);
  const { id } = await lab.save({ name: "Ann" });
  await lab.design("[{ id: name }]");
  const retiring = Array.from({ length: 500 }, (_, at) => ({
    field: `history[${at + 1}].event`,
    value: `event ${at}`,
    revision: 1,
    screenVersion: 1,
  }));
  const change = { revision: 1, action: "corrected", operator: "ann", reason: "Upgrade" };
  await lab.store.records.amend(id, { ...change, screenVersion: 2, retiring });
  expect(JSON.parse(longTexts(await lab.bytes("xlsx"))[1])).toEqual(retiring);
});

test("a long text that every row of a group repeats is written once for them", async () => {
  const lab = await start(ORDER);
  const name = "x".repeat(40_000);
  await lab.save({ name, history: [{ event: "a" }, { event: "b" }] });
  const workbook = await lab.bytes("xlsx?rows=history");
  expect(textsOf(sheet(workbook)).filter((text) => text === pointer(1))).toHaveLength(2);
  expect(longTexts(workbook)).toEqual({ 1: name });
});

test("more columns than a sheet can hold are refused before the download begins", async () => {
  const lab = await start();
  for (const letter of "abcd")
    await lab.design(
      JSON.stringify(Array.from({ length: 4100 }, (_, at) => ({ id: letter + at }))),
    );
  await lab.save({ d1: "x" });
  const response = await lab.get("xlsx");
  expect([response.status, (await response.json()).detail]).toEqual([
    409,
    expect.stringContaining("16,417 columns"),
  ]);
  expect(await lab.rows()).toMatchObject([{ d1: "x" }]);
});

test("large records are written a few rows at a time", async () => {
  const lab = await start(ORDER);
  const history = Array.from({ length: 600 }, (_, at) => ({ event: `${at}` }));
  for (const name of "abc") await lab.save({ name, history });
  const sizes = [];
  for await (const batch of [...(await lab.table()).inner()].at(-1).batches)
    sizes.push(batch.length);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(1800);
  expect(Math.max(...sizes)).toBe(167);
});

test("a batch has few lines if they are long, and a very long line is whole in CSV", async () => {
  const lab = await start(ORDER);
  const name = 'a,"b"\n'.repeat(10_000);
  await lab.save({ name, history: [{ event: "" }, { event: "=1" }] });
  const sizes = [];
  for await (const batch of [...(await lab.table()).inner()].at(-1).batches)
    sizes.push(batch.length);
  expect(sizes).toEqual([1, 1]);
  expect(await lab.rows("?rows=history")).toMatchObject([
    { _id: "1", _verifiedBy: "", name, event: "" },
    { name, event: "'=1" },
  ]);
});

test("the files of a zip agree, though records are corrected while it is written", async () => {
  const lab = await start(ORDER);
  const values = (name) => ({
    name,
    history: [{ event: `${name}é`.repeat(3000) }],
    lines: [{ name }],
  });
  await Promise.all(Array.from({ length: 40 }, () => lab.save(values("old"))));
  const { pages, amend } = lab.store.records;
  lab.store.records.pages = async function* (query) {
    const correction = { revision: 1, action: "corrected", operator: "bo", reason: "Test" };
    for await (const page of pages(query)) {
      for (const { id, revision } of [...page, await lab.store.records.get(40)])
        if (revision === 1) await amend(id, { ...correction, values: values("new") });
      yield page;
    }
  };
  const files = unzipSync(await buffer(writeZip(await lab.table(), {})));
  const column = (file, name) =>
    parse(Buffer.from(files[file]), { bom: true, columns: true }).map((row) => row[name]);
  const names = column("records.csv", "name");
  expect(new Set(names)).toEqual(new Set(["old", "new"]));
  expect(column("lines.csv", "name")).toEqual(names);
  expect(column("history.csv", "event")).toEqual(names.map((name) => `${name}é`.repeat(3000)));
});
