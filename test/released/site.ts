// The screens of a site that uses a release, and the records that it saves with them.
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { expect } from "vitest";
import { KEY } from "../helpers/form.ts";
import { choose } from "../helpers/terminals.ts";
import { clientOf, enter, KEYED } from "./fixture.ts";

const VISIT = `title: Visit
keys: { f5: transmit }
pages:
  - title: Who
    fields:
      - { id: serial, label: Serial, unique: true, required: true }
      - { id: pin, label: PIN, secret: true }
      - { id: site, type: choice, choices: { n: Ceará, s: South }, carry: true }
      - { id: kg, type: real, max: 200, soft: true }
  - title: What
    fields:
      - { id: code, checkDigit: gtin, unique: true }
      - { id: media, type: multi, choices: { 1: "Radio, TV", 2: Radio, 3: TV } }
      - { id: paid, type: boolean }
      - { id: price, type: decimal, places: 2, when: paid }
      - { id: yearly, type: decimal, places: 2, compute: price * 12 }
      - { id: count, type: integer }
      - { id: mask, type: octal }
      - { id: day, type: date, order: dmy, max: today }
      - { id: hour, type: time }
      - { id: came, type: datetime }
      - { id: remark, type: note, lines: 2 }
`;
const FILTER = `title: Filter
layout: |
  Resistance [R       ] ohm   Points [N    ]   Row [row   ]
styles:
  - { text: Resistance, color: cyan, bold: true }
`;
const EVERY_TYPE = {
  serial: "SN-1",
  pin: "4711",
  site: "n",
  kg: 250.5,
  code: "036000291452",
  media: ["1", "3"],
  paid: true,
  price: "10.50",
  count: -7,
  mask: 15,
  day: "2024-02-29",
  hour: "09:30:15",
  came: "2024-03-01T09:30+01:00",
  remark: "=1+1\nТест 日本 👩‍🔬",
};
const PARTS = `title: Parts
fields:
  - { id: code, unique: true }
  - { id: name }
  - { id: price, type: decimal, places: 2 }
`;
const ORDER = `title: Order
missing: { UNK: Unknown, REF: Refused }
fields:
  - { id: ref, unique: true, required: true }
  - { id: fax }
  - id: lines
    type: rows
    fields:
      - { id: part, lookup: parts, required: true }
      - { id: qty, type: integer, max: 100, soft: true }
      - { id: ordered, type: integer, compute: once(qty) }
      - { id: amount, type: decimal, places: 2, compute: qty * part.price }
      - { id: lots, type: rows, fields: [{ id: lot, unique: true }, { id: grade }] }
  - { id: total, type: decimal, places: 2, compute: sum(lines.amount) }
`;
const GOODS = `title: { en: Goods, fr: Marchandises }
languages: [en, fr]
fields:
  - { id: dock, type: choice, choices: { n: { en: North, fr: Nord }, s: { en: South, fr: Sud } } }
  - id: boxes
    type: rows
    fields:
      - { id: gtin, gs1: "01" }
      - { id: lot, gs1: "10", readOnly: true }
      - { id: qty, type: integer, gs1: "30", default: 1 }
      - { id: kg, type: real }
`;

export const SCREEN_FILES = {
  "screens/visit.yaml": VISIT,
  "screens/filter.yaml": FILTER,
  "screens/parts.yaml": PARTS,
  "screens/order.yaml": ORDER,
  "screens/goods.yaml": GOODS,
};

const lots = (...names) => names.map((lot) => ({ lot, grade: "A" }));

