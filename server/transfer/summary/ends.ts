import { countWhile } from "../../../screens/logic/selection.ts";
import type { Sign } from "./text-counts.ts";

type Ordered = string | number;

type Compare = (a: Ordered, b: Ordered) => number;

/** So many different values are kept at an end, and can be taken back before the end is unknown. */
const MOST_KEPT = 32;

/** The least of some values, which may be added and taken back. */
class Least {
  readonly #compare: Compare;
  /** The least values in order. Every value up to the last of them is here. */
  readonly #kept: { readonly value: Ordered; count: number }[] = [];
  /** How many values come after those. */
  #others = 0;

  constructor(compare: Compare) {
    this.#compare = compare;
  }

  get value(): Ordered | undefined {
    return this.#kept[0]?.value;
  }

  get isKnown(): boolean {
    return this.#kept.length > 0 || this.#others === 0;
  }

  add(value: Ordered, by: Sign): void {
    const kept = this.#kept;
    const last = kept[kept.length - 1];
    if (this.#others > 0 && (!last || this.#compare(value, last.value) > 0)) {
      this.#others += by;
      return;
    }
    const at = countWhile(kept, (each) => this.#compare(each.value, value) < 0);
    const same = kept[at];
    if (!same || this.#compare(same.value, value) !== 0) kept.splice(at, 0, { value, count: by });
    else if (same.count + by === 0) kept.splice(at, 1);
    else same.count += by;
    if (kept.length > MOST_KEPT) this.#others += kept.pop()?.count ?? 0;
  }
}

/** The least and the greatest of some values. */
export class Ends {
  readonly #least: Least;
  readonly #greatest: Least;

  constructor(compare: Compare) {
    [this.#least, this.#greatest] = [new Least(compare), new Least((a, b) => compare(b, a))];
  }

  get min(): Ordered | undefined {
    return this.#least.value;
  }

  get max(): Ordered | undefined {
    return this.#greatest.value;
  }

  get areKnown(): boolean {
    return this.#least.isKnown && this.#greatest.isKnown;
  }

  add(value: Ordered, by: Sign): void {
    this.#least.add(value, by);
    this.#greatest.add(value, by);
  }
}
