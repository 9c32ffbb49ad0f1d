import type { Rectangle } from "./geometry.ts";
import type { Surface } from "./grid.ts";
import { BOLD, PLAIN, type Style } from "./style.ts";
import { shorten } from "./text.ts";

/** Draws a border on the edge of `area`, and hides what was inside it. */
export function drawBox(on: Surface, area: Rectangle, title = "", style: Style = PLAIN): void {
  const inner = Math.max(0, area.cols - 2);
  const bottom = area.row + area.rows - 1;
  on.write(area.row, area.col, `┌${"─".repeat(inner)}┐`, style);
  for (let row = area.row + 1; row < bottom; row++) {
    on.write(row, area.col, `│${" ".repeat(inner)}│`, style);
  }
  on.write(bottom, area.col, `└${"─".repeat(inner)}┘`, style);
  if (title && inner > 4) {
    on.write(area.row, area.col + 2, ` ${shorten(title, inner - 4)} `, style | BOLD);
  }
}
