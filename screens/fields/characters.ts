// Text that looks the same must be read the same, wherever it came from.

import { isPlainAscii, isPlainLatin } from "../text/plain.ts";

/**
 * Joiners, variation selectors, tags and fillers. They are invisible, but may change how their
 * neighbours are drawn.
 */
const SHAPERS =
  String.raw`\p{Join_Control}\p{Variation_Selector}\u034f\u115f\u1160\u180e` +
  String.raw`\u{1bca0}-\u{1bca3}\u{e0020}-\u{e007f}`;

const USELESS = new RegExp(
  String.raw`(?![${SHAPERS}])[\p{Default_Ignorable_Code_Point}\ufff9-\ufffc]`,
  "gu",
);

/** A letter whose shape depends on those beside it, with its marks. */
const SHAPED =
  String.raw`(?![\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}` +
  String.raw`\p{sc=Thai}\p{scx=Zyyy}])\p{L}(?:(?![${SHAPERS}])\p{M}){0,4}`;

/** The contexts in which one of the `SHAPERS` has a visible effect, and so must be kept. */
const AT_WORK = [
  // Persian, the Indic scripts and Mongolian. Only a joiner has an effect at the end of a word.
  String.raw`(?<=${SHAPED})(?:\u200d|\u200c(?=[${SHAPERS}]{0,3}(?![${SHAPERS}])[\p{L}\p{M}]))`,
  String.raw`(?<=(?=\p{L})\p{sc=Mong})[\u180b-\u180f]{1,2}`,
  String.raw`(?<=(?=\p{L})\p{sc=Dupl})[\u{1bca0}-\u{1bca3}]`,
  // A variant of a character, as in many Japanese names.
  String.raw`(?<=[^\0-\x7f])(?<=[\p{Ideographic}\p{Sm}\p{sc=Mymr}])[\ufe00-\ufe02\u{e0100}-\u{e01ef}]`,
  // Emoji: their colour, keycaps, families and flags.
  String.raw`(?<=\p{Extended_Pictographic})[\ufe0e\ufe0f]|(?<=[#*\d])\ufe0f(?=\u20e3)`,
  String.raw`(?<=\p{ExtPict}[\ufe0f\p{Emoji_Modifier}]?)\u200d(?=\p{ExtPict})`,
  String.raw`(?<=\u{1f3f4})[\u{e0030}-\u{e007a}]{3,7}\u{e007f}`,
  // The order of two Hebrew points, and a Korean syllable that lacks a part.
  String.raw`(?<=[\u0591-\u05c7])\u034f(?=[\u0591-\u05c7])`,
  String.raw`\u115f(?=[\u1161-\u11a7])|(?<=[\u1100-\u115e])\u1160`,
];

let shapers: RegExp | undefined;
const HAS_SHAPER = new RegExp(`[${SHAPERS}]`, "u");

/**
 * Spaces that are replaced by a plain one. The ideographic space is kept because it looks
 * different, and the narrow space where Mongolian uses it to join a suffix to its word.
 */
const ODD_SPACE = /(?![ \u3000]|\u202f[\u1820-\u18aa])[\p{Zs}\u2800]/gu;

/** Normalising a run of combining marks takes quadratic time. No language has nearly this many. */
const PILED_MARKS = /\p{M}{31}/u;

/** Drops the characters that are invisible in any context. This is safe on half-typed text. */
export function withoutUseless(text: string): string {
  return isPlainAscii(text) ? text : text.replace(USELESS, "");
}

/** Normalises text to what is seen: NFC, plain spaces, and no needless invisible characters. */
export function visible(text: string): string {
  if (isPlainLatin(text)) return text;
  const kept = normalized(text.replace(USELESS, ""));
  return (HAS_SHAPER.test(kept) ? withoutIdleShapers(kept) : kept).replace(ODD_SPACE, " ");
}

function withoutIdleShapers(text: string): string {
  shapers ??= new RegExp(`(?=[${SHAPERS}])(?:(${AT_WORK.join("|")})|.)`, "gu");
  return normalized(text.replace(shapers, "$1"));
}

/** `String.normalize` in linear time. Text with too long a run of marks is returned unchanged. */
export function normalized(text: string, form: "NFC" | "NFD" = "NFC"): string {
  return PILED_MARKS.test(text) ? text : text.normalize(form);
}

const DIGIT = /\p{Nd}/u;

/**
 * Converts to ASCII the decimal digits of every script, and the full-width forms that an input
 * method types. NFKC would go too far, and read 10² as 102.
 */
export function plainDigits(text: string): string {
  if (isPlainLatin(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replaceAll("\u3000", " ")
    .replace(/\p{Nd}+/gu, (run) => {
      const codes = Array.from(run, (digit) => digit.codePointAt(0) ?? 0);
      const zero = zeroOf(codes[0] ?? 0);
      // Mixed scripts are left to be refused: the Arabic zero in 1٠5 looks like a point.
      const isOneScript = codes.every((code) => code >= zero && code <= zero + 9);
      return isOneScript ? codes.map((code) => code - zero).join("") : run;
    });
}

/**
 * Returns the zero of a digit's script. Unicode has digits only in runs from 0 to 9, though one run
 * may directly follow another.
 */
function zeroOf(digit: number): number {
  let first = digit;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return digit - ((digit - first) % 10);
}

const EVERY_SHAPER = new RegExp(HAS_SHAPER, "gu");

/** Folds text for comparison, ignoring case and whatever `visible` and `plainDigits` normalise. */
export function foldCase(text: string): string {
  if (isPlainAscii(text)) return text.toLowerCase();
  const bare = plainDigits(visible(text.replace(EVERY_SHAPER, "")))
    .replaceAll("\u202f", " ")
    .replace(/[\uff61-\uff9f]/g, (narrow) => narrow.normalize("NFKC"));
  // Upper-casing makes ß equal ss and ı equal i. İ leaves a stray dot, and Σ has two small forms.
  const small = bare.toLowerCase().toUpperCase().toLowerCase();
  return normalized(small.replaceAll("i\u0307", "i").replaceAll("ς", "σ"));
}

/**
 * Accents, and the points that Hebrew and Arabic are mostly written without. The marks of other
 * scripts, such as Devanagari's vowels and the voicing of kana, are parts of the spelling.
 */
const ACCENTS = /(?<=\p{L})(?:(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670])+/gu;

/** Characters with no accent to strip, and what is typed for each on a keyboard that lacks it. */
const STAND_INS = new Map(
  Object.entries({
    æ: "ae",
    œ: "oe",
    ø: "o",
    ł: "l",
    đ: "d",
    ð: "d",
    ħ: "h",
    ی: "ي",
    ک: "ك",
    "’": "'",
    "–": "-",
    "‐": "-",
    "‑": "-",
    "−": "-",
  }),
);

/** Like `foldCase`, and without accents too. */
export function foldAccents(text: string): string {
  if (isPlainAscii(text)) return text.toLowerCase();
  return isPlainLatin(text)
    ? text.replace(/[^ -~]/g, foldedLetter).toLowerCase()
    : withoutAccents(text);
}

const foldedLetters = new Map<string, string>();

function foldedLetter(letter: string): string {
  const folded = foldedLetters.get(letter) ?? withoutAccents(letter);
  foldedLetters.set(letter, folded);
  return folded;
}

function withoutAccents(text: string): string {
  const bare = normalized(normalized(foldCase(text), "NFD").replace(ACCENTS, ""));
  return bare.replace(/[^ -~]/g, (letter) => STAND_INS.get(letter) ?? letter);
}
