import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testWith } from "../../../helpers/tools.ts";
import { rowsOf, startLab } from "./exporting.ts";
import { inPspp, inR } from "./statistics-programs.ts";

const withPrograms = testWith("Rscript", "pspp");

const screen = (fields, more = "") => `title: Lab\n${more}\nfields: ${fields}`;
const read = (folder, file) => readFileSync(join(folder, file), "utf8");
const codebook = (folder) =>
  Object.fromEntries(
    JSON.parse(read(folder, "codebook.json")).files[0].variables.map((each) => [each.name, each]),
  );

/** Saves records that are given by column, and then unpacks the archive. */
async function archiveOf(lab, columns, query = "") {
  const entries = Object.entries(columns);
  for (const at of entries[0][1].keys())
    await lab.save(Object.fromEntries(entries.map(([id, values]) => [id, values[at] ?? null])));
  return lab.unpack(query);
}

async function loaded(folder) {
  const [{ records }, spss] = await Promise.all([inR(folder), inPspp(folder)]);
  return { r: records.variables, spss };
}

withPrograms("every type arrives as itself, with its labels", async () => {
  const lab = await startLab(
    screen(`
  - { id: code, label: Numéro }
  - { id: note, type: note }
  - { id: count, type: integer }
  - { id: big, type: integer }
  - { id: word, type: octal }
  - { id: mass, type: real, decimalMark: "," }
  - { id: cost, type: decimal, places: 2 }
  - { id: long, type: decimal }
  - { id: born, type: date }
  - { id: old, type: date }
  - { id: at, type: time }
  - { id: seen, type: datetime }
  - { id: ok, type: boolean }
  - { id: sex, type: choice, choices: { 1: Femme âgée, 2: NA, 3: Other, 4: Other } }
  - { id: zone, type: choice, choices: { 01: North, NA: Namibia } }
  - { id: signs, label: Signs, type: multi, choices: { a: Ache, b: Fever } }`),
  );
  const note = ['a "b", c\n\n\td\\', "=1+1", "'=x", "'"];
  const code = ["007", "NA", "-é😀漢", "-5"];
  const folder = await archiveOf(lab, {
    code,
    note,
    count: [-3, 0],
    big: [9007199254740991],
    word: ["17"],
    mass: [-1.5e-7, 2.5],
    cost: ["-1.5", "12"],
    long: ["0.12345678901234567890", "-1"],
    born: ["2001-02-03"],
    old: ["1024-02-03"],
    at: ["09:30", "23:59:59"],
    seen: ["2024-03-01T00:30:00.125+05:30", "2024-03-01T09:30"],
    ok: [true, false],
    sex: ["1", "2", "4"],
    zone: ["01", "NA"],
    signs: [["a", "b"], [], ["b"]],
  });
  const { r, spss } = await loaded(folder);
  const four = (blank, values) => [...values, blank, blank, blank].slice(0, 4);
  const inBoth = (name, [type, ...values], [format, ...cases]) => {
    expect(r[name], name).toMatchObject({ type, values: four(null, values) });
    expect(spss[name], name).toMatchObject({ format, values: four("", cases) });
  };
  const alike = (name, type, format, ...values) =>
    inBoth(name, [type, ...values], [format, ...values]);
  alike("code", "character", "A11", ...code);
  alike("note", "character", "A13", ...note);
  alike("count", "integer", "F2.0", "-3", "0");
  alike("big", "numeric", "F16.0", "9007199254740991");
  alike("word", "integer", "F2.0", "15");
  alike("mass", "numeric", "E24.15", "-1.5e-07", "2.5");
  alike("cost", "numeric", "F6.2", "-1.5", "12");
  alike("long", "character", "A22", "0.12345678901234567890", "-1");
  inBoth("born", ["Date", "2001-02-03"], ["SDATE10", "02/03/2001"]);
  alike("old", "Date", "A10", "1024-02-03");
  inBoth("at", ["difftime", "34200", "86399"], ["TIME8.0", "09:30:00", "23:59:59"]);
  inBoth(
    "seen",
    ["POSIXct", "2024-02-29 19:00:00.125 UTC", "2024-03-01 09:30:00.000 UTC"],
    ["YMDHMS23.3", "02/29/2024 19:00:00", "03/01/2024 09:30:00"],
  );
  alike("seen_offset", "integer", "F3.0", "330");
  inBoth("ok", ["logical", "TRUE", "FALSE"], ["F1.0", "1", "0"]);
  inBoth("sex", ["factor", "Femme âgée", "NA", "Other (4)"], ["F1.0", "1", "2", "4"]);
  inBoth("zone", ["factor", "North", "Namibia"], ["A2", "01", "NA"]);
  alike("signs", "character", "A3", "a,b", "-", "b");
  inBoth("signs_a", ["logical", "TRUE", "FALSE", "FALSE"], ["F1.0", "1", "0", "0"]);
  expect(spss.sex.labels).toEqual(["Femme âgée", "NA", "Other", ""]);
  expect(spss.zone.labels).toEqual(["North", "Namibia", "", ""]);
  for (const { code, signs_b } of [r, spss])
    expect([code.label, signs_b.label]).toEqual(["Numéro", "Signs: Fever"]);
  expect(r.octet_submittedAt.type).toBe("POSIXct");
  expect(codebook(folder).long.notes.join()).toContain("too long");
  expect(codebook(folder).old.notes.join()).toContain("1582");
  expect(rowsOf(read(folder, "records.csv")).map((row) => row.note)).toEqual([
    note[0],
    "'=1+1",
    "''=x",
    "'",
  ]);
  const plain = await lab.unpack("plain=true");
  expect(rowsOf(read(plain, "records.csv"))[1].note).toBe("=1+1");
  expect((await inR(plain)).records.variables.note.values).toEqual(note);
});

