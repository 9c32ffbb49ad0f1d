// The text that stands in a field, and where it came from.
import { codeOf, decodeText } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import type { Refusal } from "../fields/field-type.ts";
import { picksSeveral } from "../fields/field-types.ts";
import type { Value } from "../fields/value.ts";

/**
 * The operator has `typed` or `scanned` a value. A program, a request, a file or a saved record has
 * `given` it. Otherwise it is the field's `default`, was `carried` from the previous row or record,
 * or was worked out `once` by a formula.
 */
export type Origin = "typed" | "scanned" | "given" | "default" | "carried" | "once";

/** A field's text and its origin. Drafts store this shape. */
export interface Entry {
  readonly text: string;
  readonly origin: Origin;
  /** Whether the cursor left the text unaccepted. Such text gives no value, and blocks saving. */
  readonly pending?: boolean;
  /** Whether the text is blank because a program emptied it, and not as an answer. */
  readonly unasked?: boolean;
  /** Whether the form was opened with this value, which the operator cannot change. */
  readonly fixed?: boolean;
  /** The warning about this text that the operator has confirmed. */
  readonly confirmed?: string;
  /** The typist's language, if the text is words that do not identify a single choice. */
  readonly language?: string;
  /** For a group, whose text is its number of rows: the id of each row that is stored already. */
  readonly rowIds?: readonly (number | null)[];
}

/** An entry, and what it means in its field. */
export interface Cell {
  readonly entry?: Entry;
  readonly decoded?: Value | Refusal;
  /** The missing code that the entry spells, if any. The entry then decodes as a blank. */
  readonly code?: string;
}

export function cellOf(field: Field, entry: Entry | undefined): Cell {
  if (!entry || entry.pending) return { entry, decoded: undefined, code: undefined };
  // A multi that has an entry was asked, so a blank there means that none is ticked.
  const none = picksSeveral(field) && !entry.unasked ? [] : null;
  const code = codeOf(field, entry.text);
  return { entry, code, decoded: code ? null : (decodeText(field, entry.text) ?? none) };
}

export function given(text: string, rowIds?: Entry["rowIds"]): Entry {
  return rowIds?.some(Boolean) ? { text, origin: "given", rowIds } : { text, origin: "given" };
}

/** Whether the operator typed or scanned an entry, and it has not been saved yet. */
export function isUnsaved(entry: Entry | undefined): boolean {
  return entry?.origin === "typed" || entry?.origin === "scanned";
}

/** Whether an entry was typed, scanned or given, and not filled in by the form itself. */
export function isEntered(entry: Entry | undefined): boolean {
  return isUnsaved(entry) || entry?.origin === "given";
}
