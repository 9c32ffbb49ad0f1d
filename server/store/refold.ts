// Migration steps that recompute the search texts and unique keys from the stored values.

import { sql as raw } from "kysely";
import { OctetError } from "../../screens/errors.ts";
import { uniqueIdsOf, uniqueKey } from "../../screens/fields/unique-key.ts";
import { readScreen } from "../../screens/formats/yaml/read-screen.ts";
import { finish } from "../../screens/steps.ts";
import type { Sql } from "./database.ts";
import { onlyRow } from "./database.ts";
import type { Progress } from "./migrate.ts";
import { searchText } from "./search-text.ts";
import { BYTES, chunkByBytes, isAmong } from "./sizes.ts";
import type { UniqueValueRow } from "./tables.ts";

/** How many rows are held in memory at once. */
const BATCH = 500;

export async function refoldSearchTexts(sql: Sql): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { seq: number; values_json: string }[] = await sql
      .selectFrom("revisions")
      .select(["seq", "values_json"])
      .where("seq", ">", after)
      .orderBy("seq")
      .limit(BATCH)
      .execute();
    await refold(sql, rows);
    after = rows.at(-1)?.seq;
  }
}

async function refold(
  sql: Sql,
  rows: readonly { seq: number; values_json: string }[],
): Promise<void> {
  const texts = rows.map(({ seq, values_json }) => [seq, finish(searchText(values_json))] as const);
  await raw`
      update revisions set search_text = given.value ->> 'text'
      from json_each(${changes(texts)}) as given
      where seq = cast(given.key as bigint)`.execute(sql);
}

export async function rekeyUniqueValues(sql: Sql): Promise<void> {
  const fields = await sql.selectFrom("unique_fields").select(["screen", "field"]).execute();
  for (const screen of new Set(fields.map((each) => each.screen))) {
    const gtinIds = await storedGtinIds(sql, screen);
    for (const { field } of fields.filter((each) => each.screen === screen)) {
      await rekey(sql, screen, field, gtinIds.includes(field));
    }
  }
}

async function storedGtinIds(sql: Sql, name: string): Promise<string[]> {
  const latest = await sql
    .selectFrom("screens")
    .select("source")
    .where("name", "=", name)
    .orderBy("version", "desc")
    .limit(1)
    .executeTakeFirst();
  if (!latest?.source.includes("gtin")) return [];
  try {
    return uniqueIdsOf(readScreen(name, latest.source, "unlimited")).gtinIds;
  } catch (error) {
    // An unreadable screen accepts no records, and its next version recomputes the keys.
    if (error instanceof OctetError) return [];
    throw error;
  }
}

async function rekey(sql: Sql, screen: string, field: string, isGtin: boolean): Promise<void> {
  await sql
    .updateTable("unique_fields")
    .set({ gtin: Number(isGtin) })
    .where("screen", "=", screen)
    .where("field", "=", field)
    .execute();
  // Filtering by screen in SQL would make it sort all the screen's values for each batch.
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: UniqueValueRow[] = await sql
      .selectFrom("unique_values")
      .selectAll()
      .where("record_id", ">", after)
      .where("field", "=", field)
      .orderBy("record_id")
      .limit(BATCH)
      .execute();
    const keys = rows
      .filter((row) => row.screen === screen)
      .map(({ record_id, value_json }) => {
        const key = uniqueKey(JSON.parse(value_json), isGtin);
        return [record_id, key === value_json ? null : key] as const;
      });
    await raw`
      update unique_values set value_json = given.value ->> 'text'
      from json_each(${changes(keys)}) as given
      where record_id = cast(given.key as bigint) and field = ${field}`.execute(sql);
    after = rows.at(-1)?.record_id;
  }
}

/** Builds the JSON that maps row numbers to new texts, for `json_each`. Null texts are left out. */
function changes(texts: readonly (readonly [number, string | null])[]): string {
  const given = texts.filter(([, text]) => text !== null);
  return JSON.stringify(Object.fromEntries(given.map(([row, text]) => [row, { text }])));
}

/** How many revisions one transaction of `refoldAccents` looks through. */
const STEP = 10_000;

export async function addRefolding({ schema }: Sql): Promise<void> {
  await schema.createTable("refolded").addColumn("seq", "bigint").execute();
}

/** Takes the accents out of some search texts, and notes how far it has come. */
export async function refoldAccents(sql: Sql): Promise<Progress | undefined> {
  const { done, total } = await onlyRow(
    sql,
    raw<Progress>`select
      coalesce((select max(seq) from refolded), 0) as done,
      coalesce((select max(seq) from revisions), 0) as total`,
  );
  if (done >= total) return void (await sql.schema.dropTable("refolded").execute());
  const sizes = await sql
    .selectFrom("revisions")
    .select(["seq", BYTES.as("bytes")])
    .where("seq", ">", done)
    .where("seq", "<=", done + STEP)
    .where("search_text", "is not", null)
    .execute();
  for (const some of chunkByBytes(sizes)) {
    const among = isAmong(
      "seq",
      some.map(({ seq }) => seq),
    );
    await refold(
      sql,
      await sql.selectFrom("revisions").select(["seq", "values_json"]).where(among).execute(),
    );
  }
  await raw`insert into refolded values (${done + STEP})`.execute(sql);
  return { done: Math.min(total, done + STEP), total };
}
