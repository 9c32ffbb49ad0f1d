import type { Field } from "./field.ts";
import type { Value } from "./value.ts";

/** Why a text is no value: words that follow the field's label and a colon. */
export class Refusal {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** All that is particular to one type of field. `V` is its value in JSON. */
export interface FieldType<V extends Value = NonNullable<Value>> {
  /** What `typeof` says of its value in JSON. */
  readonly json: "string" | "number" | "boolean" | "object";
  /** The columns of an entry for which no `width` is given. */
  columns(field: Field): number;
  /** Whether `width` also limits the value, rather than only the entry that shows it. */
  readonly limitedByWidth?: boolean;
  /** Reads text that is trimmed and not blank. Every source of values comes through here. */
  decode(text: string, field: Field): V | Refusal;
  /** The text that `decode` reads as this value. */
  encode(value: V, field: Field): string;
  /** How an accepted value is shown in `width` columns, if not as `encode` writes it. */
  show?(value: V, field: Field, width: number): string;
  /** Negative if `a` comes before `b`. Only types that have an order take `min` and `max`. */
  compare?(a: V, b: V): number;
  /** A few words on what to type, for a field that has no `help`. May be empty. */
  hint?(field: Field): string;
}
