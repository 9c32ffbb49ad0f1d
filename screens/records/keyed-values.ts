import type { Field } from "../fields/field.ts";
import { isKeyed, isOnlyScanned } from "../fields/field-types.ts";
import {
  idOf,
  mappingRows,
  ROW_ID,
  rowsIn,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import { pausable, type Steps } from "../steps.ts";
import { type Difference, differences } from "./differences.ts";

/**
 * Returns the values of the fields that pass a test, in rows too. A group that fails the test is
 * left out whole. Rows keep their ids.
 */
export function valuesWhere(
  fields: readonly Field[],
  values: Values,
  test: (field: Field) => boolean,
): Values {
  return pausable(picking(fields, values, test));
}

function* picking(
  fields: readonly Field[],
  values: Values,
  test: (field: Field) => boolean,
): Steps<Values> {
  const own = idOf(values);
  const picked: [string, Value][] = own === undefined ? [] : [[ROW_ID, own]];
  for (const { id, fields: inner } of fields.filter(test)) {
    const value = valueIn(values, id);
    const rows =
      inner && value !== null && mappingRows(rowsIn(value), id, (row) => picking(inner, row, test));
    picked.push([id, rows ? yield* rows : value]);
  }
  return Object.fromEntries(picked);
}

/**
 * Returns what changed when a record was keyed again. The rows on both sides must have
 * their ids. An added or removed row counts as one error.
 */
export function keyingErrors(
  fields: readonly Field[],
  before: Values,
  after: Values,
): Difference[] {
  const isEntered = (field: Field): boolean => isKeyed(field) || isOnlyScanned(field);
  return differences(valuesWhere(fields, before, isEntered), valuesWhere(fields, after, isEntered));
}
