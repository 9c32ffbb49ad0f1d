/**
 * The place of an answer in a record: a field's id, after each group of rows that it is in, as in
 * `lines[2].qty`. Rows count from 1, and `lines[2]` is a whole row.
 */
export type Path = string;

/** One row of a group. */
export interface RowPlace {
  readonly group: Path;
  readonly number: number;
}

/** Splits a path: `lines[2].qty` gives the rows `[["lines", 2]]`, outermost first, and id `qty`. */
export function splitPath(path: Path): { rows: (readonly [string, number])[]; id: string } {
  if (!path.includes("[")) return { rows: [], id: path };
  const steps = path.split("].");
  const id = steps.pop() ?? "";
  const rows = steps.map((step) => {
    const [group = "", row] = step.split("[");
    return [group, Number(row)] as const;
  });
  return { rows, id };
}

export function rowPath(group: Path, number: number): Path {
  return `${group}[${number}]`;
}

/** The innermost row that a path is in, or is. */
export function rowOf(path: Path): RowPlace | undefined {
  const open = path.lastIndexOf("[");
  if (open < 0) return undefined;
  return { group: path.slice(0, open), number: Number.parseInt(path.slice(open + 1), 10) };
}

/** Returns the path of a sibling field: in the same row as `path`, or else at the top level. */
export function beside(path: Path, id: string): Path {
  return path.slice(0, path.lastIndexOf(".") + 1) + id;
}

/** The path without its row numbers, which names the same field in every row. */
export function columnOf(path: Path): string {
  return path.includes("[") ? path.replace(/\[\d+\]/g, "") : path;
}

export function isWithin(path: Path, outer: Path): boolean {
  return path.startsWith(outer) && ["", ".", "["].includes(path.charAt(outer.length));
}

/**
 * Returns what a path becomes when a row is inserted (1) or removed (-1). A path in the removed row
 * gives `undefined`.
 */
export function shifted(path: Path, { group, number }: RowPlace, by: 1 | -1): Path | undefined {
  const row = path.startsWith(`${group}[`) ? Number.parseInt(path.slice(group.length + 1), 10) : 0;
  if (row < number) return path;
  if (row === number && by < 0) return undefined;
  return rowPath(group, row + by) + path.slice(rowPath(group, row).length);
}

/** Returns the rows that contain a path, outermost first. A row's path includes the row itself. */
export function rowsAround(path: Path): Path[] {
  const row = rowOf(path);
  return row ? [...rowsAround(row.group), rowPath(row.group, row.number)] : [];
}
