// When a field becomes unique, the values that records already have in it must be claimed, that is,
// added to `unique_values`. This can be done beforehand in short transactions, because a claim has
// no effect until its field is listed in `unique_fields`. For the same reason, the claims of a
// field that ceases to be unique need not be deleted.

import { setImmediate as nextTurn } from "node:timers/promises";
import { sql as raw } from "kysely";
import type { Values } from "../../screens/fields/value.ts";
import type { SavedRecord } from "../../sessions/storage/records.ts";
import { byPosition, claimsOf, runsOf, type UniqueField, uniqueFieldsNamed } from "./batch.ts";
import { findChanges } from "./changes.ts";
import { type Database, readerIn, type Sql } from "./database.ts";
import { abandonBlock } from "./import-block.ts";
import { nextNumber } from "./next-number.ts";
import { recordPages } from "./record-pages.ts";
import { insertClaims } from "./record-writer.ts";
import { isAmong } from "./sizes.ts";
import { uniqueFields } from "./unique-values.ts";

/** How many changes are read at once. */
const PAGE = 200;

/** The unique fields that a screen is to have. */
interface Plan {
  readonly screen: string;
  readonly fields: readonly UniqueField[];
  /** The fields whose values are already claimed for every record, as of the change `seq`. */
  readonly claimed: readonly UniqueField[];
  readonly seq: number;
}

/** Does the slow part of `setUniqueFields` in advance, without any visible effect. */
export async function planUniqueFields(
  database: Database,
  screen: string,
  ids: readonly string[],
  gtinIds: readonly string[],
): Promise<Plan> {
  const fields = uniqueFieldsNamed(ids, gtinIds);
  let claimed =
    fields.length > 0 ? await database.read((sql) => unlisted(sql, screen, fields)) : [];
  if (claimed.length === 0) return { screen, fields, claimed, seq: 0 };
  const seq = (await database.read((sql) => nextNumber(sql, "revisions", "seq"))) - 1;
  for await (const records of recordPages(database, { screen, limit: Infinity })) {
    for (const run of runsOf(claimed, valuesOf(records))) {
      await database.write(async (sql) => {
        // Another server may have listed a field meanwhile, and its claims are then in force.
        const still = await unlisted(sql, screen, run);
        claimed = missing(claimed, missing(run, still));
        await replaceClaims(sql, screen, still, records);
      });
    }
  }
  return { screen, fields, claimed, seq };
}

/** Makes the plan's fields, and no others, the unique fields of its screen. */
export async function setUniqueFields(sql: Sql, plan: Plan): Promise<void> {
  const { screen, fields, claimed } = plan;
  const before = await uniqueFields(sql, screen);
  const [added, removed] = [missing(fields, before), missing(before, fields)];
  if (added.length === 0 && removed.length === 0) return;
  await sql.deleteFrom("unique_fields").where("screen", "=", screen).execute();
  await raw`
    insert into unique_fields (screen, field, gtin)
    select ${screen}, value ->> 'field', cast(value ->> 'gtin' as integer)
    from json_each(${byPosition(fields)})`.execute(sql);
  await abandonBlock(sql, screen);

  const rekeyed = new Set(removed.map(({ field }) => field));
  const ready = claimed.filter(({ field }) => !rekeyed.has(field));
  const late = missing(added, ready);
  if (late.length > 0) {
    for await (const records of recordPages(readerIn(sql), { screen, limit: Infinity }))
      await replaceClaims(sql, screen, added, records);
  } else if (added.length > 0) await catchUp(sql, plan, added);
}

/** Claims the values of the records that have been saved or changed since the plan was begun. */
async function catchUp(
  sql: Sql,
  { screen, seq }: Plan,
  fields: readonly UniqueField[],
): Promise<void> {
  for (let after: number | undefined = seq; after !== undefined; ) {
    const changes = await findChanges(readerIn(sql), after, PAGE);
    const latest = new Map(changes.map(({ record }) => [record.id, record]));
    const records = [...latest.values()].filter((record) => record.screen === screen);
    await replaceClaims(sql, screen, fields, records);
    after = changes.at(-1)?.seq;
  }
}

async function replaceClaims(
  sql: Sql,
  screen: string,
  fields: readonly UniqueField[],
  records: readonly SavedRecord[],
): Promise<void> {
  const ids = records.map(({ id }) => id);
  for (const run of records.length > 0 ? runsOf(fields, valuesOf(records)) : []) {
    const names = run.map(({ field }) => field);
    const old = sql.deleteFrom("unique_values").where(isAmong("record_id", ids));
    await old.where("field", "in", names).execute();
    const claims = records.flatMap(({ id, values, voided }) =>
      voided ? [] : claimsOf(values, run, id),
    );
    await insertClaims(sql, { id: 0, screen }, byPosition(claims));
    // The SQLite driver buffers writes, so the awaits above may never yield to the event loop.
    await nextTurn();
  }
}

function valuesOf(records: readonly SavedRecord[]): Values[] {
  return records.map(({ values }) => values);
}

async function unlisted(
  sql: Sql,
  screen: string,
  fields: readonly UniqueField[],
): Promise<UniqueField[]> {
  const listed = new Set((await uniqueFields(sql, screen)).map(({ field }) => field));
  return fields.filter(({ field }) => !listed.has(field));
}

/**
 * Returns the `fields` that are not in `from`. A field whose `gtin` flag differs counts as a
 * different field, because its keys differ.
 */
function missing(fields: readonly UniqueField[], from: readonly UniqueField[]): UniqueField[] {
  const others = new Map(from.map(({ field, gtin }) => [field, gtin]));
  return fields.filter(({ field, gtin }) => others.get(field) !== gtin);
}
