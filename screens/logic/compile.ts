import { normalized } from "../fields/characters.ts";
import { spend } from "../fields/work.ts";
import { quote } from "../text/phrases.ts";
import { expectSingle, overAll, where } from "./columns.ts";
import type { Expression } from "./expression.ts";
import { call } from "./functions/call.ts";
import type { Purpose } from "./functions/definition.ts";
import { type Names, nameTerm } from "./names.ts";
import { toNumber } from "./numbers.ts";
import { infix, prefix } from "./operators.ts";
import { placeOf } from "./parse.ts";
import { read } from "./read.ts";
import { constant, FormulaError, limitDepth, type Result, sizeOf, type Term } from "./term.ts";

export interface FormulaScope extends Purpose, Names {
  /** May compile a part of the formula in its own way. See lookup-filter.ts. */
  substitute?(part: Expression): Term | undefined;
}

export function compile(formula: string | Expression, scope: FormulaScope): Term {
  return counted(placedTerm(typeof formula === "string" ? read(formula) : formula, scope, 1));
}

/** Compiles a part, and notes in a fault where the innermost faulty part stands. */
function placedTerm(node: Expression, scope: FormulaScope, depth: number): Term {
  try {
    return scope.substitute?.(node) ?? termOf(node, scope, depth);
  } catch (error) {
    if (error instanceof FormulaError) error.at ??= placeOf(node);
    throw error;
  }
}

/**
 * Charges the work limit for one pass over the term's result. An operation that costs more charges
 * the rest itself.
 */
function counted(term: Term): Term {
  return {
    ...term,
    evaluate(context): Result {
      const result = term.evaluate(context);
      spend(100 + 10 * sizeOf(result));
      return result;
    },
  };
}

function termOf(node: Expression, scope: FormulaScope, depth: number): Term {
  limitDepth(depth);
  const inner = (child: Expression): Term => counted(placedTerm(child, scope, depth + 1));
  switch (node.is) {
    case "number": {
      const number = toNumber(node.text);
      if (!number) throw new FormulaError(`the number ${quote(node.text)} is out of range`);
      return constant("number", number);
    }
    case "text":
      return node.text === "" ? constant("blank", null) : constant("text", normalized(node.text));
    case "truth":
      return constant("boolean", node.text === "true");
    case "field":
      return nameTerm(node, scope, (index) => expectSingle(inner(index)));
    case "call":
      return call(node.name, node.args.map(inner), scope);
    case "prefix": {
      const operand = inner(node.operand);
      return overAll(prefix(node.operator, operand), [operand]);
    }
    case "infix": {
      const [left, right] = [inner(node.left), inner(node.right)];
      if (node.operator === "where") return where(left, right);
      return overAll(infix(node.operator, left, right, scope.inCheck), [left, right]);
    }
  }
}
