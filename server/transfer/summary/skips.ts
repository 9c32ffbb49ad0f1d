// A record stores `null` both for a field that was skipped and for one that was left blank. To tell
// them apart, the field's conditions are evaluated again.

import type { Kept } from "../../../screens/answers/lookups.ts";
import { storedTreeAt } from "../../../screens/answers/stored-tree.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { holds } from "../../../screens/logic/rules.ts";
import type { Context } from "../../../screens/logic/term.ts";
import type { Steps } from "../../../screens/steps.ts";
import { momentOf } from "../../../sessions/clock.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";

export interface Conditions {
  readonly exist: boolean;
  /** Whether any condition may read the result of a lookup or a total. */
  readonly readLookups: boolean;
}

export function conditionsOf({ logic: { rules, totals } }: Screen): Conditions {
  const conditional = [...rules.values()].filter(({ when }) => when);
  const formulas = conditional.map(({ field }) => field.when?.replace(/\s/g, "")).join("\n");
  const lookups = [...rules.values()].filter(({ members }) => members.size > 0);
  return {
    exist: conditional.length > 0,
    readLookups: totals.size > 0 || lookups.some(({ field }) => formulas.includes(`${field.id}.`)),
  };
}

/** Rebuilds the context that a record's top-level formulas had when the record was first saved. */
export function* contextOf(screen: Screen, record: SavedRecord, lookups: Kept): Steps<Context> {
  const now = momentOf(record.submittedAt);
  return { now, scopes: [yield* storedTreeAt(now, screen, record, lookups)] };
}

/** Returns the context within one row of a group. `at` counts from 0. */
export function contextIn({ now, scopes }: Context, group: string, at: number): Context {
  const row = scopes.at(-1)?.get(group)?.rows?.[at] ?? new Map();
  return { now, scopes: [...scopes, row], row: at + 1 };
}

/** Whether the `when` of a column, or of its page, fails. */
export function wasSkipped(screen: Screen, column: string, context: Context): boolean {
  const { when, gate } = screen.logic.rules.get(column) ?? {};
  if (gate && wasSkipped(screen, gate, context)) return true;
  return holds(when, context) === false;
}
