// Finds records by the value of one field: by the index if the field is unique, or else by search.

import { type RawBuilder, sql as raw } from "kysely";
import { AND, uniqueKey } from "../../screens/fields/unique-key.ts";
import { type Value, type Values, valueIn } from "../../screens/fields/value.ts";
import type { KeyField, KeyHolder } from "../../sessions/storage/records.ts";
import { byPosition, claimsOf } from "./batch.ts";
import type { Database } from "./database.ts";
import { findRecord } from "./find-records.ts";
import { hiddenFrom } from "./next-number.ts";
import { searchByTerms } from "./search-by-terms.ts";
import { SMALL_BYTES } from "./sizes.ts";
import { uniqueFields } from "./unique-values.ts";

/** How many keys one statement looks up: few, so that saves and keystrokes never wait long. */
const STEP = 500;

interface HolderRow {
  readonly place: string;
  readonly id: number;
  readonly last: number;
  /** The record's values, or `null` for a large record, which is read separately. */
  readonly json: string | null;
}

export async function findByKey(
  database: Database,
  key: KeyField,
  values: readonly Value[],
): Promise<(KeyHolder | undefined)[]> {
  const fields = await database.read((sql) => uniqueFields(sql, key.screen));
  const unique = fields.find(({ field }) => field === key.field);
  if (!unique) return bySearch(database, key, values);
  return byIndex(
    database,
    key,
    values.map((value) => uniqueKey(value, unique.gtin === 1)),
  );
}

/** Finds nothing unless the fields are the identity, or a unique field, of the screen as it is now. */
export async function findByIdentity(
  database: Database,
  screen: string,
  ids: readonly string[],
  sought: readonly Values[],
): Promise<(KeyHolder | undefined)[]> {
  return byIndex(
    database,
    { screen, field: ids.join(AND) },
    await keysOf(database, screen, ids, sought),
  );
}

/** Like `findByIdentity`, but gives only the ids of the first and the last record. */
export async function idsByIdentity(
  database: Database,
  screen: string,
  ids: readonly string[],
  sought: readonly Values[],
): Promise<number[][]> {
  const query = holdersQuery(
    { screen, field: ids.join(AND) },
    await keysOf(database, screen, ids, sought),
    0,
  );
  const found = sought.map((): number[] => []);
  for (const { place, id, last } of (await database.scan((sql) => query.execute(sql))).rows)
    found[Number(place)] = [...new Set([id, last])];
  return found;
}

async function keysOf(
  database: Database,
  screen: string,
  ids: readonly string[],
  sought: readonly Values[],
): Promise<string[]> {
  const field = ids.join(AND);
  const fields = await database.read((sql) => uniqueFields(sql, screen));
  const unique = fields.filter((each) => each.field === field);
  return sought.map((values) => claimsOf(values, unique)[0]?.value ?? "");
}

async function byIndex(
  database: Database,
  key: Pick<KeyField, "screen" | "field">,
  keys: readonly string[],
): Promise<(KeyHolder | undefined)[]> {
  const holders: (KeyHolder | undefined)[] = keys.map(() => undefined);
  for (let from = 0; from < keys.length; from += STEP) {
    const query = holdersQuery(key, keys.slice(from, from + STEP));
    const { rows } = await database.read((sql) => query.execute(sql));
    for (const { place, id, last, json } of rows) {
      const rival = last === id ? undefined : last;
      const large = json === null && (await database.read((sql) => findRecord(sql, { id })));
      const values = large ? large.values : JSON.parse(json ?? "{}");
      holders[from + Number(place)] = { id, values, rival };
    }
  }
  return holders;
}

/**
 * Builds the query for the first and last record that hold each key. Void records are not in the
 * index. It uses subqueries, because for a join PostgreSQL may choose to scan a whole table, as it
 * does after an import until its statistics are updated.
 */
export function holdersQuery(
  { screen, field }: Pick<KeyField, "screen" | "field">,
  keys: readonly string[],
  mostBytes = SMALL_BYTES,
): RawBuilder<HolderRow> {
  const holding = raw`
    from unique_values where screen = ${screen} and field = ${field}
      and value_json = sought.value ->> 'key' and record_id < ${hiddenFrom("id")}`;
  return raw`
    with holders as materialized (
      select sought.key as place,
        (select min(record_id) ${holding}) as id, (select max(record_id) ${holding}) as last
      from json_each(${byPosition(keys.map((key) => ({ key })))}) as sought
    )
    select place, id, last, (
      select case when octet_length(values_json) <= ${mostBytes} then values_json end
      from revisions where record_id = holders.id
        and revision = (select revision from records where id = holders.id)
    ) as json
    from holders where id is not null`;
}

/**
 * Looks for all the values in one pass over the screen's records. The pass never stops early,
 * because a second record may hold any of the values.
 */
async function bySearch(
  database: Database,
  { screen, field, gtin }: KeyField,
  values: readonly Value[],
): Promise<(KeyHolder | undefined)[]> {
  const keys = values.map((value) => uniqueKey(value, gtin));
  const holders = new Map<string, KeyHolder | undefined>(keys.map((key) => [key, undefined]));
  // A GTIN may be stored in any length, and with spaces, so a text search cannot filter for it.
  for await (const records of searchByTerms(database, screen, gtin ? [] : [values.map(String)])) {
    for (const record of records) {
      const key = uniqueKey(valueIn(record.values, field), gtin);
      if (holders.has(key))
        holders.set(key, { id: record.id, values: record.values, rival: holders.get(key)?.id });
    }
  }
  return keys.map((key) => holders.get(key));
}
