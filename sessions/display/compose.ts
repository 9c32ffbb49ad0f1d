import { lineText } from "../../screens/grid/cells.ts";
import { clamp, type Size } from "../../screens/grid/geometry.ts";
import { Grid, type Surface } from "../../screens/grid/grid.ts";
import { extentOf, linesOf, type Rendering, render, type Sheet } from "../../screens/grid/sheet.ts";
import type { Scrolls } from "../../screens/grid/spots.ts";
import { drawWindow } from "../../screens/grid/window.ts";
import { ENGLISH } from "../../screens/messages/locale.ts";
import { plotLines } from "../../screens/plots/draw-plot.ts";
import { placePlot } from "../../screens/plots/place-plot.ts";
import { textWidth } from "../../screens/text/width.ts";
import { type Dialogue, formDialogue, menuDialogue } from "../../screens/views/dialogue.ts";
import { viewForm } from "../../screens/views/form-view.ts";
import { headerOf, wrappedTo } from "../../screens/views/frame.ts";
import { menuLines, menuPrompt, viewMenu } from "../../screens/views/menu-view.ts";
import { readingDialogue, viewReading } from "../../screens/views/reader-view.ts";
import type { Backdrop, Scene, WindowOptions } from "./scene.ts";

const PRINTED_PLOT: Size = { rows: 16, cols: 72 };

/** Draws a scene as a grid of cells. `graphics` says whether the terminal can show braille. */
export function compose(scene: Scene, size: Size, graphics: boolean, scrolls?: Scrolls): Rendering {
  if (!scene.inside) return composeOwn(scene, size, graphics, scrolls);
  const { outer, window } = scene.inside;
  // A border would take too much of a small terminal.
  const isSmall = size.rows < 12 || size.cols < 40;
  if (window.below && window.rows + 3 < size.rows)
    return composeBelow(
      size,
      isSmall ? 0 : 1,
      window,
      (part) => composeOwn(scene, part, graphics, scrolls),
      (part) => compose(outer, part, graphics, scrolls),
    );
  if (isSmall) return composeOwn(scene, size, graphics, scrolls);
  const rows = clamp(window.rows + 2, 3, size.rows);
  const cols = clamp(Math.max(window.cols, menuWidth(scene)) + 2, 3, size.cols);
  const own = composeOwn(scene, { rows: rows - 2, cols: cols - 2 }, graphics, scrolls);
  const area = { row: (size.rows - rows) >> 1, col: (size.cols - cols) >> 1, rows, cols };
  const beneath = compose(outer, size, graphics, scrolls);
  // The scene beneath a window can still be scrolled, but not clicked.
  beneath.grid.spots = beneath.grid.spots.filter(({ pane }) => pane);
  const { lines, spots } = own.grid;
  drawWindow(beneath.grid.surface(), { ...area, title: window.title, lines, spots });
  const cursor = { row: area.row + 1 + own.cursor.row, col: area.col + 1 + own.cursor.col };
  return { ...beneath, cursor, entry: own.entry };
}

/** A menu's window is sized for English, and has to grow for a language with longer words. */
function menuWidth({ backdrop, locale }: Scene): number {
  const { menu } = backdrop ?? {};
  if (!menu || !locale?.translation) return 0;
  const lines = [
    locale.word(menu.title),
    `${menuPrompt(menu)} 9999`,
    ...menuLines(menu).map(({ text }) => `${text} `),
  ];
  return lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);
}

/** Draws a window below the outer picture, which is made shorter so that none of it is covered. */
function composeBelow(
  size: Size,
  border: number,
  window: WindowOptions,
  own: (size: Size) => Rendering,
  outer: (size: Size) => Rendering,
): Rendering {
  const rows = window.rows + 2 * border;
  const cols = Math.min(window.cols + 2 * border, size.cols);
  const area = { row: size.rows - rows, col: 0, rows, cols };
  const { grid: inner, cursor, entry } = own({ rows: window.rows, cols: cols - 2 * border });
  const above = outer({ ...size, rows: area.row });
  const grid = new Grid(size, above.grid.lines);
  grid.spots = above.grid.spots.filter(({ pane }) => pane);
  const { lines, spots } = inner;
  if (border) drawWindow(grid.surface(), { ...area, title: window.title, lines, spots });
  else {
    grid.surface().overlay(lines, area);
    for (const spot of spots) grid.surface().mark(spot, area);
  }
  return {
    ...above,
    grid,
    entry,
    cursor: { row: area.row + border + cursor.row, col: border + cursor.col },
  };
}

