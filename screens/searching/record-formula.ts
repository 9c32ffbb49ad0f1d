// A formula that reads saved records, to select or to sort them.

import type { MergedField } from "../definition/all-versions.ts";
import type { Refusal } from "../fields/field-type.ts";
import type { Moment } from "../fields/moment.ts";
import { patternSize } from "../fields/pattern-size.ts";
import { limited } from "../fields/work.ts";
import { expectSingle } from "../logic/columns.ts";
import { compile } from "../logic/compile.ts";
import type { Expression } from "../logic/expression.ts";
import { callsIn } from "../logic/functions/calls-in.ts";
import { read } from "../logic/read.ts";
import type { Result, Term } from "../logic/term.ts";
import { FormulaError } from "../logic/term.ts";
import type { Steps } from "../steps.ts";
import { RecordFields, type Stored } from "./record-fields.ts";

/** The most steps that a formula's patterns may compile to. More would hold up the rooms. */
const MOST_PATTERN_STEPS = 20_000;

export interface RecordFormula {
  readonly tree: Expression;
  readonly term: Term;
  /** Returns the result for a record, or a refusal if that takes too much work. */
  resultFor(record: Stored, now: Moment): Steps<Result | Refusal>;
}

/** `fields` are those of every version. Secret ones are refused, unless `secrets` is true. @throws FormulaError */
export function compileForRecords(
  formula: string,
  fields: readonly MergedField[],
  secrets: boolean,
): RecordFormula {
  const tree = read(formula);
  refuseUnfit(formula);
  const reader = new RecordFields(fields, secrets);
  const term = expectSingle(compile(tree, { ...reader.names(), inCheck: false, inRow: false }));
  return {
    tree,
    term,
    *resultFor(record, now): Steps<Result | Refusal> {
      const scope = yield* reader.treeOf(record);
      return limited(() => term.evaluate({ now, scopes: [scope] }));
    },
  };
}

/** @throws FormulaError if the formula has what cannot be worked out on saved records. */
export function refuseUnfit(formula: string): void {
  if (callsIn(formula, ["isskipped"]).length > 0)
    throw new FormulaError("a saved record does not say what was skipped: use isblank");
  const sizes = callsIn(formula, ["matches"]).map(([, pattern]) =>
    pattern?.is === "text" ? patternSize(pattern.text) : 0,
  );
  if (sizes.reduce((sum, size) => sum + size, 0) > MOST_PATTERN_STEPS)
    throw new FormulaError("its patterns are too large");
}
