// Reads the results of a column, such as `lines.qty where lines.item == item`. Every row may ask
// for such a total, so three things keep the work linear in the number of rows: results are cached,
// `==` is served by an index, and "the rows up to this one" are a prefix of one shared list.
import Big from "big.js";
import { spend } from "../fields/work.ts";
import type { Tree } from "../tree/tree.ts";
import { outermostRows, outsideOf } from "./columns.ts";
import { toNumber } from "./numbers.ts";
import { searchOf } from "./row-index.ts";
import { type Context, type Result, type RowChain, type Rows, sizeOf, type Term } from "./term.ts";

/** The first `length` of the results are selected. Other selections may share the same results. */
export interface Selection {
  readonly results: readonly Result[];
  readonly length: number;
}

/** The results of the rows that meet some conditions, and the numbers of those rows. */
interface Column extends Selection {
  readonly numbers: readonly number[];
}

/**
 * Returns a function that selects a term's results: its single result, or one for each row that
 * counts. The function returns `null` if the rows are skipped.
 */
export function selectionOf(term: Term): (context: Context) => Selection | null {
  const { over } = term;
  if (!over) return (context) => ({ results: [term.evaluate(context)], length: 1 });
  const { column, conditions } = term.filtered ?? { column: term, conditions: [] };
  const bound = conditions.find((condition) => boundsPosition(condition, over));
  const others = conditions.filter((condition) => condition !== bound);
  const read = remembered(over, [column, ...others], readerOf(over, column, others));
  if (!bound?.compares) return read;
  const { operator, value } = bound.compares;
  return (context) => {
    const all = read(context);
    const last = all && toNumber(value.evaluate(context));
    const isIn = (number: number): boolean =>
      !!last && (operator === "<" ? last.gt(number) : last.gte(number));
    return all && { results: all.results, length: countWhile(all.numbers, isIn) };
  };
}

/** Gives a term's results, for a function that goes through them all. */
export function resultsOf(term: Term): (context: Context) => readonly Result[] {
  const select = selectionOf(term);
  return (context) => resultsIn(select(context));
}

export function resultsIn(selection: Selection | null): readonly Result[] {
  const results = selection?.results.slice(0, selection.length) ?? [];
  spend(results.reduce<number>((steps, result) => steps + 20 + 2 * sizeOf(result), 0));
  return results;
}

/** Whether a condition is like `row(lines) <= row()`, and so keeps the first rows and no others. */
function boundsPosition({ compares }: Term, over: Rows): boolean {
  const isOneGroup = over.steps.slice(0, -1).every(({ index }) => index);
  return isOneGroup && compares?.key.isPosition === true && compares.operator.startsWith("<");
}

/** Counts, by binary search, the items that pass a test. Those that pass must come first. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Caches a column. It is read again only if its rows, or any other values that its terms read, have
 * changed.
 */
function remembered(
  over: Rows,
  terms: readonly Term[],
  read: (context: Context) => Column,
): (context: Context) => Column | null {
  const outside = [...over.steps.flatMap(({ index }) => index ?? []), ...terms.flatMap(outsideOf)];
  // A list never changes, so its cache entries, one for each outside value, would never be freed.
  if (over.root && outside.length > 0) return read;
  const byRows = new WeakMap<readonly Tree[], Map<string, Column>>();
  return (context) => {
    const rows = outermostRows(over, context);
    if (!rows) return null;
    const values = outside.map((term) => term.evaluate(context));
    const key = JSON.stringify(values.map((value) => (value instanceof Big ? { value } : value)));
    const known = byRows.get(rows) ?? new Map<string, Column>();
    const column = known.get(key) ?? read(context);
    byRows.set(rows, known.set(key, column));
    return column;
  };
}

function readerOf(
  over: Rows,
  column: Term,
  conditions: readonly Term[],
): (context: Context) => Column {
  const equalities = conditions.flatMap(({ compares }) =>
    compares?.operator === "==" && outsideOf(compares.key).length === 0 ? compares : [],
  );
  const search = searchOf(
    over,
    equalities.map(({ key }) => key),
  );
  const resultAt = resultsByRow(over, column, conditions);
  return (context) => {
    const sought = equalities.map(({ value }) => value.evaluate(context));
    const [results, numbers]: [Result[], number[]] = [[], []];
    for (const each of search(context, sought)) {
      const [result] = resultAt(context, each);
      if (result === undefined) continue;
      results.push(result);
      numbers.push(each.at(-1)?.number ?? 0);
    }
    return { results, length: results.length, numbers };
  };
}

/**
 * Returns a function that gives a row's result, or nothing if the row fails the conditions. A
 * result that depends only on its own row is cached.
 */
function resultsByRow(
  over: Rows,
  column: Term,
  conditions: readonly Term[],
): (context: Context, each: RowChain) => readonly Result[] {
  const resultAt = (context: Context, each: RowChain): readonly Result[] => {
    const inRow = { ...context, each };
    const isMet = conditions.every((condition) => condition.evaluate(inRow) === true);
    return isMet ? [column.evaluate(inRow)] : [];
  };
  const readsOutsideRow = (term: Term): boolean =>
    term.readsOutsideRow === true || (term.over !== undefined && term.over.name !== over.name);
  if ([column, ...conditions].some(readsOutsideRow)) return resultAt;
  const byRow = new WeakMap<Tree, readonly Result[]>();
  return (context, each) => {
    const row = each.at(-1)?.tree as Tree;
    const known = byRow.get(row);
    if (known) spend(40);
    else byRow.set(row, resultAt(context, each));
    return known ?? byRow.get(row) ?? [];
  };
}
