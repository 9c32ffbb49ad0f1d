// Creates `Answers`, or updates them for a new time or new lookup results. Each function returns a
// new object whose formulas are up to date.

import type { Screen } from "../definition/screen.ts";
import { decodeText } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { encode } from "../fields/field-types.ts";
import type { Moment } from "../fields/moment.ts";
import { type Path, rowPath } from "../fields/path.ts";
import { idOf, rowsIn, type Values, valueIn } from "../fields/value.ts";
import type { Seed } from "../logic/chance.ts";
import type { Rules } from "../logic/rules.ts";
import { pausable, type Steps } from "../steps.ts";
import { given, isUnsaved } from "../tree/entry.ts";
import { rowWith, type Tree, TreeCopy } from "../tree/tree.ts";
import type { Answers } from "./answers.ts";
import { applying, type SetCell } from "./apply.ts";
import { deriving } from "./derive.ts";
import type { Found } from "./lookups.ts";
import { withoutTotals } from "./totals.ts";

/** The parts of a saved record that are needed to correct or verify it. */
export interface Original {
  readonly id?: number;
  /** The values, with each missing code in place of its null and with `_id` in each row. */
  readonly values: Values;
  /** The record's lookup results, by `lookupKey`. These values are not looked up again. */
  readonly lookups?: Readonly<Record<string, Values>>;
  readonly savedAt: Moment;
  /** When each value that has been corrected since `savedAt` was last changed, by `cellKey`. */
  readonly correctedAt: ReadonlyMap<Path, Moment>;
  /** Whether the record is being keyed again to verify it, so nothing may hint at its values. */
  readonly blind?: boolean;
  /** Whether a void record is being brought back, so that its totals are worked out afresh. */
  readonly isRestored?: boolean;
  /** The record as it is stored, if `values` has been converted to a later screen version. */
  readonly earlier?: Original & { readonly screen: Screen };
}

/** All that a record depends on besides its entries. */
export interface Circumstances {
  readonly now: Moment;
  readonly seed?: Seed;
  readonly takesDefaults?: boolean;
  readonly found?: Found;
  readonly original?: Original;
}

export type Correcting = Circumstances & { readonly original: Original };

const NOTHING: ReadonlyMap<never, never> = new Map<never, never>();

export function answersOf(
  screen: Screen,
  { now, seed, takesDefaults, found = NOTHING, original }: Circumstances,
  entries: Iterable<SetCell | undefined> = [],
): Answers {
  const saved = original && savedAnswers(screen, original);
  const known = saved ? new Map([...found, ...saved.found]) : found;
  const copy = new TreeCopy(NOTHING);
  for (const field of screen.fields) {
    if (field.implicit) copy.change(field.id, { decoded: decodeText(field, "") });
  }
  const blank = {
    screen,
    now,
    seed,
    takesDefaults,
    found: known,
    pendingLookups: NOTHING,
    original: saved,
    tree: copy.tree,
  };
  return pausable(applying(blank, entries));
}

/** Returns answers that hold a saved record's values, ready to be changed. */
export function reopenedAnswers(screen: Screen, circumstances: Correcting): Answers {
  const { now, seed, found = NOTHING, original } = circumstances;
  if (original.earlier)
    return answersOf(screen, circumstances, savedEntries(screen.fields, original.values));
  // On the record's own version, its values need not be decoded a second time.
  const saved = savedAnswers(screen, original);
  const known = new Map([...found, ...saved.found]);
  return pausable(
    applying(
      {
        screen,
        now,
        seed,
        found: known,
        pendingLookups: NOTHING,
        original: saved,
        tree: saved.tree,
      },
      [],
    ),
  );
}

export function savedAnswers(screen: Screen, original: Original): NonNullable<Answers["original"]> {
  const { values, lookups = {}, savedAt, earlier, ...facts } = original;
  const circumstances = { now: savedAt, found: new Map(Object.entries(lookups)) };
  // The saved results of totals are in the tree, and must not pass for fresh ones.
  const found = withoutTotals(circumstances.found);
  // A fault counts as old only if the record had it on the screen version that it was saved on.
  if (earlier) return { ...savedAnswers(earlier.screen, earlier), found };
  return {
    ...answersOf(screen, circumstances, savedEntries(screen.fields, values)),
    ...facts,
    found,
  };
}

export function* savedEntries(
  fields: readonly Field[],
  values: Values,
  prefix = "",
): Generator<SetCell> {
  for (const field of fields) {
    const [path, value] = [prefix + field.id, valueIn(values, field.id)];
    if (value === null || field.compute) continue;
    const rows = rowsIn(value);
    yield [
      path,
      field.fields
        ? given(
            String(rows.length),
            rows.map((row) => idOf(row) ?? null),
          )
        : given(encode(field, value)),
    ];
    for (const [at, row] of rows.entries()) {
      yield* savedEntries(field.fields ?? [], row, `${rowPath(path, at + 1)}.`);
    }
  }
}

/**
 * Marks every typed or scanned entry as `given`, as in a saved record. No formula can tell the
 * difference, so nothing is recomputed.
 */
export function withNothingTyped(answers: Answers): Answers {
  return { ...answers, tree: pausable(untyping(answers.tree)) };
}

function* untyping(tree: Tree): Steps<Tree> {
  const own = rowWith(tree.id, tree);
  for (const [id, answer] of tree) {
    const { entry, rows } = answer;
    if (entry && isUnsaved(entry)) own.set(id, { ...answer, entry: { ...entry, origin: "given" } });
    if (!rows) continue;
    const untyped: Tree[] = [];
    for (const row of rows) untyped.push(yield* untyping(row));
    own.set(id, { ...answer, rows: untyped });
  }
  yield;
  return own;
}

export function atMoment(answers: Answers, now: Moment): Answers {
  const next = { ...answers, now };
  const isStale = ({ readsClock = false }: Rules): boolean => readsClock;
  if (!answers.screen.logic.order.some(isStale)) return next;
  return pausable(deriving(next, new TreeCopy(answers.tree), answers.tree, isStale));
}

/** Adds more lookup results to the answers. Without `more`, it forgets all results. */
export function withFound(answers: Answers, more?: Found): Answers {
  const found = new Map(more && answers.found);
  for (const [key, result] of more ?? []) found.set(key, result);
  const next = { ...answers, found, pendingLookups: NOTHING };
  const isNew =
    more && answers.pendingLookups.size === 0 && found.size === answers.found.size + more.size;
  return isNew ? next : pausable(deriving(next, new TreeCopy(answers.tree)));
}
