import type { Field } from "../fields/field.ts";
import type { Bindings } from "../keys/bindings.ts";

export interface Page {
  readonly title: string;
  /** In the order in which they are visited. */
  readonly fields: readonly Field[];
}

/** A screen file that has been read and found sound. */
export interface Screen {
  readonly name: string;
  readonly title: string;
  readonly pages: readonly Page[];
  /** The fields of every page. */
  readonly fields: readonly Field[];
  /** Whether each page ends with a review. */
  readonly review: boolean;
  readonly bindings: Bindings;
  /** The text that it was read from. */
  readonly source: string;
}
