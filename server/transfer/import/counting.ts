// If a screen's totals read its own records, each row of a file counts those above it, as if the
// rows were typed in order.

import type { Found } from "../../../screens/answers/lookups.ts";
import { withoutTotals } from "../../../screens/answers/totals.ts";
import type { CheckedRecord } from "../../../screens/checking/check-record.ts";
import { OctetError } from "../../../screens/errors.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";
import type { Ask, LookUp } from "./channel.ts";

type Outcome = CheckedRecord | OctetError | undefined;

/** Returns the lookups that a row's check still waits for. */
export function neededBy(outcome: Outcome): CheckedRecord["pendingLookups"] {
  return outcome && !(outcome instanceof OctetError) ? outcome.pendingLookups : [];
}

/** Checks a row again, with its totals as the rows above it have left them. */
export function recounted<Checked extends Outcome>(
  check: (found: Found) => Checked,
  { lookups }: CheckedRecord,
  lookUp: LookUp,
): Checked {
  const found = new Map(withoutTotals(new Map(Object.entries(lookups))));
  for (;;) {
    const outcome = check(found);
    const needed = neededBy(outcome);
    if (needed.length === 0) return outcome;
    for (const [key, result] of lookUp(needed)) found.set(key, result);
  }
}

/** Has the totals of later rows count a row, unless it is faulty. */
export function countRow(ask: Ask, row: number, outcome: Outcome, saved?: SavedRecord): void {
  if (!outcome || outcome instanceof OctetError || outcome.faults.length > 0) return;
  ask("count", row, { values: outcome.values, missing: outcome.missing }, saved);
}
