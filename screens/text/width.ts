// Text as a terminal shows it: which characters can be printed, and how many columns they take.

import { Unicode11Addon } from "@xterm/addon-unicode11";
import { isPlainLatin } from "./plain.ts";

/** Controls, line separators, lone surrogates, and the marks that reorder text on display. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/u;

const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, "gu");
let segmenter: Intl.Segmenter | undefined;

/** The columns that a code point takes, from the same table that the browser terminal uses. */
export const codePointWidth = unicodeWidths();

function unicodeWidths(): (codePoint: number) => 0 | 1 | 2 {
  let table: { wcwidth(codePoint: number): 0 | 1 | 2 } | undefined;
  const register = (provider: typeof table): void => {
    table = provider;
  };
  // The addon gives its table only to a terminal, so it gets a stub with the one method it calls.
  new Unicode11Addon().activate({ unicode: { register } } as never);
  return (codePoint) => table?.wcwidth(codePoint) ?? 1;
}

/** Splits text into what a person takes for single characters. */
export function graphemes(text: string): string[] {
  if (isPlainLatin(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The columns that text takes. */
export function textWidth(text: string): number {
  if (isPlainLatin(text)) return text.length;
  let width = 0;
  // A combining mark with no character before it is drawn in a cell of its own.
  for (const character of printable(text))
    width += codePointWidth(character.codePointAt(0) ?? 0) || Number(width === 0);
  return width;
}

/** Text that is safe on one line of a terminal or a log. */
export function printable(text: string): string {
  return text.replace(EVERY_UNPRINTABLE, "\ufffd");
}

/** The longest run of whole characters at the start of `text` that fits in `width` columns. */
export function clip(text: string, width: number): string {
  if (isPlainLatin(text)) return text.slice(0, Math.max(0, width));
  let kept = "";
  let used = 0;
  for (const character of graphemes(text)) {
    used += textWidth(character);
    if (used > width) break;
    kept += character;
  }
  return kept;
}

/** Like `clip`, with dots to show that something is missing. */
export function shorten(text: string, width: number): string {
  return textWidth(text) <= width ? text : clip(`${clip(text, width - 3)}...`, width);
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - textWidth(text)));
}

/** Breaks text into lines of at most `width` columns, between words where it can. */
export function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((paragraph) => {
    const lines: string[] = [];
    let rest = paragraph;
    for (let head = overflowing(rest, width); head; head = overflowing(rest, width)) {
      const fitting = clip(head, width) || (graphemes(head)[0] ?? head);
      const space = rest[fitting.length] === " " ? fitting.length : fitting.lastIndexOf(" ");
      const end = space > 0 ? space : fitting.length;
      lines.push(rest.slice(0, end).trimEnd());
      rest = rest.slice(end).trimStart();
    }
    return rest === "" && lines.length > 0 ? lines : [...lines, rest];
  });
}

/** If a text is wider than `width`, gives enough of its start to show where it has to be cut. */
function overflowing(text: string, width: number): string | undefined {
  if (2 * text.length <= width) return undefined;
  // The slice may split its last character, so it has to reach well past the edge.
  for (let length = width + 8; length < text.length; length *= 2) {
    const head = text.slice(0, length);
    if (textWidth(head) > width + 4) return head;
  }
  return textWidth(text) > width ? text : undefined;
}
