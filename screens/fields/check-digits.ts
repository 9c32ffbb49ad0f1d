import type { Field } from "./field.ts";

interface Scheme {
  readonly shape: RegExp;
  readonly shapeInWords: string;
  /** What a digit adds to the sum. The check digit, on the right, has place 0. */
  weigh(digit: number, place: number): number;
  readonly modulus: number;
}

const SCHEMES: Record<NonNullable<Field["checkDigit"]>, Scheme> = {
  luhn: {
    shape: /^\d{2,}$/,
    shapeInWords: "two or more digits",
    weigh: (digit, place) => (place % 2 === 0 ? digit : 2 * digit - (digit > 4 ? 9 : 0)),
    modulus: 10,
  },
  gtin: {
    shape: /^(\d{8}|\d{12,14}|\d{18})$/,
    shapeInWords: "8, 12, 13, 14 or 18 digits",
    weigh: (digit, place) => (place % 2 === 0 ? digit : 3 * digit),
    modulus: 10,
  },
  mod11: {
    shape: /^\d+[\dX]$/,
    shapeInWords: "two or more digits, of which the last may be X",
    weigh: (digit, place) => digit * (place + 1),
    modulus: 11,
  },
};

/** What is wrong with a code by the field's `checkDigit`, if anything. */
export function brokenCheckDigit(field: Field, text: string): string | undefined {
  if (field.checkDigit === undefined) return undefined;
  const { shape, shapeInWords, weigh, modulus } = SCHEMES[field.checkDigit];
  const code = text.replace(/[ -]/g, "").toUpperCase();
  if (!shape.test(code)) return `must be ${shapeInWords}`;
  const sum = [...code]
    .reverse()
    .reduce((total, digit, place) => total + weigh(digit === "X" ? 10 : Number(digit), place), 0);
  // The right digit is not told: the slip is more likely in one of the others.
  return sum % modulus === 0 ? undefined : "the check digit does not match; a digit is wrong";
}
