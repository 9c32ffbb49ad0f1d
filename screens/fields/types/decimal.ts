import Big from "big.js";
import { plural, quote } from "../../grid/text.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { numeralHint, readNumeral, withMark } from "../numerals.ts";

export const decimal: FieldType<string> = {
  json: "string",
  columns: () => 14,
  limitedByWidth: true,
  decode(text: string, field: Field): string | Refusal {
    const numeral = readNumeral(text, field);
    if (numeral instanceof Refusal) return numeral;
    if (numeral.hasExponent) return new Refusal(`${quote(text)} has an exponent: type every digit`);
    const number = new Big(numeral.exact);
    const places = field.places ?? numeral.places;
    if (!number.round(places).eq(number)) {
      return new Refusal(`${quote(text)} has more than ${plural(places, "decimal place")}`);
    }
    return number.toFixed(places);
  },
  encode: withMark,
  compare: (a, b) => new Big(a).cmp(b),
  hint: numeralHint,
};
