// Words the fields and the values of saved records, for lists.

import { elided } from "../answers/questions.ts";
import { choiceWithCode } from "../fields/choices.ts";
import type { Field } from "../fields/field.ts";
import { encode, isCode, isStored } from "../fields/field-types.ts";
import { showCode } from "../fields/missing.ts";
import { rowsIn, type Value, type Values, valueIn } from "../fields/value.ts";

export function labelOf({ label }: Field): string {
  return elided(label);
}

export function isShown(field: Field): boolean {
  return isStored(field) && !field.hidden;
}

export function textOf(field: Field, value: Value): string {
  if (isCode(field, value)) return showCode(field, String(value));
  return encode(field, value).replace(/\s+/g, " ");
}

/** Words a value for a list: a choice by its label, and a secret not at all. */
export function cellText(field: Field, value: Value): string {
  if (field.secret) return value === null ? "" : "***";
  if (field.fields) return rowsText(field.fields, rowsIn(value));
  if (!field.choices || isCode(field, value)) return textOf(field, value);
  const labelled = (code: unknown): string =>
    elided(choiceWithCode(field, String(code))?.label ?? String(code));
  return [value ?? []].flat().map(labelled).join(", ").replace(/\s+/g, " ");
}

/** Counts the rows, and names the first few by their first values. */
function rowsText(fields: readonly Field[], rows: readonly Values[]): string {
  const listed = fields.filter((field) => isListed(field) && !field.fields);
  const nameOfRow = (row: Values): string[] =>
    listed.flatMap((field) => cellText(field, valueIn(row, field.id)) || []).slice(0, 1);
  return rows.length > 0
    ? `(${rows.length}) ${rows.slice(0, 8).flatMap(nameOfRow).join(", ")}`.trim()
    : "";
}

export function isListed(field: Field): boolean {
  return isShown(field) && !field.secret;
}
