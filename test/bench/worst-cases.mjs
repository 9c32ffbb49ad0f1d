// The worst legal record, formula, screen and import. `timed` measures one act of the other client's.
import { joinRoom, putScreen, request } from "./client.mjs";
import { ENTER } from "./form.mjs";

const ROWS = 5000;
const REVIEW = "Enter to accept";
const [TRANSMIT, INDEX, PARK, BACK, DELETE_ROW] = ["\x07", "\x06", "\x02", "\x03", "\x0b"];

const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const withRows = (fields, settings) => ({
  fields: [{ id: "name" }, { id: "lines", type: "rows", fields, ...settings }],
});
const post = (server, screen, values, options) =>
  request(server, `POST screens/${screen}/records`, { body: { values }, ...options });

/** A record is at its limit with 5,000 rows of 50 values. */
const WIDE = many(50, (at) => ({ id: `f${at}`, width: 6, missing: { UNK: "Unknown" } }));
const wideRow = (row) => Object.fromEntries(many(50, (at) => [`f${at}`, `v${(row + at) % 9973}`]));
const wideLine = () => JSON.stringify({ name: "Large", lines: many(ROWS, wideRow) });
const importWide = (server, body) =>
  request(server, "POST screens/wide/records", { body, type: "application/x-ndjson" });

/** Imports the large record, and gives its route. The bystander's records take numbers too. */
async function timedImport(server, timed) {
  const line = wideLine();
  await timed("import", () => importWide(server, line));
  return `records/${JSON.parse(await request(server, "GET records?screen=wide")).records[0].id}`;
}

async function recordOverHttp(server, timed) {
  await putScreen(server, "wide", withRows(WIDE));
  const route = await timedImport(server, timed);
  await timed("read", () => request(server, `GET ${route}`));
  const patch = (body) => request(server, `PATCH ${route}`, { body: { reason: "Test", ...body } });
  await timed("correct", () => patch({ revision: 1, missing: { "lines[9].f9": "UNK" } }));
  await timed("history", () => request(server, `GET ${route}/history`));
  await putScreen(server, "wide", withRows(WIDE.slice(1)));
  await timed("upgrade", () => patch({ revision: 2, screenVersion: 2, retire: ["lines.f0"] }));
  const lines = many(ROWS, (row) => ({ f1: `a${row}`, f2: "b", f3: "c", f4: "d", f5: "e" }));
  const once = () => post(server, "wide", { lines }, { headers: { "idempotency-key": "k" } });
  await timed("save, and repeat", () => once().then(once));
  await timed("search", () => request(server, "GET records?screen=wide&q=v4999"));
  await timed("summary", () => request(server, "GET screens/wide/summary"));
  for (const format of ["csv", "jsonl", "xlsx", "zip"])
    await timed(format, () => request(server, `GET screens/wide/records.${format}`));
}

async function recordAtTerminal(server, timed) {
  await putScreen(server, "wide", withRows(WIDE));
  await importWide(server, wideLine());
  const { type, pick, narrow } = await joinRoom(server);
  const typing = (act, keys, text) => timed(act, () => type(keys, text));
  const picking = (act, label, text) => timed(act, () => pick(label, text));
  await pick("Find", "Record number");
  await typing("search", `${ENTER}wide${ENTER}${ENTER}v4999${ENTER}`, "Correct it");
  await timed("resize", () => narrow(70, /^(?=─).{70} *$/m));
  await picking("open a correction", "Correct it", REVIEW);
  await typing("delete the first row", `2.1${ENTER}${DELETE_ROW}y${TRANSMIT}`, "4,999");
  await typing("park", `${PARK}${ENTER}`, "Parked");
  await type(BACK, "Tools");
  await pick("Parked forms", "Large");
  await typing("take up", `1${ENTER}1${ENTER}`, "4,999");
  await typing("check", ENTER, "Reason");
  await typing("save", `Test${ENTER}`, "revision 2");
  await putScreen(server, "wide", withRows(WIDE.slice(1)));
  await type(BACK, "Tools");
  await pick("Find", "Record number");
  await type(`1${ENTER}`, "History");
  await picking("history", "History", "History of");
  await type(BACK, "Bring it up");
  await picking("offer an upgrade", "Bring it up", "Go on");
  await picking("open it", "Go on", REVIEW);
  await typing("check it", ENTER, "Retire");
  await pick("Retire", "Reason");
  await typing("save it", `Test${ENTER}`, "revision 3");
  await type(BACK, "Tools");
  await pick("Verify", "Screen");
  await typing("verify", `wide${ENTER}${ENTER}Large${ENTER}v2${ENTER}`, "v2");
}

/** One key makes a quarter of a million answers. */
async function countedRows(server, timed) {
  const computed = many(49, (at) => ({ id: `c${at}`, type: "integer", compute: "row()" }));
  const { fields } = withRows([{ id: "a", default: "x" }, ...computed], { count: "n" });
  await putScreen(server, "counted", { fields: [{ id: "n", type: "integer" }, ...fields] });
  const { type, pick } = await joinRoom(server);
  await pick("counted", "name");
  await timed("make them", () => type(`${ROWS}${ENTER}Large`, "Large"));
  await timed("index", () => type(INDEX, "Check all"));
  await timed("save", () => type(`${BACK}${TRANSMIT}${ENTER}`, "Saved"));
}

