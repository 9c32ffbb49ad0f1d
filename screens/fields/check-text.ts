import type { Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { isPlainLatin } from "../text/plain.ts";
import { textWidth } from "../text/width.ts";
import { visible } from "./characters.ts";
import { brokenCheckDigit } from "./check-digits.ts";
import { choiceWithCode } from "./choices.ts";
import type { Field } from "./field.ts";
import { Refusal } from "./field-type.ts";
import { encode, picksSeveral, typeOf } from "./field-types.ts";
import { codeIn, spelledCode } from "./missing.ts";
import { limitOf, type Moment } from "./moment.ts";
import { withoutSpaces } from "./numerals.ts";
import { brokenPattern } from "./pattern.ts";
import type { Value } from "./value.ts";

/** The most characters in a field that has no `width`. */
export function longestText(field: Field): number {
  return typeOf(field).multiline ? 10_000 : 1000;
}

/** Trims and normalises a text before it is decoded. The result is empty if nothing is visible. */
export function tidy(field: Field, text: string): string {
  const trimmed = text.trim();
  if (isPlainLatin(trimmed)) return trimmed;
  const seen = visible(trimmed).trim();
  // A choice's code must match the screen file exactly, so choices do their own normalising.
  const isChoice = field.choices && (seen !== "" || choiceWithCode(field, trimmed));
  return isChoice ? trimmed : seen.replace(/\r\n?/g, "\n");
}

/** Parses a text into a value, without checking the field's rules. A missing code gives a blank. */
export function decodeText(field: Field, text: string): Value | Refusal {
  const type = typeOf(field);
  const trimmed = tidy(field, text);
  if (trimmed === "") return field.implicit && type.json === "number" ? 0 : null;
  if (trimmed.length > longestText(field)) return tooLong(longestText(field));
  if (codeIn(field, trimmed)) return null;
  // Otherwise a missing code in a list, such as UNK, would be taken for the start of a label.
  if (picksSeveral(field) && trimmed.split(/[,;]/).some((item) => spelledCode(field, item)))
    return redact(field, new Refusal(say("missing-code-in-list")));
  const value = type.decode(trimmed, field);
  if (value instanceof Refusal) return redact(field, value);
  return overflow(field, encode(field, value)) ?? value;
}

/** The missing code that a text stands for, if any. */
export function codeOf(field: Field, text: string): string | undefined {
  if (!field.missing) return undefined;
  const trimmed = tidy(field, text);
  return trimmed.length > longestText(field) ? undefined : codeIn(field, trimmed);
}

/** A reason may give away the text or a part of it, so a secret field's is replaced whole. */
export function redact(field: Field, refusal: Refusal): Refusal {
  return field.secret ? new Refusal(say("invalid-secret", { type: field.type })) : refusal;
}

/** Refuses a text that is wider than its field allows. A computed value may be any width. */
export function overflow(field: Field, text: string): Refusal | undefined {
  // The text for one of a lookup's other keys is not what the field will store.
  const isLimited = typeOf(field).limitedByWidth && !field.compute && !field.keys;
  const limit = isLimited ? field.width : undefined;
  return limit !== undefined && textWidth(withoutSpaces(text, field)) > limit
    ? tooLong(limit)
    : undefined;
}

export function tooLong(limit: number): Refusal {
  return new Refusal(say("too-long", { count: limit }));
}

/** What is wrong with a value by the field's own rules, if anything. */
export function brokenRule(field: Field, value: NonNullable<Value>, now: Moment): Text | undefined {
  const text = encode(field, value);
  return (
    brokenRange(field, value, now) ?? brokenPattern(field, text) ?? brokenCheckDigit(field, text)
  );
}

function brokenRange(field: Field, value: NonNullable<Value>, now: Moment): Text | undefined {
  const [min, max] = [limitOf(field, "min", now), limitOf(field, "max", now)];
  const compare = typeOf(field).compare ?? (() => 0);
  const low = min !== null && compare(value, min) < 0;
  const high = max !== null && compare(value, max) > 0;
  if (!low && !high) return undefined;
  if (min === null) return say("above-max", { max: encode(field, max) });
  if (max === null) return say("below-min", { min: encode(field, min) });
  return say("out-of-range", { min: encode(field, min), max: encode(field, max) });
}
