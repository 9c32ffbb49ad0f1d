// Terms that have a result for each row. Rows never change once a formula has read them, so results
// are remembered by row, and a total after a change to one row works out only that row again.
import type { Field } from "../fields/field.ts";
import { spend } from "../fields/work.ts";
import { isUnused, type Tree } from "../records/tree.ts";
import { expectCondition } from "./kinds.ts";
import { toNumber } from "./numbers.ts";
import { type Context, FormulaError, type Result, type Rows, type Term } from "./term.ts";

const used = new WeakMap<readonly Tree[], readonly Tree[]>();
/** What was last counted of a group. Most of its rows are still there, and need no second look. */
const lastUsed = new WeakMap<Field, readonly Tree[]>();

/** The rows of a group that formulas see, or `null` if it is skipped. */
export function countedRows(tree: Tree | undefined, group: Field): readonly Tree[] | null {
  const { skipped, rows = [] } = tree?.get(group.id) ?? {};
  if (skipped) return null;
  if (group.count) return rows;
  const known = used.get(rows);
  if (known) return known;
  const last = lastUsed.get(group) ?? [];
  const counted = rows.filter((row, at) => row === last[at] || !isUnused(row));
  used.set(rows, counted);
  lastUsed.set(group, counted);
  return counted;
}

function startOf({ depth, root }: Rows, context: Context): Tree | undefined {
  return root ? root() : context.scopes[depth];
}

/** The one row that a term reads, while any column that it is over is being gone through. */
export function rowReached(way: Rows, context: Context): Tree | undefined {
  let tree = startOf(way, context);
  for (const [at, { group, index }] of way.steps.entries()) {
    tree = index ? rowNumbered(tree, group, index, context) : context.each?.[at];
  }
  return tree;
}

function rowNumbered(
  tree: Tree | undefined,
  group: Field,
  index: Term,
  context: Context,
): Tree | undefined {
  const { skipped, rows } = tree?.get(group.id) ?? {};
  return skipped ? undefined : rows?.[(toNumber(index.evaluate(context))?.toNumber() ?? 0) - 1];
}

/** Each row, after those that it is in. */
export function allRows(way: Rows, context: Context): (readonly Tree[])[] {
  let reached: (readonly Tree[])[] = [[]];
  for (const { group, index } of way.steps) {
    reached = reached.flatMap((each) => {
      const tree = each.at(-1) ?? startOf(way, context);
      const rows = index ? [rowNumbered(tree, group, index, context)] : countedRows(tree, group);
      return (rows ?? []).flatMap((row) => (row ? [[...each, row]] : []));
    });
  }
  spend(10 * reached.length);
  return reached;
}

/** A term that is made of others is over the rows that they are over. */
export function overAll(term: Term, parts: readonly Term[]): Term {
  const columns = parts.flatMap(({ over }) => over ?? []);
  const [over] = columns.toSorted((a, b) => b.steps.length - a.steps.length);
  const stranger = columns.find(({ name }) => !`${over?.name}.`.startsWith(`${name}.`));
  if (stranger) throw new FormulaError(`${stranger.name} and ${over?.name} are different rows`);
  const looksOut =
    term.looksOut ||
    parts.some((part) => part.looksOut || (part.over && part.over.name !== over?.name));
  return { ...term, over, looksOut };
}

export function where(column: Term, condition: Term): Term {
  expectCondition(condition);
  const evaluate: Term["evaluate"] = (context) =>
    condition.evaluate(context) === true ? column.evaluate(context) : null;
  const term = overAll({ kind: column.kind, where: condition, evaluate }, [column, condition]);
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

/** Gives a term's results: one, or one for each row that counts, or `null` if the rows are skipped. */
export function resultsOf(term: Term): (context: Context) => readonly Result[] | null {
  const { over } = term;
  if (!over) return (context) => [term.evaluate(context)];
  const resultAt = (context: Context, each: readonly Tree[]): [Result] | [] => {
    const inRow = { ...context, each };
    return term.where && term.where.evaluate(inRow) !== true ? [] : [term.evaluate(inRow)];
  };
  const byRow = new WeakMap<Tree, readonly Result[]>();
  const remembered = (context: Context, each: readonly Tree[]): readonly Result[] => {
    const row = each.at(-1) as Tree;
    const known = byRow.get(row);
    const results = known ?? resultAt(context, each);
    if (!known && !term.looksOut) byRow.set(row, results);
    return results;
  };
  const isPlain = !term.looksOut && over.steps.length === 1;
  const byRows = new WeakMap<readonly Tree[], readonly Result[]>();
  return (context) => {
    const rows = countedRows(startOf(over, context), over.steps[0]?.group as Field);
    if (!rows) return null;
    const few = term.where?.narrowed?.(context);
    if (few) return few.flatMap((row) => remembered(context, [row]));
    if (!isPlain) return allRows(over, context).flatMap((each) => remembered(context, each));
    const known = byRows.get(rows);
    if (known) return known;
    const results: Result[] = [];
    for (const row of rows) {
      const [result] = byRow.get(row) ?? remembered(context, [row]);
      if (result !== undefined) results.push(result);
    }
    byRows.set(rows, results);
    return results;
  };
}
