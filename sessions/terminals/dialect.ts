import type { Cell } from "../../screens/grid/cells.ts";
import type { Point } from "../../screens/grid/geometry.ts";
import type { Style } from "../../screens/grid/style.ts";
import type { KeySequences } from "./key-sequences.ts";

/**
 * How to say things to one kind of terminal. In what it gives, U+DC80 to U+DCFF stand for the raw
 * bytes 0x80 to 0xFF.
 */
export interface Dialect {
  readonly keys: KeySequences;
  /** Whether it shows box drawing and braille. If not, `text` draws boxes in ASCII. */
  readonly graphics: boolean;
  /** Whether the cursor may move while the pen is not plain. */
  readonly movesInStyle: boolean;
  /** Takes the terminal over, and gives it back as it was. */
  readonly start: string;
  readonly stop: string;
  /** Blanks the display, in the plain style, and puts the cursor at its top left. */
  readonly clear: string;
  /** Blanks from the cursor to the end of its row. */
  readonly eraseLine?: string;
  readonly bell: string;
  /** `from` is absent when the cursor's place is not known. */
  move(to: Point, from?: Point): string;
  /** Sets the style of what is written next. */
  pen(style: Style): string;
  /** What to write for a cell. It takes as many columns as the cell does. */
  text(cell: Cell): string;
}
