import { say } from "../../messages/message.ts";
import { quote } from "../../text/phrases.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { toAscii, withoutSpaces } from "../numerals.ts";
import { exactInteger, wholeFromJson } from "./integer.ts";

const SHOWN_DIGITS = 6;

export const octal: FieldType<number> = {
  kind: "number",
  json: "number",
  radix: 8,
  columns: () => 12,
  limitedByWidth: true,
  decode(text: string, field: Field): number | Refusal {
    const [, sign, digits] = /^([+-]?)([0-7]+)$/.exec(withoutSpaces(toAscii(text), field)) ?? [];
    if (!digits) return new Refusal(say("not-octal", { text: quote(text) }));
    return exactInteger(Number.parseInt(sign + digits, 8));
  },
  encode: (value) => value.toString(8),
  fromJson: wholeFromJson,
  fromResult: (number) => BigInt(number.round().toFixed()).toString(8),
  show: (value, _field, width) => octalText(value, width),
  compare: (a, b) => a - b,
  hint: () => say("hint-octal"),
};

/** With leading zeros, as far as `width` has room for them. */
export function octalText(value: number, width = Infinity): string {
  const sign = value < 0 ? "-" : "";
  const digits = Math.min(SHOWN_DIGITS, width - sign.length);
  return sign + Math.abs(value).toString(8).padStart(digits, "0");
}
