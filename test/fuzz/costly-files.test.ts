// Files made of one piece, many times over. What is bounded is the work that they get to cause.
import fc from "fast-check";
import { expect, vi } from "vitest";
import { OctetError } from "../../screens/errors.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { IMPORT_LIMITS } from "../../server/transfer/import/limits.ts";
import { readJson } from "../../server/util/read-json.ts";
import { translate } from "../screens/formats/redcap/dictionaries.ts";
import { check } from "../server/transfer/import/checking.ts";
import { fuzz } from "./fuzz.ts";

/** No piece is an `x`, so every record of a costly file is faulty. */
const SCREEN =
  "fields: [{ id: a, required: true, pattern: x }, { id: b, type: multi, choices: [p, q] }]";

const repeated = (starts, pieces, times) =>
  fc
    .tuple(
      fc.constantFrom(...starts),
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }),
    )
    .map(([start, piece]) => start + piece.join("").repeat(times));

const JSON_PIECES = ["[", "{", '{"a":', '"', '\\"', "1", "1e-999,", "null,", "[],", " ", "\n"];

fuzz(
  "JSON.parse is never given a text that would build much",
  40,
  fc.property(repeated(["", "[", '{"b":"', '{"b":['], JSON_PIECES, 150_000), (text) => {
    const parse = vi.spyOn(JSON, "parse");
    const json = readJson(text);
    const given = parse.mock.calls.map(([each]) => each);
    parse.mockRestore();
    expect(json).toBeInstanceOf(Refusal);
    expect(given.length).toBeLessThanOrEqual(100_001);
    for (const each of given) {
      const outsideStrings = each.replace(/"(\\.|[^"])*"?/g, "");
      expect(outsideStrings.match(/[[{]|\w+/g)?.length ?? 0).toBeLessThanOrEqual(100_000);
    }
  }),
);

fuzz(
  "a costly file is refused with a cause, after a bounded number of faults",
  20,
  fc.property(
    fc.oneof(
      fc.tuple(
        repeated(["", "a,b\n", 'a,b\n,"'], [...',;"\r\n \u0301', '""', ",p"], 60_000),
        fc.constant("csv"),
      ),
      fc.tuple(
        repeated(["", '{"b":"'], [...JSON_PIECES, '{"c":1}\n'], 60_000),
        fc.constant("jsonl"),
      ),
    ),
    ([file, format]) => {
      try {
        const { faults, values } = check(SCREEN, file, format);
        expect(faults.total).toBeLessThan(IMPORT_LIMITS.faults + 3);
        expect(values.length).toBeLessThanOrEqual(IMPORT_LIMITS.faults);
      } catch (error) {
        if (!(error instanceof OctetError)) throw error;
        expect(error.message.length).toBeLessThan(300);
      }
    },
  ),
);

const LOGIC_PIECES = ["if(", "not ", "(", "[a] or ", "[a] > ", "-", "<!--", "@IF(", "é ", "'"];

fuzz(
  "a dictionary gives a screen in proportion to its own size",
  20,
  fc.property(repeated([""], LOGIC_PIECES, 60), fc.constantFrom("", ")", ",1,0)"), (start, end) => {
    const cell = `${start}[a]${end.repeat(60)}`;
    const cells = { label: cell, choices: cell, branching: cell, annotation: cell };
    const { screen } = translate({ name: "a" }, { name: "b", type: "calc", ...cells });
    expect(screen.source.length).toBeLessThan(50 * cell.length);
  }),
);