withPrograms("every apostrophe that guards a formula is taken off again", async () => {
  const id = "n".repeat(64);
  const lab = await startLab(screen(`[{ id: ${id}, type: note }]`));
  const notes = [
    "=a",
    "+a",
    "-a",
    "@a",
    "'=a",
    "''+a",
    "'-a",
    "'@a",
    "'\ta",
    "''\ta",
    "'a",
    "' =a",
  ];
  const folder = await archiveOf(lab, { [id]: notes });
  const { r, spss } = await loaded(folder);
  for (const variables of [r, spss]) expect(Object.values(variables).at(-1).values).toEqual(notes);
  for (const line of read(folder, "load.sps").split("\n")) expect(line.length).toBeLessThan(252);
});

withPrograms("missing codes are missing, distinct, and never a value", async () => {
  const first = screen("[{ id: clash, type: integer }, { id: words }]");
  const lab = await startLab(first);
  await lab.save({ clash: 99, words: "UNK" });
  await lab.design(
    screen(`
  - { id: age, type: integer, missing: { UNK: Unknown, -99: Refused } }
  - { id: clash, type: integer, missing: { 99: Refused } }
  - { id: words, missing: { UNK: Unknown } }
  - { id: run, type: integer, missing: { 96: A, 97: B, 98: C, 99: D } }
  - { id: amid, type: integer, missing: { 1: A, 3: B, 5: C, 7: D } }
  - { id: sex, type: choice, choices: { f: Female }, missing: { "?": Unknown, "+": More } }
  - { id: name, missing: { NOTRECORDED: Not recorded } }
  - { id: born, type: date, missing: { UNK: Unknown } }
  - { id: signs, type: multi, choices: { a: Ache }, missing: { UNK: Unknown } }`),
  );
  const folder = await archiveOf(lab, {
    age: [-901, "UNK", "-99"],
    clash: ["99"],
    words: ["UNK"],
    run: [5, "96", "99"],
    amid: [2, "1", "7"],
    sex: ["f", "?", "+"],
    name: ["Ann", "NOTRECORDED"],
    born: ["UNK"],
    signs: ["UNK"],
  });
  const { r, spss } = await loaded(folder);
  expect(r.age.values).toEqual([null, "-901", null, null]);
  expect(r.age_missing.values).toEqual([null, null, "Unknown", "Refused"]);
  expect([r.clash.values[0], r.clash.values[1], r.words.values[1]]).toEqual(["99", null, null]);
  expect(spss).toMatchObject({
    age: {
      values: ["", "-901", "-9001", "-99"],
      labels: ["", "-901", "Unknown (UNK)", "Refused"],
      valid: ["", "-901", "", ""],
    },
    clash: { values: ["99", "-901", "", ""], valid: ["99", "", "", ""] },
    words: { valid: ["UNK", "", "", ""] },
    words_missing: { labels: ["", "Unknown", "", ""] },
    run: { values: ["", "5", "96", "99"], valid: ["", "5", "", ""] },
    amid: { values: ["", "2", "-901", "-904"], valid: ["", "2", "", ""] },
    sex: { labels: ["", "Female", "Unknown", "More"], valid: ["", "f", "", ""] },
    name: { values: ["", "Ann", "", ""], missing: expect.stringMatching(/^" *"$/) },
    name_missing: { labels: ["", "", "Not recorded", ""] },
    born: { values: ["", "", "", ""] },
    born_missing: { labels: ["", "Unknown", "", ""] },
    signs_a: { values: ["", "", "", ""] },
  });
  expect(codebook(folder).age.missing).toEqual({
    variable: "age_missing",
    spss: { UNK: "-9001", "-99": "-99" },
  });
});

