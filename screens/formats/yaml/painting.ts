import { BLANK, type Cell, lineText, toCells } from "../../grid/cells.ts";
import type { Point } from "../../grid/geometry.ts";
import { quote } from "../../text/phrases.ts";
import { textWidth } from "../../text/width.ts";
import { idFault } from "./read-field.ts";

/** A field's brackets in a layout. The position and the width are those of the space inside. */
export interface Mark extends Point {
  readonly id: string;
  readonly cols: number;
  /** The text just before the brackets. It is the field's label if the field table gives none. */
  readonly caption: string;
}

export interface Painted {
  readonly lines: Cell[][];
  readonly marks: Mark[];
  readonly faults: (Point & { readonly message: string })[];
}

const BRACKET = /\\\[|\[([^[\]]*)(\]?)/g;

/** Finds the fields in the text of a layout. */
export function parsePainting(text: string): Painted {
  const painted: Painted = { lines: [], marks: [], faults: [] };
  for (const [row, source] of text.trimEnd().split("\n").entries()) {
    const line: Cell[] = [];
    let [used, captionFrom] = [0, 0];
    for (const { 0: whole, 1: inside, 2: closed, index } of source.matchAll(BRACKET)) {
      line.push(...toCells(source.slice(used, index)));
      used = index + whole.length;
      const id = inside?.trim() ?? "";
      const fault = closed ? idFault(id) : `the bracket at ${quote(whole)} is never closed`;
      if (inside === undefined) line.push(...toCells("["));
      else if (!fault) {
        const cols = textWidth(inside);
        const caption = captionOf(lineText(line.slice(captionFrom)));
        painted.marks.push({ id, row, col: line.length + 1, cols, caption });
        captionFrom = line.push(...toCells("["), ...Array<Cell>(cols).fill(BLANK), ...toCells("]"));
      } else {
        // Brackets that fit tightly around what is not an id, as in [y/n], are plain text.
        const meantAsField = !closed || /^_|\s$/.test(inside);
        const message = `${id === "" && closed ? "a field needs an id" : fault} (\\[ is a plain bracket)`;
        if (meantAsField) painted.faults.push({ row, col: line.length, message });
        line.push(...toCells(whole));
      }
    }
    painted.lines.push([...line, ...toCells(source.slice(used))]);
  }
  return painted;
}

function captionOf(before: string): string {
  const words = before.replace(/(?<![\s.:_=])[\s.:_=]+$/, "").split(/\s{2,}|[│|]/);
  return words.at(-1)?.trim() ?? "";
}
