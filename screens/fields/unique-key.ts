import { plainDigits, visible } from "./characters.ts";
import { gtin14 } from "./check-digits.ts";
import { columnsOf, type Field } from "./field.ts";
import { typeOf } from "./field-types.ts";
import type { Value } from "./value.ts";

/**
 * Returns the key that two values share if they are duplicates. 7 equals "7", in case a field
 * changes its type. The store keeps these keys, so a change to them needs a migration.
 */
export function uniqueKey(value: Value, isGtin = false): string {
  if (typeof value !== "string" && typeof value !== "number") return JSON.stringify(value);
  const text = plainDigits(visible(String(value))).trim();
  return JSON.stringify(isGtin ? gtin14(text) : text);
}

export function holdsGtin({ checkDigit }: Field): boolean {
  return checkDigit === "gtin";
}

/** Whether a `gs1` field's GTIN now names another item, so that the rest of its scan is stale. */
export function namesOtherItem(field: Field, was: Value, now: Value): boolean {
  if (!field.gs1 || !holdsGtin(field) || was === null || now === null) return false;
  return uniqueKey(was, true) !== uniqueKey(now, true);
}

/** Joins the ids of an identity's fields into the name of one unique field. No id contains it. */
export const AND = "+";

/** The names of the unique fields and of the identity, and the columns in them that hold GTINs. */
export function uniqueIdsOf(screen: {
  readonly fields: readonly Field[];
  readonly identity?: readonly string[];
}): { uniqueIds: string[]; gtinIds: string[] } {
  const { fields, identity } = screen;
  const columns = columnsOf(fields).filter(([id, field]) => field.unique || identity?.includes(id));
  const unique = columns.flatMap(([column, field]) => (field.unique ? column : []));
  return {
    uniqueIds: [...new Set(identity ? [...unique, identity.join(AND)] : unique)],
    gtinIds: columns.filter(([, field]) => holdsGtin(field)).map(([column]) => column),
  };
}

/**
 * Whether all that equals a result of this kind in a formula also has its `uniqueKey`. That is not
 * so for 1.5 and 1.50, or for the number 7 and the text "007".
 */
export function isIndexed(field: Field, kind: string): boolean {
  const own = typeOf(field).kind;
  return (
    own === kind &&
    (own === "text" ||
      own === "date" ||
      (typeOf(field).json === "number" && !typeOf(field).approximate && !typeOf(field).radix))
  );
}
