// Charges each error that a verification finds to whoever typed the value.

import type { Path } from "../../screens/fields/path.ts";
import { columnOf, rowsAround } from "../../screens/fields/path.ts";
import type { Values } from "../../screens/fields/value.ts";
import { identified } from "../../screens/records/coded.ts";
import { type Difference, differences } from "../../screens/records/differences.ts";
import { cellKey } from "../../screens/records/row-ids.ts";
import { collecting } from "../../screens/steps.ts";
import { inSlices, sliced } from "../slices.ts";
import type { Charge, RecordReader, SavedRecord } from "../storage/records.ts";
import { changesUpTo } from "./originals.ts";

/**
 * Returns the charges for `errors`, which turn the record into `verified`. A record counts as
 * checked only for those who have changed it since it was last verified.
 */
export async function chargesFor(
  records: RecordReader,
  record: SavedRecord,
  verified: Values,
  errors: readonly Difference[],
): Promise<Charge[]> {
  const typists = new Map<string, string>();
  const unchecked = new Set([record.operator]);
  let before: Values | undefined;
  for await (const { action, operator, record: revision } of changesUpTo(records, record)) {
    const after = await sliced(() => identified(revision));
    const changes = await sliced(() => differences(before ?? after, after));
    for (const change of changes)
      typists.set(
        "removed" in change ? columnOf(change.field) : cellKey(after, change.field),
        operator,
      );
    if (action === "verified") unchecked.clear();
    else if (changes.length > 0) unchecked.add(operator);
    before = after;
  }
  const typistOf = (error: Difference): string => {
    // A row that was missing is charged to whoever last removed one from its group.
    const values = "removed" in error ? (before ?? {}) : verified;
    const keys =
      "added" in error
        ? [columnOf(error.field)]
        : withRows(error.field).map((path) => cellKey(values, path));
    return keys.map((key) => typists.get(key)).find(Boolean) ?? record.operator;
  };
  const blamed = await inSlices(collecting(errors, (error) => [typistOf(error)]));
  return [...new Set([...unchecked, ...blamed])].map((operator) => ({
    operator,
    recordsChecked: Number(unchecked.has(operator)),
    errorsMade: blamed.filter((each) => each === operator).length,
  }));
}

/** Returns a path, and then the rows around it from the innermost. */
function withRows(path: Path): Path[] {
  return [path, ...rowsAround(path).reverse()];
}
