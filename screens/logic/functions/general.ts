import Big from "big.js";
import { foldAccents, foldCase } from "../../fields/characters.ts";
import { holdsGtin, uniqueKey } from "../../fields/unique-key.ts";
import { commonKind, describe, expectCode, expectCondition, isCode, toText } from "../kinds.ts";
import { FormulaError, type Result, type Term } from "../term.ts";
import { type Definitions, ONE_OR_MORE } from "./definition.ts";

/** Without a limit, each of a chain of fields could double the text of the one before. */
export const MAX_TEXT = 100_000;

export const GENERAL: Definitions = {
  if: {
    takes: [3, 3],
    compile(condition, yes, no): Term {
      expectCondition(condition);
      return {
        kind: commonKind(yes, no),
        evaluate(context): Result {
          const holds = condition.evaluate(context);
          return holds === null ? null : (holds ? yes : no).evaluate(context);
        },
      };
    },
  },
  coalesce: {
    takes: ONE_OR_MORE,
    compile: (first, ...others) => ({
      kind: others.reduce((a, b) => ({ ...b, kind: commonKind(a, b) }), first).kind,
      evaluate(context): Result {
        for (const term of [first, ...others]) {
          const result = term.evaluate(context);
          if (toText(result) !== "") return result;
        }
        return null;
      },
    }),
  },
  isblank: {
    takes: [1, 1],
    compile: (term) => ({
      kind: "boolean",
      evaluate: (context) => toText(term.evaluate(context)) === "",
    }),
  },
  isskipped: {
    takes: [1, 1],
    compile({ isSkipped }): Term {
      if (!isSkipped) throw new FormulaError("isskipped takes the id of a field");
      return { kind: "boolean", evaluate: isSkipped };
    },
  },
  missingcode: {
    takes: [1, 1],
    compile({ missingCode }): Term {
      if (!missingCode) throw new FormulaError("missingcode takes the id of a field");
      return { kind: "text", evaluate: (context) => missingCode(context) ?? null };
    },
  },
  same: {
    takes: [2, 2],
    compile(one, other): Term {
      const isGtin = [one, other].some(({ field }) => field && holdsGtin(field));
      const keyOf = (result: Result): string => foldAccents(uniqueKey(toText(result), isGtin));
      return search(one, other, this.inCheck, (a, b) => keyOf(a) === keyOf(b));
    },
  },
  has: {
    takes: [2, 2],
    compile(multi, code): Term {
      if (multi.kind !== "multi" && multi.kind !== "unknown") {
        throw new FormulaError(`has is for a multi: compare ${describe(multi)} with ==`);
      }
      expectCode(multi, code);
      return search(multi, code, this.inCheck, (codes, sought) =>
        Array.isArray(codes) ? codes.some((held) => isCode(held, sought)) : false,
      );
    },
  },
  contains: {
    takes: [2, 2],
    compile(text, part): Term {
      if (text.kind === "multi") throw new FormulaError(`use has to look in ${describe(text)}`);
      return search(text, part, this.inCheck, (whole, sought) =>
        foldCase(toText(whole)).includes(foldCase(toText(sought))),
      );
    },
  },
  length: {
    takes: [1, 1],
    compile: (term) => ({
      kind: "number",
      evaluate(context): Result {
        const result = term.evaluate(context);
        if (result === null) return null;
        return new Big(Array.isArray(result) ? result.length : [...toText(result)].length);
      },
    }),
  },
  concat: {
    takes: ONE_OR_MORE,
    compile: (...terms) => ({
      kind: "text",
      evaluate(context): Result {
        const parts = terms.map((term) => toText(term.evaluate(context)));
        const length = parts.reduce((total, part) => total + part.length, 0);
        return length === 0 || length > MAX_TEXT ? null : parts.join("");
      },
    }),
  },
};

/** Compiles a search that treats a blank as == does: the result is false, or blank in a `check`. */
function search(
  whole: Term,
  part: Term,
  inCheck: boolean,
  finds: (whole: Result, part: Result) => boolean,
): Term {
  return {
    kind: "boolean",
    evaluate(context): Result {
      const [within, sought] = [whole.evaluate(context), part.evaluate(context)];
      if (within === null || sought === null) return inCheck ? null : false;
      return finds(within, sought);
    },
  };
}
