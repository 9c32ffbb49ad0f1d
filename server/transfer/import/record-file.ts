import type { Fault } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import type { Refusal } from "../../../screens/fields/field-type.ts";
import type { Path } from "../../../screens/fields/path.ts";
import type { Value } from "../../../screens/fields/value.ts";
import type { Remark } from "./remarks.ts";
import type { Table } from "./table.ts";

/** One row of a file, as it would be typed. */
export interface FileRow {
  readonly row: number;
  /** The text for each path. Absent if the row cannot be read at all. */
  readonly texts?: ReadonlyMap<Path, string | Refusal>;
  readonly faults: readonly Fault[];
  /** The fields that may be blank in this row although they are required. */
  readonly excused?: ReadonlySet<string>;
  /** The remarks on how the row's cells were read. */
  readonly remarks?: readonly Remark[];
  /**
   * For a record that spans several rows of the file, the row number of each field and group row.
   */
  readonly lines?: ReadonlyMap<Path, number>;
  /** For each group whose JSON gives some row an `_id`, that of each row. A new row has `null`. */
  readonly rowIds?: ReadonlyMap<Path, readonly Value[]>;
  /** Returns the cell under a heading, such as `_id`, as it is written. JSON is not converted. */
  cell?(heading: string): unknown;
}

/** A file of records, in any format. */
export interface RecordFile {
  readonly rows: Iterable<FileRow>;
  /** The columns that the import skips. The set is complete once all rows have been read. */
  readonly ignored: ReadonlySet<string>;
  /**
   * The file's tables, with the index of each field's column. If a file has no tables, its `rows`
   * can be iterated more than once.
   */
  readonly tables?: readonly {
    readonly table: Table;
    readonly columns: { readonly plain: ReadonlyMap<Field, number> };
  }[];
  /** Advice for the sender, such as how to keep something that the import leaves out. */
  readonly advice?: string | undefined;
}

/** Returns the number of the file's row that holds the answer at `path`. */
export function lineOf({ row, lines }: FileRow, path: Path = ""): number {
  if (!lines) return row;
  const rows = [...path.matchAll(/\]/g)].map(({ index }) => path.slice(0, index + 1));
  return [...rows, path].map((each) => lines.get(each)).findLast(Boolean) ?? row;
}

export function retiredFault(field: string): Fault {
  const cause = "only an earlier version of the screen had this field, so the value would be lost";
  return { field, message: `${cause}: restore the field, or add ?ignore=${field} to the URL` };
}

export const VOID_FAULT: Fault = {
  message: "this record is void, and would come back to life: export with voided=false",
};

export const OF_ROWS =
  "_row shows that each line is a row of a group, and no whole record: export again without ?rows=";
