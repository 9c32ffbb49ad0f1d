import type { Steps } from "../steps.ts";
import { visible } from "./characters.ts";
import { type Path, rowPath } from "./path.ts";

/** A field's value as it is stored and sent as JSON. Blank is `null`. */
export type Value = string | number | boolean | readonly string[] | readonly Values[] | null;

/** Values by field id. */
export type Values = { readonly [id: string]: Value };

/** The value at a path, safe for ids such as `constructor` that every object seems to have. */
export function valueIn(values: Values, path: Path): Value {
  if (Object.hasOwn(values, path)) return values[path] ?? null;
  const [, id = "", row, rest] = /^([^[]+)\[(\d+)\]\.(.+)$/.exec(path) ?? [];
  const inner = rest && rowsIn(valueIn(values, id))[Number(row) - 1];
  return inner ? valueIn(inner, rest) : null;
}

/** The key under which a row's values hold its id, if it has one. No field's id starts with `_`. */
export const ROW_ID = "_id";

/** Values as JSON or a program gives them, not yet checked. */
export type Given = Readonly<Record<string, unknown>>;

export function idOf(row: Values): number | undefined {
  const id = row[ROW_ID];
  return typeof id === "number" ? id : undefined;
}

/** The rows in a value, if it has any. */
export function rowsIn(value: Value): readonly Values[] {
  return Array.isArray(value) && typeof value[0] === "object" ? value : [];
}

/** Returns each value of a column such as `lines.qty`, with its path. A top-level field has one. */
export function cellsIn(values: Values, column: string): [Path, Value][] {
  const [id = "", ...rest] = column.split(".");
  if (rest.length === 0) return [[id, valueIn(values, id)]];
  return rowsIn(valueIn(values, id)).flatMap((row, at) =>
    cellsIn(row, rest.join(".")).map(([path, value]): [Path, Value] => [
      `${rowPath(id, at + 1)}.${path}`,
      value,
    ]),
  );
}

/** Maps a group's rows, a step for each. `make` also gets the row's path prefix, as `lines[2].`. */
export function* mappingRows<Row>(
  rows: readonly Values[],
  group: Path,
  make: (row: Values, prefix: string) => Steps<Row>,
): Steps<Row[]> {
  const made: Row[] = [];
  for (const row of rows) {
    made.push(yield* make(row, `${rowPath(group, made.length + 1)}.`));
    yield;
  }
  return made;
}

/** Counts the values, including those in rows. */
export function countValues(values: Values): number {
  let count = 0;
  for (const value of Object.values(values)) {
    count++;
    for (const row of rowsIn(value)) count += countValues(row);
  }
  return count;
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  // Lists are compared item by item, which spares writing out 5,000 rows that differ in the first.
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => sameValue(item, b[at]));
  return Array.isArray(a) === Array.isArray(b) && JSON.stringify(a) === JSON.stringify(b);
}

/** Whether `value` is just `stored` decoded again. Decoding drops invisible characters. */
export function readsAs(stored: Value, value: Value): boolean {
  if (sameValue(stored, value)) return true;
  return typeof stored === "string" && (visible(stored).trim() || null) === value;
}

/** Restores the stored spelling of each value that differs only by having been decoded again. */
export function keepingStored(stored: Values, values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).map(([id, value]) => {
      const before = valueIn(stored, id);
      return [id, readsAs(before, value) ? before : value];
    }),
  );
}
