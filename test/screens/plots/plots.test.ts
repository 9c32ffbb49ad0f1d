import fc from "fast-check";
import { expect, test } from "vitest";
import { lineText } from "../../../screens/grid/cells.ts";
import { Grid } from "../../../screens/grid/grid.ts";
import { plotLines } from "../../../screens/plots/draw-plot.ts";
import { placePlot } from "../../../screens/plots/place-plot.ts";
import { checkedPlot } from "../../../screens/plots/plot.ts";
import { scaleOf, tickLabel } from "../../../screens/plots/scale.ts";

const through = (...ys) => ({ series: [{ points: ys.map((y, x) => [x, y]) }] });
const shown = (plot, cols, rows, braille = false) =>
  plotLines(plot, { cols, rows }, braille).map(lineText);

function placed(page, cols, rows) {
  const grid = new Grid({ cols, rows });
  for (const [row, text] of page.entries()) grid.surface().write(row, 0, text);
  placePlot(through(0, 2, 0), grid, { row: 0, col: 0, cols, rows }, false);
  return grid.lines.map(lineText);
}

test("a plot is copied with only what was given", () => {
  const given = through(1, Number.NaN);
  const copy = checkedPlot({ ...given, title: undefined });
  expect(copy).toStrictEqual(given);
  expect(copy.series[0].points[0]).not.toBe(given.series[0].points[0]);
});

test.each([
  [undefined, "plot must be an object"],
  [{}, 'plot needs "series"'],
  [{ titel: "A" }, 'did you mean "title"?'],
  [{ x: { scale: "ln" } }, 'plot.x.scale must be "linear" or "log"'],
  [through(1, "2"), "plot.series[0].points[1] must be two numbers"],
  [{ series: Array(9).fill({ points: [] }) }, "the most is 8"],
  [{ series: Array(2).fill({ points: Array(50_001).fill([0, 0]) }) }, "100,000 points"],
])("a wrong plot is refused with its cause: %#", (plot, cause) => {
  expect(() => checkedPlot(plot)).toThrow(cause);
});

test("tick labels are short and exact", () => {
  expect([0, 0.001, -0.25, 1500, 1e4, 1e6, 2.5e-7, 1e15].map(tickLabel).join(" ")).toBe(
    "0 0.001 -0.25 1.5k 10k 1M 2.5e-7 1e15",
  );
});

test("a titled plot in the smallest size", () => {
  expect(shown({ title: "Peak", ...through(0, 2, 0) }, 20, 4, true)).toMatchInlineSnapshot(`
    [
      "Peak",
      "2┤   ⢀⣀⡠⠤⠔⠒⠒⠤⠤⣀⣀",
      "0┤⠒⠊⠉⠁          ⠉⠉⠒⠂",
      " └0 ───── 1 ────── 2",
    ]
  `);
});

test("a gap breaks a line, and each series has its mark", () => {
  const series = [...through(0, 1, Number.NaN, 3, 4).series, ...through(4).series];
  expect(shown({ x: { label: "Time", unit: "s" }, series }, 36, 9)).toMatchInlineSnapshot(`
    [
      "* Series 1   o Series 2",
      "4+o                             ****",
      " |                         *****",
      "2+",
      " |     ****",
      "0+*****",
      " ++-------+-------+--------+-------+",
      "  0       1       2        3       4",
      "               Time (s)",
    ]
  `);
});

test("one point lies in the middle, and none gives a note", () => {
  expect(shown(through(10), 20, 4)).toMatchInlineSnapshot(`
    [
      "11+",
      "10+        *",
      " 9+",
      "  +-1 ---- 0 ----- 1",
    ]
  `);
  expect(shown(through(), 20, 4)).toEqual(["No points to plot"]);
});

test("a plot goes beneath a short page, beside a tall one, or leaves a note", () => {
  expect(placed(["Name"], 24, 6)).toMatchInlineSnapshot(`
    [
      "Name",
      "",
      "2+        *****",
      "1+   *****     ******",
      "0+***                ***",
      " +0 ------- 1 -------- 2",
    ]
  `);
  expect(placed(["A", "B", "C", "D"], 24, 4)).toMatchInlineSnapshot(`
    [
      "A  2+       *****",
      "B  1+   ****     ****",
      "C  0+***             ***",
      "D   +0 ------ 1 ------ 2",
    ]
  `);
  expect(placed(["Name"], 24, 2)).toEqual(["Name", "No room to plot"]);
});

test("a plot is drawn once for each size and mode", () => {
  const plot = through(1, 2);
  const draw = (braille) => plotLines(plot, { cols: 30, rows: 8 }, braille);
  expect(draw(true)).toBe(draw(true));
  expect(draw(true)).not.toBe(draw(false));
});

test("any range has a scale that holds it", () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  const holds = fc.property(
    value,
    fc.option(value),
    fc.nat(9999),
    fc.boolean(),
    fc.nat(10),
    (a, b, near, log, most) => {
      const values = [a, b ?? a * (1 - near * 1e-16)].map((v) => (log ? Math.abs(v) || 1 : v));
      const scale = scaleOf([Math.min(...values), Math.max(...values)], log, most);
      return [...values, ...scale.ticks].map(scale.fraction).every((at) => at >= 0 && at <= 1);
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 10_000 });
});

test("any numbers at any size stay in bounds", () => {
  const axis = fc.record({ label: fc.string(), scale: fc.constantFrom("linear", "log") });
  const series = fc.array(fc.record({ points: fc.array(fc.tuple(fc.double(), fc.double())) }), {
    maxLength: 8,
  });
  const plots = fc.record({ title: fc.string(), x: axis, y: axis, series });
  const fits = fc.property(
    plots,
    fc.nat(100),
    fc.nat(30),
    fc.boolean(),
    (plot, cols, rows, braille) => {
      const lines = plotLines(plot, { cols, rows }, braille);
      expect(lines.length).toBeLessThanOrEqual(rows);
      expect(lines.every((line) => line.length <= cols)).toBe(true);
      if (!braille) expect(lines.map(lineText).join("")).toMatch(/^[ -~]*$/);
    },
  );
  fc.assert(fits, { seed: 1, numRuns: 500 });
});

test("a log axis marks decades, and values between them when it is short", () => {
  const labels = (range) => scaleOf(range, true, 8).ticks.map(tickLabel).join(" ");
  expect(labels([10, 1e6])).toBe("10 100 1k 10k 100k 1M");
  expect(labels([159, 15_900])).toBe("200 500 1k 2k 5k 10k");
});
