// A record may once have looked up an erased one, and have been corrected since. It stays, but its
// earlier revisions lose the code and all that was worked out from it.

import { type Lookup, lookupIn, lookupKey } from "../../../screens/answers/lookups.ts";
import { isTotalLookup } from "../../../screens/answers/totals.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { columnOf, type Path, rowsAround } from "../../../screens/fields/path.ts";
import {
  cellsIn,
  mappingRows,
  readsAs,
  rowsIn,
  type Value,
  type Values,
} from "../../../screens/fields/value.ts";
import type { Rules } from "../../../screens/logic/rules.ts";
import type { Steps } from "../../../screens/steps.ts";
import { inSlices } from "../../slices.ts";
import type { Redacted } from "../../storage/erasures.ts";
import type { RecordAccess } from "../lookups.ts";
import { screenOf } from "../originals.ts";

/** `named` has the lookups to take out, by revision. Returns the revisions that change. */
export async function redacted(
  { catalog, records }: RecordAccess,
  id: number,
  named: ReadonlyMap<number, readonly Lookup[]>,
): Promise<Redacted[]> {
  const changed: Redacted[] = [];
  const blanked = new Map<number, (path: Path) => boolean>();
  for (const { record } of await records.history(id)) {
    const { revision, values, warnings, retired = [] } = record;
    const own = named.get(revision) ?? [];
    const copies =
      own.length > 0 ? copiesOf(await screenOf(catalog, record), values, own) : undefined;
    if (copies) blanked.set(revision, copies.holds);
    const kept = retired.filter((each) => !blanked.get(each.revision)?.(each.field));
    if (!copies && kept.length === retired.length) continue;
    const lookups = Object.entries(await records.lookups(record));
    changed.push({
      id,
      revision,
      values: copies ? await inSlices(blanking(values, copies.holds)) : values,
      // A warning may quote any value.
      warnings: copies ? undefined : warnings,
      retired: kept,
      lookups: Object.fromEntries(lookups.filter(([key]) => !copies?.decides(lookupIn(key)))),
    });
  }
  return changed;
}

interface Copies {
  /** Whether the value at a path, or any value within it, is a copy. */
  holds(path: Path): boolean;
  /** Whether a lookup's or a total's key may have a copy in it. */
  decides(lookup: Lookup): boolean;
}

function copiesOf(screen: Screen, values: Values, named: readonly Lookup[]): Copies {
  const columns = derivedFrom(
    screen,
    named.map(({ column }) => column),
  );
  const cells = named.flatMap(({ column, value }) =>
    cellsIn(values, column).flatMap(([path, held]) =>
      held === null ? [] : [[path, readsAs(held, value)] as const],
    ),
  );
  // If no cell has the code as it was typed, any row may be the one.
  const isKnown = cells.some(([, isCopy]) => isCopy);
  const rowsOf = (wanted: boolean): Path[] =>
    cells.flatMap(([path, isCopy]) => (isKnown && isCopy === wanted ? rowsAround(path) : []));
  const [own, others] = [new Set(rowsOf(true)), new Set(rowsOf(false))];
  return {
    holds: (path) =>
      [...columns].some((column) => isWithinColumn(column, columnOf(path))) &&
      rowsAround(path).every((row) => own.has(row) || !others.has(row)),
    decides(lookup): boolean {
      const alike = named.filter(({ column }) => column === lookup.column);
      if (alike.length > 0) return alike.some((each) => lookupKey(each) === lookupKey(lookup));
      return columns.has(lookup.column) || isTotalLookup(screen, lookup);
    },
  };
}

function isWithinColumn(column: string, outer: string): boolean {
  return column === outer || column.startsWith(`${outer}.`);
}

/** Returns these columns, and those whose values are worked out from them, or filled from them. */
function derivedFrom(screen: Screen, sources: readonly string[]): Set<string> {
  const columns = new Set(sources);
  for (const { column, groups, inputs, compute, defaultFrom, total } of screen.logic.order) {
    const reads = ({ depth, ids }: Rules["inputs"][number]): boolean =>
      columns.has([...groups.slice(0, depth).map(({ id }) => id), ...ids].join("."));
    if ((compute || defaultFrom || total) && inputs.some(reads)) columns.add(column);
  }
  return columns;
}

function* blanking(values: Values, isCopy: (path: Path) => boolean, prefix = ""): Steps<Values> {
  const left: Record<string, Value> = {};
  for (const [id, value] of Object.entries(values)) {
    const rows = rowsIn(value);
    if (rows.length === 0) left[id] = isCopy(prefix + id) && !isEmptyList(value) ? null : value;
    else left[id] = yield* mappingRows(rows, prefix + id, (row, at) => blanking(row, isCopy, at));
  }
  return left;
}

function isEmptyList(value: Value): boolean {
  return Array.isArray(value) && value.length === 0;
}
