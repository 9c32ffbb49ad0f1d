import { quote } from "../grid/text.ts";
import type { Field } from "./field.ts";
import { Refusal } from "./field-type.ts";

const NUMERAL = /^([+-]?)(\d*)(?:([.,])(\d*))?(?:e([+-]?\d{1,4}))?$/i;

/** A number as it was typed, still exact. */
export interface Numeral {
  /** In the notation that `Number` and `Big` read. */
  readonly exact: string;
  readonly hasMark: boolean;
  readonly hasExponent: boolean;
}

/**
 * Turns the full-width forms that an input method types, and the minus sign, into ASCII. NFKC
 * would do more, and read 10² as 102.
 */
export function toAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replaceAll("\u3000", " ")
    .replaceAll("\u2212", "-");
}

export function readNumeral(text: string, _field: Field): Numeral | Refusal {
  const match = NUMERAL.exec(toAscii(text));
  const [, sign, whole, mark, fraction = "", exponent] = match ?? [];
  if (!whole && !fraction) return new Refusal(`${quote(text)} is not a number`);
  if (mark === ",") {
    return new Refusal(`${quote(text)} has a comma: the decimal mark here is a point`);
  }
  return {
    exact: `${sign === "-" ? "-" : ""}${whole || 0}.${fraction || 0}e${Number(exponent ?? 0)}`,
    hasMark: mark !== undefined,
    hasExponent: exponent !== undefined,
  };
}
