import Big from "big.js";
import { joinedText, type Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { quote } from "../text/phrases.ts";
import { isPlainAscii } from "../text/plain.ts";
import { plainDigits, visible } from "./characters.ts";
import type { Field } from "./field.ts";
import { Refusal } from "./field-type.ts";

// No `i` flag: it would take the Greek capital mu, which looks like M, for micro.
const NUMERAL = /^([+-]?)(\d*)(?:([.,])(\d*))?(?:[eE]([+-]?\d{1,4}))?([a-zA-Z\u00b5\u03bc]*)$/;

/** The power of ten of each suffix. M is milli, as in SPICE. */
const SUFFIXES = new Map(
  Object.entries({
    t: 12,
    g: 9,
    meg: 6,
    k: 3,
    m: -3,
    u: -6,
    "\u00b5": -6,
    "\u03bc": -6,
    n: -9,
    p: -12,
  }),
);

/** A number as it was typed, still exact. */
export interface Numeral {
  /** In the notation that `Number` and `Big` read. */
  readonly exact: string;
  readonly hasMark: boolean;
  readonly hasExponent: boolean;
  readonly hasSuffix: boolean;
  /** The decimal places typed, allowing for exponent and suffix: 2 for `1.25`, -3 for `1e3`. */
  readonly places: number;
}

/** Punctuation of other scripts and of input methods, each with its ASCII equivalent. */
const MARKS: readonly (readonly [RegExp, string])[] = [
  [/[。｡﹒\u066b]/g, "."],
  [/[、､﹐\u060c]/g, ","],
  [/[\u2010-\u2013\u2212﹣ーｰ]/g, "-"],
  [/[・･\u060d]/g, "/"],
  [/[\u2236﹕]/g, ":"],
];

/** A number, a date or a code in ASCII, whichever script its digits and marks were typed in. */
export function toAscii(text: string): string {
  if (isPlainAscii(text)) return text;
  return MARKS.reduce(
    (plain, [marks, mark]) => plain.replace(marks, mark),
    plainDigits(visible(text)),
  );
}

/** Removes spaces, in a field that ignores them. In other fields, `1 2` may be two values. */
export function withoutSpaces(text: string, field: Field): string {
  return field.suffixes || field.implicit ? text.replace(/[\t\p{Zs}]/gu, "") : text;
}

export function readNumeral(text: string, field: Field): Numeral | Refusal {
  const own = field.decimalMark ?? ".";
  // Unlike a point or a comma, Arabic's decimal mark never separates thousands.
  const match = NUMERAL.exec(withoutSpaces(toAscii(text.replace("\u066b", own)), field));
  const [, sign, whole, mark, fraction = "", exponent, suffix = ""] = match ?? [];
  const scale = suffix === "" ? 0 : SUFFIXES.get(suffix.toLowerCase());
  if ((!whole && !fraction) || scale === undefined) {
    return new Refusal(say("not-a-number", { text: quote(text) }));
  }
  if (suffix && !takesSuffixes(field)) {
    return new Refusal(say("no-suffix", { text: quote(text) }));
  }
  if (mark && mark !== own) {
    return new Refusal(
      say(own === "." ? "comma-for-point" : "point-for-comma", { text: quote(text) }),
    );
  }
  // A suffix moves the exponent. Multiplying would round twice, and miss the nearest double.
  const power = Number(exponent ?? 0) + scale;
  return {
    exact: `${sign === "-" ? "-" : ""}${whole || 0}.${fraction || 0}e${power}`,
    hasMark: mark !== undefined,
    hasExponent: exponent !== undefined,
    hasSuffix: suffix !== "",
    places: fraction.length - power,
  };
}

/** Whether a numeral has nothing but zeros after this many decimal places. */
export function fitsPlaces({ exact, places }: Numeral, most: number): boolean {
  return places <= most || new Big(exact).round(most).eq(exact);
}

/** Replaces a numeral's decimal point with the field's own decimal mark. */
export function withMark(numeral: string, field: Field): string {
  return numeral.replace(".", field.decimalMark ?? ".");
}

export function numeralHint(field: Field): Text {
  const mark = field.decimalMark === "," && say("hint-decimal-comma");
  const suffixes = takesSuffixes(field) && say("hint-suffixes");
  return joinedText([mark, suffixes], " ");
}

function takesSuffixes(field: Field): boolean {
  return field.suffixes ?? field.implicit ?? false;
}
