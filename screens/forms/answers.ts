import { brokenRule, decodeText } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { isStored } from "../fields/field-types.ts";
import type { Value, Values } from "../fields/value.ts";
import type { Screen } from "../files/screen.ts";

/** What stands in one field. The text may not have passed its checks. */
export interface Entry {
  readonly text: string;
  /** Whether the operator put it there. */
  readonly typed?: boolean;
}

/** A screen's entries and what follows from them. Keyboard, JSON and CSV all fill in these. */
export interface Answers {
  readonly screen: Screen;
  readonly entries: ReadonlyMap<string, Entry>;
  /** The entries as decoded. A field that is absent is blank. */
  readonly values: ReadonlyMap<string, Value | Refusal>;
}

export function noAnswers(screen: Screen): Answers {
  return { screen, entries: new Map(), values: new Map() };
}

export function withEntries(answers: Answers, changes: Iterable<[Field, Entry]>): Answers {
  const entries = new Map(answers.entries);
  const values = new Map(answers.values);
  for (const [field, entry] of changes) {
    entries.set(field.id, entry);
    values.set(field.id, decodeText(field, entry.text));
  }
  return { ...answers, entries, values };
}

export function answerTo(answers: Answers, field: Field): Value {
  const value = answers.values.get(field.id) ?? null;
  return value instanceof Refusal ? null : value;
}

/** Why a field cannot be accepted as it stands. */
export interface Objection {
  readonly reason: string;
}

export function objectionTo(answers: Answers, field: Field): Objection | undefined {
  const value = answers.values.get(field.id) ?? null;
  if (value instanceof Refusal) return value;
  if (value === null) return field.required ? { reason: "a value is required" } : undefined;
  const reason = brokenRule(field, value);
  return reason === undefined ? undefined : { reason };
}

/** The values that a record keeps, in the screen's order. */
export function valuesOf(answers: Answers, fields = answers.screen.fields): Values {
  return Object.fromEntries(
    fields.filter(isStored).map((field) => [field.id, answerTo(answers, field)]),
  );
}

export function isBlank(answers: Answers): boolean {
  return answers.screen.fields.every((field) => !answers.entries.get(field.id)?.text.trim());
}
