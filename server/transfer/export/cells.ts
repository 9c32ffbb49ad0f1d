import type { Field } from "../../../screens/fields/field.ts";
import { encode, isCode, typeOf } from "../../../screens/fields/field-types.ts";
import { rowsIn, type Value } from "../../../screens/fields/value.ts";
import type { Column, Line } from "./columns.ts";

/** A value prepared for a spreadsheet. An `exact` number has digits that must not be rounded. */
export interface ExportCell {
  readonly kind: "blank" | "text" | "boolean" | "exact" | "real" | "octal";
  readonly text: string;
}

export const BLANK: ExportCell = { kind: "blank", text: "" };
/** Matches a number that a spreadsheet would write back unchanged: 1.5, but not 01 or 1.50. */
export const NUMERAL = /^(0|-?[1-9]\d*(\.\d*[1-9])?)$/;

/** Excel keeps `MAX_DIGITS` digits of a number, and reads one nearer to 0 than `SMALLEST` as 0. */
export const MAX_DIGITS = 15;
const SMALLEST = 2.2251e-308;

/**
 * Returns a column's cell in a line. A group's cell holds its rows as JSON or, if `rows` is
 * "elsewhere", the number of its rows.
 */
export function cellOf(column: Column, line: Line, rows?: "elsewhere"): ExportCell {
  const value = column.valueIn(line);
  return value === null ? BLANK : cellFor(column.fieldOf(line), value, rows);
}

export function cellFor(field: Field | undefined, value: Value, rows?: "elsewhere"): ExportCell {
  if (value === null) return BLANK;
  if (field?.fields && rows) return { kind: "exact", text: String(rowsIn(value).length) };
  if (field?.fields || rowsIn(value).length > 0)
    return { kind: "text", text: JSON.stringify(value) };
  // As text, the missing code -99 would get the apostrophe that keeps a formula from running.
  if (field && isCode(field, value))
    return { kind: NUMERAL.test(String(value)) ? "exact" : "text", text: String(value) };
  const type = field && typeOf(field);
  // Only lists and octal use `encode`. For other types it would write a decimal comma, or y or n.
  if (field && Array.isArray(value)) return { kind: "text", text: encode(field, value) };
  if (field && type?.radix === 8) return { kind: "octal", text: encode(field, value) };
  const text = String(value);
  if (type?.approximate) return { kind: "real", text };
  if (type?.kind === "number" || typeof value === "number") return { kind: "exact", text };
  return { kind: typeof value === "boolean" ? "boolean" : "text", text };
}

/**
 * Whether a program that stores numbers as doubles can hold the cell without loss. An octal cell
 * never counts, because its digits would be read as decimal.
 */
export function survivesAsNumber({ kind, text }: ExportCell): boolean {
  if (kind === "real") return text === "0" || Math.abs(Number(text)) >= SMALLEST;
  if (kind !== "exact") return false;
  if (text.length <= MAX_DIGITS) return true;
  const [whole = "", fraction = ""] = text.replace(/^-?0?/, "").split(".");
  return whole.length + fraction.replace(/0+$/, "").length <= MAX_DIGITS;
}
