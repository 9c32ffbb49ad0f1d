import type { Field } from "../fields/field.ts";

/**
 * A view's file as it has been read. Its names mean something only once its screen is known too.
 */
export interface ViewDefinition {
  /**
   * A screen, for a line for each record; or a group, as in `receipt.lines`, for a line for each
   * row.
   */
  readonly of: string;
  /** The ids of the screen's fields, and the computed columns. */
  readonly columns: readonly (string | Field)[];
  readonly groupBy?: readonly string[];
  readonly where?: string;
  /** An id with `-` before it is descending. */
  readonly orderBy?: readonly string[];
  /** The form that picking a line opens, and a formula for each of its fixed values. */
  readonly opens?: { readonly screen: string; readonly values: Readonly<Record<string, string>> };
  /** The line of the file on which each setting, and each column, stands. */
  readonly lines: Readonly<Record<string, number>>;
}

/** The name under which a grouped view's formulas read the records of a line. */
export const GROUP = "group";
