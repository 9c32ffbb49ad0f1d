// What is never keyed comes from the first entry, and has to stay with its own row.
import { codeOf, decodeText } from "../../../screens/fields/check-text.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { isKeyed, isOnlyScanned, isStored } from "../../../screens/fields/field-types.ts";
import { defaultText } from "../../../screens/fields/moment.ts";
import { rowPath } from "../../../screens/fields/path.ts";
import { pairRows } from "../../../screens/fields/row-pairs.ts";
import { namesOtherItem } from "../../../screens/fields/unique-key.ts";
import {
  rowsIn,
  sameValue,
  type Value,
  type Values,
  valueIn,
} from "../../../screens/fields/value.ts";
import { valuesWhere } from "../../../screens/records/keyed-values.ts";
import { momentOf } from "../../clock.ts";
import type { Room } from "../../programs/room.ts";

/** A saved row and the one that was keyed for it. One that was added or removed lacks a side. */
interface Match {
  readonly was: Values | undefined;
  readonly now: Values | undefined;
  readonly isSame: boolean;
}

/** Adds what is never keyed. A new row has its defaults. */
export function completed(
  room: Room,
  fields: readonly Field[],
  keyed: Values,
  saved: Values | undefined,
  prefix = "",
): Values {
  const isOtherItem = fields
    .filter(isKeyed)
    .some((field) =>
      namesOtherItem(field, valueIn(saved ?? {}, field.id), valueIn(keyed, field.id)),
    );
  const values = fields.flatMap((field): [string, Value][] => {
    const { id, fields: inner } = field;
    if (!isStored(field) || field.compute) return [];
    if (room.isSkipped(prefix + id)) return [[id, null]];
    if (isOnlyScanned(field) && (Object.hasOwn(keyed, id) || isOtherItem))
      return [[id, valueIn(keyed, id)]];
    if (!isKeyed(field)) return [[id, saved ? valueIn(saved, id) : freshValue(field)]];
    if (!inner) return [[id, valueIn(keyed, id)]];
    const rows = matchesIn(field, keyed, saved ?? {})
      .filter(({ now }) => now)
      .map(({ was, now = {} }, at) =>
        completed(room, inner, now, was, `${rowPath(prefix + id, at + 1)}.`),
      );
    return [[id, rows]];
  });
  return Object.fromEntries(values);
}

/**
 * A group in which a row that differs is next to one that was added or removed, so that nobody can
 * say which of them has the saved values that are never keyed.
 */
export function groupInDoubt(
  fields: readonly Field[],
  keyed: Values,
  saved: Values,
): Field | undefined {
  for (const group of fields.filter((field) => field.fields && isKeyed(field))) {
    const [inner = [], matches] = [group.fields, matchesIn(group, keyed, saved)];
    const isInDoubt = runsOfChanges(matches).some(
      (run) =>
        run.some(({ was, now }) => was && now) &&
        run.some(({ was, now }) => !was || !now) &&
        run.some(({ was }) => was && hasOwnValues(inner, was)),
    );
    if (isInDoubt) return group;
    for (const { was, now } of matches) {
      const nested = was && now && groupInDoubt(inner, now, was);
      if (nested) return nested;
    }
  }
  return undefined;
}

function matchesIn({ id, fields = [] }: Field, keyed: Values, saved: Values): Match[] {
  const [was, now] = [rowsIn(valueIn(saved, id)), rowsIn(valueIn(keyed, id))];
  const keyOf = (row: Values): string => JSON.stringify(valuesWhere(fields, row, isKeyed));
  const [wasKeys, nowKeys] = [was.map(keyOf), now.map(keyOf)];
  const pairs = pairRows(wasKeys, nowKeys);
  const removed = pairs.flatMap(([from = -1, at]) => (at === undefined ? from : []));
  // A row that has only moved is paired as one removed and one added.
  const movedTo = (at: number): number => {
    const place = removed.findIndex((from) => wasKeys[from] === nowKeys[at]);
    return place < 0 ? -1 : (removed.splice(place, 1)[0] ?? -1);
  };
  return pairs.map(([paired, at = -1]) => {
    const from = paired ?? movedTo(at);
    return { was: was[from], now: now[at], isSame: wasKeys[from] === nowKeys[at] };
  });
}

function runsOfChanges(matches: readonly Match[]): Match[][] {
  const runs: Match[][] = [[]];
  for (const match of matches) {
    if (match.isSame) runs.push([]);
    else runs.at(-1)?.push(match);
  }
  return runs;
}

/** Whether a row has something that neither keys, a scan nor a default would give it again. */
function hasOwnValues(fields: readonly Field[], row: Values): boolean {
  return fields.some((field) => {
    const [value, inner] = [valueIn(row, field.id), field.fields];
    if (isKeyed(field)) return inner && rowsIn(value).some((each) => hasOwnValues(inner, each));
    return !field.compute && !isOnlyScanned(field) && !sameValue(value, freshValue(field));
  });
}

function freshValue(field: Field): Value {
  const text = defaultText(field, momentOf());
  const value = codeOf(field, text) ?? decodeText(field, text);
  return value instanceof Refusal ? null : value;
}
