// Matches rows that arrive without ids to a record's own rows. This is the only place that guesses
// which row is which, and it does so once, on arrival. After that, rows are told apart by their
// ids.

import {
  idOf,
  ROW_ID,
  rowsIn,
  sameValue,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import { addTo } from "../lists.ts";
import { collecting, type Steps } from "../steps.ts";

export interface Match {
  /** The index of the earlier row. */
  readonly from: number;
  /** Whether the row is the `same` as the earlier one, an `edited` copy, or only in its `place`. */
  readonly kind: "same" | "edited" | "place";
}

export interface Matching {
  /** The match for each of the later rows. A new row has none. */
  readonly matches: readonly (Match | undefined)[];
  /** Earlier rows whose fate is a guess, each with the later rows that it might be. */
  readonly doubts: ReadonlyMap<number, readonly number[]>;
}

type Matches = (Match | undefined)[];

/** Matches identical rows first, then similar rows, and then the rest by position. */
export function* matchingRows(was: readonly Values[], now: readonly Values[]): Steps<Matching> {
  const textOf = ({ [ROW_ID]: _, ...row }: Values): string[] => [JSON.stringify(row)];
  const [earlier, later] = [yield* collecting(was, textOf), yield* collecting(now, textOf)];
  const matches = sameRows(earlier, later);
  const contested = yield* addingEdited(was, now, matches);
  const doubts = addByPlace(was.length, matches);
  const twins = new Map<string, number[]>();
  for (const [at, text] of later.entries()) addTo(twins, text, at);
  // A contested row stays in doubt even if its position has given it a match.
  for (const [from, rivals] of contested) doubts.set(from, rivals);
  for (const from of unmatched(was.length, matches)) {
    const alike = twins.get(earlier[from] as string);
    if (alike) doubts.set(from, alike);
  }
  return { matches, doubts };
}

/**
 * Matches identical rows. Among duplicates, those at either end of the list keep their places, and
 * the rest keep their order.
 */
function sameRows(was: readonly string[], now: readonly string[]): Matches {
  const [shorter, shift] = [Math.min(was.length, now.length), was.length - now.length];
  let [head, tail] = [0, 0];
  while (head < shorter && was[head] === now[head]) head++;
  while (head + tail < shorter && was.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const places = new Map<string, number[]>();
  for (let from = was.length - tail - 1; from >= head; from--) {
    const text = was[from] as string;
    addTo(places, text, from);
  }
  return now.map((text, at) => {
    const isAtEnd = at >= now.length - tail;
    const from = at < head ? at : isAtEnd ? at + shift : places.get(text)?.pop();
    return from === undefined ? undefined : { from, kind: "same" };
  });
}

/** An earlier row, and a later one that may be an edited copy of it. */
interface Pair {
  readonly from: number;
  readonly at: number;
  readonly likeness: Likeness;
}

/** A likeness is `vague` if most fields of the two rows agree only when the blank ones count. */
type Likeness = "close" | "vague";

/**
 * Matches edited rows, and returns the earlier rows that are left unmatched though they fit a later
 * one: because either has another fit, or because the likeness is vague and the row would have moved.
 */
function* addingEdited(
  was: readonly Values[],
  now: readonly Values[],
  matches: Matches,
): Steps<Map<number, number[]>> {
  const pairs = closest(yield* pairing(was, now, matches));
  const [fits, origins] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const { from, at } of pairs) {
    addTo(fits, from, at);
    addTo(origins, at, from);
  }
  const lone = pairs.filter(
    ({ from, at }) => fits.get(from)?.length === 1 && origins.get(at)?.length === 1,
  );
  const candidates = new Map(lone.map((pair) => [pair.at, pair]));
  // A row is in place if it keeps its distance from the matched row above it, from the next row, or
  // from the end.
  let shift = 0;
  for (const at of now.keys()) {
    const pair = candidates.get(at);
    const next = matches[at + 1] ?? candidates.get(at + 1);
    const places = [at + shift, next && next.from - 1, at + was.length - now.length];
    if (pair && (pair.likeness === "close" || places.includes(pair.from))) {
      matches[at] = { from: pair.from, kind: "edited" };
      fits.delete(pair.from);
    }
    shift = (matches[at]?.from ?? at + shift) - at;
  }
  return fits;
}

/** Pairs the unmatched rows that are alike, and share a value that no other unmatched row has. */
function* pairing(was: readonly Values[], now: readonly Values[], matches: Matches): Steps<Pair[]> {
  const left = unmatched(was.length, matches);
  const open = [...now.keys()].filter((at) => !matches[at]);
  if (left.length === 0 || open.length === 0) return [];
  const [earlier, later] = [yield* holding(was, left), yield* holding(now, open)];
  return yield* collecting(open, (at) => {
    const row = now[at] as Values;
    const sharing = cellsOf(row).map((cell) =>
      later.get(cell) === at ? (earlier.get(cell) ?? -1) : -1,
    );
    return [...new Set(sharing)].flatMap((from) => {
      const likeness = was[from] && likenessOf(was[from], row);
      return likeness ? { from, at, likeness } : [];
    });
  });
}

/** Leaves out each vague pair in which either row has a close fit. */
function closest(pairs: readonly Pair[]): Pair[] {
  const close = pairs.filter(({ likeness }) => likeness === "close");
  const [earlier, later] = [
    new Set(close.map(({ from }) => from)),
    new Set(close.map(({ at }) => at)),
  ];
  return [...close, ...pairs.filter(({ from, at }) => !earlier.has(from) && !later.has(at))];
}

/** Maps each cell to the index of the one row that holds it, or to -1 if several rows do. */
function* holding(rows: readonly Values[], among: Iterable<number>): Steps<Map<string, number>> {
  const holders = new Map<string, number>();
  for (const at of among) {
    for (const cell of cellsOf(rows[at] as Values)) holders.set(cell, holders.has(cell) ? -1 : at);
    yield;
  }
  return holders;
}

function entriesOf(row: Values): [string, Value][] {
  return Object.entries(row).filter(([name]) => name !== ROW_ID);
}

function cellsOf(row: Values): string[] {
  return entriesOf(row).flatMap((cell) => (cell[1] === null ? [] : JSON.stringify(cell)));
}

/** Two rows are `close` if they share their first value, or most of the values that either has. */
function likenessOf(was: Values, row: Values): Likeness | undefined {
  const cells = entriesOf(was);
  const shared = cells.filter(([name, value]) => sameValue(value, valueIn(row, name)));
  const filled = shared.filter(([, value]) => value !== null);
  const differing = cells.length - shared.length;
  if (filled[0] === cells[0] || filled.length > differing) return "close";
  return shared.length > differing ? "vague" : undefined;
}

/**
 * Matches each run of leftover rows by position, if as many earlier rows are left over at the same
 * place. Returns the doubts for runs whose lengths differ.
 */
function addByPlace(length: number, matches: Matches): Map<number, readonly number[]> {
  const left = new Set(unmatched(length, matches));
  const doubts = new Map<number, readonly number[]>();
  for (let at = 0; at < matches.length; at++) {
    const [first, run, old] = [(matches[at - 1]?.from ?? -1) + 1, [] as number[], [] as number[]];
    while (at < matches.length && !matches[at]) run.push(at++);
    while (run.length > 0 && left.has(first + old.length)) old.push(first + old.length);
    for (const [nth, from] of old.entries()) {
      if (old.length === run.length) matches[run[nth] as number] = { from, kind: "place" };
      else doubts.set(from, run);
    }
  }
  return doubts;
}

function unmatched(length: number, matches: Matches): number[] {
  const taken = new Set(matches.map((match) => match?.from));
  return Array.from({ length }, (_, from) => from).filter((from) => !taken.has(from));
}

/** Gives each row the id of its match in `earlier`, unless some row of its group has an id. */
export function* identifying(values: Values, earlier: Values): Steps<Values> {
  const own = { ...values };
  for (const [name, value] of Object.entries(values)) {
    const [now, was] = [rowsIn(value), rowsIn(valueIn(earlier, name))];
    if (now.length === 0 || was.length === 0 || now.some(idOf)) continue;
    const { matches } = yield* matchingRows(was, now);
    const rows: Values[] = [];
    for (const [at, row] of now.entries()) {
      const old = was[matches[at]?.from ?? -1];
      rows.push(old ? { ...(yield* identifying(row, old)), [ROW_ID]: idOf(old) ?? null } : row);
      yield;
    }
    own[name] = rows;
  }
  return own;
}
