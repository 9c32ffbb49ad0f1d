import { countBelow, multiple, roundDown } from "./round-numbers.ts";
import type { Bin, Histogram } from "./summary.ts";
import type { Sign } from "./text-counts.ts";

const MOST_BINS = 20;
const WIDTHS = [1, 2, 5];

/** The range of exponents of ten that a double holds at full precision. */
const FINEST = -307;
const COARSEST = 308;
const DIGITS = 15;

/** Tukey's outer fences lie this many interquartile ranges beyond the quartiles. */
const FENCE = 3;
/** The share cut from each end to find the middle values. If all are equal, the next is tried. */
const TAILS = [0.25, 0.05, 0.01];
/** Outliers are set apart only if they would leave the rest less than this much of the axis. */
const CROWDED = 0.25;

type Cell = readonly [from: number, count: number];

/**
 * Counts numbers in one pass. Each distinct number has its own cell until there are too many cells,
 * and then numbers are rounded down to multiples of a power of ten. Only cells in use are kept, so
 * an outlier costs one cell. A bin is always made of whole cells, so its count is exact.
 */
export class NumberCounts {
  readonly #most: number;
  #cells = new Map<number, number>();
  /** The power of ten to which numbers are rounded. Absent until they have to be rounded. */
  #exponent: number | undefined;
  /** Half as many cells as the last rounding left. */
  #fewest = 0;

  constructor(mostCells: number) {
    this.#most = mostCells;
  }

  /** Whether so many numbers have been taken back that the rest deserve finer cells. */
  get isTooCoarse(): boolean {
    return this.#exponent !== undefined && this.#cells.size <= this.#fewest;
  }

  add(number: number, by: Sign = 1): void {
    const cell = this.#exponent === undefined ? number : roundDown(number, this.#exponent);
    const count = (this.#cells.get(cell) ?? 0) + by;
    if (count > 0) this.#cells.set(cell, count);
    else this.#cells.delete(cell);
    if (this.#cells.size > this.#most) this.#coarsen();
  }

  histogram(): Histogram {
    const cells = [...this.#cells].sort(([a], [b]) => a - b);
    const [least, most] = bulkOf(cells);
    const isWhole = cells.every(([from]) => Number.isInteger(from));
    const finest = Math.max(this.#exponent ?? FINEST, isWhole ? 0 : FINEST);
    const { width, exponent } = binWidth(least, most, finest);
    const placeOf = (number: number): number => Math.floor(countBelow(number, exponent) / width);
    const edge = (place: number): number => multiple(place * width, exponent);
    const first = placeOf(least);
    const counts = Array<number>(placeOf(most) - first + 1).fill(0);
    let [below, above] = [0, 0];
    for (const [from, count] of cells) {
      const at = placeOf(from) - first;
      if (at < 0) below += count;
      else if (at >= counts.length) above += count;
      else counts[at] = (counts[at] ?? 0) + count;
    }
    const bins = counts.map(
      (count, at): Bin => ({ from: edge(first + at), to: edge(first + at + 1), count }),
    );
    return { bins, below, above };
  }

  /** Rounds the cells to the finest power of ten that fits, by binary search among some 600. */
  #coarsen(): void {
    let [tooFine, fits] = [this.#exponent ?? FINEST - 1, COARSEST];
    while (fits - tooFine > 1) {
      const middle = Math.floor((tooFine + fits) / 2);
      if (this.#roundedTo(middle).size > this.#most) tooFine = middle;
      else fits = middle;
    }
    this.#cells = this.#roundedTo(fits);
    this.#exponent = fits;
    this.#fewest = this.#cells.size / 2;
  }

  #roundedTo(exponent: number): Map<number, number> {
    const cells = new Map<number, number>();
    this.#cells.forEach((count, from) => {
      const cell = roundDown(from, exponent);
      cells.set(cell, (cells.get(cell) ?? 0) + count);
    });
    return cells;
  }
}

/** The least and the greatest cell that bins are to cover. */
function bulkOf(cells: readonly Cell[]): [least: number, most: number] {
  const endsOf = (some: readonly Cell[]): [number, number] => [
    some[0]?.[0] ?? 0,
    some.at(-1)?.[0] ?? 0,
  ];
  const [least, most] = endsOf(cells);
  for (const tail of TAILS) {
    const [low, high] = [quantile(cells, tail), quantile(cells.toReversed(), tail)];
    if (low >= high) continue;
    const reach = FENCE * (high - low);
    const [from, to] = endsOf(cells.filter(([at]) => at >= low - reach && at <= high + reach));
    const isCrowded = to - from < CROWDED * most - CROWDED * least;
    // Whole numbers in a narrow range get a bin each, so none of them is set apart as an outlier.
    const haveRoom = most - least < MOST_BINS && cells.every(([at]) => Number.isInteger(at));
    return isCrowded && !haveRoom ? [from, to] : [least, most];
  }
  return [least, most];
}

function quantile(cells: readonly Cell[], share: number): number {
  let toPass = share * cells.reduce((sum, [, count]) => sum + count, 0);
  for (const [from, count] of cells) {
    toPass -= count;
    if (toPass < 0) return from;
  }
  return 0;
}

/** Returns the narrowest width, of 1, 2 or 5 times a power of ten, that makes few enough bins. */
function binWidth(
  least: number,
  most: number,
  finest: number,
): { width: number; exponent: number } {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const magnitude = (number: number): number => Math.floor(Math.log10(number));
  const spread = most / 2 - least / 2 || size;
  let exponent = Math.max(finest, magnitude(spread) - 1, magnitude(size) - DIGITS + 1);
  for (; ; exponent++) {
    const [first, last] = [countBelow(least, exponent), countBelow(most, exponent)];
    const width = WIDTHS.find(
      (each) => Math.floor(last / each) - Math.floor(first / each) < MOST_BINS,
    );
    if (width) return { width, exponent };
  }
}
