import type { Field } from "../fields/field.ts";
import { isKeyed, isOnlyScanned } from "../fields/field-types.ts";
import type { Path } from "../fields/path.ts";
import { changedFields, rowsIn, type Values, valueIn } from "../fields/value.ts";

/** The values of these fields, in rows too, that pass a test. A group that fails it goes whole. */
export function valuesWhere(
  fields: readonly Field[],
  values: Values,
  test: (field: Field) => boolean,
): Values {
  return Object.fromEntries(
    fields.filter(test).map(({ id, fields: inner }) => {
      const value = valueIn(values, id);
      const hasRows = inner && value !== null;
      return [id, hasRows ? rowsIn(value).map((row) => valuesWhere(inner, row, test)) : value];
    }),
  );
}

/** What keying a record again has changed. A row that is added or removed is one path. */
export function keyingErrors(fields: readonly Field[], before: Values, after: Values): Path[] {
  const isEntered = (field: Field): boolean => isKeyed(field) || isOnlyScanned(field);
  return changedFields(
    valuesWhere(fields, before, isEntered),
    valuesWhere(fields, after, isEntered),
  );
}