withPrograms("each version keeps its meaning", async () => {
  const version = (kinds, choices, more) =>
    screen(`
  - { id: size, type: ${kinds[0]} }
  - { id: mass, type: ${kinds[1]} }
  - { id: smokes, type: choice, choices: ${choices} }
  - { id: signs, type: multi, choices: ${choices} }
  - ${more}`);
  const lab = await startLab(version(["date", "date"], "{ 1: Draft }", "{ id: gone }"));
  await lab.design(version(["text", "integer"], "{ 1: Yes, 2: No, 3: Maybe }", "{ id: gone }"));
  await lab.save({ size: "large", mass: 3, smokes: "1", signs: ["1", "2"], gone: "kept" });
  await lab.design(version(["integer", "decimal"], "{ 1: Daily, 2: No }", "{ id: fresh }"));
  const folder = await archiveOf(lab, { size: [7], mass: ["2.5"], smokes: ["1"], signs: [["1"]] });
  const { r, spss } = await loaded(folder);
  expect(r).toMatchObject({
    size: { type: "character", values: ["large", "7"] },
    mass: { type: "numeric", values: ["3", "2.5"] },
    smokes: { values: ["Yes", "Daily"], levels: ["Daily", "No", "Yes"] },
    signs_1: { values: [null, "TRUE"] },
    signs_1_v2: { values: ["TRUE", null], label: "signs: Yes" },
    signs_2: { values: ["TRUE", "FALSE"] },
    gone: { values: ["kept", null] },
  });
  expect(spss.smokes).toMatchObject({ values: ["1_v2", "1"], labels: ["Yes", "Daily"] });
  const notes = rowsOf(read(folder, "codebook.csv")).map((line) => line.notes);
  expect(notes).toContain("It is text, since its type differs between versions: text, integer.");
  expect(notes).toContain("The code 1, as it was in version 2.");
  expect(notes).toContain("The field was removed after version 2.");
});

/** These are commands of SPSS, or their starts, and yet good names. */
const COMMANDS = "comment Comm doc define title subtitle begin data file list do".split(" ");

withPrograms("ids that cannot be names are renamed, and the codebook says so", async () => {
  const long = "x".repeat(64);
  const names = {
    ...{ âge: "age_2", age: "age", AGE: "AGE_3", "a-b": "a_b_2", a_b: "a_b", end_: "end" },
    ...{ all: "all_2", BY: "BY_2", if: "if_2", NA: "NA_2", возраст: "field", 年齢: "field_2" },
    ...{ [`${long}a`]: long, [`${long}b`]: `${long.slice(2)}_2`, octet_id: "octet_id_2" },
    ...{ age_missing: "age_missing", variables: "variables" },
    ...Object.fromEntries(COMMANDS.map((id) => [id, id])),
  };
  const ids = Object.keys(names);
  const lab = await startLab(screen(JSON.stringify(ids.map((id) => ({ id }))), "missing: [UNK]"));
  const folder = await archiveOf(
    lab,
    Object.fromEntries(ids.map((id) => [id, [`=${id}`.slice(0, 30)]])),
  );
  const [{ r, spss }, book] = [await loaded(folder), codebook(folder)];
  for (const [id, name] of Object.entries(names)) {
    const values = [`=${id}`.slice(0, 30)];
    expect([r[name]?.values, spss[name]?.values], id).toEqual([values, values]);
    expect(book[name].field).toBe(id);
    expect(book[name].notes.join().includes("renamed")).toBe(name !== id);
  }
  expect(book.age.missing.variable).toBe("age_missing_2");
  expect(Object.keys(spss)).toEqual(Object.keys(r));
});

