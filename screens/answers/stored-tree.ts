// Builds the tree that formulas read from a saved record. Every value is stored, so nothing is
// decoded or computed again.

import type { Screen } from "../definition/screen.ts";
import type { Field } from "../fields/field.ts";
import type { Moment } from "../fields/moment.ts";
import { type Path, rowPath } from "../fields/path.ts";
import { rowsIn, type Values, valueIn } from "../fields/value.ts";
import type { Contents } from "../records/coded.ts";
import type { Steps } from "../steps.ts";
import { given } from "../tree/entry.ts";
import type { Answer, Tree } from "../tree/tree.ts";
import { TreeCopy } from "../tree/tree.ts";
import { deriving } from "./derive.ts";
import { type Kept, lookupKey } from "./lookups.ts";

/** A placeholder entry. Without it, `isUnused` would take a stored row for an empty one. */
const ENTERED = given("stored");
const FIELDS_PER_STEP = 64;

export function storedTree(
  screen: Pick<Screen, "fields">,
  record: Contents,
  lookups: Kept = {},
): Steps<Tree> {
  return treeOf({ record, lookups }, screen.fields, record.values);
}

function* treeOf(
  saved: { readonly record: Contents; readonly lookups: Kept },
  fields: readonly Field[],
  values: Values,
  group = "",
  row = "",
): Steps<Tree> {
  const tree = new Map<string, Answer>(fields.length > 0 ? [] : [["", { entry: ENTERED }]]);
  for (const field of fields) {
    const [column, path] = [group + field.id, row + field.id];
    const code = storedCode(saved.record, path);
    const value = code === undefined ? valueIn(values, field.id) : null;
    if (field.fields) {
      const rows: Tree[] = [];
      for (const [at, each] of rowsIn(value).entries()) {
        const prefix = `${rowPath(path, at + 1)}.`;
        rows.push(yield* treeOf(saved, field.fields, each, `${column}.`, prefix));
      }
      tree.set(field.id, { entry: ENTERED, rows, skipped: value === null });
    } else {
      const found = field.lookup ? saved.lookups[lookupKey({ column, value })] : undefined;
      tree.set(field.id, { entry: ENTERED, decoded: value, code, found });
    }
    if (tree.size % FIELDS_PER_STEP === 1) yield;
  }
  return tree;
}

export function storedCode({ missing }: Contents, path: Path): string | undefined {
  return missing && Object.hasOwn(missing, path) ? missing[path] : undefined;
}

/**
 * Like `storedTree`, and with the stored results of the screen's totals, which its formulas may
 * read.
 */
export function* storedTreeAt(
  now: Moment,
  screen: Screen,
  record: Contents,
  lookups: Kept = {},
): Steps<Tree> {
  const tree = yield* storedTree(screen, record, lookups);
  if (screen.logic.totals.size === 0) return tree;
  const order = screen.logic.order.filter(({ total }) => total);
  const onlyTotals = { ...screen, logic: { ...screen.logic, order } };
  const answers = {
    screen: onlyTotals,
    tree,
    now,
    found: new Map(Object.entries(lookups)),
    pendingLookups: new Map(),
  };
  return (yield* deriving(answers, new TreeCopy(tree))).tree;
}
