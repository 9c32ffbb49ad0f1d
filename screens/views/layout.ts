import { type Answers, isLeftOut, isSkipped, rowCount, rowsAt } from "../answers/answers.ts";
import { isPiped, labelAt } from "../answers/questions.ts";
import { numbered, type Page, type Painting } from "../definition/screen.ts";
import type { Field } from "../fields/field.ts";
import { isInfo, typeOf } from "../fields/field-types.ts";
import { isWithin, type Path, rowOf, rowPath } from "../fields/path.ts";
import { clamp, type Rectangle, type Size } from "../grid/geometry.ts";
import type { Scrolls } from "../grid/spots.ts";
import { DIM, type Style } from "../grid/style.ts";
import { localized, type Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { shorten, textWidth, wrap } from "../text/width.ts";
import { rowText } from "./entry-view.ts";
import { cutsTypedValue, grown, wrappedRows } from "./review-layout.ts";
import {
  entryColumns,
  type Layout,
  LayoutBuilder,
  NARROW,
  ROW_INDENT,
  rowsPane,
  slotAt,
} from "./slots.ts";
import { headingRows, rowsShown, tableColumns, tableLayout } from "./table.ts";

const SHORTEST_LABEL = 8;
const GAP = 2;
const NOTE_ROWS = 3;
/** The rows that a form's title, notice and footer take. */
export const FRAME_ROWS = 4;
/**
 * The most layouts that are cached for a page. A room has eight sizes at most, each with a review,
 * but a resize passes through many.
 */
const SIZES_KEPT = 32;

/** What a layout depends on, besides its page and its size. */
interface LayoutInputs {
  readonly answers: Answers;
  readonly cursor: Path | undefined;
  readonly scrolls?: Scrolls;
  /** At a review, entries and rows grow until their values can be read whole. */
  readonly isReview?: boolean;
}

interface Remembered {
  readonly layout: Layout;
  /** Whether the cached layout is also right for these inputs. */
  serves(inputs: LayoutInputs): boolean;
}

const layouts = new WeakMap<Page, Map<string, Remembered>>();

/**
 * Returns a page's layout. Layouts are cached, so that a key costs no more on a long page than on a
 * short one.
 */
export function layoutOf(
  answers: Answers,
  page: Page,
  size: Size,
  cursor?: Path,
  scrolls?: Scrolls,
  isReview = false,
): Layout {
  if (scrolls && page.fields.some(({ id }) => scrolls.has(rowsPane(id))))
    return laidOut({ answers, cursor, scrolls, isReview }, page, size);
  const bySize = layouts.get(page) ?? new Map<string, Remembered>();
  const key = `${size.cols} ${size.rows} ${isReview}`;
  const inputs = { answers, cursor, isReview };
  const last = bySize.get(key);
  if (last?.serves(inputs)) return last.layout;
  if (bySize.size >= SIZES_KEPT) bySize.clear();
  const layout = laidOut(inputs, page, size);
  layouts.set(page, bySize.set(key, { layout, serves: alikeFor(page, size, inputs) }));
  return layout;
}

/** Returns a test of whether other inputs give the page the same layout as these do. */
function alikeFor(page: Page, { cols }: Size, inputs: LayoutInputs): Remembered["serves"] {
  const { fields, painting } = page;
  // Text that quotes answers, and groups that are not plain tables, may change with any answer.
  const isFluid =
    inputs.isReview ||
    fields.some(
      (field) =>
        isInfo(field) ||
        isPiped(field) ||
        (field.fields && (painting || !tableColumns(field, cols))),
    );
  const groups = fields.filter((field) => field.fields);
  const hideable = inputs.answers.screen.skipped === "hide" ? fields : [];
  const outline = outlineOf(inputs, groups);
  let known = inputs;
  return (other) => {
    const [was, now] = [known.answers.tree, other.answers.tree];
    if (now === was && other.cursor === known.cursor) return true;
    const isSame =
      !isFluid &&
      outlineOf(other, groups) === outline &&
      (now === was || hideable.every(({ id }) => !now.get(id)?.skipped === !was.get(id)?.skipped));
    if (isSame) known = other;
    return isSame;
  };
}

/** Returns a cache key: all that the layout of these groups, as tables, takes from the inputs. */
function outlineOf({ answers, cursor }: LayoutInputs, groups: readonly Field[]): string {
  const outline = ({ id }: Field): unknown[] =>
    isSkipped(answers, id)
      ? []
      : [rowsAt(answers, id).length, rowCount(answers, id), focusIn(id, cursor)];
  return groups.map(outline).join(";");
}

/** The number of the row that holds the cursor. */
function focusIn(group: Path, cursor: Path = ""): number | undefined {
  if (!isWithin(cursor, group)) return undefined;
  return Number.parseInt(cursor.slice(group.length + 1), 10) || undefined;
}

function laidOut(inputs: LayoutInputs, page: Page, size: Size): Layout {
  return page.painting ? painted(inputs, page, page.painting) : automatic(inputs, page, size);
}

function painted(inputs: LayoutInputs, page: Page, { entries }: Painting): Layout {
  const layout = new LayoutBuilder();
  const numbers = new Map(numbered(page).map((field, at) => [field, at + 1]));
  for (const field of page.fields) {
    const area = entries.get(field.id);
    if (!area || field.hidden) continue;
    layout.slots.set(field.id, { ...slotAt(field, area), number: numbers.get(field) ?? 0 });
    layout.rows = Math.max(layout.rows, area.row + area.rows);
    if (field.fields) placeRows(layout, inputs, field, area);
  }
  return layout;
}

/** In a painted page, rows have the room that they are given and scroll within it. */
function placeRows(
  layout: LayoutBuilder,
  inputs: LayoutInputs,
  field: Field,
  area: Rectangle,
): void {
  const block = rowsLayout(inputs, field, field.id, area);
  const cursor = block.slots.get(inputs.cursor ?? "");
  const first = cursor ? clamp(cursor.row + cursor.rows - area.rows, 0, cursor.row) : 0;
  layout.place(block, area, first, area.rows);
}

function automatic(inputs: LayoutInputs, page: Page, size: Size): Layout {
  const groups = page.fields.filter((field) => field.fields && !field.hidden).length;
  const list = (rows: number): Layout => listLayout(inputs, page.fields, { cols: size.cols, rows });
  if (groups === 0) return list(0);
  // Groups share what the other fields leave, so that a total beneath them stays in sight.
  const body = size.rows - FRAME_ROWS;
  const spare = Math.floor((body - list(0).rows) / groups);
  return list(Math.max(spare, Math.ceil(body / 3), 2));
}

/**
 * Lays out fields as a list, with labels down the left. The fields of a `row` are not numbered.
 * Each group may take `size.rows` rows.
 */
function listLayout(
  inputs: LayoutInputs,
  fields: readonly Field[],
  size: Size,
  row?: Path,
): Layout {
  const { answers } = inputs;
  const { cols } = size;
  const shown = fields.filter(({ hidden }) => !hidden);
  const stacked = cols < NARROW;
  const count = shown.filter((field) => !isInfo(field)).length;
  const indent = row ? 0 : Math.max(stacked ? 1 : 2, String(count).length) + ". ".length;
  const pathOf = ({ id }: Field): Path => (row ? `${row}.${id}` : id);
  // A label that quotes an answer gets the full width, so that entries stay put as it changes.
  const widthOf = (field: Field): number =>
    field.label.includes("${") ? cols : textWidth(field.label);
  const longest = Math.max(
    0,
    ...shown.map((field) => (field.fields || isInfo(field) ? 0 : widthOf(field))),
  );
  const labelCols = stacked
    ? Math.max(1, cols - indent)
    : clamp(longest, SHORTEST_LABEL, Math.floor(cols / 2) - indent);
  const col = stacked ? 0 : indent + labelCols + GAP;

  const layout = new LayoutBuilder();
  let number = 0;
  for (const field of shown) {
    const [path, labelRow] = [pathOf(field), layout.rows];
    const isWords = isInfo(field);
    if (isWords && isSkipped(answers, path)) continue;
    if (!isWords) number++;
    if (isLeftOut(answers, path)) continue;
    const words = field.label.includes("${") ? labelAt(answers, path) : field.label;
    const start = row || isWords ? "" : `${number}. `;
    const label = wrap(words, field.fields || isWords ? Math.max(1, cols - indent) : labelCols).map(
      (line, at) => (at === 0 ? start : "").padStart(indent) + line,
    );
    const under = stacked || field.fields || isWords;
    const top = labelRow + label.length - (under ? 0 : 1);
    const rows =
      field.fields || isWords ? 0 : (field.lines ?? (typeOf(field).multiline ? NOTE_ROWS : 1));
    // The last column stays free, for the cursor after a full entry.
    const usual = { rows, cols: clamp(entryColumns(field, cols), 1, cols - col - 1) };
    const grows = inputs.isReview && rows > 0;
    const area = {
      row: top,
      col,
      ...(grows ? grown(answers, path, usual, cols - col - 1) : usual),
    };
    layout.slots.set(path, { ...slotAt(field, area), number: start ? number : 0, label, labelRow });
    layout.rows = top + area.rows;
    if (!field.fields || size.rows === 0 || isSkipped(answers, path)) continue;
    const block = rowsLayout(inputs, field, path, { cols, rows: field.lines ?? size.rows });
    layout.place(block, { row: top, col: 0 });
    const kept = say("row-count", { count: rowCount(answers, path) });
    const after = textWidth(label.at(-1) ?? "") + GAP;
    const ifItFits = localized((locale) => {
      const words = locale.word(kept);
      return after + textWidth(words) <= cols ? words : "";
    });
    layout.captions.push({ row: top - 1, col: after, text: ifItFits, style: DIM });
  }
  return layout;
}

/**
 * Lays out a group as a table, if its columns fit. Otherwise each row gets one line, and the
 * cursor's row is opened out into a list of its fields.
 */
function rowsLayout(inputs: LayoutInputs, field: Field, group: Path, size: Size): Layout {
  const { answers, cursor = "" } = inputs;
  const block = new LayoutBuilder();
  if (isSkipped(answers, group)) return block;
  const { length } = rowsAt(answers, group);
  const focus = focusIn(group, cursor);
  const passed = inputs.scrolls?.get(rowsPane(group))?.row;
  const inSight = (most: number): { first: number; last: number } =>
    passed === undefined
      ? rowsShown(length, most, focus)
      : rowsShown(Math.min(length, passed + most), most);
  const columns = tableColumns(field, size.cols);
  if (columns) {
    const most = Math.max(1, size.rows - headingRows(columns));
    const table = tableLayout(columns, group, inSight(most));
    if (!inputs.isReview || !cutsTypedValue(answers, table)) {
      block.place(table, { row: 0, col: 0 });
      block.rows = Math.max(block.rows, headingRows(columns) + Math.min(length, most));
      return block;
    }
  }
  if (inputs.isReview) return wrappedRows(answers, group, size, inSight);

  const open = passed !== undefined || cursor === rowPath(group, focus ?? 0) ? undefined : focus;
  const indent = size.cols < NARROW ? 0 : ROW_INDENT;
  const inner = { cols: size.cols - indent, rows: Math.max(3, size.rows >> 1) };
  const opened = open && listLayout(inputs, field.fields ?? [], inner, rowPath(group, open));
  const add = (number: number, text: Text, col = 0, style?: Style): void => {
    const path = rowPath(group, number);
    block.captions.push({
      row: block.rows++,
      col,
      text: localized((locale) => shorten(locale.word(text), size.cols - col)),
      style,
      path,
    });
  };
  // The row before the open one always shows: it is what has just been scanned.
  const most = Math.max(1, size.rows - (opened ? opened.rows + 1 : 0));
  const last = open ? open - 1 : inSight(most).last;
  for (let number = Math.max(1, last - most + 1); number <= last; number++) {
    const line = `${String(number).padStart(indent - 1)} ${rowText(answers, rowPath(group, number), size.cols < NARROW)}`;
    const [first = "", ...rest] = open && number === last ? wrap(line, size.cols) : [line];
    add(number, first);
    if (rest.length > 0) add(number, rest.join(" "), indent);
  }
  // A small terminal shows the row's number in its title instead.
  if (open && indent > 0) add(open, say("row-of-rows", { row: open, rows: length }), indent, DIM);
  if (opened) block.place(opened, { row: block.rows, col: indent });
  return block;
}

/** Whether the cursor is in a table on a terminal of this size. */
export function isTable(answers: Answers, page: Page, size: Size, cursor: Path): boolean {
  return (
    rowOf(cursor) !== undefined &&
    layoutOf(answers, page, size, cursor).slots.get(cursor)?.inTable === true
  );
}
