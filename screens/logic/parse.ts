import jsep from "jsep";
import { messageOf } from "../errors.ts";
import { quote } from "../grid/text.ts";
import { FormulaError, limitDepth } from "./term.ts";

const MAX_LENGTH = 10_000;

/** Operators from the loosest to the tightest. */
const INFIX = [["or"], ["and"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/"], ["^"]];
const PRECEDENCE = new Map(INFIX.flatMap((row, at) => row.map((sign) => [sign, at + 1] as const)));

const PREFIX = /^(?:[+-]|not(?![\p{L}\p{M}\p{N}_]))/u;
const QUOTED = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/gs;
const STRAY = /[^\p{L}\p{M}\p{N}_ \t\r\n"().,+\-*/^<>=!]/u;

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
  [/[[\]]/, "write a field's id without brackets"],
  // jsep skips a leading comma, and would read ",5" as 5.
  [/(?:^|\()\s*,/, "a value is missing before a comma"],
];

jsep.removeAllUnaryOps();
jsep.removeAllBinaryOps();
jsep.removeLiteral("null");
for (const [sign, precedence] of PRECEDENCE) jsep.addBinaryOp(sign, precedence);

/** How many calls of `operation` are open. jsep's hooks have no place to pass it along. */
let depth = 0;

// jsep binds every prefix operator tightest, and reads `max(a b)` as two arguments. So it reads
// the tokens, groups and calls, and this hook joins them.
jsep.hooks.add("gobble-expression", function (env) {
  if (this.char === ")") return;
  env.node = operation(this, 0);
  if (!["", ")", ","].includes(this.char)) this.throwError("An operator or a comma is missing");
});

export function parse(formula: string): jsep.Expression {
  if (formula.trim() === "") throw new FormulaError("the formula is empty");
  if (formula.length > MAX_LENGTH) {
    throw new FormulaError(`the formula is longer than ${MAX_LENGTH} characters`);
  }
  refuseForeignSigns(formula.replace(QUOTED, '""'));
  depth = 0;
  try {
    return jsep(formula);
  } catch (error) {
    const message = messageOf(error);
    throw new FormulaError(message.charAt(0).toLowerCase() + message.slice(1));
  }
}

function refuseForeignSigns(unquoted: string): void {
  const habit = HABITS.find(([pattern]) => pattern.test(unquoted));
  if (habit) throw new FormulaError(habit[1]);
  const stray = STRAY.exec(unquoted);
  if (stray) throw new FormulaError(`${quote(stray[0])} has no meaning in a formula`);
}

/** Reads operands for as long as the operators between them bind tighter than `floor`. */
function operation(scope: jsep.HookScope, floor: number): jsep.Expression {
  limitDepth(++depth);
  let left = operand(scope);
  for (;;) {
    scope.gobbleSpaces();
    const start = scope.index;
    const operator = String(scope.gobbleBinaryOp());
    const precedence = precedenceOf(operator);
    if (precedence <= floor) {
      scope.index = start;
      depth--;
      return left;
    }
    const right = operation(scope, operator === "^" ? precedence - 1 : precedence);
    left = { type: "BinaryExpression", operator, left, right };
  }
}

function operand(scope: jsep.HookScope): jsep.Expression {
  scope.gobbleSpaces();
  const operator = PREFIX.exec(scope.expr.slice(scope.index))?.[0];
  if (!operator) return scope.gobbleToken() || scope.throwError("A value is missing");
  scope.index += operator.length;
  const argument = operation(scope, precedenceOf(operator === "not" ? "and" : "*"));
  return { type: "UnaryExpression", operator, argument };
}

function precedenceOf(operator: string): number {
  return PRECEDENCE.get(operator) ?? 0;
}
