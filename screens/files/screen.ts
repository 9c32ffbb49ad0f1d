import type { Field } from "../fields/field.ts";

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
  /** The text that it was read from. */
  readonly source: string;
}
