// A row keeps its id for as long as it is in its record, wherever it moves. A record stores the ids
// apart from its values. To be compared or changed it is "identified": each row has its id as
// `_id`.
import { type Path, rowOf, rowPath } from "../fields/path.ts";
import {
  idOf,
  mappingRows,
  ROW_ID,
  rowsIn,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import { pausable, type Steps } from "../steps.ts";

/**
 * A record's row ids. A record that stores none has the ids 1, 2, 3 and so on, as every record has
 * when it is first saved.
 */
export interface RowIds {
  /** The ids in depth-first order: each row comes before the rows within it. */
  readonly ids: readonly number[];
  /** The greatest id that the record has ever had, so that no id is used twice. */
  readonly last: number;
}

/** The values with `_id` in each row. */
export function withRowIds(values: Values, rowIds?: RowIds): Values {
  let count = 0;
  return pausable(
    relabelling(values, () => rowIds?.ids[count++] ?? (rowIds ? undefined : ++count)),
  );
}

export function withoutRowIds(values: Values): Values {
  return pausable(relabelling(values, () => undefined));
}

/** Collects the row ids of `values` for the revision after `before`. New rows get new ids. */
export function rowIdsOf(
  values: Values,
  before: { readonly values: Values; readonly rowIds?: RowIds },
): RowIds | undefined {
  let last = before.rowIds?.last ?? pausable(rowsWithin(before.values)).length;
  const ids = pausable(rowsWithin(values)).map((row) => idOf(row) ?? ++last);
  return last === ids.length && ids.every((id, at) => id === at + 1) ? undefined : { ids, last };
}

function* rowsWithin(values: Values, all: Values[] = []): Steps<Values[]> {
  for (const value of Object.values(values)) {
    for (const row of rowsIn(value)) {
      all.push(row);
      yield* rowsWithin(row, all);
      yield;
    }
  }
  return all;
}

function* relabelling(
  values: Values,
  nextId: () => number | undefined,
  id?: number,
): Steps<Values> {
  const own: Record<string, Value> = id === undefined ? {} : { [ROW_ID]: id };
  for (const [name, value] of Object.entries(values)) {
    const rows = rowsIn(value);
    if (rows.length > 0)
      own[name] = yield* mappingRows(rows, name, (row) => relabelling(row, nextId, nextId()));
    else if (name !== ROW_ID) own[name] = value;
  }
  return own;
}

/**
 * Names a cell or a row by its row's id, as `#7.qty` or `#7`, so that the name survives moves. The
 * rows of `values` must have their ids.
 */
export function cellKey(values: Values, path: Path): string {
  const row = rowOf(path);
  if (!row) return path;
  const own = rowsIn(valueIn(values, row.group))[row.number - 1];
  return `#${own && idOf(own)}${path.slice(path.lastIndexOf("]") + 1)}`;
}

/**
 * Returns a function that maps a path in `was` to its path in `now`, or to `undefined` if its row
 * has gone. The rows on both sides must have their ids.
 */
export function pathsAfterMoves(was: Values, now: Values): (path: Path) => Path | undefined {
  const pathOf = pathsIn(now);
  return (path) => pathOf(cellKey(was, path));
}

/** Returns a function that maps a `cellKey` to its path, or to `undefined` if its row has gone. */
export function pathsIn(values: Values): (key: string) => Path | undefined {
  const rows = pausable(placing(values, "", new Map()));
  return (key) => {
    if (!key.startsWith("#")) return key;
    const [id = "", ...field] = key.split(".");
    return rows.has(id) ? [rows.get(id), ...field].join(".") : undefined;
  };
}

/** Adds the path of each row to `paths`, under the row's `cellKey`. */
function* placing(values: Values, prefix: string, paths: Map<string, Path>): Steps<typeof paths> {
  for (const [name, value] of Object.entries(values)) {
    for (const [at, row] of rowsIn(value).entries()) {
      const path = rowPath(prefix + name, at + 1);
      yield* placing(row, `${path}.`, paths.set(`#${idOf(row)}`, path));
      yield;
    }
  }
  return paths;
}
