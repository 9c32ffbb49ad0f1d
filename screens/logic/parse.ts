import { type Expression, RANKS } from "./expression.ts";
import { FormulaError, limitDepth } from "./term.ts";

/**
 * What is particular to one syntax for formulas. The parsing of numbers, brackets, calls and
 * precedence is shared by all.
 */
export interface Notation {
  /** Matches each token. What lies between matches is skipped. */
  readonly tokens: RegExp;
  /** Whether `(max)(1, 2)` and `(1,)` are accepted. */
  readonly isLenient?: boolean;
  /**
   * Set for a notation such as XPath, in which the steps of a path are operators, `[` among them,
   * and `true` and `false` are not literals.
   */
  readonly paths?: { readonly ranks: typeof RANKS; readonly name: RegExp };
  /** Returns an operator, a boolean or a function's name as `Expression` spells it. */
  spelling(token: string): string;
  /** The text or the field that a token stands for, if any. */
  value(token: string): Expression | undefined;
  /**
   * Returns the error message for an unexpected token. At the end of the formula, `token` is "".
   */
  fault(token: string, wanted: "value" | "operator", index: number): string;
}

export const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const NUMBER_TOKEN = new RegExp(`^${NUMBER}$`);
export const WORD = /^[\p{L}\p{M}\p{N}_]+$/u;

/** Returns the id that a token spells, bare or between backticks, or "" if it spells none. */
export function idIn(token = ""): string {
  return WORD.test(token) ? token : (/^`(.+)`$/.exec(token)?.[1] ?? "");
}

const places = new WeakMap<Expression, number>();

/** Returns the index in its formula at which an operand starts, or at which an operator stands. */
export function placeOf(node: Expression): number | undefined {
  return places.get(node);
}

/** @throws FormulaError */
export function parse(formula: string, notation: Notation): Expression {
  const tokens = [...formula.matchAll(notation.tokens)];
  const { ranks = RANKS, name: functionName = WORD } = notation.paths ?? {};
  let at = 0;
  const peek = (): string => tokens[at]?.[0] ?? "";

  function take(token: string): boolean {
    if (peek() !== token) return false;
    at++;
    return true;
  }

  function refuse(wanted: "value" | "operator", place: number): never {
    const { 0: token = "", index = formula.length } = tokens[place] ?? {};
    throw new FormulaError(notation.fault(token, wanted, index), index);
  }

  function placed(node: Expression, token: number): Expression {
    if (!places.has(node)) places.set(node, tokens[token]?.index ?? 0);
    return node;
  }

  /** Reads operands for as long as the operators between them bind tighter than `floor`. */
  function operation(floor: number, depth: number): Expression {
    limitDepth(depth);
    const start = at;
    let left = placed(operand(depth + 1), start);
    for (;;) {
      const operator = notation.spelling(peek());
      const rank = ranks.infix.get(operator) ?? 0;
      if (rank <= floor) return left;
      const place = at++;
      const right =
        operator === "["
          ? upTo("]", depth + 1)
          : operation(operator === "^" ? rank - 1 : rank, depth + 1);
      left = placed({ is: "infix", operator, left, right }, place);
    }
  }

  function operand(depth: number): Expression {
    const token = peek();
    const word = notation.spelling(token);
    const rank = ranks.prefix.get(word);
    at++;
    if (rank) return { is: "prefix", operator: word, operand: operation(rank, depth) };
    if (NUMBER_TOKEN.test(token)) return { is: "number", text: token };
    if (!notation.paths && (word === "true" || word === "false"))
      return { is: "truth", text: word };
    if (functionName.test(token) && take("(")) return call(word, depth);
    if (token !== "(") return withSteps(notation.value(token) ?? refuse("value", at - 1), depth);
    const inner = upTo(")", depth);
    return notation.isLenient && inner.is === "field" && take("(")
      ? call(inner.name, depth)
      : inner;
  }

  function withSteps(value: Expression, depth: number): Expression {
    if (value.is !== "field" || notation.paths) return value;
    const steps: (string | Expression)[] = [];
    for (;;) {
      if (take("[")) steps.push(upTo("]", depth));
      else if (peek() === "." && idIn(tokens[at + 1]?.[0])) {
        steps.push(idIn(tokens[at + 1]?.[0]));
        at += 2;
      } else return steps.length > 0 ? { ...value, steps } : value;
    }
  }

  function call(name: string, depth: number): Expression {
    const args = peek() === ")" ? [] : [operation(0, depth)];
    while (take(",")) args.push(operation(0, depth));
    return take(")") ? { is: "call", name, args } : refuse("operator", at);
  }

  function upTo(closer: string, depth: number): Expression {
    const inner = operation(0, depth);
    const end = at;
    while (notation.isLenient && peek() === ",") at++;
    return take(closer) ? inner : refuse("operator", end);
  }

  return upTo("", 1);
}
