// Resolves the names in a formula to fields, rows and lists.
import type { Choice, Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { isInfo, typeOf } from "../fields/field-types.ts";
import { type Value, valueIn } from "../fields/value.ts";
import { quote } from "../text/phrases.ts";
import { type Answer, valueFrom } from "../tree/tree.ts";
import { rowReached } from "./columns.ts";
import type { Expression } from "./expression.ts";
import { expectNumber } from "./kinds.ts";
import { listTerm } from "./lists.ts";
import { toNumber } from "./numbers.ts";
import {
  type Context,
  FormulaError,
  type Kind,
  type Result,
  type Rows,
  type Term,
} from "./term.ts";
import { write } from "./write.ts";

type Name = Extract<Expression, { is: "field" }>;

/** One reference to a field in a formula. */
export interface Use {
  /** The index in `Context.scopes` of the record or row at which the name starts. */
  readonly depth: number;
  /** The groups that are named, and then the field itself. */
  readonly fields: readonly Field[];
  /** Whether the field is read only in an earlier row of the formula's own group. */
  readonly inEarlierRow?: boolean;
  /** The field of the looked-up record that is read. */
  readonly member?: string;
}

/** What the formulas of one field can name. */
export interface Names {
  /** The groups that the field is in, outermost first. */
  readonly groups: readonly Field[];
  /** Finds a field among those of a group, or of the screen. */
  find(id: string, group?: Field): Field | undefined;
  /** Finds one of the screen's `lists` by its name. */
  list(name: string): readonly Choice[] | undefined;
  /** Returns the error message for an id that names no field of the group, or of the screen. */
  unknown(id: string, group?: Field): string;
  note(use: Use): void;
  /** In a `filter`, returns the kind of `choice.COLUMN`. @throws FormulaError */
  choiceKind?(column: string): Kind;
}

/** Finds a field by id in the formula's own row, then in each enclosing row, then in the record. */
export function nearestField(
  names: Names,
  id: string,
): { depth: number; field: Field } | undefined {
  for (let depth = names.groups.length; depth >= 0; depth--) {
    const field = names.find(id, names.groups[depth - 1]);
    if (field) return { depth, field };
  }
  return undefined;
}

export function nameTerm(node: Name, names: Names, indexTerm: (index: Expression) => Term): Term {
  const rest = [...(node.steps ?? [])];
  if (
    node.name === "choice" &&
    names.choiceKind &&
    rest.length === 1 &&
    typeof rest[0] === "string"
  ) {
    return choiceTerm(rest[0], names.choiceKind(rest[0]));
  }
  const start = nearestField(names, node.name);
  const list = start ? undefined : names.list(node.name);
  if (list) return listTerm(node.name, list, rest);
  if (!start) throw new FormulaError(names.unknown(node.name, names.groups.at(-1)));
  const { depth } = start;
  let { field } = start;
  let [name, over, inEarlierRow]: [string, Rows | undefined, boolean] = [
    node.name,
    undefined,
    false,
  ];
  const steps: Rows["steps"][number][] = [];
  while (field.fields) {
    const index = typeof rest[0] === "object" ? (rest.shift() as Expression) : undefined;
    steps.push({ group: field, index: index && checkedIndex(indexTerm(index)) });
    if (index) name += `[${write(index, Infinity)}]`;
    else over = { depth, steps: [...steps], name };
    inEarlierRow = field === names.groups.at(-1) && steps.length === 1 && isEarlierRow(index);
    const id = rest.shift();
    if (id === undefined && !index) {
      names.note({ depth, fields: steps.map(({ group }) => group) });
      const outside = steps.flatMap(({ index }) => index ?? []);
      return { kind: "boolean", over, outside, evaluate: () => true };
    }
    if (typeof id !== "string") throw new FormulaError(`${name} is a row: name one of its fields`);
    const inner = names.find(id, field);
    if (!inner) throw new FormulaError(names.unknown(id, field));
    [field, name] = [inner, `${name}.${id}`];
  }
  const [member, more] = rest;
  if (more || (member && (!field.lookup || typeof member !== "string"))) {
    throw new FormulaError(`${name} has no parts: only rows and lookups take a point after them`);
  }
  if (isInfo(field)) throw new FormulaError(`${quote(field.id)} is text to read, and has no value`);
  const fields = [...steps.map(({ group }) => group), field];
  names.note({ depth, fields, inEarlierRow, member: member as string | undefined });

  const { id } = field;
  const rows = { depth, steps, name };
  const answerIn = (context: Context): Answer | undefined => rowReached(rows, context)?.get(id);
  const readsOutsideRow = steps.length === 0 || steps.some(({ index }) => index);
  const outside = steps.flatMap(({ index }) => index ?? []);
  if (typeof member === "string")
    return { ...memberTerm(member, answerIn), over, outside, readsOutsideRow };
  const isCell = depth > 0 && steps.length === 0;
  const cell = isCell ? { fields: [...names.groups.slice(0, depth), field], answerIn } : undefined;
  const { kind } = typeOf(field);
  const evaluate = (context: Context): Result => resultOf(valueFrom(answerIn(context)), kind);
  const isSkipped = (context: Context): boolean => answerIn(context)?.skipped === true;
  const missingCode = (context: Context): string | undefined =>
    isSkipped(context) ? undefined : answerIn(context)?.code;
  const column = over && outside.length === 0 ? name : undefined;
  return {
    kind,
    field,
    cell,
    over,
    outside,
    column,
    readsOutsideRow,
    isSkipped,
    missingCode,
    evaluate,
  };
}

function memberTerm(member: string, answerIn: (context: Context) => Answer | undefined): Term {
  return {
    kind: "unknown",
    evaluate(context): Result {
      const { found } = answerIn(context) ?? {};
      return !found || found instanceof Refusal
        ? null
        : resultOf(valueIn(found, member), "unknown");
    },
  };
}

function choiceTerm(column: string, kind: Kind): Term {
  return {
    kind,
    readsOutsideRow: true,
    evaluate({ choice }): Result {
      const { code = null, label = null, columns = {} } = choice ?? {};
      return resultOf(
        valueIn(Object.hasOwn(columns, column) ? columns : { code, label }, column),
        kind,
      );
    },
  };
}

export function resultOf(value: Value, kind: Kind): Result {
  if (kind === "number" || typeof value === "number") return toNumber(value as Result | number);
  return value === "" ? null : (value as Result);
}

function checkedIndex(index: Term): Term {
  expectNumber(index);
  return index;
}

/** Whether an index has the form `row() - N`, where N is at least 1. */
function isEarlierRow(index: Expression | undefined): boolean {
  if (index?.is !== "infix" || index.operator !== "-") return false;
  const { left, right } = index;
  const isRow = left.is === "call" && left.name.toLowerCase() === "row";
  return isRow && right.is === "number" && Number(right.text) >= 1;
}
