// Writes a condition that was picked from lists, in Find or on the records page, as a formula.

import { codeOf, decodeText } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import { decodeDate } from "../fields/types/date.ts";
import type { Value } from "../fields/value.ts";
import { formulaName, quoted } from "../logic/write.ts";
import { say } from "../messages/message.ts";

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=" | "~";

/** The comparisons that suit a field. `~` is "contains". */
export function comparisonsOf(field: Field): Comparison[] {
  const { compare, kind, picks } = typeOf(field);
  if (compare) return ["=", "!=", "<", "<=", ">", ">="];
  return kind === "text" && !picks ? ["=", "!=", "~"] : ["=", "!="];
}

/**
 * Returns the formula that compares a column with `text`, which is read as if typed in the field.
 * No text is a blank. In rows, one row that passes is enough.
 */
export function conditionFormula(
  column: string,
  field: Field,
  comparison: Comparison,
  text: string,
): string | Refusal {
  const formula = compared(formulaName(column), field, comparison, text);
  return formula instanceof Refusal || !column.includes(".") ? formula : `any(${formula})`;
}

function compared(
  name: string,
  field: Field,
  comparison: Comparison,
  text: string,
): string | Refusal {
  if (comparison === "~") return `contains(${name}, ${quoted(text)})`;
  const code = codeOf(field, text);
  const value = code ?? (text.trim() === "" ? null : soughtIn(field, text));
  if (value instanceof Refusal) return value;
  if (comparison === "=" || comparison === "!=") {
    const formula = code ? `missingcode(${name}) == ${quoted(code)}` : equalTo(name, field, value);
    return comparison === "=" ? formula : `not (${formula})`;
  }
  if (code || value === null) return new Refusal(say("needs-a-value"));
  return `${isDay(field, value) ? `date(${name})` : name} ${comparison} ${literalOf(field, value)}`;
}

/** A day will do for a date and time, and a value may be wider than the field now allows. */
function soughtIn(field: Field, text: string): Value | Refusal {
  const value = decodeText({ ...field, width: undefined }, text);
  const day =
    value instanceof Refusal && typeOf(field).kind === "datetime" && decodeDate(text.trim(), field);
  return typeof day === "string" ? day : value;
}

function isDay(field: Field, value: Value): boolean {
  return typeOf(field).kind === "datetime" && !String(value).includes("T");
}

function equalTo(name: string, field: Field, value: Value): string {
  const { kind, picks } = typeOf(field);
  if (value === null)
    return field.missing
      ? `isblank(${name}) and isblank(missingcode(${name}))`
      : `isblank(${name})`;
  if (Array.isArray(value))
    return (
      value.map((code) => `has(${name}, ${quoted(String(code))})`).join(" and ") ||
      `isblank(${name})`
    );
  if (isDay(field, value)) return `date(${name}) == ${literalOf(field, value)}`;
  return kind === "text" && !picks
    ? `same(${name}, ${literalOf(field, value)})`
    : `${name} == ${literalOf(field, value)}`;
}

function literalOf(field: Field, value: Value): string {
  return ["number", "boolean"].includes(typeOf(field).kind) ? String(value) : quoted(String(value));
}
