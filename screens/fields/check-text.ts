import { textWidth } from "../grid/text.ts";
import type { Field } from "./field.ts";
import { Refusal } from "./field-type.ts";
import { encode, typeOf } from "./field-types.ts";
import type { Value } from "./value.ts";

/** The most characters in a field that has no `width`. */
export const LONGEST_TEXT = 1000;

/** The value that a text stands for, before anything is asked of that value. */
export function decodeText(field: Field, text: string): Value | Refusal {
  const trimmed = text.trim();
  if (trimmed === "") return null;
  if (trimmed.length > LONGEST_TEXT) return tooLong(LONGEST_TEXT);
  const value = typeOf(field).decode(trimmed, field);
  if (value instanceof Refusal) return value;
  return overflow(field, encode(field, value)) ?? value;
}

/** The refusal for a text that is wider than its field allows. */
export function overflow(field: Field, text: string): Refusal | undefined {
  const limit = typeOf(field).limitedByWidth ? field.width : undefined;
  return limit !== undefined && textWidth(text) > limit ? tooLong(limit) : undefined;
}

function tooLong(limit: number): Refusal {
  return new Refusal(`too long; the field holds ${limit.toLocaleString("en")}`);
}

/** What is wrong with a value by the field's own rules, if anything. */
export function brokenRule(field: Field, value: NonNullable<Value>): string | undefined {
  const { min = null, max = null } = field;
  const compare = typeOf(field).compare ?? (() => 0);
  const low = min !== null && compare(value, min) < 0;
  const high = max !== null && compare(value, max) > 0;
  if (!low && !high) return undefined;
  if (min === null) return `must be at most ${encode(field, max)}`;
  if (max === null) return `must be at least ${encode(field, min)}`;
  return `must be at least ${encode(field, min)} and at most ${encode(field, max)}`;
}
