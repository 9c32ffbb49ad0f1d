// A formula that reads saved records, to select or to sort them.

import { storedTree } from "../answers/stored-tree.ts";
import type { MergedField } from "../definition/all-versions.ts";
import type { Field } from "../fields/field.ts";
import type { Refusal } from "../fields/field-type.ts";
import type { Moment } from "../fields/moment.ts";
import type { Value, Values } from "../fields/value.ts";
import { rowsIn, valueIn } from "../fields/value.ts";
import { limited } from "../fields/work.ts";
import { patternSize } from "../formats/yaml/pattern-size.ts";
import { expectSingle } from "../logic/columns.ts";
import { compile } from "../logic/compile.ts";
import type { Expression } from "../logic/expression.ts";
import { callsIn } from "../logic/functions/calls-in.ts";
import type { Use } from "../logic/names.ts";
import { read } from "../logic/read.ts";
import type { Result, Term } from "../logic/term.ts";
import { FormulaError } from "../logic/term.ts";
import type { Contents } from "../records/coded.ts";
import type { Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/spelling.ts";

/** What a formula can read of a saved record. */
export interface Stored extends Contents {
  readonly id: number;
  readonly revision: number;
  readonly operator: string;
  readonly submittedAt: string;
  readonly verifiedBy?: string;
  readonly locked?: boolean;
  readonly openQueries?: number;
  readonly retired?: readonly {
    readonly field: string;
    readonly value: Value;
    readonly missing?: true;
  }[];
}

const FACTS: Readonly<Record<string, readonly [Field["type"], (record: Stored) => Value]>> = {
  _id: ["integer", ({ id }) => id],
  _revision: ["integer", ({ revision }) => revision],
  _operator: ["text", ({ operator }) => operator],
  _submittedAt: ["datetime", ({ submittedAt }) => submittedAt],
  _verifiedBy: ["text", ({ verifiedBy = null }) => verifiedBy],
  _locked: ["boolean", ({ locked = false }) => locked],
  _openQueries: ["integer", ({ openQueries = 0 }) => openQueries],
};

const FACT_FIELDS = Object.entries(FACTS).map(([id, [type]]): Field => ({ id, type, label: id }));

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
  const all = [...FACT_FIELDS, ...fields];
  const used = new Set<Field>();
  const term = compile(tree, {
    groups: [],
    inCheck: false,
    inRow: false,
    find: (id, group) => (group?.fields ?? all).find((field) => field.id === id),
    list: () => undefined,
    unknown: (id, group) => unknownField(id, group?.fields ?? all),
    note: (use) => {
      refuseUnreadable(use, secrets);
      for (const field of use.fields) used.add(field);
    },
  });
  expectSingle(term);
  const among = (some: readonly MergedField[]): MergedField[] =>
    some.flatMap((field) =>
      used.has(field) ? { ...field, fields: field.fields && among(field.fields) } : [],
    );
  const needed = among(all);
  return {
    tree,
    term,
    *resultFor(record, now): Steps<Result | Refusal> {
      const values = Object.fromEntries(needed.map((field) => [field.id, heldIn(record, field)]));
      const scope = yield* storedTree({ fields: needed }, { values, missing: record.missing });
      return limited(() => term.evaluate({ now, scopes: [scope] }));
    },
  };
}

/** A field that the screen has lost gives its retired value, as its column in an export does. */
function heldIn(record: Stored, { id, isRemoved, fields }: MergedField): Value {
  const values: Values = record.values;
  const retired =
    isRemoved &&
    !Object.hasOwn(values, id) &&
    record.retired?.findLast(({ field }) => field === id);
  const value = Object.hasOwn(FACTS, id)
    ? (FACTS[id]?.[1](record) ?? null)
    : retired && !retired.missing
      ? retired.value
      : valueIn(values, id);
  // In another version the field may have been a group, whose rows are no value.
  return fields || rowsIn(value).length === 0 ? value : null;
}

function refuseUnfit(formula: string): void {
  if (callsIn(formula, ["isskipped"]).length > 0)
    throw new FormulaError("a saved record does not say what was skipped: use isblank");
  const sizes = callsIn(formula, ["matches"]).map(([, pattern]) =>
    pattern?.is === "text" ? patternSize(pattern.text) : 0,
  );
  if (sizes.reduce((sum, size) => sum + size, 0) > MOST_PATTERN_STEPS)
    throw new FormulaError("its patterns are too large");
}

function refuseUnreadable({ fields, member }: Use, secrets: boolean): void {
  const { id, secret } = fields.at(-1) as Field;
  if (member)
    throw new FormulaError(
      `only the record's own values can be read here, and not what ${id} looks up`,
    );
  if (secret && !secrets) throw new FormulaError(`${id} is secret`);
}

function unknownField(id: string, fields: readonly Field[]): string {
  const owner = fields.find((group) => group.fields?.some((field) => field.id === id));
  const advice = owner
    ? `; for its rows, write any(${owner.id}.${id} == ...)`
    : didYouMean(
        id,
        fields.map((field) => field.id),
      );
  return `there is no field ${quote(id)}${advice}`;
}
