// Finds the lookups in other screens that a change to one screen would break.
import { columnsOf } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import { lookupTarget, noSuchScreen } from "./lookup-target.ts";
import { fieldAt, type Screen } from "./screen.ts";

export interface BrokenLookup {
  /** The screen that has the lookup. */
  readonly screen: string;
  /** The lookup's column, as in `lines.item`. */
  readonly field: string;
  readonly message: string;
}

/**
 * Returns the lookups in `screens` that work with the screen `before` and not with `after`. If
 * `after` is absent, the screen is being deleted.
 */
export function brokenLookups(
  screens: readonly Screen[],
  before: Screen,
  after?: Screen,
): BrokenLookup[] {
  // A screen may look up its own records.
  const remaining = screens.flatMap((each) => (each.name === before.name ? (after ?? []) : each));
  return lookupsIn(remaining).flatMap(({ from, field, lookup }) => {
    const message = lookup === before.name && breakage(from, field, before, after);
    return message ? { screen: from.name, field, message } : [];
  });
}

/** Returns the lookups in these screens whose target screen is missing or unsuitable. */
export function unservedLookups(screens: readonly Screen[]): BrokenLookup[] {
  return lookupsIn(screens).flatMap(({ from, field, lookup }) => {
    const other = screens.find(({ name }) => name === lookup);
    const target = other ? lookupTarget(from, field, other) : noSuchScreen(lookup);
    return target instanceof Refusal
      ? { screen: from.name, field, message: String(target.reason) }
      : [];
  });
}

export function isLookedUp(screens: readonly Screen[], name: string): boolean {
  return lookupsIn(screens).some(({ lookup }) => lookup === name);
}

function lookupsIn(screens: readonly Screen[]): { from: Screen; field: string; lookup: string }[] {
  return screens.flatMap((from) =>
    columnsOf(from.fields).flatMap(([field, { lookup }]) =>
      lookup ? { from, field, lookup } : [],
    ),
  );
}

function breakage(
  from: Screen,
  column: string,
  before: Screen,
  after?: Screen,
): string | undefined {
  const { name } = before;
  const was = lookupTarget(from, column, before);
  if (was instanceof Refusal) return undefined;
  if (!after) return String(noSuchScreen(name).reason);
  const now = lookupTarget(from, column, after);
  if (now instanceof Refusal) return String(now.reason);
  if (now.key.id !== was.key.id)
    return `${name} is looked up by ${now.key.id} in place of ${was.key.id}`;
  const retyped = [...now.keys.map(({ id }) => id), ...now.members].flatMap((id) => {
    const [old, changed] = [fieldAt(before, id), fieldAt(after, id)];
    return typeOf(old).kind === typeOf(changed).kind
      ? []
      : `${id} in ${name} changes from ${old.type} to ${changed.type}`;
  });
  return [...new Set(retyped)].join("; ") || undefined;
}
