// Finds the lookups and the totals in other screens that a change to one screen would break.

import { type MergedField, mergingFields } from "../definition/all-versions.ts";
import { lookupTarget, noSuchScreen } from "../definition/lookup-target.ts";
import { fieldAt, type Screen } from "../definition/screen.ts";
import { type Fault, OctetError } from "../errors.ts";
import { columnsOf } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import type { Total } from "../logic/totals.ts";
import { finish } from "../steps.ts";
import { bindTotal } from "./bound-total.ts";
import { BoundView, screensNamedBy } from "./bound-view.ts";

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
  const lookups = lookupsIn(remaining).flatMap(({ from, field, lookup }) => {
    const message = lookup === before.name && breakage(from, field, before, after);
    return message ? { screen: from.name, field, message } : [];
  });
  const totals = totalsIn(remaining).flatMap(([from, total]) => {
    const fault =
      total.screen === before.name && !totalFault(total, before) && totalFault(total, after);
    return fault ? { screen: from.name, field: total.owner, message: fault } : [];
  });
  const earlier = [...remaining.filter((each) => each !== after), before];
  const views = remaining.flatMap((file) =>
    screensNamedBy(file).includes(before.name) && viewFaults(file, earlier).length === 0
      ? brokenView(file, remaining)
      : [],
  );
  return [...lookups, ...totals, ...views];
}

/** Returns the lookups in these screens whose target screen is missing or unsuitable. */
export function unservedLookups(screens: readonly Screen[]): BrokenLookup[] {
  const lookups = lookupsIn(screens).flatMap(({ from, field, lookup }) => {
    const other = screens.find(({ name }) => name === lookup);
    const target = other ? lookupTarget(from, field, other) : noSuchScreen(lookup);
    return target instanceof Refusal
      ? { screen: from.name, field, message: String(target.reason) }
      : [];
  });
  const totals = totalsIn(screens).flatMap(([from, total]) => {
    const fault = totalFault(
      total,
      screens.find(({ name }) => name === total.screen),
    );
    return fault ? { screen: from.name, field: total.owner, message: fault } : [];
  });
  return [...lookups, ...totals, ...screens.flatMap((file) => brokenView(file, screens))];
}

/**
 * Returns what keeps a view from fitting these screens. A file that is no view has no such faults.
 */
export function viewFaults(file: Screen, screens: readonly Screen[]): readonly Fault[] {
  const served = (name: string): Screen | undefined =>
    screens.find((each) => each.name === name && !each.view);
  const fieldsOf = (name: string): MergedField[] | undefined =>
    served(name) && finish(mergingFields([served(name) ?? {}]));
  try {
    if (file.view) new BoundView(file, { served, fieldsOf });
    return [];
  } catch (error) {
    if (error instanceof OctetError) return error.faults;
    throw error;
  }
}

function brokenView(file: Screen, screens: readonly Screen[]): BrokenLookup[] {
  return viewFaults(file, screens).map(({ message }) => ({
    screen: file.name,
    field: "view",
    message,
  }));
}

/** Returns the reason why a screen cannot serve as the source of a total, if there is one. */
export function totalFault(total: Total, source: Screen | undefined): string | undefined {
  const bound = bindTotal(total, source && finish(mergingFields([source])));
  return bound instanceof Refusal ? String(bound.reason) : undefined;
}

function totalsIn(screens: readonly Screen[]): [Screen, Total][] {
  return screens.flatMap((from) =>
    [...from.logic.totals.values()].map((total): [Screen, Total] => [from, total]),
  );
}

export function isLookedUp(screens: readonly Screen[], name: string): boolean {
  return (
    lookupsIn(screens).some(({ lookup }) => lookup === name) ||
    totalsIn(screens).some(([, total]) => total.screen === name) ||
    screens.some((file) => screensNamedBy(file).includes(name))
  );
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
