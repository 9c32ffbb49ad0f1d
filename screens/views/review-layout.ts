// How entries and rows grow at a review, where every typed value has to be readable.

import type { Answers } from "../answers/answers.ts";
import { type Path, rowPath } from "../fields/path.ts";
import { clamp, type Size } from "../grid/geometry.ts";
import { type Locale, localized } from "../messages/locale.ts";
import { textWidth, wrap } from "../text/width.ts";
import { rowText, shownText } from "./entry-view.ts";
import { type Layout, LayoutBuilder, NARROW, ROW_INDENT } from "./slots.ts";

/** A value or a row that is longer than this is still cut. Going to its field shows the rest. */
const MOST_LINES = 12;

/** Wraps no more of a text than could be shown, since a note may be very long. */
function firstLines(text: string, cols: number): string[] {
  return wrap(text.slice(0, 4 * cols * MOST_LINES), cols).slice(0, MOST_LINES);
}

/** Returns an entry's size, widened up to `mostCols` and then deepened, until its value fits. */
export function grown(answers: Answers, path: Path, usual: Size, mostCols: number): Size {
  const text = shownText(answers, path, usual.cols).replaceAll("\t", " ");
  if (firstLines(text, usual.cols).length <= usual.rows) return usual;
  const cols = clamp(textWidth(text.slice(0, 4 * mostCols)), usual.cols, Math.max(1, mostCols));
  return { cols, rows: Math.max(usual.rows, firstLines(text, cols).length) };
}

export function cutsTypedValue(answers: Answers, table: Layout): boolean {
  return [...table.slots].some(
    ([path, { field, cols }]) => !field.compute && textWidth(shownText(answers, path, cols)) > cols,
  );
}

/** Lays out each row of a group on as many lines as it needs. `inSight` picks up to `most` rows. */
export function wrappedRows(
  answers: Answers,
  group: Path,
  size: Size,
  inSight: (most: number) => { first: number; last: number },
): Layout {
  const numbersOf = (most: number): number[] => {
    const { first, last } = inSight(Math.max(1, most));
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  };
  const candidates = numbersOf(size.rows);
  const indent = Math.max(size.cols < NARROW ? 0 : ROW_INDENT, `${candidates.at(-1)} `.length);
  const cols = Math.max(1, size.cols - indent);
  const heightOf = (number: number): number =>
    firstLines(rowText(answers, rowPath(group, number)), cols).length;
  const tallest = Math.max(1, ...candidates.map(heightOf));

  const block = new LayoutBuilder();
  for (const number of numbersOf(Math.floor(size.rows / tallest))) {
    const [path, height] = [rowPath(group, number), heightOf(number)];
    block.captions.push({ row: block.rows, col: 0, text: `${number} `.padStart(indent), path });
    const wrapped = new Map<Locale, string[]>();
    for (let at = 0; at < Math.max(1, height); at++) {
      // A language's own yes and no may need another line, whose words then join the last.
      const text = localized((locale) => {
        const lines =
          wrapped.get(locale) ?? firstLines(rowText(answers, path, false, locale), cols);
        wrapped.set(locale, lines);
        return lines.slice(at, at < height - 1 ? at + 1 : undefined).join(" ");
      });
      block.captions.push({ row: block.rows++, col: indent, text, path });
    }
  }
  return block;
}
