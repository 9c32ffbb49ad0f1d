// Checks that a formula gives what its setting needs.

import type { Field } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import { expectSingle } from "./columns.ts";
import { commonKind, describe, expectCode, expectCondition, expectNumber } from "./kinds.ts";
import type { Need } from "./order.ts";
import { FormulaError, type Term } from "./term.ts";

export function checkedForSetting(term: Term, setting: Need["setting"], field: Field): Term {
  if (setting === "choices") {
    if (!term.over || !term.field)
      throw new FormulaError("it is neither a list nor a column of rows");
    if (term.field.secret) throw new FormulaError("a secret field cannot be listed");
    return term;
  }
  expectSingle(term);
  if (setting === "compute" || setting === "defaultFrom")
    expectFit({ kind: typeOf(field).kind, field, evaluate: () => null }, term);
  else if (setting === "count") expectNumber(term);
  else expectCondition(term);
  return term;
}

/**
 * Refuses a result that the computed field could never hold. Text is left for the field's decoder
 * to check.
 */
function expectFit(target: Term, result: Term): void {
  expectCode(target, result);
  if (target.kind === "number") expectNumber(result);
  else if (target.kind === "text" || result.kind === "text") return;
  else if (commonKind(target, result) !== target.kind) {
    throw new FormulaError(`${describe(target)} cannot hold ${describe(result)}`);
  }
}
