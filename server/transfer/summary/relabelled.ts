import type { Choice, Field } from "../../../screens/fields/field.ts";
import { keepsLabel } from "../../../screens/upgrades/convert.ts";
import type { CodeCount } from "./summary.ts";
import type { Sign } from "./text-counts.ts";

type Finder = (field: Field, code: string) => Choice | undefined;

/** Separately counts answers whose code was later relabelled, and so may mean something else. */
export class Relabelled {
  readonly #versions: readonly Field[];
  readonly #find: Finder;
  #counts: Map<string, CodeCount> | undefined;

  /** `versions` has the field's definition from each version of the screen, latest first. */
  constructor(versions: readonly Field[], find: Finder) {
    this.#versions = versions;
    this.#find = find;
  }

  /**
   * Counts an answer if its code was later relabelled, and returns whether it did. `own` is the
   * field's definition from the version of the answer's record.
   */
  takes(code: string, own: Field, by: Sign): boolean {
    const was = own === this.#versions[0] ? undefined : this.#find(own, code);
    const latest = was && this.#versions.find((each) => this.#find(each, code));
    const now = latest && this.#find(latest, code);
    if (!was || !now || was.label === now.label || keepsLabel(was, now)) return false;
    this.#counts ??= new Map();
    const key = JSON.stringify([code, was.label]);
    const count = (this.#counts.get(key)?.count ?? 0) + by;
    this.#counts.set(key, { code, label: was.label, count });
    return true;
  }

  counts(): CodeCount[] {
    return [...(this.#counts?.values() ?? [])].filter(({ count }) => count > 0);
  }
}
