// A field's compiled formulas, and the functions that evaluate them. A `Refusal` in place of a
// result means that a formula took too much work or, from `countOf`, gave a bad count.

import { choiceWithCode } from "../fields/choices.ts";
import type { Choice, Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { picksSeveral } from "../fields/field-types.ts";
import type { Path } from "../fields/path.ts";
import type { Value } from "../fields/value.ts";
import { limited, OverLimit, spendShared, workOn } from "../fields/work.ts";
import { say } from "../messages/message.ts";
import type { Steps } from "../steps.ts";
import { valueFrom } from "../tree/tree.ts";
import { allRows } from "./columns.ts";
import { toText } from "./kinds.ts";
import type { LookupFilter } from "./lookup-filter.ts";
import { toNumber } from "./numbers.ts";
import { textFor } from "./result-text.ts";
import { searchOf } from "./row-index.ts";
import type { Context, RowChain, Term } from "./term.ts";
import type { Total } from "./totals.ts";

export interface Rules {
  readonly field: Field;
  /** The groups that the field is in, outermost first. */
  readonly groups: readonly Field[];
  readonly column: string;
  /** The id of the gate: the made-up field that holds the `when` of this field's page. */
  readonly gate?: string;
  readonly when?: Term;
  readonly compute?: Term;
  readonly defaultFrom?: Term;
  readonly requiredWhen?: Term;
  readonly count?: Term;
  readonly check?: Term;
  readonly filter?: Term;
  /** For a lookup, this takes the place of `filter`. */
  readonly lookupFilter?: LookupFilter;
  /** Present on the made-up field that holds a total's result, in the row of its formula. */
  readonly total?: Total;
  /** For a total, the fields whose change in a correction has it worked out afresh. */
  readonly watched?: Rules["inputs"];
  /** The column that the field's choices come from. */
  readonly choices?: Term;
  /** The fields that `trigger` names. `depth` is an index into `Context.scopes`. */
  readonly triggers?: readonly { readonly depth: number; readonly id: string }[];
  /**
   * The fields that this field depends on, leaving out what only `check` and `requiredWhen` read.
   * Each is a path of ids that starts at `Context.scopes[depth]`.
   */
  readonly inputs: readonly { readonly depth: number; readonly ids: readonly string[] }[];
  /** Whether the formulas also read earlier rows, which `inputs` leaves out. */
  readonly readsEarlierRows?: boolean;
  readonly readsClock?: boolean;
  /** For a lookup: the fields of the other record that any formula or label reads. */
  readonly members: ReadonlySet<string>;
}

/** Evaluates a condition. A missing condition is true, and a blank result is false. */
export function holds(condition: Term | undefined, context: Context): boolean | Refusal {
  return !condition || limited(() => condition.evaluate(context) === true);
}

/** Evaluates a field's `check`. It passes if there is no `check`, or if the result is blank. */
export function passes({ check }: Rules, context: Context): boolean | Refusal {
  return limited(() => check?.evaluate(context) !== false);
}

/** Evaluates `compute` as text for the field's decoder. A blank or undefined result gives "". */
export function computedText(
  { field, compute }: Pick<Rules, "field" | "compute">,
  context: Context,
): string | Refusal {
  return limited(() => textFor(field, compute?.evaluate(context) ?? null));
}

/** Evaluates a group's `count`. A blank result means no rows. */
export function countOf({ count }: Rules, context: Context): number | Refusal {
  return limited(() => {
    const result = count?.evaluate(context) ?? null;
    const number = result === null ? 0 : toNumber(result)?.toNumber();
    if (number !== undefined && Number.isInteger(number) && number >= 0) return number;
    return new Refusal(say("bad-row-count", { result: toText(result) }));
  });
}

/** The choices that the filter keeps. */
export function* choicesLeft(rules: Rules, path: Path, context: Context): Steps<readonly Choice[]> {
  const { field, filter, choices } = rules;
  workOn(path, rules.column);
  const all = choices?.over
    ? choicesIn(rules, choices, allRows(choices.over, context), context)
    : (field.choices ?? []).flatMap(variantsOf);
  const left = new Map<string, Choice>();
  for (const choice of all) {
    // Commas and semicolons separate the ticked codes of a multi, so no code can contain either.
    const isFit = !choices || !picksSeveral(field) || !/[,;]/.test(choice.code);
    if (isFit && holds(filter, { ...context, choice }) === true) left.set(choice.code, choice);
    yield;
  }
  return [...left.values()];
}

function variantsOf(choice: Choice | undefined): readonly Choice[] {
  return choice ? (choice.variants ?? [choice]) : [];
}

/** Returns the choice that the filter keeps, from among those that share a code. */
export function variantLeft(
  { field, filter }: Pick<Rules, "field" | "filter">,
  code: string,
  context: Context,
): Choice | undefined {
  const isLeft = (choice: Choice): boolean => holds(filter, { ...context, choice }) === true;
  return choiceWithCode(field, code)?.variants?.findLast(isLeft);
}

/** Returns the first code in a value that is not among the choices that the filter keeps. */
export function* refusedCode(
  rules: Rules,
  value: Value,
  context: Context,
): Steps<string | Refusal | undefined> {
  for (const code of [value ?? []].flat() as string[]) {
    const named = limited(() => choicesCoded(rules, code, context));
    if (named instanceof Refusal) return named;
    let verdict: boolean | Refusal = false;
    for (const choice of named) {
      const own = choice.code === code && holds(rules.filter, { ...context, choice });
      verdict = own || verdict;
      yield;
      if (own === true || own instanceof OverLimit) break;
    }
    if (verdict !== true) return verdict || code;
  }
  return undefined;
}

/** Returns the choices that may have this code. The caller still has to compare the codes. */
function choicesCoded(rules: Rules, code: string, context: Context): Iterable<Choice> {
  const { field, choices } = rules;
  if (!choices?.over) return variantsOf(choiceWithCode(field, code));
  const rows = searchOf(choices.over, [choices])(context, [code]);
  return choicesIn(rules, choices, rows, context);
}

/**
 * Yields a choice for each row that has a value in the column. The row's other values are included
 * only if there is a filter to read them.
 */
function* choicesIn(
  { filter }: Rules,
  column: Term,
  rows: readonly RowChain[],
  context: Context,
): Generator<Choice> {
  for (const each of rows) {
    const code = toText(column.evaluate({ ...context, each }));
    const answers = filter ? [...(each.at(-1)?.tree ?? [])] : [];
    spendShared(100 + 20 * answers.length);
    const values = answers.map(([id, answer]) => [id, valueFrom(answer)]);
    if (code !== "") yield { code, label: code, columns: Object.fromEntries(values) };
  }
}
