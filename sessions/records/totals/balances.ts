import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Value, Values } from "../../../screens/fields/value.ts";
import type { Result } from "../../../screens/logic/term.ts";
import type { BoundTotal } from "../../../screens/sources/bound-total.ts";
import type { RunningTotal } from "../../../screens/sources/running-total.ts";
import { sourceKeys } from "../../../screens/sources/source-keys.ts";
import type { Steps } from "../../../screens/steps.ts";
import type { Posting } from "../../storage/postings.ts";

/** One total's result for one set of inputs. */
export interface Balance {
  readonly given: readonly Result[];
  /** The record that is left out, because it is the one that asks. */
  readonly except: Value;
  readonly running: RunningTotal;
  /** Why there is no result. */
  refusal?: Refusal;
  /** The result, until a record changes it. */
  result?: Values | Refusal;
}

/** Some balances of one total, by the key that a record has if it counts towards them. */
export class Balances {
  readonly bound: BoundTotal;
  readonly #byKey = new Map<string, Balance[]>();
  /** How many times a record has been counted towards a balance. */
  work = 0;

  constructor(bound: BoundTotal) {
    this.bound = bound;
  }

  get keys(): string[] {
    return [...this.#byKey.keys()];
  }

  add(balance: Balance): void {
    const key = this.bound.keyFor(balance.given);
    if (!this.#byKey.get(key)?.push(balance)) this.#byKey.set(key, [balance]);
  }

  /**
   * Enters postings in the balances that they count towards, and returns whether there were any.
   */
  *post(postings: Iterable<Posting>, mostWork = Infinity): Steps<boolean> {
    let isChanged = false;
    for (const [record, sign] of postings) {
      yield;
      const keys = [...sourceKeys(record.values, this.bound.keyColumns)];
      const balances = keys.flatMap((key) => this.#byKey.get(key) ?? []);
      this.work += balances.length;
      if (this.work > mostWork) break;
      if (balances.length === 0) continue;
      const { fields } = this.bound;
      const tree = fields.flatTreeOf(record) ?? (yield* fields.treeOf(record));
      for (const balance of balances.filter(({ except }) => except !== record.id)) {
        const results = this.bound.resultsIn(tree, balance.given);
        if (results instanceof Refusal) balance.refusal = results;
        else balance.running.post(record.id, results, sign);
        if (results instanceof Refusal || results.length > 0)
          [isChanged, balance.result] = [true, undefined];
        yield;
      }
    }
    return isChanged;
  }
}
