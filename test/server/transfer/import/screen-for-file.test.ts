import { expect, test } from "vitest";
import { screenForFile } from "../../../../server/transfer/import/screen-for-file.ts";
import { shown, table, workbook } from "../../../helpers/workbook.ts";

const fitted = (file, options) => screenForFile("s", Buffer.from(file), options);
const fieldsOf = ({ screen }) => screen.source.match(/(?<=^ {2}- \{ ).*(?= \}$)/gm);

test.each([
  [["1", "-20", ""], "type: integer"],
  [["1", "007"], "width: 10"],
  [["12345678", "87654321"], "width: 10"],
  [["1", "4901234567894"], "width: 20"],
  [["12E3", "5"], "width: 10"],
  [
    ["96385074", "4006381333931", "5901234123457", "036000291452", "73513537"],
    "width: 20, checkDigit: gtin",
  ],
  [["1.5", "1,234.25"], "type: decimal, places: 2"],
  [["1,5", "1.234,25"], 'type: decimal, places: 2, decimalMark: ","'],
  [["1,234", "12"], "width: 10"],
  [["1.5e-7", "2"], "type: real"],
  [["1.10000E+00", "1.23450E+03"], "type: real"],
  [["1.5", "4901234567894"], "width: 20"],
  [["1", "NA"], "type: integer, missing: { NA: Not available }"],
  [["2024-02-01", "1 March 2024"], "type: date"],
  [["01/02/2024", "25/02/2024"], "type: date, order: dmy"],
  [["1/2/2024 9:30", "2/25/2024 10:00"], "type: datetime, order: mdy"],
  [["01/02/2024", "03/04/2024"], "width: 20"],
  [["25/02/2024", "02/25/2024"], "width: 20"],
  [["9:30", "2:15 pm"], "type: time"],
  [["Yes", "no"], "type: boolean"],
  [["N", "N"], "width: 20"],
  [["a\nb"], "type: note"],
  [[shown(10 / 3, 2), shown(5, 2)], "type: decimal, places: 2"],
  [[shown(1.255, 2)], "type: decimal, places: 3"],
  [[shown(123456789, "00000-0000")], "width: 20"],
  [[shown(45323, "mm/dd/yyyy")], "type: date"],
])("%j makes %s", async (cells, settings) => {
  const rows = [["a", "x"], ...[...cells, cells[0]].map((cell) => ["a", cell])];
  const screen = await fitted(workbook({ rows }));
  expect([fieldsOf(screen)[1], screen.findings.faults.total]).toEqual([`id: x, ${settings}`, 0]);
});

test("what cannot be told is text, with the reason", async () => {
  const { remarks } = await fitted("day;sum\n01/02/2024;1.234\n03/04/2024;12");
  expect(remarks.slice(0, 2)).toEqual([
    expect.stringContaining("day is text, since nothing shows whether the day or the month"),
    'sum is text, since "1.234" may have a decimal mark or a thousands separator.',
  ]);
  expect((await fitted("a\n1.5\nNaN\n2.5")).remarks[0]).toBe(
    'a is text, since "NaN" is not a number.',
  );
});

test.each([
  ['x,y\n"1,200","1,234.50"', "integer"],
  ["x;y\n1.200;1.234,50", "integer"],
  ['x,y\n1.200,"2,5"', "text"],
  ["x,y\n1.200,2.5", "decimal"],
])("by the other column, the first of %j is %s", async (csv, type) => {
  const { screen, findings } = await fitted(csv);
  expect([screen.fields[0].type, findings.faults.total]).toEqual([type, 0]);
});

test("every heading gets an id, and a column that has none gets a heading", async () => {
  const screen = await fitted("Unit price!,unit price,,Phone,phone,2020,_own,,\na,a,a,a,a,a,a,,");
  expect(screen.screen.fields.map(({ id, label }) => `${id}: ${label}`)).toEqual([
    "unit_price_2: Unit price!",
    "unit_price: unit price",
    "column_3: Column 3",
    "phone: Phone",
    "phone_2: phone (2)",
    "x2020: 2020",
  ]);
  expect([screen.losses, screen.findings.faults.total]).toEqual([
    [expect.stringContaining("_own")],
    0,
  ]);
});

test.each([
  ["qty,Item code\n1,7\n2,8", "item_code"],
  ["name,qty\nPen,1\nInk,2", "name"],
  ["qty,code\n1,a\n2,a", undefined],
  ["qty,code\n1,a\n2,", undefined],
])("the key of %j is %s", async (csv, id) => {
  expect((await fitted(csv)).screen.fields.find(({ unique }) => unique)?.id).toBe(id);
});

