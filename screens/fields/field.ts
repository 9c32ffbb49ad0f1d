import type { FieldTypeName } from "./field-types.ts";
import type { Value } from "./value.ts";

/** One row of a screen's field table. docs/screen-files.md says what each setting means. */
export interface Field {
  readonly id: string;
  readonly type: FieldTypeName;
  readonly label: string;
  readonly help?: string;
  /** The columns of the entry. */
  readonly width?: number;
  readonly required?: boolean;
  readonly upper?: boolean;
  readonly min?: Value;
  readonly max?: Value;
}
