import { say } from "../../messages/message.ts";
import { quote } from "../../text/phrases.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { doubleOf, INEXACT, LongNumber } from "../json-number.ts";
import { fitsPlaces, numeralHint, readNumeral } from "../numerals.ts";

export const integer: FieldType<number> = {
  kind: "number",
  json: "number",
  settings: ["decimalMark", "suffixes", "checkDigit", "lookup"],
  columns: () => 12,
  limitedByWidth: true,
  decode(text: string, field: Field): number | Refusal {
    const numeral = readNumeral(text, field);
    if (numeral instanceof Refusal) return numeral;
    // 1.000 is a thousand to some, and 12E3 is more likely a code than twelve thousand.
    const doubtful = (numeral.hasMark && !numeral.hasSuffix) || numeral.hasExponent;
    if (doubtful || !fitsPlaces(numeral, 0)) {
      return new Refusal(say("not-a-whole-number", { text: quote(text) }));
    }
    return exactInteger(Number(numeral.exact));
  },
  encode: String,
  fromJson: wholeFromJson,
  fromResult: (number) => number.round().toFixed(),
  compare: (a, b) => a - b,
  hint: numeralHint,
};

export function wholeFromJson(json: unknown): number | Refusal | undefined {
  const number = doubleOf(json);
  if (typeof number !== "number") return number;
  // Past 2^53, `exactInteger` refuses the number instead, because its message gives advice.
  if (json instanceof LongNumber && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return INEXACT;
  if (!Number.isInteger(number)) return new Refusal(say("not-a-whole-number", { text: number }));
  return exactInteger(number);
}

/** Refuses a whole number that is so large that it may have been rounded. */
export function exactInteger(number: number): number | Refusal {
  return Number.isSafeInteger(number) ? number || 0 : new Refusal(say("integer-too-large"));
}
