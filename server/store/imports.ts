import { sql as raw } from "kysely";
import { type Fault, OctetError } from "../../screens/errors.ts";
import type { Database, Sql } from "./database.ts";
import type { Batch } from "./import-batch.ts";
import { nextNumber } from "./next-number.ts";

/** What is kept of an import that had a key, so that it can be answered again. */
export interface Receipt {
  readonly key: string;
  /** Of the file's bytes. */
  readonly digest: string;
  readonly answer: string;
}

export interface NewImport {
  readonly screen: string;
  readonly screenVersion: number;
  readonly operator: string;
  /** The fields that the batches have claims for. */
  readonly unique: readonly string[];
  readonly batches: AsyncIterable<Batch>;
  readonly receipt?: Receipt;
}

export interface ImportStore {
  receipt(key: string): Promise<Receipt | undefined>;
  /** A fault for each unique value in the batch that a record holds. */
  clashes(screen: string, batch: Batch): Promise<Fault[]>;
  /** Saves every record or none. Rejects with `bad-values` at the first batch that has clashes. */
  save(records: NewImport): Promise<void>;
}

export function importStore(database: Database): ImportStore {
  return {
    receipt: (key) => database.read((sql) => receiptOf(sql, key)),
    clashes: (screen, batch) => database.read((sql) => clashes(sql, screen, batch)),
    save: (records) => database.write((sql) => save(sql, records)),
  };
}

function receiptOf(sql: Sql, key: string): Promise<Receipt | undefined> {
  return sql
    .selectFrom("imports")
    .select(["key", "digest", "answer"])
    .where("key", "=", key)
    .executeTakeFirst();
}

async function clashes(sql: Sql, screen: string, { claims }: Batch): Promise<Fault[]> {
  if (claims === "{}") return [];
  const { rows } = await raw<{ place: number; field: string; holder: number }>`
    select * from (
      select cast(claim.value ->> 'row' as integer) as place, claim.value ->> 'field' as field, (
        select min(record_id) from unique_values
        where screen = ${screen} and field = claim.value ->> 'field'
          and value_json = claim.value ->> 'value'
      ) as holder
      from json_each(${claims}) as claim
    ) as claims where holder is not null`.execute(sql);
  return rows.map(({ place, field, holder }) => ({
    row: place,
    field,
    message: `already used in record ${holder}`,
  }));
}

async function save(sql: Sql, given: NewImport): Promise<void> {
  const { screen, screenVersion, operator, batches, receipt } = given;
  if (receipt && (await isRepeat(sql, receipt))) return;
  await checkUniqueFields(sql, given);
  const at = new Date().toISOString();
  let id = await nextNumber(sql, "records", "id");
  let seq = await nextNumber(sql, "revisions", "seq");
  for await (const batch of batches) {
    const faults = await clashes(sql, screen, batch);
    if (faults.length > 0) {
      const cause = "records that were saved meanwhile hold some of its unique values";
      throw new OctetError("bad-values", `Nothing was imported: ${cause}.`, faults);
    }
    await raw`
      insert into records (id, screen, operator, submitted_at, revision)
      select ${id} + cast(key as integer), ${screen}, ${operator}, ${at}, 1
      from json_each(${batch.records})`.execute(sql);
    await raw`
      insert into revisions
        (seq, record_id, revision, screen_version, values_json, warnings_json, operator, at, action)
      select ${seq} + cast(key as integer), ${id} + cast(key as integer), 1, ${screenVersion},
        value ->> 'values', value ->> 'warnings', ${operator}, ${at}, 'saved'
      from json_each(${batch.records})`.execute(sql);
    await raw`
      insert into unique_values (record_id, screen, field, value_json)
      select ${id} + cast(value ->> 'record' as integer), ${screen}, value ->> 'field',
        value ->> 'value'
      from json_each(${batch.claims})`.execute(sql);
    id += batch.count;
    seq += batch.count;
  }
  if (receipt) await sql.insertInto("imports").values(receipt).execute();
}

/** Another server may have been sent the same key while this one was checking the file. */
async function isRepeat(sql: Sql, { key, digest }: Receipt): Promise<boolean> {
  const earlier = await receiptOf(sql, key);
  if (!earlier || earlier.digest === digest) return earlier !== undefined;
  throw new OctetError("conflict", "This Idempotency-Key has just been used for a different file.");
}

/** Records without a claim in a field that has just become unique would let others repeat them. */
async function checkUniqueFields(sql: Sql, { screen, unique }: NewImport): Promise<void> {
  const rows = await sql
    .selectFrom("unique_fields")
    .select("field")
    .where("screen", "=", screen)
    .execute();
  if (rows.length === unique.length && rows.every(({ field }) => unique.includes(field))) return;
  throw new OctetError("conflict", "The screen changed during the import. Send the file again.");
}
