import { type Line, toCells } from "../grid/cells.ts";
import { clamp, type Size } from "../grid/geometry.ts";
import { linesOf } from "../grid/sheet.ts";
import { BOLD, DIM, styleOf } from "../grid/style.ts";
import { clip, shorten, textWidth, wrap } from "../text/width.ts";

const NOTICE = styleOf({ color: "green", bold: true });
const MESSAGE = styleOf({ color: "red", bold: true });

/** Under this many rows, a notice replaces the title, and hints are left out. */
const SHORT = 12;

export function isShort(size: Size): boolean {
  return size.rows < SHORT;
}

export function headerRows(size: Size): number {
  return isShort(size) ? 1 : 2;
}

/** The lines above a form or a menu: its title, and news such as "Saved record 17". */
export function headerOf(title: string, notice: string | undefined, size: Size): Line[] {
  const titleLine = toCells(shorten(title, size.cols), BOLD);
  const noticeLine = toCells(shorten(notice ?? "", size.cols), NOTICE);
  if (!isShort(size)) return [titleLine, noticeLine];
  return [notice ? noticeLine : titleLine];
}

export interface Footing {
  /** Why something was refused. */
  readonly message?: string;
  /** Shown when there is no message. */
  readonly help?: string;
  /** A question and its answer so far. */
  readonly prompt?: readonly [question: string, answer: string];
  /** Replaces the prompt's question, if that would take rows which the page needs. */
  readonly briefQuestion?: string;
  /** Shown when there is no prompt. */
  readonly keys?: string;
}

/**
 * Returns the lines beneath a form or a menu. Help is cut, down to one line, to leave the page its
 * `needed` rows.
 */
export function footerOf(
  { message, help, prompt, briefQuestion, keys }: Footing,
  size: Size,
  needed = 0,
): Line[] {
  const spare = size.rows - headerRows(size) - needed - (isShort(size) ? 0 : 1);
  const usual = prompt && promptLines(...prompt, size);
  const isTooTall = usual && briefQuestion && isShort(size) && usual.length > spare;
  const asked = isTooTall ? promptLines(briefQuestion, prompt[1], size) : usual;
  // A fault may take all but one row of the page, so that its cause is not cut off.
  const last = asked?.length ?? (isShort(size) ? 0 : 1);
  const most = message ? Math.max(1, size.rows - last - 1) : clamp(spare, 1, mostLines(size));
  const words = message ?? help ?? "";
  const lines = words || !isShort(size) ? wrappedTo(words, size.cols, most) : [];
  const footer = linesOf(lines, message ? MESSAGE : undefined);
  if (asked) return [...footer, ...asked];
  return isShort(size) ? footer : [...footer, toCells(shorten(keys ?? "", size.cols), DIM)];
}

/** Wraps a text onto at most this many lines. If it is cut, its last line says so with dots. */
export function wrappedTo(text: string, cols: number, most: number): string[] {
  const lines = wrap(text, cols);
  if (lines.length <= most) return lines;
  return [...lines.slice(0, most - 1), `${clip(lines[most - 1] ?? "", cols - 3).trimEnd()}...`];
}

/** Whether a message leaves the page half of the terminal. */
export function fitsFooter(message: string, size: Size): boolean {
  return wrap(message, size.cols).length <= mostLines(size);
}

function mostLines({ rows }: Size): number {
  return Math.max(1, Math.floor(rows / 2));
}

function promptLines(question: string, answer: string, { cols }: Size): Line[] {
  const lines = wrap(question, cols);
  const last = lines.pop() ?? "";
  const fits = textWidth(last) + Math.max(4, textWidth(answer) + 2) <= cols;
  return linesOf(fits ? [...lines, `${last} ${answer}`] : [...lines, last, answer]);
}
