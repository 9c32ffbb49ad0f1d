import type { Fault } from "../../screens/errors.ts";
import type { Field } from "../../screens/fields/field.ts";
import type { Refusal } from "../../screens/fields/field-type.ts";
import type { Screen } from "../../screens/files/screen.ts";

/** The screen that a file is read for. */
export interface Target {
  readonly screen: Screen;
  /** Whether an earlier version of the screen had a field with this id. */
  had(id: string): boolean;
}

/** One row of a file, as it would be typed. */
export interface SourceRow {
  readonly row: number;
  /** Absent if the row cannot be read at all. */
  readonly texts?: ReadonlyMap<Field, string | Refusal>;
  readonly faults: readonly Fault[];
  /** The fields that may be blank in this row although they are required. */
  readonly excused?: ReadonlySet<string>;
}

/** A file of records, in any format. */
export interface Source {
  readonly rows: AsyncIterable<SourceRow> | Iterable<SourceRow>;
  readonly ignoredColumns: readonly string[];
}

export function retiredFault(field: string): Fault {
  const cause = "only an earlier version of the screen had this field, so the value would be lost";
  return { field, message: `${cause}: remove it, or restore the field` };
}

export const VOID_FAULT: Fault = {
  message: "this record is void, and would come back to life: export with voided=false",
};
