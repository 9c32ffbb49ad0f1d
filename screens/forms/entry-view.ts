import type { Field } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import { type Cell, type Line, toCells } from "../grid/cells.ts";
import type { Point, Size } from "../grid/geometry.ts";
import { REVERSE, type Style } from "../grid/style.ts";
import { clip, padEnd, textWidth } from "../grid/text.ts";
import { type Answers, answerTo } from "./answers.ts";
import { type Editor, textOf } from "./editor.ts";

/** A field's entry as it reads when the cursor is elsewhere. */
export function shownText(answers: Answers, field: Field, width = Infinity): string {
  const value = answerTo(answers, field);
  const shown = value === null ? undefined : typeOf(field).show?.(value, field, width);
  return shown ?? answers.entries.get(field.id)?.text ?? "";
}

/** Text in an entry of `cols` columns. A `>` at the end shows that there is more. */
export function restingLine(text: string, cols: number, style: Style): Line {
  if (textWidth(text) <= cols) return toCells(padEnd(text, cols), style);
  return [...toCells(padEnd(clip(text, cols - 1), cols - 1), style), ...toCells(">", REVERSE)];
}

export interface EditorView {
  readonly lines: readonly Line[];
  readonly cursor: Point;
}

/** An editor in an entry of `size`, scrolled so that the cursor is in it or just after it. */
export function viewEditor(editor: Editor, { cols }: Size, style: Style): EditorView {
  const cells = toCells(textOf(editor), editor.selected ? style | REVERSE : style);
  const cursor = textWidth(editor.before);
  // Half an entry at a time, so that most keys still cost one byte.
  const jump = Math.ceil(cols / 2);
  const start = cursor <= cols ? 0 : Math.ceil((cursor - cols) / jump) * jump;
  const line: Cell[] = cells.slice(start, start + cols);
  line.push(...toCells(" ".repeat(cols - line.length), style));
  if (start > 0 && cols > 1) line.splice(0, 1, ...toCells("<", REVERSE));
  if (cells.length > start + cols && cols > 1) line.splice(-1, 1, ...toCells(">", REVERSE));
  return { lines: [mended(line, style)], cursor: { row: 0, col: cursor - start } };
}

/** Blanks each half of a wide character whose other half was cut away. */
function mended(line: Line, style: Style): Line {
  return line.map((cell, at) => {
    const whole = [line[at - 1]?.width === 2, true, line[at + 1]?.width === 0][cell.width];
    return whole ? cell : { text: " ", width: 1, style };
  });
}
