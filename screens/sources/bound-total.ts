// Compiles a total against the fields of its source, and finds what each record adds to it.

import type { MergedField } from "../definition/all-versions.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { ANY_MOMENT } from "../fields/moment.ts";
import type { Values } from "../fields/value.ts";
import { limited } from "../fields/work.ts";
import { where } from "../logic/columns.ts";
import { compile, type FormulaScope } from "../logic/compile.ts";
import { call } from "../logic/functions/call.ts";
import { functionName } from "../logic/functions/definition.ts";
import { asValue } from "../logic/given.ts";
import { equalityKey } from "../logic/row-index.ts";
import { resultsOf } from "../logic/selection.ts";
import {
  type Context,
  constant,
  FormulaError,
  type Kind,
  type Result,
  type Term,
} from "../logic/term.ts";
import type { Total } from "../logic/totals.ts";
import { say } from "../messages/message.ts";
import { RecordFields } from "../searching/record-fields.ts";
import type { Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import type { Tree } from "../tree/tree.ts";
import { codedFrom } from "../tree/tree.ts";
import type { RunningTotal } from "./running-total.ts";

/**
 * The most results that are remembered. Most records repeat a few values in the fields that a total
 * reads.
 */
const MOST_REMEMBERED = 10_000;

export class BoundTotal {
  readonly total: Total;
  /** The function's name, and the kind of its result. */
  readonly name: string;
  readonly kind: Kind;
  /**
   * The source's columns that have to equal a given value, such as `po` and `lines.item`, in order
   * of name.
   */
  readonly keyColumns: readonly string[];
  readonly fields: RecordFields;
  /** The ids of the fields that are read, unless some are rows. */
  readonly #read: readonly string[] | undefined;
  readonly #keyValues: readonly Term[];
  readonly #columns: readonly ((context: Context) => readonly Result[])[];
  readonly #others: readonly Term[];
  readonly #remembered = new Map<string, readonly Result[]>();
  #last: { readonly row: Tree; readonly scope: Tree } | undefined;

  /** `own` are the fields that each of the source's rows has. @throws FormulaError */
  constructor(total: Total, fields: RecordFields, own = fields.all) {
    this.total = total;
    this.fields = fields;
    // With a `count`, a record is counted even if it has none of the fields that are read.
    const group: Field = {
      id: total.source,
      type: "rows",
      label: "",
      count: "all",
      fields: own,
    };
    const [names, read] = [fields.names([group]), new Set<Field>()];
    const scope: FormulaScope = {
      ...names,
      note(use): void {
        names.note(use);
        for (const field of use.fields.slice(1)) read.add(field);
      },
      inCheck: total.inCheck,
      inRow: false,
      substitute: (part) => total.parts.get(part),
    };
    const terms = total.call.args.map((arg) => compile(arg, scope));
    this.name = functionName(total.call.name);
    this.kind = call(this.name, terms, scope).kind;
    const columns = terms.filter(({ over }) => over);
    const isBare = this.name === "any" && !columns[0]?.filtered;
    const selected = isBare
      ? columns.map((term) => where(constant("boolean", true), term))
      : columns;
    this.#columns = selected.map(resultsOf);
    this.#others = terms.filter(({ over }) => !over);
    const keys = selected.length === 1 ? equalitiesIn(selected[0] as Term, total.source) : [];
    this.#read = [...read].some((field) => field.fields)
      ? undefined
      : [...read].map(({ id }) => id);
    this.keyColumns = keys.map(([column]) => column);
    this.#keyValues = keys.map(([, value]) => value);
  }

  /**
   * Returns the key that a record has among its `sourceKeys`, if it adds anything for these inputs.
   */
  keyFor(given: readonly Result[]): string {
    return equalityKey(this.#keyValues.map((term) => term.evaluate(contextOf(given))));
  }

  /** Returns the total's result, as a lookup gives it. */
  *resultOf(running: RunningTotal, given: readonly Result[]): Steps<Values | Refusal> {
    const others = limited(() => this.#others.map((term) => term.evaluate(contextOf(given))));
    const result = others instanceof Refusal ? others : yield* running.result(others);
    return result instanceof Refusal ? result : { result: asValue(result) };
  }

  /** Returns what one of the source's rows adds to the total, for some inputs. */
  resultsIn(row: Tree, given: readonly Result[]): readonly Result[] | Refusal {
    const key =
      this.#read && JSON.stringify([given, this.#read.map((id) => codedFrom(row.get(id)))]);
    const known = key && this.#remembered.get(key);
    if (known) return known;
    // Formulas index a record's rows by the list that the record is in, so that list is used again.
    if (this.#last?.row !== row)
      this.#last = { row, scope: new Map([[this.total.source, { rows: [row] }]]) };
    const context = contextOf(given, this.#last.scope);
    const results = limited(() => this.#columns.flatMap((select) => select(context)));
    if (key && !(results instanceof Refusal) && this.#remembered.size < MOST_REMEMBERED)
      this.#remembered.set(key, results);
    return results;
  }
}

/** The clock is never read here, since a call of `today` is one of the inputs. */
function contextOf(given: readonly Result[], ...scopes: Tree[]): Context {
  return { now: ANY_MOMENT, scopes, given };
}

/**
 * Returns the columns that a `where` compares with `==`, if their values are in every record's
 * `values`.
 */
function equalitiesIn({ filtered }: Term, source: string): [string, Term][] {
  const equalities = (filtered?.conditions ?? []).flatMap(({ compares }): [string, Term][] => {
    const column = compares?.operator === "==" && compares.key.column?.slice(source.length + 1);
    const field: MergedField | undefined = compares?.key.field;
    return column && !column.startsWith("_") && !field?.isRemoved ? [[column, compares.value]] : [];
  });
  return [...new Map(equalities)].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Returns the bound total, or why its source cannot serve it. */
export function bindTotal(
  total: Total,
  fields: readonly MergedField[] | undefined,
): BoundTotal | Refusal {
  const { screen } = total;
  if (!fields) return new Refusal(say("source-without-screen", { screen: quote(screen) }));
  try {
    return new BoundTotal(total, new RecordFields(fields, false));
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return new Refusal(say("source-faulty", { screen, cause: error.message }));
  }
}
