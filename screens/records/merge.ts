// A three-way merge of two changes to one record. All rows but new ones have their ids.

import type { Field } from "../fields/field.ts";
import { isStored } from "../fields/field-types.ts";
import type { Path } from "../fields/path.ts";
import { rowPath } from "../fields/path.ts";
import {
  idOf,
  ROW_ID,
  readsAs,
  rowsIn,
  sameValue,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import { pausable, type Steps } from "../steps.ts";
import { differences } from "./differences.ts";
import { valuesWhere } from "./keyed-values.ts";

/** A value of `mine` that gave way. For a row, it is a list of that row, or empty if it was removed. */
export interface Dropped {
  readonly field: Path;
  readonly value: Value;
}

type Three<Part> = readonly [base: Part, mine: Part, theirs: Part];

/** Applies both changes to `base`. Where they collide, `theirs` wins. Computed values are left out. */
export function merged(
  fields: readonly Field[],
  ...all: Three<Values>
): { values: Values; dropped: Dropped[] } {
  const isMerged = (field: Field): boolean => isStored(field) && !field.compute;
  const [base = {}, mine = {}, theirs = {}] = all.map((each) =>
    valuesWhere(fields, each, isMerged),
  );
  return pausable(merging(fields, [base, mine, theirs]));
}

function* merging(fields: readonly Field[], all: Three<Values>): Steps<ReturnType<typeof merged>> {
  const dropped: Dropped[] = [];

  function* inFields(
    own: readonly Field[],
    [base, mine, theirs]: Three<Values>,
    prefix: string,
  ): Steps<Values> {
    const values = { ...theirs };
    for (const { id, fields: inner } of own.filter((field) => Object.hasOwn(mine, field.id))) {
      const [was, my, their] = [valueIn(base, id), valueIn(mine, id), valueIn(theirs, id)];
      if (isSame(my, was) || isSame(my, their)) continue;
      if (isSame(their, was)) values[id] = my;
      else if (inner)
        values[id] = yield* inRows(inner, [rowsIn(was), rowsIn(my), rowsIn(their)], prefix + id);
      else dropped.push({ field: prefix + id, value: my });
    }
    return values;
  }

  function* inRows(
    own: readonly Field[],
    lists: Three<readonly Values[]>,
    group: Path,
  ): Steps<Values[]> {
    const [base, mine, theirs] = lists;
    const byId = lists.map((rows) => new Map(rows.map((row) => [row[ROW_ID], row])));
    // The rows keep the order of the side that has added, removed or moved some.
    const [first, second] = sameValue(mine.map(idOf), base.map(idOf))
      ? [theirs, mine]
      : [mine, theirs];
    const placed = new Set(first.map(idOf));
    const rows: Values[] = [];
    for (const row of [...first, ...second.filter((each) => !placed.has(idOf(each)))]) {
      const [was, my, their] = byId.map((side) => side.get(row[ROW_ID]));
      const path = rowPath(group, rows.length + 1);
      if (!was) rows.push(row);
      else if (my && their) rows.push(yield* inFields(own, [was, my, their], `${path}.`));
      else if (!isSame([row], [was])) {
        dropped.push({ field: path, value: my ? [my] : [] });
        if (their) rows.push(their);
      }
      yield;
    }
    return rows;
  }

  return { values: yield* inFields(fields, all, ""), dropped };
}

function isSame(a: Value, b: Value): boolean {
  return readsAs(b, a) || differences({ value: a }, { value: b }).length === 0;
}
