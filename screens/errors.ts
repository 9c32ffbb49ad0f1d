import type { Text } from "./messages/locale.ts";

/** Every kind of failure that a user can cause or mend. Anything else that is thrown is a bug. */
export type ErrorCode =
  | "already-imported"
  | "bad-request"
  | "bad-screen"
  | "bad-setting"
  | "bad-values"
  | "conflict"
  | "erased"
  | "forbidden"
  | "not-found"
  | "room-full"
  | "store-failed"
  | "too-large"
  | "unauthorized";

/** One cause of an error, with as much of its place as is known. */
export interface Fault {
  readonly message: string;
  readonly field?: string;
  /** The id of a record that stands in the way. */
  readonly record?: number;
  /** The line of a screen file, from 1. */
  readonly line?: number;
  /** The row of an imported file, from 1. */
  readonly row?: number;
  /** The sheet that the row is on, where several of a workbook are read. */
  readonly sheet?: string;
  /** The heading of the field's column in an imported file, and the text of its cell. */
  readonly heading?: string;
  readonly value?: string;
}

/** A failure whose message is written for the user, and is shown without a stack trace. */
export class OctetError extends Error {
  override readonly name = "OctetError";
  readonly code: ErrorCode;
  readonly faults: readonly Fault[];

  constructor(code: ErrorCode, message: Text, faults: readonly Fault[] = []) {
    super(String(message));
    withWords(this, message);
    this.code = code;
    this.faults = faults;
  }
}

/** Returns the message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const words = new WeakMap<object, Text>();

/**
 * Attaches a translatable message to an error, a fault or a key. Programs and HTTP get the object's
 * English text, and terminals get the message through `wordsOf`.
 */
export function withWords<Owner extends object>(owner: Owner, text: Text): Owner {
  words.set(owner, text);
  return owner;
}

export function faultAt(field: string, message: Text): Fault {
  return withWords({ field, message: String(message) }, message);
}

/** Returns the translatable message that `withWords` attached, or else the English text. */
export function wordsOf(owner: unknown, english = messageOf(owner)): Text {
  return words.get(owner as object) ?? english;
}
