import { describe, expect, test } from "vitest";
import { decodeText } from "../../../screens/fields/check-text.ts";
import { matchingChoices } from "../../../screens/fields/choices.ts";
import { typeOf } from "../../../screens/fields/field-types.ts";
import { expectOutcome, field, WARDS } from "./fields.ts";

// A pattern stands for a refusal, and matches its reason.
describe.each([
  [
    { type: "text" },
    [
      ["007", "007"],
      [" ", null],
      ["a\nb", /one line/],
      ["x".repeat(1001), /too long/],
    ],
  ],
  [
    { type: "text", implicit: true, width: 3 },
    [
      ["A BC", "ABC"],
      ["", null],
    ],
  ],
  [
    { type: "note", width: 3 },
    [
      ["one\r\n\ttwo", "one\n\ttwo"],
      ["a\x1db", /U\+001D/],
      ["x".repeat(10_001), /10,000/],
    ],
  ],
  [
    { type: "integer" },
    [
      ["0", 0],
      ["", null],
      ["１２３", 123],
      ["5 0", /not a number/],
      ["-9007199254740991", Number.MIN_SAFE_INTEGER],
      ["9007199254740992", /text field/],
      ["9007199254740993", /text field/],
    ],
  ],
  [
    { type: "integer", implicit: true },
    [
      ["5 0", 50],
      ["7K", 7000],
      ["1.5k", 1500],
      ["1.50000k", 1500],
      ["1.0000000000000000001k", /whole/],
      ["1.5", /whole/],
      ["5M", /whole/],
    ],
  ],
  [
    { type: "real" },
    [
      ["2,5", /has a comma/],
      ["1.8m", /no unit or suffix/],
    ],
  ],
  [
    { type: "real", decimalMark: "," },
    [
      ["2,5", 2.5],
      ["2.5", /has a point/],
    ],
  ],
  [
    { type: "real", implicit: true },
    [
      ["9", 9],
      ["2 . 8 M", 0.0028],
      ["5.8 4K", 5840],
      ["", 0],
      ["1meg", 1e6],
      ["4.7µ", 4.7e-6],
      ["1\u039c", /not a number/],
    ],
  ],
  [
    { type: "octal" },
    [
      ["17", 15],
      ["-17", -15],
      ["18", /0 to 7/],
      ["7".repeat(18), /too large/],
    ],
  ],
  [
    { type: "decimal", places: 2 },
    [
      ["2.5", "2.50"],
      ["2.500", "2.50"],
      ["-0", "0.00"],
      ["2.505", /2 decimal places/],
      ["1e3", /exponent/],
    ],
  ],
  [
    { type: "decimal", suffixes: true },
    [
      ["02.50", "2.50"],
      ["1.5K", "1500"],
      ["2.0m", "0.0020"],
    ],
  ],
  [
    { type: "date" },
    [
      ["2024/3/1", "2024-03-01"],
      ["20240301", "2024-03-01"],
      ["2024年3月1日", "2024-03-01"],
      ["March 1st, 2024", "2024-03-01"],
      ["01SEPT2024", "2024-09-01"],
      ["03/04/2024", /year comes first/],
      ["03/04/45", /four digits/],
      ["1 Mar 24", /four digits/],
      ["31 Feb 2024", /1 to 29/],
      ["1900-02-29", /1 to 28/],
      ["1 ju 2024", /not a date/],
    ],
  ],
  [
    { type: "date", order: "dmy" },
    [
      ["3.4.2024", "2024-04-03"],
      ["03042024", "2024-04-03"],
      ["2024-03-04", "2024-03-04"],
      ["20111201", /DD\/MM/],
    ],
  ],
  [
    { type: "date", order: "mdy" },
    [
      ["3/4/2024", "2024-03-04"],
      ["13/4/2024", /no month 13/],
    ],
  ],
  [
    { type: "time" },
    [
      ["930", "09:30"],
      ["1430", "14:30"],
      ["9:30:05", "09:30:05"],
      ["12am", "00:00"],
      ["12:05 p.m.", "12:05"],
      ["15", /HH:MM/],
      ["24:00", /0 to 23/],
      ["13pm", /1 to 12/],
      ["960", /59/],
    ],
  ],
  [
    { type: "datetime", order: "dmy" },
    [
      ["1 Oct 2024 9:30 pm", "2024-10-01T21:30"],
      ["1 3 2024 930", "2024-03-01T09:30"],
      ["2024-03-01T23:30-08:00", "2024-03-01T23:30-08:00"],
      ["2024-03-01T09:30:00.250Z", "2024-03-01T09:30:00.250Z"],
      ["2024-03-01", /date and time/],
      ["1 Mar 2024", /not a date/],
    ],
  ],
  [
    { type: "boolean" },
    [
      ["Y", true],
      ["false", false],
      ["0", false],
      ["maybe", /neither/],
    ],
  ],
  [
    { type: "choice", choices: WARDS },
    [
      ["02", "02"],
      ["NO", "no"],
      ["east", "10"],
      ["annex", "1.10"],
      ["2", /not one of/],
      ["120", /not one of/],
      ["ea", /ambiguous: East \(10\), East annex/],
    ],
  ],
  [
    { type: "multi", choices: WARDS },
    [
      ["no, 02; annex, no", ["02", "1.10", "no"]],
      ["10 02", ["02", "10"]],
      ["east annex", ["1.10"]],
      ["-", []],
      ["", null],
      ["02, 7", /"7" is not/],
      [";", /not one of/],
    ],
  ],
  [{ type: "date", secret: true }, [["31 Feb 2024", /^not a valid date value$/]]],
])("%j", (settings, cases) => {
  test.each(cases)("case %#", (text, outcome) =>
    expectOutcome(decodeText(field(settings), text), outcome),
  );
});

test.each([
  [{ type: "octal" }, 15, 12, "000017"],
  [{ type: "octal" }, -15, 4, "-017"],
  [{ type: "real", decimalMark: "," }, 0.0028, 12, "0,0028"],
  [{ type: "choice", choices: WARDS }, "10", 9, "East (10)"],
  [{ type: "choice", choices: WARDS }, "10", 4, "10"],
  [{ type: "multi", choices: WARDS }, ["02", "10"], 40, "Ward 120 (02), East (10)"],
])("%j shows %j in %i columns", (settings, value, width, shown) => {
  expect(typeOf(settings).show(value, field(settings), width)).toBe(shown);
});

test("the list of choices has the best match first", () => {
  const codes = (text) => matchingChoices(field({ choices: WARDS }), text).map(({ code }) => code);
  expect(codes("")).toEqual(["02", "10", "1.10", "no"]);
  expect(codes("n")).toEqual(["no"]);
  expect(codes("1")).toEqual(["10", "1.10"]);
});
