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
  /** Earlier rows that count as removed, each with the later rows that it might be instead. */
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
  for (const from of unmatched(was.length, matches)) {
    const alike = twins.get(earlier[from] as string) ?? contested.get(from);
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

/**
 * Matches edited rows. Two rows match if they share a value that no other unmatched row has, and
 * also share either their first value or most of their values. Returns the earlier rows that fit
 * several later ones, or share theirs with another. Those are left unmatched.
 */
function* addingEdited(
  was: readonly Values[],
  now: readonly Values[],
  matches: Matches,
): Steps<Map<number, number[]>> {
  const fits = new Map<number, number[]>();
  const left = new Set(unmatched(was.length, matches));
  const open = [...now.keys()].filter((at) => !matches[at]);
  if (left.size === 0 || open.length === 0) return fits;
  const [earlier, later] = [yield* holding(was, left), yield* holding(now, open)];
  const ambiguous = new Set<number>();
  for (const at of open) {
    const row = now[at] as Values;
    const sharing = cellsOf(row).map((cell) =>
      later.get(cell) === at ? (earlier.get(cell) ?? -1) : -1,
    );
    const origins = [...new Set(sharing)].filter(
      (from) => left.has(from) && isEditOf(was[from] as Values, row),
    );
    for (const from of origins) addTo(fits, from, at);
    if (origins.length > 1) ambiguous.add(at);
    yield;
  }
  for (const [from, [at = -1, rival]] of fits) {
    if (rival !== undefined || ambiguous.has(at)) continue;
    matches[at] = { from, kind: "edited" };
    fits.delete(from);
  }
  return fits;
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

function isEditOf(was: Values, row: Values): boolean {
  const cells = entriesOf(was);
  const shared = cells.filter(([name, value]) => sameValue(value, valueIn(row, name)));
  return (shared[0] === cells[0] && cells[0]?.[1] !== null) || 2 * shared.length > cells.length;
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