/** Returns the key of a scene's scroll position, which differs from that of the scene beneath. */
function paneOf({ inside }: Scene): string {
  return inside ? `${paneOf(inside.outer)} window` : "page";
}

function composeOwn(scene: Scene, size: Size, graphics: boolean, scrolls?: Scrolls): Rendering {
  const rendering = render(sheetOf(scene, size, scrolls), size, scrolls, paneOf(scene));
  const { grid, page, whole } = rendering;
  if (scene.plot) placePlot(scene.plot, grid, rendering.body, graphics);
  // A program's text and displays may cover the header and footer too, unless the page scrolls.
  // Text never covers the footer that `room.frame` sets.
  const end = scene.frame && rendering.body.row + rendering.body.rows;
  if (whole) whole.overlay(scene.canvas.lines.slice(0, end));
  for (const window of scene.windows) drawWindow(whole ?? page, window);
  return rendering;
}

/** Returns the scene's backdrop and text as a sheet, without the plot and the windows over them. */
export function sheetOf(scene: Scene, size: Size, scrolls?: Scrolls): Sheet {
  const { canvas, frame, windows, writing, locale = ENGLISH } = scene;
  const under = viewOf(scene, size, scrolls);
  const framed =
    frame &&
    frameFooter(
      frame.footer.map((line) => locale.word(line)),
      size,
    );
  return {
    ...(writing || !under ? { focus: canvas.cursor } : under),
    header: frame
      ? headerOf(locale.word(frame.title), undefined, size).slice(0, 1)
      : (under?.header ?? []),
    footer: framed ? linesOf(framed) : (under?.footer ?? []),
    footerSpots: framed ? undefined : under?.footerSpots,
    extent(): Size {
      const corners = windows.map(({ row, col, rows, cols }) => ({
        rows: row + rows,
        cols: col + cols,
      }));
      const all = [extentOf(canvas.lines), under?.extent?.() ?? [], corners].flat();
      return {
        rows: Math.max(...all.map(({ rows }) => rows)),
        cols: Math.max(...all.map(({ cols }) => cols)),
      };
    },
    draw(page: Surface): void {
      under?.draw(page);
      page.overlay(canvas.lines);
    },
  };
}

function viewOf(scene: Scene, size: Size, scrolls?: Scrolls): Sheet | undefined {
  const { backdrop } = scene;
  if (!backdrop) return undefined;
  if (backdrop.reader) return viewReading(backdrop, size, scrolls?.get(paneOf(scene))?.row);
  const { form, menu, notice } = backdrop;
  return form ? viewForm(form, size, notice, scrolls) : viewMenu(menu, size, notice);
}

function spoken(backdrop: Backdrop): Dialogue {
  if (backdrop.reader) return readingDialogue(backdrop);
  return backdrop.form ? formDialogue(backdrop.form) : menuDialogue(backdrop.menu);
}

/** A footer takes at most half of the rows, and a long line leaves one for each line after it. */
function frameFooter(texts: readonly string[], { cols, rows }: Size): string[] {
  const [lines, most] = [[] as string[], rows >> 1];
  for (const [at, text] of texts.entries()) {
    const room = most - lines.length - (texts.length - 1 - at);
    lines.push(...wrappedTo(text, cols, Math.max(1, room)));
  }
  return lines.slice(0, most);
}

/** Converts a scene to the lines and the prompt that line mode prints. */
export function dialogueOf(scene: Scene): Dialogue {
  const { backdrop, canvas, frame, plot, prompt, locale = ENGLISH } = scene;
  const under = backdrop && spoken(backdrop);
  const lines = [canvas, ...scene.windows].flatMap((layer) => layer.lines.map(lineText));
  // The row being edited is printed as the prompt, so it is left out of the text.
  if (prompt && canvas.cursor.row < lines.length) lines[canvas.cursor.row] = "";
  return {
    heading: locale.word(frame?.title) ?? under?.heading ?? "",
    recap: under?.recap ?? (() => []),
    prompt: prompt ?? (scene.writing ? undefined : under?.prompt),
    text: [...(under?.text ?? []), ...lines, ...(frame?.footer ?? [])].flatMap(
      (line) => locale.word(line) || [],
    ),
    figure: plot && { of: plot, lines: () => plotLines(plot, PRINTED_PLOT, false).map(lineText) },
  };
}
