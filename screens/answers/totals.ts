// The results of a record's totals. A total travels as a lookup does. Its `value` is the id of the
// record that is being corrected, which it leaves out, and its result is `{ result }`.

import type { Screen } from "../definition/screen.ts";
import { Refusal } from "../fields/field-type.ts";
import { columnOf, type Path, splitPath } from "../fields/path.ts";
import { readsAs, type Values } from "../fields/value.ts";
import { givenTo } from "../logic/given.ts";
import type { Rules } from "../logic/rules.ts";
import type { Context } from "../logic/term.ts";
import type { Total } from "../logic/totals.ts";
import { answerAt, isUnused, type Tree, valueFrom } from "../tree/tree.ts";
import { type Found, type Lookup, lookupKey } from "./lookups.ts";
import type { Answers } from "./state.ts";

export function isTotalLookup({ logic }: Screen, { column }: Lookup): boolean {
  return logic.totals.has(column);
}

/** Whether a `lookupKey` is that of a total. No real field's id has a `#`. */
function isTotalKey(key: string): boolean {
  return /^[^=]*#/.test(key);
}

export function withoutTotals(found: Found = new Map()): Found {
  return new Map([...found].filter(([key]) => !isTotalKey(key)));
}

/** Returns the result of the total at a path, or else the lookup that would give it. */
export function totalAt(
  answers: Answers,
  rules: Rules,
  path: Path,
  context: Context,
): { found?: Values | Refusal; pending?: Lookup } {
  const { original, found: known } = answers;
  const kept = original && keptResult(original, rules, path, context);
  if (kept) return { found: kept };
  const given = givenTo(rules.total as Total, context);
  if (given instanceof Refusal) return { found: given };
  const lookup = { column: rules.column, value: original?.id ?? null, given };
  const stored = original ? undefined : known.get(lookupKey({ ...lookup, column: path }));
  const found = stored ?? known.get(lookupKey(lookup));
  return found ? { found } : { pending: lookup };
}

/**
 * Returns the keys under which a total's result is kept. A correction may leave two rows with the
 * same inputs and different results, so its results are also kept by their paths.
 */
export function totalKeysAt(
  answers: Answers,
  total: Total,
  path: Path,
  context: Context,
): string[] {
  const given = givenTo(total, context);
  if (given instanceof Refusal) return [];
  const { original, found } = answers;
  const key = lookupKey({ column: columnOf(path), value: original?.id ?? null, given });
  if (!original) return [key];
  const isFresh = found.get(key) === answerAt(answers.tree, path).found;
  return [lookupKey({ column: path, value: null, given }), ...(isFresh ? [key] : [])];
}

/** Returns the saved record's result, unless the correction has changed a field that it watches. */
function keptResult(
  original: NonNullable<Answers["original"]>,
  { column, field, total, watched = [] }: Rules,
  path: Path,
  { scopes }: Context,
): Values | undefined {
  if (original.isRestored || original.screen.logic.totals.get(column)?.text !== total?.text)
    return undefined;
  const saved: (Tree | undefined)[] = [original.tree];
  for (const [at, [group, number]] of splitPath(path).rows.entries()) {
    const [rows = [], id] = [saved[at]?.get(group)?.rows, scopes[at + 1]?.id];
    // A row that is keyed again blind has no id until it is saved.
    const isInPlace = original.blind || rows[number - 1]?.id === id;
    saved.push(isInPlace ? rows[number - 1] : rows.find((row) => row.id === id));
  }
  const { found } = saved.at(-1)?.get(field.id) ?? {};
  if (!found || found instanceof Refusal) return undefined;
  return watched.every(({ depth, ids }) => isUnchanged(saved[depth], scopes[depth], ids))
    ? found
    : undefined;
}

/** Whether the same is entered in a column, in every row on the way to it. */
function isUnchanged(
  saved: Tree | undefined,
  tree: Tree | undefined,
  [id, ...inner]: readonly string[],
): boolean {
  if (id === undefined || saved === tree) return true;
  const [was = {}, now = {}] = [saved?.get(id), tree?.get(id)];
  const [before = [], after = []] = [was, now].map(({ rows }) =>
    rows?.filter((row) => !isUnused(row)),
  );
  return (
    was.code === now.code &&
    readsAs(valueFrom({ decoded: was.decoded }), valueFrom({ decoded: now.decoded })) &&
    before.length === after.length &&
    before.every((row, at) => isUnchanged(row, after[at], inner))
  );
}
