import type { Refusal } from "../fields/field-type.ts";
import type { Value, Values } from "../fields/value.ts";

/** A value of a lookup field, which has to be found among another screen's records. */
export interface Lookup {
  readonly column: string;
  readonly value: Value;
  /** For a field with a `filter`, the values that the filter reads in this record. */
  readonly given?: readonly Value[];
}

/**
 * Lookup results by `lookupKey`: the fields that this screen reads from the record that was found,
 * or the reason why none was found.
 */
export type Found = ReadonlyMap<string, Values | Refusal>;

/**
 * The name under which a lookup result holds the found record's key, if the key is spelled
 * differently from the value. No field can have this id.
 */
export const SPELLING = "_key";

/** The lookup results that are stored with a record, by `lookupKey`. */
export type Kept = Readonly<Record<string, Values>>;

/** Records and drafts store lookup results under these keys, so the format must not change. */
export function lookupKey({ column, value, given }: Lookup): string {
  return `${column}=${JSON.stringify(given ? [value, ...given] : value)}`;
}

export function lookupIn(key: string): Lookup {
  const at = key.indexOf("=");
  const [column, json] = [key.slice(0, at), JSON.parse(key.slice(at + 1))];
  return Array.isArray(json)
    ? { column, value: json[0], given: json.slice(1) }
    : { column, value: json };
}
