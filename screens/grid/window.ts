import { drawBox } from "./box.ts";
import type { Line } from "./cells.ts";
import type { Rectangle } from "./geometry.ts";
import type { Surface } from "./grid.ts";
import type { Style } from "./style.ts";

/** A bordered window over a page: a program's display, a list of choices, the help. */
export interface Window extends Rectangle {
  readonly title?: string;
  /** What is inside the border. */
  readonly lines: readonly Line[];
  readonly style?: Style;
}

export function drawWindow(on: Surface, window: Window): void {
  drawBox(on, window, window.title, window.style);
  for (const [at, line] of window.lines.slice(0, window.rows - 2).entries()) {
    on.put(window.row + 1 + at, window.col + 1, line.slice(0, window.cols - 2));
  }
}
