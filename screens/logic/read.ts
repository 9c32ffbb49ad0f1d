import { quote } from "../text/phrases.ts";
import type { Expression } from "./expression.ts";
import { idIn, type Notation, NUMBER, parse } from "./parse.ts";
import { FormulaError, limitLength } from "./term.ts";

const MAX_LENGTH = 10_000;

const QUOTED = /(["'])((?:\\.|(?!\1)[^\\])*)(\1?)/gs;
/** An id between backticks may be one that a formula could not spell otherwise, such as `a-b`. */
const TICKED = /`[\p{L}\p{M}\p{N}_-]+`/u;
const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const STRAY = /[^\p{L}\p{M}\p{N}_ \t\r\n"()[\].,+\-*/^<>=!]/u;

/** Habits from other languages, and what to write here. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/===|!==/, "use == or != to compare"],
  [/=>|=</, "use >= or <= to compare"],
  [/(?<![=!<>])=(?!=)/, "use == to compare, not ="],
  [/<>/, "use != to compare, not <>"],
  [/&&|\|\||!(?!=)|\s(?:AND|OR)\s/, 'use the words "and", "or" and "not", in lower case'],
  [/\*\*/, "use ^ for a power"],
  [/%/, "use mod(a, b) for a remainder"],
  [/\?/, "use if(condition, then, otherwise) to choose"],
  [/(?<![\p{L}\p{M}\p{N}_])\[/u, "write a field's id without brackets"],
  [/(?:^|\()\s*,/, "a value is missing before a comma"],
];

/** The error message for each token that cannot follow a value. "" is the end of the formula. */
const AFTER_A_VALUE: ReadonlyMap<string, string> = new Map([
  [",", "a comma belongs only between arguments: write 2.5, not 2,5"],
  [".", "a point belongs only in a number, or between two ids"],
  ["(", "only a function's name can come before a bracket"],
  [")", "a bracket is closed that was never opened"],
  ["", "a closing bracket is missing"],
]);

const OCTET: Notation = {
  // A number's token includes any letters or points after it, so 2x and 1.2.3 are refused whole.
  tokens: new RegExp(
    `${QUOTED.source}|${TICKED.source}|${NUMBER}(?:${LETTER}|\\.)*|${LETTER}+|[<>=!]=|\\S`,
    "gsu",
  ),
  // Stored screens may rely on the lenient syntax.
  isLenient: true,
  spelling: (token) => token,
  value(token): Expression | undefined {
    if (/^\.?\d/.test(token)) throw new FormulaError(`${quote(token)} is not a number or an id`);
    const name = idIn(token);
    if (name) return { is: "field", name };
    const [[, opener, text = "", closer] = []] = token.matchAll(QUOTED);
    if (opener && !closer) throw new FormulaError(`unclosed quote before ${quote(text)}`);
    return opener ? { is: "text", text: text.replace(/\\(.)/gs, unescaped) } : undefined;
  },
  fault(token, wanted, index): string {
    const cause = AFTER_A_VALUE.get(token) ?? "an operator or a comma is missing";
    return `${wanted === "value" ? "a value is missing" : cause} at character ${index}`;
  },
};

/** Reads Octet's own notation. @throws FormulaError */
export function read(formula: string): Expression {
  if (formula.trim() === "") throw new FormulaError("the formula is empty");
  limitLength(formula, MAX_LENGTH);
  const literals = new RegExp(`${QUOTED.source}|${TICKED.source}`, "gsu");
  const unquoted = formula.replace(literals, (literal) => '"'.repeat(literal.length));
  const habit = HABITS.find(([pattern]) => pattern.test(unquoted));
  if (habit) throw new FormulaError(habit[1], unquoted.search(habit[0]));
  const stray = STRAY.exec(unquoted);
  if (stray) throw new FormulaError(`${quote(stray[0])} has no meaning in a formula`, stray.index);
  return parse(formula, OCTET);
}

function unescaped(_escape: string, character: string): string {
  return "\n\r\t\b\f\v"["nrtbfv".indexOf(character)] ?? character;
}
