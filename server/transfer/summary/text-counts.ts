/**
 * The longest text that is counted by itself, which exceeds any name or likely code. The limit is
 * needed because a choice that comes from a group's rows may be any text.
 */
const LONGEST = 256;

/** 1 counts something, and -1 takes back what was counted. */
export type Sign = 1 | -1;

/** How many more distinct texts may be counted. Several `TextCounts` can share one allowance. */
export interface Allowance {
  left: number;
}

/**
 * Counts how often each text occurs. An allowance never grows, so a text is counted from its first
 * occurrence or not at all, and every count is exact.
 */
export class TextCounts {
  /** A text stays here when its count falls to 0, so that it keeps its place in the allowance. */
  readonly #counts = new Map<string, number>();
  /** The number of occurrences of texts that there was no room to count separately. */
  others = 0;
  readonly #allowance: Allowance;
  readonly #free: number;

  /** The first `free` texts take nothing from the allowance. */
  constructor(allowance: Allowance, free = 0) {
    this.#allowance = allowance;
    this.#free = free;
  }

  /** Returns the count of each text that occurs. */
  counts(): Map<string, number> {
    return new Map([...this.#counts].filter(([, count]) => count > 0));
  }

  add(text: string, by: Sign): void {
    const count = this.#counts.get(text);
    if (count !== undefined || (by > 0 && this.#admits(text)))
      this.#counts.set(text, (count ?? 0) + by);
    else this.others += by;
  }

  #admits(text: string): boolean {
    return text.length <= LONGEST && (this.#counts.size < this.#free || this.#allowance.left-- > 0);
  }
}
