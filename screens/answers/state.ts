import type { Screen } from "../definition/screen.ts";
import type { Moment } from "../fields/moment.ts";
import type { Path } from "../fields/path.ts";
import type { Seed } from "../logic/chance.ts";
import type { Tree } from "../tree/tree.ts";
import type { Found, Lookup } from "./lookups.ts";

/** The state of a record that is being filled in, whether from the keyboard, JSON or CSV. */
export interface Answers {
  readonly screen: Screen;
  readonly tree: Tree;
  readonly now: Moment;
  /** The seed for the next random number. Without a seed, the random functions give a blank. */
  readonly seed?: Seed;
  /** Whether a field with no entry takes its `defaultFrom`, as on a new form. */
  readonly takesDefaults?: boolean;
  readonly found: Found;
  /** The lookups still to be made, by `lookupKey`. No check is final until they have been made. */
  readonly pendingLookups: ReadonlyMap<string, Lookup>;
  /** The saved record that these answers correct or verify. Its `now` is its first save's time. */
  readonly original?: Answers & {
    readonly id?: number;
    readonly correctedAt: ReadonlyMap<Path, Moment>;
    readonly blind?: boolean;
    readonly isRestored?: boolean;
  };
}
