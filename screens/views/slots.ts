// Where things are on a page: the entries with their labels, and the other words.

import type { Field } from "../fields/field.ts";
import { isTypable, typeOf } from "../fields/field-types.ts";
import { showCode } from "../fields/missing.ts";
import type { Path } from "../fields/path.ts";
import type { Point, Rectangle } from "../grid/geometry.ts";
import { BOLD, PLAIN, type Style, styleOf, UNDERLINE } from "../grid/style.ts";
import type { Text } from "../messages/locale.ts";
import { textWidth } from "../text/width.ts";

/** Where a field's entry is, counted from the top of the page's body. */
export interface Slot extends Rectangle {
  readonly field: Field;
  /** The field's number in the review, or 0 if it has none. */
  readonly number: number;
  readonly style: Style;
  /** The numbered label's lines, and the place of the first. */
  readonly label: readonly string[];
  readonly labelRow: number;
  readonly labelCol: number;
  readonly inTable: boolean;
}

export interface Caption extends Point {
  readonly text: Text;
  readonly style?: Style;
  /** The path of the group's row that the caption stands for. */
  readonly path?: Path;
}

export interface Layout {
  readonly slots: ReadonlyMap<Path, Slot>;
  readonly captions: readonly Caption[];
  /** The layout's height. */
  readonly rows: number;
}

/** Under this many columns an entry goes beneath its label, not beside it. */
export const NARROW = 40;
/** The indent of the row that is being typed, when a group is not shown as a table. */
export const ROW_INDENT = 5;
/**
 * From this many columns, a text field with no `width` gets a wider entry, and help is shown beside
 * each entry.
 */
export const WIDE = 120;

/** The most that an entry grows to, for a missing code with its label. */
const CODE_COLUMNS = 20;

/** The name by which a terminal scrolls a group's rows. */
export function rowsPane(group: Path): string {
  return `rows ${group}`;
}

export function slotAt(field: Field, { row, col, rows, cols }: Rectangle, inTable = false): Slot {
  const { underline = isTypable(field), bold = !!field.compute } = field;
  const style = styleOf(field) | (underline ? UNDERLINE : PLAIN) | (bold ? BOLD : PLAIN);
  return {
    row,
    col,
    rows,
    cols,
    field,
    number: 0,
    style,
    label: [],
    labelRow: row,
    labelCol: 0,
    inTable,
  };
}

/**
 * Returns the width of a field's entry. `width` narrows it only for text and numbers, whose length
 * it limits. A date or a choice's label gets the room it needs.
 */
export function entryColumns(field: Field, cols: number): number {
  const type = typeOf(field);
  const isFreeText = type.kind === "text" && !type.picks;
  const exact = isFreeText || type.kind === "number";
  const needed = isFreeText && cols >= WIDE ? Math.floor(cols * 0.6) : type.columns(field);
  const own = exact ? (field.width ?? needed) : Math.max(field.width ?? 0, needed);
  const codes =
    field.missing?.map(({ code }) => textWidth(showCode(field, code, CODE_COLUMNS))) ?? [];
  return Math.max(own, ...codes);
}

/** Collects a layout from parts. */
export class LayoutBuilder implements Layout {
  readonly slots = new Map<Path, Slot>();
  readonly captions: Caption[] = [];
  rows = 0;

  /**
   * Copies in up to `most` rows of `part`, from its row `first` on, with their top left corner at
   * the given point.
   */
  place(part: Layout, { row: top, col }: Point, first = 0, most = Infinity): void {
    const shows = (row: number, rows = 1): boolean => row >= first && row + rows <= first + most;
    const down = top - first;
    for (const [path, slot] of part.slots) {
      if (!shows(slot.row, Math.min(1, slot.rows))) continue;
      const rows = Math.min(slot.rows, first + most - slot.row);
      const label = shows(slot.labelRow) ? slot.label : [];
      const labelAt = { labelRow: slot.labelRow + down, labelCol: slot.labelCol + col };
      this.slots.set(path, {
        ...slot,
        ...labelAt,
        label,
        rows,
        row: slot.row + down,
        col: slot.col + col,
      });
    }
    for (const each of part.captions) {
      if (shows(each.row))
        this.captions.push({ ...each, row: each.row + down, col: each.col + col });
    }
    this.rows = Math.max(this.rows, top + Math.min(part.rows - first, most));
  }
}
