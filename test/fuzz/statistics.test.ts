// No label, code, title, id or value can become code in the scripts of records.zip.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { printable } from "../../screens/text/width.ts";
import { write } from "../../server/transfer/export/statistics/archive.ts";
import { openTable } from "../../server/transfer/export/table.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { testWith } from "../helpers/tools.ts";
import { inPspp, inR } from "../server/transfer/export/statistics-programs.ts";
import { oneOf, SCALE, SEED, sample } from "./fuzz.ts";

const FIELDS = 40;

const piece = fc.oneof(
  oneOf(
    `' '' " \\ \\\\ \\" \\u0041 \` /* */ * . + - = @ # ! !LET !ENDDEFINE % $ ) ( , ; / é 漢 😀 NA`,
  ),
  fc.constantFrom(" ", ". ", ".\n", "\r", "\r\n", "\t", "\0", "\x1a", "\x7f", "\x85", "\u2028"),
  fc.constantFrom("\u202e", "\u2066", "\u200f", "\ufeff", "\uffff", "\ud800", "'".repeat(130)),
  fc.constantFrom("😀".repeat(70), "END DATA.", "BEGIN DATA."),
  // Each would leave a file, if it ran.
  fc.constantFrom(
    `"); file.create("ran"); c("`,
    `\nfile.create("ran")\n`,
    `'.\rSAVE OUTFILE='ran'.\r* `,
    `.\nSAVE OUTFILE='ran'.\n`,
  ),
);
const words = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
const id = fc
  .array(oneOf("a A é я 漢 _ - 1 TO if NA xxxxxxxxxxxxxxxxxxxxxxxx"), { maxLength: 4 })
  .map((pieces) => pieces.join(""));
const field = fc.record({ id, label: words, code: words, choice: words, why: words, text: words });
const design = fc.tuple(words, fc.array(field, { minLength: FIELDS, maxLength: FIELDS }));

/** No screen file may hold control characters. The scripts must not count on that, so none is read. */
function screenOf([title, drawn]) {
  const fields = drawn.flatMap(({ id, label, code, choice, why }, at) => [
    {
      id: `${id}c${at}`,
      label,
      type: at % 4 === 0 ? "multi" : "choice",
      choices: [{ code: `${code}c`, label: `l${choice}` }],
      missing: [{ code: `${[...code].slice(0, at % 20).join("")}m`, label: `w${why}` }],
    },
    { id: `${id}C${at}`, label, type: "note" },
  ]);
  return { name: "lab", version: 1, title, fields };
}

async function unpacked(screen, contents) {
  const own = { screenVersion: 1, revision: 1, room: null, terminal: null, operator: screen.title };
  const submittedAt = "2024-03-01T09:30:00.000Z";
  const saved = contents.map((values, at) => ({ ...own, id: at + 1, submittedAt, values }));
  const list = async () => saved.slice(-1);
  const table = await openTable(
    { list, pages: () => [saved] },
    { versions: async () => [screen] },
    "lab",
    {},
  );
  return temporaryFolder(unzipSync(await buffer(write(table, {}))));
}

/** SPSS has the whole of a label, or else its start. */
function expectStart(found, whole, most) {
  const [expected, start] = [printable(whole).trim(), found.trim().replace(/\.{3}$/, "")];
  if (Buffer.byteLength(printable(whole)) <= most) expect(found.trim()).toBe(expected);
  else expect(start).toBe(expected.slice(0, start.length));
  expect(Buffer.byteLength(found)).toBeLessThanOrEqual(most);
  expect(found.length).toBeGreaterThanOrEqual(Math.min(expected.length, most / 5));
}

testWith("Rscript", "pspp").each(sample(design, 3 * SCALE).map((each, at) => [at, each]))(
  `a screen's words stay words in R and PSPP: screen %i (seed ${SEED})`,
  async (_, drawn) => {
    const screen = screenOf(drawn);
    const { title, fields } = screen;
    const [choices, notes] = [0, 1].map((odd) => fields.filter((_, at) => at % 2 === odd));
    const recordOf = (some, answer) =>
      Object.fromEntries(some.map((each, at) => [each.id, answer(each, at)]));
    const values = recordOf(notes, (_, at) => drawn[1][at].text.trim() || "x");
    const folder = await unpacked(screen, [
      values,
      recordOf(choices, ({ type, choices: [{ code }] }) => (type === "multi" ? [code] : code)),
      recordOf(choices, ({ missing }) => missing[0].code),
    ]);
    const [frames, spss] = await Promise.all([inR(folder), inPspp(folder)]);
    const r = frames.records.variables;
    const read = (file) => readFileSync(join(folder, file), "utf8");
    const { variables } = JSON.parse(read("codebook.json")).files[0];
    const nameOf = ({ id }, role) =>
      variables.find((each) => each.field === id && each.role === role).name;

    expect(readdirSync(folder)).not.toContain("ran");
    expect(Object.keys(frames)).toEqual(["records"]);
    expect(frames.records.label).toBe(printable(title));
    for (const line of read("load.sps").split("\n"))
      expect(Buffer.byteLength(line)).toBeLessThanOrEqual(251);
    for (const each of choices) {
      const [name, why] = [nameOf(each, "value"), nameOf(each, "missing")];
      expect(r[name].label).toBe(printable(each.label));
      expectStart(spss[name].label, each.label, 255);
      expect(r[why].values).toEqual([null, null, printable(each.missing[0].label)]);
      expectStart(spss[why].labels[2], each.missing[0].label, 120);
      expect(spss[name].valid[2]).toBe("");
      if (each.type === "multi") {
        expect(r[nameOf(each, "ticked")].values).toEqual([null, "TRUE", null]);
        continue;
      }
      expect(r[name].values).toEqual([null, printable(each.choices[0].label), null]);
      expectStart(spss[name].labels[1], each.choices[0].label, 120);
    }
    for (const each of notes) {
      const [name, text] = [nameOf(each, "value"), values[each.id].replace(/[^\n\t]+/g, printable)];
      expect([r[name].values[0], spss[name].values[0]]).toEqual([text, text]);
    }
  },
);
