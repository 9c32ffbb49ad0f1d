// Finds the rows that hold given values, without going through all the others.

import { uncounted } from "../fields/work.ts";
import { addTo } from "../lists.ts";
import type { Tree } from "../tree/tree.ts";
import { allRows, outermostRows } from "./columns.ts";
import { toText } from "./kinds.ts";
import { toNumber } from "./numbers.ts";
import type { Context, Result, RowChain, Rows, Term } from "./term.ts";

type Index = ReadonlyMap<string, readonly RowChain[]>;

/** Gives the rows whose keys may equal these values. The caller still has to compare them. */
export type Search = (context: Context, values: readonly Result[]) => readonly RowChain[];

/**
 * The indexes, cached by their rows and then by their key terms. Formulas that search the same
 * columns share an index.
 */
const indexes = new WeakMap<readonly Tree[], Map<unknown, Index>>();

/**
 * Makes a search of the rows `over` by `keys`, which must read nothing but those rows. Rows that
 * are reached through a row number, as in `orders[1].lines`, are not indexed.
 */
export function searchOf(over: Rows, keys: readonly Term[]): Search {
  if (keys.length === 0 || over.steps.some(({ index }) => index))
    return (context) => allRows(over, context);
  const columns = keys.map(({ column }) => column);
  const arePlain = !columns.includes(undefined);
  const name = arePlain ? [over.name, ...columns].join(" ") : keys;
  return (context, values) => {
    const rows = outermostRows(over, context);
    if (!rows?.length) return [];
    const known = indexes.get(rows) ?? new Map<unknown, Index>();
    const make = (): Index => indexOf(over, keys, context);
    // A list is indexed once for all records, so the work is not charged to any record.
    const index = known.get(name) ?? (over.root && arePlain ? uncounted(make) : make());
    indexes.set(rows, known.set(name, index));
    return index.get(equalityKey(values)) ?? [];
  };
}

function indexOf(over: Rows, keys: readonly Term[], context: Context): Index {
  const index = new Map<string, RowChain[]>();
  for (const each of allRows(over, context)) {
    const inRow = { ...context, each };
    const key = equalityKey(keys.map((term) => term.evaluate(inRow)));
    addTo(index, key, each);
  }
  return index;
}

/** All values that may be equal have the same key, as 7 and "007" do. */
export function equalityKey(values: readonly Result[]): string {
  return values.map((value) => toNumber(value)?.toString() ?? toText(value)).join("\n");
}
