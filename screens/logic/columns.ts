// A column is a term with one result for each row, such as `lines.qty`. It is said to be "over"
// those rows. This file finds the rows that a column is over.
import type { Field } from "../fields/field.ts";
import { spend } from "../fields/work.ts";
import { isUnused, type Tree } from "../tree/tree.ts";
import { expectCondition } from "./kinds.ts";
import { toNumber } from "./numbers.ts";
import { type Context, FormulaError, type RowChain, type Rows, type Term } from "./term.ts";

const used = new WeakMap<readonly Tree[], readonly Tree[]>();
/** The rows last counted in each group. Most are still there, and need not be checked again. */
const lastUsed = new WeakMap<Field, readonly Tree[]>();
/**
 * The numbers of the counted rows, if some row is not counted. They cannot be looked for later,
 * since a pass replaces each row in its list as it works out that row's field.
 */
const numbers = new WeakMap<readonly Tree[], readonly number[]>();

/** Returns the rows of a group that formulas see, or `null` if the group is skipped. */
export function countedRows(tree: Tree | undefined, group: Field): readonly Tree[] | null {
  const { skipped, rows = [] } = tree?.get(group.id) ?? {};
  if (skipped) return null;
  if (group.count) return rows;
  const known = used.get(rows);
  if (known) return known;
  const last = lastUsed.get(group) ?? [];
  const counted = rows.filter((row, at) => row === last[at] || !isUnused(row));
  if (counted.length < rows.length) {
    const kept = new Set(counted);
    numbers.set(
      counted,
      rows.flatMap((row, at) => (kept.has(row) ? at + 1 : [])),
    );
  }
  used.set(rows, counted);
  lastUsed.set(group, counted);
  return counted;
}

function startOf({ depth, root }: Rows, context: Context): Tree | undefined {
  return root ? root() : context.scopes[depth];
}

const NO_ROWS: readonly Tree[] = [];

/**
 * Returns the rows of the outermost group of `way`, or `null` if that group is skipped. A change to
 * any row within it makes a new array, so the array can be the key of a cache.
 */
export function outermostRows(way: Rows, context: Context): readonly Tree[] | null {
  const answer = startOf(way, context)?.get(way.steps[0]?.group.id ?? "");
  return answer?.skipped ? null : (answer?.rows ?? NO_ROWS);
}

/**
 * Returns the one row that a term reads. At a step with no index, this is the row that the loop
 * over the column has reached.
 */
export function rowReached(way: Rows, context: Context): Tree | undefined {
  let tree = startOf(way, context);
  for (const [at, { group, index }] of way.steps.entries()) {
    tree = index ? rowNumbered(tree, group, numberIn(index, context)) : context.each?.[at]?.tree;
  }
  return tree;
}

function numberIn(index: Term, context: Context): number {
  return toNumber(index.evaluate(context))?.toNumber() ?? 0;
}

function rowNumbered(tree: Tree | undefined, group: Field, number: number): Tree | undefined {
  const { skipped, rows } = tree?.get(group.id) ?? {};
  return skipped ? undefined : rows?.[number - 1];
}

/** Returns every row that `way` leads to, in order. */
export function allRows(way: Rows, context: Context): RowChain[] {
  let reached: RowChain[] = [[]];
  for (const { group, index } of way.steps) {
    const inner: RowChain[] = [];
    for (const outer of reached) {
      const parent = outer.at(-1)?.tree ?? startOf(way, context);
      const picked = index && numberIn(index, context);
      const rows =
        picked === undefined ? countedRows(parent, group) : [rowNumbered(parent, group, picked)];
      const own = rows && numbers.get(rows as readonly Tree[]);
      spend(10 * (rows?.length ?? 1));
      for (const [at, tree] of rows?.entries() ?? [])
        if (tree) inner.push([...outer, { tree, number: picked ?? own?.[at] ?? at + 1 }]);
    }
    reached = inner;
  }
  return reached;
}

/** Makes `term` a column over the same rows as its `parts`, such as the operands of a `+`. */
export function overAll(term: Term, parts: readonly Term[]): Term {
  const columns = parts.flatMap(({ over }) => over ?? []);
  const [over] = columns.toSorted((a, b) => b.steps.length - a.steps.length);
  const stranger = columns.find(({ name }) => !`${over?.name}.`.startsWith(`${name}.`));
  if (stranger) throw new FormulaError(`${stranger.name} and ${over?.name} are different rows`);
  const readsOutsideRow =
    term.readsOutsideRow ||
    parts.some((part) => part.readsOutsideRow || (part.over && part.over.name !== over?.name));
  return { ...term, over, readsOutsideRow, outside: over && parts.flatMap(outsideOf) };
}

/** Returns the parts of a term that are the same for every row, other than literals. */
export function outsideOf(term: Term): readonly Term[] {
  if (term.over) return term.outside ?? [];
  return term.literal === undefined ? [term] : [];
}

export function where(column: Term, condition: Term): Term {
  expectCondition(condition);
  const evaluate: Term["evaluate"] = (context) =>
    condition.evaluate(context) === true ? column.evaluate(context) : null;
  const filtered = { column, conditions: condition.conjuncts ?? [condition] };
  const term = overAll({ kind: column.kind, filtered, evaluate }, [column, condition]);
  if (!term.over)
    throw new FormulaError("where is for a column, as in sum(lines.qty where lines.qty > 1)");
  return term;
}

export function expectSingle(term: Term): Term {
  if (!term.over) return term;
  const { name } = term.over;
  throw new FormulaError(
    `${name} has many rows: use sum, count or the like, or name one, as in ${name}[1]`,
  );
}
