import fc from "fast-check";
import { expect, test } from "vitest";
import { BLANK } from "../../screens/grid/cells.ts";
import { Grid } from "../../screens/grid/grid.ts";
import { ATTRIBUTES, backgroundOf, COLORS, colorOf, styleOf } from "../../screens/grid/style.ts";
import { ANSI } from "../../sessions/terminals/dialect.ts";
import { Painter } from "../../sessions/terminals/painter.ts";
import { Emulator } from "../helpers/emulator.ts";

const size = { cols: 14, rows: 4 };
const point = fc.record({ row: fc.nat(size.rows - 1), col: fc.nat(size.cols - 1) });
const flags = Object.fromEntries(Object.keys(ATTRIBUTES).map((name) => [name, fc.boolean()]));
const look = fc.record(
  { ...flags, color: fc.constantFrom(...COLORS), background: fc.constantFrom(...COLORS) },
  { requiredKeys: [] },
);
const unit = fc.constantFrom(..."ab  éあ한😀ก\u0e31\u0301\u200d─\x1b\x9b\r\u202e");
const writing = fc.record({
  at: point,
  text: fc.string({ unit }),
  look: fc.option(look, { freq: 2 }),
});
const frame = fc.record({ fresh: fc.boolean(), writings: fc.array(writing), cursor: point });

function cellsOf(grid) {
  return grid.lines.map((line) =>
    Array.from({ length: size.cols }, (_, col) => {
      const { text, style } = line[col] ?? BLANK;
      const attributes = Object.entries(ATTRIBUTES).map(([name, bit]) => [name, !!(style & bit)]);
      const colors = { color: colorOf(style), background: backgroundOf(style) };
      return { text, ...Object.fromEntries(attributes), ...colors };
    }),
  );
}

test("after any sequence of grids, the terminal shows the last one", async () => {
  const property = fc.asyncProperty(fc.array(frame), async (frames) => {
    const [painter, terminal] = [new Painter(ANSI, size), new Emulator(size)];
    let grid = new Grid(size);
    for (const { fresh, writings, cursor } of frames) {
      grid = new Grid(size, fresh ? [] : grid.lines);
      for (const { at, text, look } of writings) {
        grid.surface().write(at.row, at.col, text, styleOf(look ?? {}));
      }
      grid.put(size.rows - 1, size.cols - 1, [BLANK]); // The corner that is never painted.
      await terminal.write(painter.paint({ lines: grid.lines, cursor }));
      expect(terminal.cells()).toEqual(cellsOf(grid));
      expect(terminal.cursor()).toEqual(cursor);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
