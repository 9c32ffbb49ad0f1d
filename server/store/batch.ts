// Records go to the database in batches of JSON text, so that an import's worker thread can prepare
// them. Each list is a JSON object keyed by position, because SQLite and PostgreSQL can both read
// an object with `json_each`.

import { AND, uniqueKey } from "../../screens/fields/unique-key.ts";
import { cellsIn, type Values, valueIn } from "../../screens/fields/value.ts";
import { finish, type Steps } from "../../screens/steps.ts";
import type { Batch } from "../../sessions/storage/imports.ts";
import type { NewRecord, SavedRecord } from "../../sessions/storage/records.ts";
import { searchText } from "./search-text.ts";

const CLAIMS_PER_RUN = 2000;
const PIECE_LENGTH = 150_000;

export interface UniqueField {
  /** The field's column name, such as `lines.serial`, or an identity's, such as `pid+visit`. */
  readonly field: string;
  /** Has a bit for each column in that name, which is set if the column holds GTINs. */
  readonly gtin: number;
}

/** A value that a record holds in a unique field. */
export interface Claim {
  /** The position in the batch of the record that holds the value or, in a correction, its id. */
  readonly record: number;
  readonly field: string;
  /** The value's path, such as `lines[2].serial`. It is present only for a value in a group, and
   * for an identity, where it names the last field. */
  readonly path?: string;
  readonly value: string;
  /** The number of the value's row in an imported file. */
  readonly row?: number;
}

export function uniqueFieldsNamed(
  names: readonly string[],
  gtinIds: readonly string[],
): UniqueField[] {
  const bitsOf = (ids: string[]): number =>
    ids.reduce((bits, id, at) => bits + (gtinIds.includes(id) ? 2 ** at : 0), 0);
  return names.map((field) => ({ field, gtin: bitsOf(field.split(AND)) }));
}

const BLANK_KEYS = ["null", '""', "[]"];

/** Lists a record's values in the unique `fields`. Blank values are left out, so never clash. */
export function claimsOf(values: Values, fields: readonly UniqueField[], record = 0): Claim[] {
  return fields.flatMap(({ field, gtin }) => {
    if (field.includes(AND)) {
      const ids = field.split(AND);
      const keys = ids.map((id, at) => uniqueKey(valueIn(values, id), ((gtin >> at) & 1) === 1));
      if (keys.some((key) => BLANK_KEYS.includes(key))) return [];
      return { record, field, value: `[${keys}]`, path: ids.at(-1) };
    }
    return cellsIn(values, field).flatMap(([path, held]) => {
      const value = uniqueKey(held, gtin === 1);
      if (BLANK_KEYS.includes(value)) return [];
      return { record, field, value, path: path === field ? undefined : path };
    });
  });
}

/** Returns the other fields of an identity than its last, in words, or "" for a unique field. */
export function sharedWith(name: string): string {
  return name.split(AND).slice(0, -1).join(", ");
}

/** Divides the items into runs, each of which has about enough claims for one statement. */
export function* runsBy<Item>(
  items: readonly Item[],
  claimsIn: (item: Item) => number,
): Generator<Item[]> {
  let [run, claims]: [Item[], number] = [[], 0];
  for (const item of items) {
    run.push(item);
    claims += claimsIn(item);
    if (claims < CLAIMS_PER_RUN) continue;
    yield run;
    [run, claims] = [[], 0];
  }
  if (run.length > 0) yield run;
}

/** Divides the fields into runs, by the values that these records have in them. */
export function runsOf(
  fields: readonly UniqueField[],
  records: readonly Values[],
): Generator<UniqueField[]> {
  return runsBy(fields, ({ field }) =>
    records.reduce((cells, values) => cells + cellsIn(values, field).length, 0),
  );
}

export interface Contents extends Pick<NewRecord, "values" | "missing" | "warnings" | "lookups"> {
  /** The number of the record's row in an imported file. */
  readonly row?: number;
  /** Present if the record is saved already, and an import corrects it. */
  readonly correction?: Pick<
    SavedRecord,
    "id" | "revision" | "screenVersion" | "rowIds" | "retired"
  > & {
    /** How many fields differ from the revision before. */
    readonly changed: number;
  };
}

export function batchOf(records: readonly Contents[], claims?: readonly Claim[]): Batch {
  return finish(batchInSteps(records, claims));
}

export function* batchInSteps(
  records: readonly Contents[],
  claims: readonly Claim[] = [],
): Steps<Batch> {
  const texts: string[] = [];
  for (const record of records) texts.push(yield* batchText(record));
  return batchOfTexts(texts, claims);
}

/** Returns one record as it stands in a batch. */
export function* batchText(record: Contents): Steps<string> {
  const { values, missing, warnings, lookups = {}, row, correction } = record;
  const json = JSON.stringify(values);
  yield;
  const search = yield* searchText(json, values);
  return JSON.stringify({
    values: json,
    missing: missing && JSON.stringify(missing),
    search: search ?? undefined,
    warnings: warnings?.length ? JSON.stringify(warnings) : undefined,
    lookups: Object.keys(lookups).length > 0 ? JSON.stringify(lookups) : undefined,
    row,
    ...correction,
  });
}

export function batchOfTexts(texts: readonly string[], claims: readonly Claim[]): Batch {
  const records = `{${texts.map((text, at) => `"${at}":${text}`).join(",")}}`;
  return { count: texts.length, records, claims: byPosition(claims) };
}

/**
 * Splits a batch's claims into pieces that are each small enough for one statement. One record
 * alone may make 250,000 claims.
 */
export function* piecesOf(claims: Batch["claims"]): Generator<Batch["claims"]> {
  // This matches only between two claims: inside a JSON string, the quotes would be escaped.
  const between = /\},"\d+":\{/g;
  for (let from = 1; from < claims.length; ) {
    between.lastIndex = from + PIECE_LENGTH;
    const comma = (between.exec(claims)?.index ?? claims.length - 2) + 1;
    yield `{${claims.slice(from, comma)}}`;
    from = comma + 1;
  }
}

export function byPosition(list: readonly object[]): string {
  return JSON.stringify({ ...list });
}
