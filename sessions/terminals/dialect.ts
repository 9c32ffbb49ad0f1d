import type { Cell } from "../../screens/grid/cells.ts";
import type { Point } from "../../screens/grid/geometry.ts";
import { ATTRIBUTES, backgroundOf, colorOf, type Style } from "../../screens/grid/style.ts";
import { ANSI_KEYS, type KeySequences } from "./key-sequences.ts";

/** How to say things to one kind of terminal. */
export interface Dialect {
  readonly keys: KeySequences;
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

const CSI = "\x1b[";
const SGR = { bold: 1, dim: 2, underline: 4, blink: 5, reverse: 7 };

export const ANSI: Dialect = {
  keys: ANSI_KEYS,
  start: `${CSI}?1049h${CSI}?2004h`,
  stop: `${CSI}m${CSI}?2004l${CSI}?1049l`,
  clear: `${CSI}m${CSI}H${CSI}2J`,
  eraseLine: `${CSI}K`,
  bell: "\x07",
  move: (to) => `${CSI}${to.row + 1};${to.col + 1}H`,
  pen(style: Style): string {
    const codes = Object.entries(SGR).flatMap(([name, code]) =>
      style & ATTRIBUTES[name as keyof typeof SGR] ? [code] : [],
    );
    if (colorOf(style) >= 0) codes.push(30 + colorOf(style));
    if (backgroundOf(style) >= 0) codes.push(40 + backgroundOf(style));
    return `${CSI}${[0, ...codes].join(";")}m`;
  },
  text: (cell) => cell.text,
};
