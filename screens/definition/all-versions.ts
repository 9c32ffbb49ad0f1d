// A screen's records may be on any of its versions, so a search goes by the fields of them all.

import type { Choice, Field } from "../fields/field.ts";
import { isStored } from "../fields/field-types.ts";
import type { Steps } from "../steps.ts";
import type { Screen } from "./screen.ts";

/** A field as its latest version has it, with the codes and the secrecy of every version. */
export interface MergedField extends Field {
  readonly fields?: readonly MergedField[];
  /** Whether the latest version lacks the field. */
  readonly isRemoved?: boolean;
  /** Whether some version gave it another type. */
  readonly isRetyped?: boolean;
}

/** Merges the stored fields of some versions, which are given latest first. */
export function* mergingFields(
  versions: readonly Partial<Pick<Screen, "fields">>[],
): Steps<MergedField[]> {
  const histories = new Map<string, [Field, ...Field[]]>();
  for (const { fields = [] } of versions) {
    for (const field of fields.filter(isStored))
      if (!histories.get(field.id)?.push(field)) histories.set(field.id, [field]);
    yield;
  }
  const current = new Set(versions[0]?.fields);
  const merged: MergedField[] = [];
  for (const history of histories.values()) {
    const [field] = history;
    merged.push({
      ...field,
      choices: field.choices && (yield* everyCode(history.map(({ choices }) => choices))),
      missing: yield* everyCode(history.map(({ missing }) => missing)),
      fields: field.fields && (yield* mergingFields(history)),
      secret: history.some(({ secret }) => secret),
      isRemoved: !current.has(field),
      isRetyped: history.some(({ type }) => type !== field.type),
    });
  }
  return merged;
}

/** The first list is returned as it is unless the others add to it, so that it keeps its index. */
function* everyCode(
  lists: readonly (readonly Choice[] | undefined)[],
): Steps<readonly Choice[] | undefined> {
  const [first, ...others] = lists.filter((list) => list !== undefined);
  if (!first || others.length === 0) return first;
  const all = new Map<string, Choice>();
  for (const list of [first, ...others]) {
    for (const choice of list) if (!all.has(choice.code)) all.set(choice.code, choice);
    yield;
  }
  return all.size === first.length ? first : [...all.values()];
}
