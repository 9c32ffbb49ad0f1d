// A lookup's `filter` reads both this record and a candidate, which is in another screen. So it is
// split. The parts that read this record are worked out here, and go with the lookup as its `given`
// values. Whoever makes the lookup then tries the rest on each candidate.

import { ANY_MOMENT } from "../fields/moment.ts";
import type { Value, Values } from "../fields/value.ts";
import { limited } from "../fields/work.ts";
import { compile, type FormulaScope } from "./compile.ts";
import { type Expression, equalitiesOf } from "./expression.ts";
import { asGiven, asValue, givenResults } from "./given.ts";
import { expectCondition } from "./kinds.ts";
import { read } from "./read.ts";
import { type Context, FormulaError, type Term } from "./term.ts";

export interface LookupFilter {
  /** The parts that do not read the candidate. */
  readonly inputs: readonly Term[];
  /** The whole formula, with `Context.given` in the place of each input. */
  readonly condition: Term;
  /** The fields of the candidate that have to equal an input or a literal. */
  readonly equalities: readonly (readonly [member: string, Term])[];
}

export function compileLookupFilter(formula: string, scope: FormulaScope): LookupFilter {
  const inputs: Term[] = [];
  const parts = new Map<Expression, Term>();
  const substitute = (part: Expression): Term | undefined => {
    if (readsCandidate(part)) return undefined;
    const term = compile(part, { ...scope, choiceKind: undefined });
    if (term.over)
      throw new FormulaError("the candidate cannot be compared with each of some rows");
    return parts.set(part, asGiven(term, inputs)).get(part);
  };
  const tree = read(formula);
  const condition = compile(tree, { ...scope, substitute });
  expectCondition(condition);
  const equalities = equalitiesOf(tree).flatMap(([one, other]): [string, Term][] => {
    const [member, term] = [memberOf(one), parts.get(other)];
    return member && term ? [[member, term]] : [];
  });
  return { inputs, condition, equalities };
}

function memberOf(node: Expression): string | undefined {
  const [member, more] = (node.is === "field" && node.name === "choice" && node.steps) || [];
  return typeof member === "string" && !more ? member : undefined;
}

function readsCandidate(node: Expression): boolean {
  if (node.is === "call") return node.args.some(readsCandidate);
  if (node.is === "prefix") return readsCandidate(node.operand);
  if (node.is === "infix") return readsCandidate(node.left) || readsCandidate(node.right);
  return memberOf(node) !== undefined;
}

function contextOf(filter: LookupFilter, given: readonly Value[], columns: Values): Context {
  return {
    now: ANY_MOMENT,
    scopes: [],
    given: givenResults(filter, given),
    choice: { code: "", label: "", columns },
  };
}

/** Whether the filter keeps a record. Without a filter, every record is kept. */
export function isKept(
  filter: LookupFilter | undefined,
  candidate: Values,
  given: readonly Value[] = [],
): boolean {
  return (
    !filter ||
    limited(() => filter.condition.evaluate(contextOf(filter, given, candidate))) === true
  );
}

/** Returns the values that a record has to have, by field id, for the filter to keep it. */
export function requiredBy(filter: LookupFilter, given: readonly Value[] = []): Values {
  const context = contextOf(filter, given, {});
  const required = filter.equalities.map(([id, term]) => [id, asValue(term.evaluate(context))]);
  return Object.fromEntries(required);
}
