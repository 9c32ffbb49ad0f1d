import Big from "big.js";
import { quote } from "../../grid/text.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { readNumeral } from "../numerals.ts";

export const integer: FieldType<number> = {
  json: "number",
  columns: () => 12,
  limitedByWidth: true,
  decode(text: string, field: Field): number | Refusal {
    const numeral = readNumeral(text, field);
    if (numeral instanceof Refusal) return numeral;
    // 1.000 is a thousand to some, and 12E3 is more likely a code than twelve thousand.
    if (numeral.hasMark || numeral.hasExponent) {
      return new Refusal(`${quote(text)} is not a whole number`);
    }
    return exactInteger(new Big(numeral.exact));
  },
  encode: String,
  compare: (a, b) => a - b,
};

export function exactInteger(number: Big): number | Refusal {
  if (number.abs().lte(Number.MAX_SAFE_INTEGER)) return number.toNumber() || 0;
  return new Refusal("too large to keep exactly; long codes belong in a text field");
}
