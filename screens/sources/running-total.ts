// The result of an aggregate function, kept up to date as records are added to it and taken out.

import Big from "big.js";
import { Refusal } from "../fields/field-type.ts";
import { ANY_MOMENT } from "../fields/moment.ts";
import { limited } from "../fields/work.ts";
import { call } from "../logic/functions/call.ts";
import { bounded, divide, toNumber, ZERO } from "../logic/numbers.ts";
import type { Kind, Result, Term } from "../logic/term.ts";
import { say } from "../messages/message.ts";
import { collecting, type Steps } from "../steps.ts";

/** These functions need only counts and a sum. The others keep every result. */
const COUNTED = ["sum", "mean", "count", "any"];

/** The results that one step of `min` or `max` compares. */
const STEP = 200;

/** The most numbers in a median or a deviation, which cannot be worked out in steps. */
const MOST_AT_ONCE = 20_000;

export class RunningTotal {
  readonly #name: string;
  readonly #kind: Kind;
  /** The results of each record, by its id. */
  readonly #listed: Map<number, readonly Result[]> | undefined;
  #rows = 0;
  /** How many results the function takes notice of: for a sum, the numbers. */
  #count = 0;
  #sum = ZERO;

  constructor({ name, kind }: { readonly name: string; readonly kind: Kind }) {
    this.#name = name;
    this.#kind = kind;
    this.#listed = COUNTED.includes(name) ? undefined : new Map();
  }

  /** Adds the results that a record gives or, with a `sign` of -1, takes them out again. */
  post(id: number, results: readonly Result[], sign: 1 | -1): void {
    this.#rows += sign * results.length;
    if (!this.#listed) this.#tally(results, sign);
    else if (sign < 0) this.#listed.delete(id);
    else if (results.length > 0)
      this.#listed.set(id, this.#listed.get(id)?.concat(results) ?? results);
  }

  /** Returns the result. `others` are those of the function's arguments that are no columns. */
  *result(others: readonly Result[]): Steps<Result | Refusal> {
    if (this.#listed) return yield* this.#ofList(this.#listed, others);
    this.#tally(others, 1);
    const [count, sum] = [this.#count, this.#sum];
    this.#tally(others, -1);
    if (this.#name === "any") return count > 0;
    if (this.#name === "count") return new Big(count);
    if (this.#name === "mean") return bounded(divide(sum, new Big(count)));
    return count > 0 || this.#rows === 0 ? bounded(sum) : null;
  }

  #tally(results: readonly Result[], sign: 1 | -1): void {
    for (const result of results) {
      if (result === null) continue;
      if (this.#name === "any") this.#count += sign * Number(result === true);
      else if (this.#name === "count") this.#count += sign * [result].flat().length;
      else this.#add(toNumber(result), sign);
    }
  }

  #add(number: Big | null, sign: 1 | -1): void {
    if (!number) return;
    this.#count += sign;
    this.#sum = sign > 0 ? this.#sum.plus(number) : this.#sum.minus(number);
  }

  *#ofList(
    listed: ReadonlyMap<number, readonly Result[]>,
    others: readonly Result[],
  ): Steps<Result | Refusal> {
    const ids = Float64Array.from(listed.keys()).sort();
    const all = yield* collecting(ids, (id) => listed.get(id) ?? []);
    if (this.#name === "first") return all.find((result) => result !== null) ?? null;
    if (this.#name === "nth")
      return all[(toNumber(others[0] ?? null)?.toNumber() ?? 0) - 1] ?? null;
    all.push(...others);
    if (this.#name !== "min" && this.#name !== "max")
      return all.length > MOST_AT_ONCE ? new Refusal(say("formula-over-limit")) : this.#call(all);
    let furthest: Result | Refusal = null;
    for (let at = 0; at < all.length && !(furthest instanceof Refusal); at += STEP) {
      furthest = this.#call([furthest, ...all.slice(at, at + STEP)]);
      yield;
    }
    return furthest;
  }

  #call(results: readonly Result[]): Result | Refusal {
    const terms = [null, ...results].map(
      (result): Term => ({ kind: this.#kind, evaluate: () => result }),
    );
    const term = call(this.#name, terms, { inCheck: false, inRow: false });
    return limited(() => term.evaluate({ now: ANY_MOMENT, scopes: [] }));
  }
}