export const TOTALS = {
  "running total": { type: "integer", compute: "sum(lines.qty where row(lines) <= row())" },
  "total by item": { type: "integer", compute: "sum(lines.qty where lines.item == item)" },
  "choices from rows": { type: "choice", choices: "lines.item" },
};
const TOO_COSTLY = {
  "every row reads every row": "sum(lines.qty where lines.qty > qty)",
  "one formula at its limit": "sum(lines.qty * sum(lines.qty, qty) + sqrt(qty))",
};

/** A screen whose rows each have this field, and a record for it. */
export function totalling(field, rows) {
  const screen = withRows([{ id: "item" }, { id: "qty", type: "integer" }, { id: "x", ...field }]);
  const item = (row) => `i${row % (rows / 10)}`;
  const chosen = (row) => field.choices && { x: item(row) };
  return [screen, { lines: many(rows, (row) => ({ item: item(row), qty: row, ...chosen(row) })) }];
}

async function formulas(server, timed) {
  const refused = Object.entries(TOO_COSTLY).map(([name, compute]) => [
    `${name}, refused`,
    { type: "decimal", compute },
    422,
  ]);
  for (const [name, field, status] of [...Object.entries(TOTALS), ...refused]) {
    const [screen, values] = totalling(field, ROWS);
    await putScreen(server, "totals", screen);
    await timed(name, () => post(server, "totals", values, { status }));
  }
  const note = {
    id: "note",
    type: "note",
    width: 1000,
    pattern: "(?:[ab]*a[ab]{980})*(?:a?b?){900}",
  };
  await putScreen(server, "pattern", withRows([note]));
  const text = many(1000, (at) => "ab"[Math.floor(at ** 1.5) % 7 === 0 ? 1 : 0]).join("");
  const lines = many(900, (at) => ({ note: text.slice(at) + text.slice(0, at) }));
  await timed("patterns, refused", () => post(server, "pattern", { lines }, { status: 422 }));
}

async function screens(server, timed) {
  const { type, pick } = await joinRoom(server);
  const chain = many(4999, (at) => ({
    id: `f${at + 1}`,
    type: "integer",
    defaultFrom: `f${at} + 1`,
  }));
  const fields = [{ id: "f0", label: "Start", type: "integer" }, ...chain];
  await timed("put 5,000 fields", () => putScreen(server, "chain", { fields }));
  await timed("open them", () => pick("chain", "Start"));
  await timed("change them all", () => type(`70000${ENTER}`, "70001"));
  await timed("search them", () => type(`${INDEX}f4999`, /f4999.*f4999/is));
  await timed("save them", () => type(`${ENTER}${TRANSMIT}${ENTER}`, "Saved"));
  await type(BACK, "Tools");

  const village = (at) => ({ code: `v${at}`, label: `Village ${at}`, zone: `z${at % 2}` });
  const choice = { id: "village", type: "choice", choices: "villages" };
  const list = {
    lists: { villages: many(25_000, village) },
    fields: [{ id: "zone" }, { ...choice, filter: "choice.zone != zone" }],
  };
  await timed("put 25,000 choices", () => putScreen(server, "list", list));
  await pick("list", "zone");
  await timed("filter them", () => type(`z${ENTER}`, "Village 1"));
  await timed("search them", () => type("ge 24999", "Village 24999"));

  // Each field has a list of its own, so this is much to copy from the thread that reads it.
  const own = (at) => ({ id: `f${at}`, type: "choice", choices: many(90, (code) => `c${code}`) });
  await timed("put 450,000 choices", () => putScreen(server, "dense", { fields: many(5000, own) }));
}

async function imports(server, timed) {
  const fields = [{ id: "code", unique: true }, ...many(9, (at) => ({ id: `f${at}` }))];
  await putScreen(server, "items", { fields });
  const heading = fields.map(({ id }) => id).join(",");
  const file = (rows) => [heading, ...many(rows, (at) => `c${at}${",value".repeat(9)}`)].join("\n");
  const send = (body, status) =>
    request(server, "POST screens/items/records", { body, type: "text/csv", status });
  const legal = file(200_000);
  await timed("200,000 records", () => send(legal));
  await timed("the same again, refused", () => send(legal, 422));
}

/** Each of a record's values is claimed in the transaction that saves it. */
async function uniqueValues(server, timed) {
  await putScreen(server, "wide", withRows(WIDE.map((field) => ({ ...field, unique: true }))));
  const route = await timedImport(server, timed);
  const body = { revision: 1, reason: "Test", values: { name: "Other" } };
  await timed("correct", () => request(server, `PATCH ${route}`, { body }));
  const reason = "Test";
  await timed("void", () =>
    request(server, `POST ${route}/void`, { body: { revision: 2, reason } }),
  );
  await timed("restore", () =>
    request(server, `POST ${route}/restore`, { body: { revision: 3, reason } }),
  );
  await putScreen(server, "serials", withRows([{ id: "serial", unique: true }]));
  const lines = many(ROWS, (row) => ({ serial: `s${row}` }));
  await timed("save 5,000", () => post(server, "serials", { lines }));
}

export const CASES = {
  record: recordOverHttp,
  unique: uniqueValues,
  terminal: recordAtTerminal,
  count: countedRows,
  formulas,
  screens,
  imports,
};
