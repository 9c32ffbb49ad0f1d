// A total is a call such as `sum(earlier.qty where earlier.po == po)`, which reads a source: the
// records of a screen. Like a lookup's filter, it is split. The parts that read this record are its
// inputs, and are worked out here. Whoever has the records works out the rest.

import { Refusal } from "../fields/field-type.ts";
import { expectSingle } from "./columns.ts";
import { compile, type FormulaScope } from "./compile.ts";
import type { Expression } from "./expression.ts";
import { isAggregate } from "./functions/call.ts";
import { partsOf } from "./functions/calls-in.ts";
import { functionName } from "./functions/definition.ts";
import { asGiven } from "./given.ts";
import { resultOf } from "./names.ts";
import { FormulaError, type Kind, type Result, type Term } from "./term.ts";
import { write } from "./write.ts";

export interface Total {
  /** The source's name in formulas, and the screen that it stands for. */
  readonly source: string;
  readonly screen: string;
  readonly call: Call;
  /** The column whose formula has the total. */
  readonly owner: string;
  /** The call in a standard spelling, by which two versions of a screen know the same total. */
  readonly text: string;
  readonly inCheck: boolean;
  readonly kind: Kind;
  readonly inputs: readonly Term[];
  /** For each part of the call that does not read the source, a term that reads `Context.given`. */
  readonly parts: ReadonlyMap<Expression, Term>;
}

type Call = Extract<Expression, { is: "call" }>;

/** Returns the screen that a name stands for, if the name is a source's. */
export type SourceNamed = (name: string) => string | undefined;

/** Returns the sources that a part reads, other than through a total within it. */
function sourcesIn(node: Expression, screenOf: SourceNamed): string[] {
  if (node.is === "field" && screenOf(node.name) !== undefined) return [node.name];
  if (node.is === "call" && isAggregate(node.name)) return [];
  return partsOf(node).flatMap((part) => sourcesIn(part, screenOf));
}

/** @throws FormulaError for a source's name that stands outside any total. */
export function isTotal(node: Expression, screenOf: SourceNamed): node is Call {
  if (node.is === "field" && screenOf(node.name) !== undefined)
    throw new FormulaError(`${node.name} has many records: use sum, count, first or the like`);
  if (node.is !== "call" || !isAggregate(node.name)) return false;
  return node.args.some((arg) => sourcesIn(arg, screenOf).length > 0);
}

/** Compiles a total's inputs, and checks all of it that does not depend on the source's fields. */
export function splitTotal(
  call: Call,
  owner: string,
  scope: FormulaScope,
  screenOf: SourceNamed,
): Total {
  const [source = "", other] = new Set(call.args.flatMap((arg) => sourcesIn(arg, screenOf)));
  if (other) throw new FormulaError(`${source} and ${other} are different rows`);
  const [inputs, parts] = [[] as Term[], new Map<Expression, Term>()];
  const substitute = (part: Expression): Term | undefined => {
    if (part === call) return undefined;
    if (sourcesIn(part, screenOf).length === 0) {
      const term = asGiven(expectSingle(compile(part, scope)), inputs);
      return parts.set(part, term).get(part);
    }
    if (part.is !== "field") return undefined;
    if (typeof part.steps?.[0] === "object")
      throw new FormulaError(`the records of ${source} have no numbers: use first or nth`);
    for (const index of partsOf(part)) compile(index, { ...scope, substitute });
    return unknownColumn(source);
  };
  const { kind } = compile(call, { ...scope, substitute });
  const screen = screenOf(source) ?? "";
  return {
    ...{ source, screen, call, owner, inputs, parts, inCheck: scope.inCheck },
    text: `${screen}: ${write(call, Infinity)}`,
    // The least of a column may be a number or a date.
    kind: /^(min|max)$/.test(functionName(call.name)) ? "unknown" : kind,
  };
}

/** Stands in for any column of a source, since a screen is read without the others. */
function unknownColumn(name: string): Term {
  const over = { depth: 0, steps: [], name };
  return { kind: "unknown", over, missingCode: () => undefined, evaluate: () => null };
}

/**
 * Returns the term that reads a total's result from the cell `id`. It is blank until that is known.
 */
export function resultTerm({ kind }: Total, depth: number, id: string): Term {
  return {
    kind,
    readsOutsideRow: true,
    evaluate({ scopes }): Result {
      const { found } = scopes[depth]?.get(id) ?? {};
      // A blank would be mistaken for the result, so the whole formula is refused.
      if (found instanceof Refusal) throw found;
      return resultOf(found?.result ?? null, kind);
    },
  };
}
