// Works out one line of a view, and puts lines in order.

import type { Answers } from "../answers/answers.ts";
import { deriving } from "../answers/derive.ts";
import type { Found } from "../answers/lookups.ts";
import { OctetError } from "../errors.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import type { Moment } from "../fields/moment.ts";
import type { Value, Values } from "../fields/value.ts";
import { compare } from "../logic/comparison.ts";
import { resultOf } from "../logic/names.ts";
import type { Kind } from "../logic/term.ts";
import { say } from "../messages/message.ts";
import type { Steps } from "../steps.ts";
import { codedFrom, type Tree, TreeCopy, valueFrom } from "../tree/tree.ts";
import { type BoundView, OPENS, WHERE } from "./bound-view.ts";

export interface ViewLine {
  /** Names the line for as long as it is in its view. */
  readonly key: string;
  /** The values of the columns. A missing code stands in the place of its value. */
  readonly values: Values;
  /** The id of the line's record, unless the view is grouped. */
  readonly record?: number;
  /** The values with which the view's `opens` fills its form. */
  readonly opens?: Values;
}

/** A line with the values that decide its place: first those of its order, and then its key. */
export interface PlacedLine extends ViewLine {
  readonly place: readonly Value[];
}

/** Evaluates a line's formulas. The result has `pendingLookups` until `found` has every total. */
export function workingOut(view: BoundView, tree: Tree, found: Found, now: Moment): Steps<Answers> {
  return deriving(
    { screen: view.line, tree, now, found, pendingLookups: new Map() },
    new TreeCopy(tree),
  );
}

/**
 * Returns the line, or `undefined` if `where` leaves it out.
 * @throws OctetError (`conflict`) if a formula is refused, since a blank would be taken for its result.
 */
export function lineOf(view: BoundView, key: string, { tree }: Answers): PlacedLine | undefined {
  const isLeftOut = tree.get(WHERE)?.skipped;
  const held = (id: string): Value => codedFrom(tree.get(id));
  for (const [id, { computed }] of tree) {
    if (!(computed instanceof Refusal) || (isLeftOut && id.startsWith(OPENS))) continue;
    const cause = say("about-field", { label: id.replace(OPENS, ""), reason: computed.reason });
    throw new OctetError(
      "conflict",
      say("view-line-faulty", { view: view.file.name, line: key, cause }),
    );
  }
  if (isLeftOut) return undefined;
  const { opens } = view.file.view ?? {};
  const own = view.groupBy?.map(held) ?? key.split(".").map(Number);
  return {
    key,
    values: Object.fromEntries(view.columns.map(({ id }) => [id, held(id)])),
    record: view.groupBy ? undefined : Number(own[0]),
    opens:
      opens && Object.fromEntries(Object.keys(opens.values).map((id) => [id, held(OPENS + id)])),
    place: [...view.order.map(({ field }) => valueFrom(tree.get(field.id))), ...own],
  };
}

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Returns a negative number if the place `a` comes first. Blanks come last, in either direction.
 */
export function comparePlaces(
  { order, line }: BoundView,
  a: readonly Value[],
  b: readonly Value[],
): number {
  for (const [at, one] of a.entries()) {
    const [other = null, { field, sign = 1 } = {}] = [b[at], order[at]];
    if (one === other) continue;
    if (one === null || other === null) return one === null ? 1 : -1;
    // A computed column without a `type` is text, though its results may be numbers.
    const isNumber = line.logic.rules.get(field?.id ?? "")?.compute?.kind === "number";
    const by = compareValues(one, other, isNumber ? "number" : field && typeOf(field).kind);
    if (by !== 0) return sign * by;
  }
  return 0;
}

function compareValues(a: Value, b: Value, kind: Kind = "text"): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  const isOrdered = kind === "number" || kind === "datetime";
  const typed = isOrdered ? compare(resultOf(a, kind), resultOf(b, kind), kind) : Number.NaN;
  if (!Number.isNaN(typed)) return typed;
  const [one, other] = [String(a), String(b)];
  // The collator takes "7" and "007" for the same, and no two lines may share a place.
  return collator.compare(one, other) || Number(one > other) - Number(one < other);
}