test.each([
  ["Stock list\nname;price\nPen;1,50\nInk;2,50", "name price"],
  ["Printed,today\n\na,b,c\nx,y,z", "a b c"],
  ["Sales\nland,2020,2021\nPeru,1,2", "land x2020 x2021"],
  [",b\n0,x\n1,y", "column_1 b"],
  ["name\na;b\nc", "name"],
  [
    "Site: North,By: Ann,Draft,\nname,qty,cost,unit\nPen,1,2,box\nInk,3,4,jar",
    "name qty cost unit",
  ],
  ["Printed,2024-03-01,,\nSite,North,Draft,\na,b,c,d\nw,x,y,z\ns,t,u,v", "a b c d"],
  ["Source,Census,\nland,2020,2021\nPeru,1,2", "land x2020 x2021"],
  ["Source,Census,,\nland,area,towns,2020\nPeru,1,2,3", "land area towns x2020"],
  ["Site:,North\nname,qty\nPen,1\nInk,2", "name qty"],
  ["Printed:,2024-03-01,By: Ann\nname,qty,cost\nPen,1,2\nInk,3,4", "name qty cost"],
  ["name,,qty\nPen,red,1\nInk,blue,2", "name column_2 qty"],
  ["name,,kind\nPen,red,tool\nInk,red,refill", "name column_2 kind"],
  [",name,town\na,Ann,Rome\nb,Bo,Oslo", "column_1 name town"],
  ["name,,%\nPen,,1\nInk,,2", "name column_3"],
  ["name,,Column-2\nPen,,1\nInk,,2", "name column_2_2"],
  ["name,mass\nunit,kg\nPen,1", "name mass"],
])("the header of %j is %s", async (csv, ids) => {
  const { screen, findings } = await fitted(csv);
  expect([screen.fields.map(({ id }) => id).join(" "), findings.faults.total]).toEqual([ids, 0]);
});

test("a row that no screen could take is a fault, and spoils no type", async () => {
  const screen = await fitted("n,qty\n1,1\n2,2\nTotal,3\n4,x,y");
  expect(screen.screen.fields.map(({ type }) => type)).toEqual(["integer", "integer"]);
  expect(screen.findings.faults.listed.map(({ row }) => row)).toEqual([4, 5]);
});

test.each([
  ["\nPrices exclude tax||", [5]],
  ["* provisional||\nPage 1||", [4, 5]],
  ["Source:|Census|", [4]],
  ["The figures for Ink are provisional.||", [4]],
  ["1 Counted twice by the night shift||\nSource: the store||", [4, 5]],
  ["Abbreviations: NA, not available||", [4]],
  ["3||", []],
  ["\n3||", []],
  ["||* to be ordered", []],
  ["\nPrices exclude tax||\n3|Pad|y", []],
])("under a table, %j has footnotes in the rows %j", async (below, rows) => {
  const lines = table(`n|name|note\n1|Pen|x\n2|Ink|x\n${below}`);
  for (const file of [workbook({ lines }), lines.join("\n")]) {
    const { screen, findings } = await fitted(file);
    const message = expect.stringContaining("looks like a footnote");
    expect(findings.faults.listed).toEqual(rows.map((row) => ({ row, message })));
    if (rows.length > 0) expect(screen.fields[0].type).toBe("integer");
  }
});

test("a footnote with a label may fill several cells", async () => {
  const { findings } = await fitted("a,b,c,d\nw,x,y,z\nSource:,Census,2020,");
  expect(findings.faults.listed).toEqual([
    { row: 3, message: expect.stringContaining("footnote") },
  ]);
});

test("a first row that stands apart is named, and a full one above the header is a fault", async () => {
  const csv = "Draft,do not copy,v2\n\nitem,place,who\nEgg,shed,Ann";
  expect((await fitted(csv)).remarks[0]).toContain("taken from row 1");
  const { findings } = await fitted(csv, { header: 3 });
  expect(findings.faults.listed).toEqual([
    { row: 1, message: expect.stringContaining("remove it") },
  ]);
});

test("a column with no heading is kept, and a cell that stands alone is named", async () => {
  const cell = (address) => `<c r="${address}" t="str"><v>${address}</v></c>`;
  const xml = `<row>${["A1", "B1", "XFD1"].map(cell).join("")}</row><row>${["A2", "B2", "C2"].map(cell).join("")}</row>`;
  const { screen, remarks, findings } = await fitted(workbook({ xml }), { header: 1 });
  expect(screen.fields.map(({ label }) => label)).toEqual(["A1", "B1", "Column 3", "XFD1"]);
  expect([remarks[0], findings.faults.total]).toEqual([expect.stringContaining("Cell XFD1"), 0]);
});

test("a cover sheet is passed over for a table", async () => {
  const bytes = workbook({ about: table("Stock\nMarch"), stock: table("item|qty\nPen|1") });
  expect((await fitted(bytes)).sheet).toBe("stock");
});

test("a table with more values than an import takes gets no screen", async () => {
  const header = Array.from({ length: 1000 }, (_, at) => `f${at}`);
  const file = header + `\nx${",".repeat(999)}`.repeat(20_001);
  await expect(fitted(file)).rejects.toThrow("20,000 records");
});

test("the first sheet in sight is read, or the one that is named", async () => {
  const bytes = workbook({
    h: { rows: table("a\nx"), hidden: true },
    one: table("b\nx"),
    two: table("c\nx"),
  });
  const [first, named] = [await fitted(bytes), await fitted(bytes, { sheet: "TWO" })];
  expect([first.sheet, first.screen.fields[0].id, named.screen.fields[0].id]).toEqual([
    "one",
    "b",
    "c",
  ]);
  expect(first.remarks[0]).toContain('and not "h", "two"');
});
