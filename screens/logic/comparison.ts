import Big from "big.js";
import { commonKind, describe, expectCode, expectNumber } from "./kinds.ts";
import { isMoment, toMoment } from "./moments.ts";
import { toNumber } from "./numbers.ts";
import { FormulaError, type Kind, type Result, type Term } from "./term.ts";

const TESTS: Readonly<Record<string, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** The comparison, or nothing if `operator` is not one. */
export function comparison(operator: string, a: Term, b: Term, inCheck: boolean): Term | undefined {
  const test = TESTS[operator];
  if (!test) return undefined;
  const isEquality = operator === "==" || operator === "!=";
  refuseNeverMatching(a, b, isEquality);
  refuseNeverMatching(b, a, isEquality);
  const kind = commonKind(a, b);
  return {
    kind: "boolean",
    evaluate(lookup): Result {
      const [left, right] = [a.evaluate(lookup), b.evaluate(lookup)];
      if (left === null || right === null) {
        return isEquality && !inCheck ? test(left === right ? 0 : 1) : null;
      }
      const order = compare(left, right, kind);
      return isEquality || !Number.isNaN(order) ? test(order) : null;
    },
  };
}

/** Negative if `a` comes first. NaN if there is no order, as between a number and a word. */
export function compare(a: Result, b: Result, kind: Kind): number {
  if (isMoment(kind)) return (toMoment(a)?.toMillis() ?? NaN) - (toMoment(b)?.toMillis() ?? NaN);
  if (a instanceof Big || b instanceof Big) {
    const [left, right] = [toNumber(a), toNumber(b)];
    return left && right ? left.cmp(right) : NaN;
  }
  if (a === b) return 0;
  return String(a) < String(b) ? -1 : 1;
}

function refuseNeverMatching(term: Term, other: Term, isEquality: boolean): void {
  if (term.kind === "multi") {
    throw new FormulaError(`${describe(term)} cannot be compared: use has(field, code) or isblank`);
  }
  if (term.kind === "number" && other.kind === "text") expectNumber(other);
  if (isEquality) expectCode(term, other);
  else if (term.kind === "boolean") {
    throw new FormulaError('true and false have no order: for a range, write "1 < a and a < 9"');
  } else if (term.kind === "blank") throw new FormulaError("a blank has no order: use isblank");
}
