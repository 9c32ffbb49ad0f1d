import type { Field } from "../fields/field.ts";
import { finish, type Steps } from "../steps.ts";
import { Compiler, type Surroundings } from "./compiler.ts";
import type { Lists } from "./lists.ts";
import { dependencyOrder, type Need, type Report } from "./order.ts";
import type { Rules } from "./rules.ts";
import { subjectsAmong } from "./subject.ts";
import type { Total } from "./totals.ts";
import { watchedBy } from "./watching.ts";

/** A screen's formulas, compiled, as docs/logic.md describes. */
export interface Logic {
  /** The rules of each field that has formulas or a lookup, by its column name (`lines.qty`). */
  readonly rules: ReadonlyMap<string, Rules>;
  /** The rules that do more than validate, each after all the rules that it depends on. */
  readonly order: readonly Rules[];
  /** The rules of the fields that say what a counted row is about. See subject.ts. */
  readonly subjects: readonly Rules[];
  /** The screen's `lists`, limited to those that formulas read. */
  readonly lists: Lists;
  /**
   * The totals over the screen's `sources`, by the columns of the fields that hold their results.
   */
  readonly totals: ReadonlyMap<string, Total>;
}

/** The part of a page that the compiler needs. `gate` is a field that holds the page's `when`. */
interface Section {
  readonly fields: readonly Field[];
  readonly gate?: Field;
}

/** Reports the first fault of each formula. A formula that does not compile counts as absent. */
export function compileLogic(
  pages: readonly Section[],
  report: Report,
  around?: Surroundings,
): Logic {
  return finish(compilingLogic(pages, report, around));
}

/** Does the work of `compileLogic` in steps, one field at a time. */
export function* compilingLogic(
  pages: readonly Section[],
  report: Report,
  around: Surroundings = {},
): Steps<Logic> {
  const compiler = new Compiler(
    [...(around.given ?? []), ...pages.flatMap(({ fields }) => fields)],
    report,
    around,
  );
  for (const { fields, gate } of pages) {
    if (gate) yield* compiler.add(gate, []);
    for (const field of fields) yield* compiler.add(field, [], gate);
  }
  const { rules } = compiler;
  // Whether a row counts depends on which of its fields are skipped, so fields in rows that have a
  // `when` are ordered before any total.
  const isSkippable = ([field]: [Field, Need[]]): number =>
    Number(field.when !== undefined && rules.get(field)?.groups.length !== 0);
  const needs = new Map([...compiler.needs].sort((a, b) => isSkippable(b) - isSkippable(a)));
  const gates = new Set(pages.flatMap(({ gate }) => gate ?? []));
  const order = dependencyOrder(needs, gates, compiler.reportCircle).flatMap(
    (field) => rules.get(field) ?? [],
  );
  const totals = new Map<string, Total>();
  for (const own of order) {
    if (!own.total) continue;
    totals.set(own.column, own.total);
    Object.assign(own, { watched: watchedBy(own, order, compiler.readings) });
    yield;
  }
  return {
    rules: new Map([...rules.values()].map((each) => [each.column, each])),
    order,
    totals,
    subjects: subjectsAmong([...rules.values()]),
    lists: compiler.listsRead,
  };
}
