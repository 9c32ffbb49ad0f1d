import Big from "big.js";
import { say } from "../../messages/message.ts";
import { quote } from "../../text/phrases.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { doubleOf, INEXACT, LongNumber } from "../json-number.ts";
import { fitsPlaces, numeralHint, readNumeral, toAscii, withMark } from "../numerals.ts";

/** Without a limit, the seven characters of 1e-9999 would be stored as ten thousand digits. */
const MOST_PLACES = 400;

export const decimal: FieldType<string> = {
  kind: "number",
  json: "string",
  settings: ["places", "decimalMark", "suffixes"],
  columns: () => 14,
  limitedByWidth: true,
  decode(text: string, field: Field): string | Refusal {
    const numeral = readNumeral(text, field);
    if (numeral instanceof Refusal) return numeral;
    // 1.23450E+03 has all its digits, but 1.23457E+11 has lost some to a spreadsheet's rounding.
    if (numeral.hasExponent && (numeral.places < 0 || numeral.places > MOST_PLACES)) {
      return new Refusal(say("exponent-for-digits", { text: quote(text) }));
    }
    const places = field.places ?? Math.max(0, numeral.places);
    if (!fitsPlaces(numeral, places)) {
      return new Refusal(say("too-many-places", { text: quote(text), count: places }));
    }
    return new Big(numeral.exact).toFixed(places);
  },
  encode: withMark,
  fromProgram(text: string, field: Field): string {
    // A program may write a decimal point, as JSON does, whatever the field's `decimalMark` is.
    const numeral = toAscii(text);
    return /^-?\d+\.\d+(e[+-]?\d+)?$/i.test(numeral) ? withMark(numeral, field) : text;
  },
  fromJson(json: unknown): string | Refusal | undefined {
    if (json instanceof LongNumber) return /e/i.test(json.written) ? INEXACT : json.written;
    const number = doubleOf(json);
    if (typeof number !== "number") return number;
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return new Big(number).toFixed();
    return new Refusal("too large to be exact as a number; send it as a string");
  },
  compare: (a, b) => new Big(a).cmp(b),
  hint: numeralHint,
};
