import fc from "fast-check";
import { RE2JS } from "re2js";
import { expect, vi } from "vitest";
import { Parser } from "yaml";
import { OctetError } from "../../screens/errors.ts";
import { FIELD_TYPE_NAMES } from "../../screens/fields/field-types.ts";
import { patternFault } from "../../screens/fields/pattern.ts";
import { patternSize } from "../../screens/fields/pattern-size.ts";
import { readScreen } from "../../screens/formats/yaml/read-screen.ts";
import { FIELD_SETTINGS } from "../../screens/formats/yaml/settings.ts";
import { example, open, screenOf } from "../helpers/form.ts";
import { damaged, fuzz, oneOf } from "./fuzz.ts";
import { strokes, word } from "./typing.ts";

const syntax = fc.oneof(
  word,
  oneOf("\n \t \r \0 - , } ] | > ? ~ &a *a <<: !!binary !x --- %YAML pages: layout: styles: keys:"),
  fc.constantFrom("", " ", "\n  "),
);
const examples = damaged(oneOf("person receiving samples visit").map(example), syntax);

const value = fc.oneof(
  word.map((text) => JSON.stringify(text)),
  oneOf("true true 1 2 20 1000 0 null [] {} [a,b] dmy luhn now a+1 b a"),
  fc.constant("{ a: A, 1: One }"),
);
const settings = fc.dictionary(fc.constantFrom(...Object.keys(FIELD_SETTINGS).slice(2)), value, {
  maxKeys: 2,
});
const field = (id) =>
  fc
    .tuple(fc.constantFrom(...FIELD_TYPE_NAMES), settings)
    .map(([type, more]) => Object.entries({ id, type, ...more }))
    .map((entries) => entries.map((entry) => entry.join(": ")).join(", "));
const tables = fc.oneof(fc.tuple(field("a")), fc.tuple(field("a"), field("b")));

const paint = fc.oneof(word, fc.constantFrom(" ", "[a   ]", "[R  ]", "[C1]", "─", " ".repeat(70)));
const layout = fc
  .array(fc.array(paint, { maxLength: 4 }), { maxLength: 4 })
  .map((rows) => `layout: |\n  [b ]\n${rows.map((row) => `  ${row.join("")}\n`).join("")}`);
const style = fc
  .record({ row: fc.nat(6), col: fc.nat(90), width: fc.nat(90), bold: fc.constant(true) })
  .map((area) => `styles: [${JSON.stringify(area)}]\n`);
const layouts = fc
  .tuple(layout, fc.option(style, { freq: 2 }), fc.option(field("b").map(screenOf), { freq: 2 }))
  .map((parts) => parts.join(""));

const size = fc.record({
  cols: fc.integer({ min: 10, max: 132 }),
  rows: fc.integer({ min: 2, max: 40 }),
});

function isRead(source) {
  try {
    return Boolean(readScreen("test", source));
  } catch (error) {
    if (!(error instanceof OctetError)) throw error;
    expect(error.faults).not.toEqual([]);
    for (const { line } of error.faults) expect(line).toBeGreaterThan(0);
    return false;
  }
}

for (const [what, sources] of [
  ["a damaged example", examples],
  ["a table of any settings", tables.map((fields) => screenOf(...fields))],
  ["any layout", layouts],
]) {
  const property = fc.property(sources, size, strokes(20), (source, terminal, typed) => {
    if (!isRead(source)) return;
    const form = open(source, terminal);
    for (const keys of typed) form.type(keys).picture();
  });
  fuzz(`${what} can be filled in, or is refused with its lines`, 300, property);
}

const opener = fc.constantFrom("[", "{", "- ", "? ", "[a: ", "{a: ", "&a [", "!x {", "[[],");

fuzz(
  "any deep nesting is refused before it is parsed",
  30,
  fc.property(fc.array(opener, { minLength: 1, maxLength: 4 }), (openers) => {
    const next = vi.spyOn(Parser.prototype, "next");
    try {
      expect(isRead(openers.join("").repeat(5000))).toBe(false);
      expect(next.mock.calls.length).toBeLessThan(1000);
    } finally {
      next.mockRestore();
    }
  }),
);

const { pattern } = fc.letrec((tie) => ({
  part: fc.oneof(
    oneOf("a . \\d \\( [a-z)] [^]] \\x{41}"),
    tie("pattern").map((inner) => `(${inner})`),
  ),
  pattern: fc
    .array(fc.tuple(tie("part"), fc.constantFrom("", "", "*", "|", "{9}", "{2,30}", "{7,}")), {
      maxLength: 2,
    })
    .map((parts) => parts.flat().join("")),
}));

fuzz(
  "a pattern is never far larger than it was reckoned",
  300,
  fc.property(pattern, (text) => {
    fc.pre(patternFault(text) === undefined);
    expect(RE2JS.compile(text).programSize()).toBeLessThanOrEqual(4 * patternSize(text) + 4);
  }),
);