const ORDER = screen(
  `
  - { id: name, label: { en: Name, fr: Nom } }
  - id: lines
    label: Lines
    type: rows
    fields:
      - { id: name }
      - { id: parts, type: rows, fields: [{ id: part, type: note }, { id: pin, secret: true }] }
  - { id: Records, type: rows, fields: [{ id: event }] }`,
  "languages: [en, fr]",
);

withPrograms("each group has a file, with the keys that join it", async () => {
  const lab = await startLab(ORDER);
  const parts = [{ part: "a\nb", pin: "hush" }, { part: "c" }];
  const lines = [[], [{ name: "Bolt" }, { name: "Pump", parts }]];
  const folder = await archiveOf(lab, { name: ["Ann", "Bo"], lines }, "language=fr");
  expect(readdirSync(folder).sort()).toEqual([
    ..."Records_2.csv codebook.csv codebook.json lines.csv lines_parts.csv".split(" "),
    ..."lines_parts.dat load.R load.sps records.csv".split(" "),
  ]);
  const r = await inR(folder);
  const values = (variables) =>
    Object.entries(variables).map(([id, { values }]) => [id, ...values]);
  expect(r.records.variables).toMatchObject({
    name: { label: "Nom" },
    lines: { values: ["0", "2"] },
  });
  expect(r.lines.label).toBe("Lines");
  expect(values(r.lines.variables)).toEqual([
    ["octet_id", "2", "2"],
    ["lines_row", "1", "2"],
    ["name", "Bolt", "Pump"],
    ["parts", "0", "2"],
  ]);
  const inner = [
    ["octet_id", "2", "2"],
    ["lines_row", "2", "2"],
    ["lines_parts_row", "1", "2"],
    ["part", "a\nb", "c"],
  ];
  expect(values(r.lines_parts.variables).slice(0, 4)).toEqual(inner);
  expect(values(await inPspp(folder, "lines_parts")).slice(0, 4)).toEqual(inner);
  expect(values(r.Records_2.variables)).toEqual([["octet_id"], ["Records_2_row"], ["event"]]);
});

test("the archive takes an export's filters, and can leave secrets out", async () => {
  const lab = await startLab(ORDER);
  for (const name of ["Ann", "Bo"])
    await lab.save({ name, lines: [{ parts: [{ part: `${name}\n.`, pin: "hush" }] }] });
  const found = async (query) => {
    const folder = await lab.unpack(query);
    const texts = readdirSync(folder).map((file) => read(folder, file));
    return [...new Set(texts.join().match(/Ann|\bBo\b|hush|\bpin\b/g))].sort();
  };
  expect(await found("")).toEqual(["Ann", "Bo", "hush", "pin"]);
  expect(await found("secrets=false&q=Ann")).toEqual(["Ann"]);
});

test("a multi with very many choices has only its list", async () => {
  const choices = JSON.stringify(Array.from({ length: 501 }, (_, at) => `c${at}`));
  const lab = await startLab(screen(`[{ id: tags, type: multi, choices: ${choices} }]`));
  const book = codebook(await lab.unpack());
  expect(Object.keys(book).at(-1)).toBe("tags");
  expect(book.tags.notes.join()).toContain("501 choices are too many");
});

test("the codebook says why a value may be blank, and where one comes from", async () => {
  const lab = await startLab(`
title: Lab
pages:
  - { title: One, fields: [{ id: age, type: integer }] }
  - title: Two
    when: age > 1
    fields: [{ id: later, label: "=Next", type: integer, when: age < 9, compute: age + 1 }]`);
  expect(rowsOf(read(await lab.unpack(), "codebook.csv")).at(-1)).toMatchObject({
    variable: "later",
    label: "'=Next",
    notes:
      "Its page is asked only when age > 1. It is asked only when age < 9. It is computed as age + 1.",
  });
});

test("a label has an ellipsis for each answer that it quotes", async () => {
  const lab = await startLab(
    screen(`
  - { id: who }
  - { id: pay, label: "Payer for \${who}", type: multi, choices: { s: "\${who} alone", x: "\${5}" } }`),
  );
  expect(codebook(await archiveOf(lab, { who: ["Ann"] }))).toMatchObject({
    pay: { label: "Payer for …" },
    pay_s: { label: "Payer for …: … alone" },
    pay_x: { label: `Payer for …: \${5}` },
  });
});
