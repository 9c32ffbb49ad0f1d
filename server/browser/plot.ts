// A plot as it arrives: screens/plots/plot.ts after JSON, where a number that is not finite is null.
export interface Axis {
  readonly label?: string;
  readonly unit?: string;
  readonly scale?: "linear" | "log";
}

export interface Series {
  readonly name?: string;
  readonly type?: "line" | "scatter";
  readonly points: readonly (readonly [x: number | null, y: number | null])[];
}

export interface Plot {
  readonly title?: string;
  readonly x?: Axis;
  readonly y?: Axis;
  readonly series: readonly Series[];
}

export type Point = readonly [x: number, y: number];

/** The unbroken stretches of a series. A point that the axes cannot show ends one. */
export function stretchesOf(series: Series, plot: Plot): Point[][] {
  const stretches: Point[][] = [[]];
  for (const [x, y] of series.points) {
    if (canShow(x, plot.x) && canShow(y, plot.y)) stretches.at(-1)?.push([x, y]);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

export function captionOf({ label, unit }: Axis = {}): string {
  return label && unit ? `${label} (${unit})` : label || unit || "";
}

function canShow(value: number | null, axis: Axis | undefined): value is number {
  return value !== null && (axis?.scale !== "log" || value > 0);
}
