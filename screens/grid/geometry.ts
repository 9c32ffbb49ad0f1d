export interface Size {
  readonly cols: number;
  readonly rows: number;
}

/** A cell's place, counted from 0. */
export interface Point {
  readonly row: number;
  readonly col: number;
}

export interface Rectangle extends Point, Size {}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