/** Saves records 1 to 17, and changes them in every way that HTTP offers. */
export async function useOverHttp(server) {
  const { ask, save, put, correct, mark } = clientOf(server);
  await save("visit", EVERY_TYPE);
  await save("visit", { serial: "SN-2", media: [] });
  await save("visit", { serial: "SN-3" });
  await correct(1, { count: 8 });
  await mark(2, "void");
  await mark(2, "restore");
  await mark(3, "void");
  for (const request of KEYED) await ask(request.method, request.path, request);
  await save("filter", { R: 4700, N: 3, row: "a" });
  await put("gone", "fields: [{ id: tag }]");
  await save("gone", { tag: "Kept" });
  await ask("DELETE", "/api/screens/gone");

  await save("parts", { code: "B7", name: "Bolt", price: "0.25" });
  await save("parts", { code: "N1", name: "Nut", price: "0.10" });
  await save("parts", { code: "W3", name: "Washer", price: "0.05" });
  const bolts = { part: "B7", qty: 2, lots: lots("L1", "L2") };
  const washers = { part: "W3", qty: 500, lots: lots("L3") };
  await save("order", { ref: "O-1", lines: [bolts, { part: "N1", qty: "UNK" }, washers] });
  const { values } = await correct(12, { "lines[1].qty": 3, "lines[1].lots[2].grade": "REF" });
  const [first, second, third] = values.lines;
  await correct(12, { lines: [third, second, first] });
  const edited = { ...first, lots: [...lots("L0"), ...first.lots] };
  const missing = { "lines[2].lots[3].grade": "REF" };
  await correct(12, { lines: [third, edited, { part: "N1", qty: 9 }] }, { missing });

  // These two rows differ only in their codes.
  const twins = ["UNK", "REF"].map((qty) => ({ part: "N1", qty }));
  await save("order", { ref: "O-2", fax: "UNK", lines: twins });
  const line = { part: "B7", qty: 4, lots: [{ lot: "L4", grade: "REF" }, ...lots("L5")] };
  await save("order", { ref: "O-3", fax: "555 0100", lines: [line] });
  await save("order", { ref: "O-4", lines: [{ ...bolts, lots: lots("L6") }, twins[0]] });
  await save("goods", { dock: "n", boxes: [{ gtin: "09520000000011", qty: 6, kg: 1.5 }] });
  await ask("POST", "/api/screens/order/records", {
    headers: { "content-type": "application/jsonl" },
    body: JSON.stringify({ ref: "O-5", lines: [{ part: "W3", qty: 1, lots: lots("L7") }] }),
  });
}

/** Verifies two records, one of them with rows, and deletes a row from another. */
export async function useAtTerminals(server) {
  const sue = await enter(server, "sue+main");
  await choose(sue, "Verify");
  sue.type("filter\r\r4.7k\r4\r");
  await sue.sees("mismatch");
  await sue.typeAfterPause("4\ra\r");
  await sue.sees("1 field changed");

  const ann = await enter(server, "ann+verifying");
  await choose(ann, "Verify");
  ann.type("goods\r\rn\r09520000000011\r6\r2.5\r");
  await ann.sees("mismatch");
  await ann.typeAfterPause("2.5\r\r");
  await ann.sees("1 field changed");

  const corrector = await enter(server, "sue+finding");
  await choose(corrector, "Find and correct");
  corrector.type("12\r");
  await choose(corrector, "Correct it");
  corrector.type(`3.1\r${KEY.ctrl("k")}y${KEY.ctrl("g")}\rNot sent\r`);
  await expect.poll(async () => (await server.get("/api/records/12")).revision).toBe(5);
}

/** Changes a price and two screens, so that what is stored by now depends on their old state. */
export async function moveOn(server) {
  const { save, put, correct } = clientOf(server);
  await correct(9, { price: "0.99" });
  await put("visit", VISIT.replace("{ id: mask, type: octal }", "{ id: added }"));
  await save("visit", { serial: "SN-11", added: "New" });
  await put("order", ORDER.replace("{ id: fax }", "{ id: mail }").replace(", { id: grade }", ""));
  const upgrade = { screenVersion: 2, retire: ["fax", "lines.lots.grade"] };
  await correct(14, { mail: "a@example.org" }, upgrade);
  await correct(14, { "lines[1].qty": 5 });
}

/** A first start gives every site the release's example screens, so they are stored files too. */
export async function addExamples(server, folder) {
  // Delivery looks up Items, which therefore has to come first.
  for (const file of readdirSync(folder).toReversed()) {
    const name = `screens/${file}` in SCREEN_FILES ? `example-${file}` : file;
    await clientOf(server).put(parse(name).name, readFileSync(join(folder, file)));
  }
}
