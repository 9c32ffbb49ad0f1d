import { sql as raw } from "kysely";
import type { Erasure } from "../../sessions/storage/postings.ts";
import type { Change, RecordRevision } from "../../sessions/storage/records.ts";
import type { DatabaseReader, Sql } from "./database.ts";
import { REVISION_COLUMNS, recordOf } from "./find-records.ts";
import { hiddenFrom, nextNumber } from "./next-number.ts";
import { BYTES, chunkByBytes, LARGE_BYTES, parseInTurn } from "./sizes.ts";

/**
 * Returns the changes numbered above `after`, in order of commit. If they are large, it returns
 * fewer than `limit` even though more exist.
 */
export async function findChanges(
  database: DatabaseReader,
  after: number,
  limit: number,
): Promise<Change[]> {
  const sizes = await database.read(async (sql) =>
    sql
      .selectFrom("revisions")
      .select(["seq", BYTES.as("bytes")])
      .where("seq", ">", after)
      .where("seq", "<", await nextNumber(sql, "revisions", "seq"))
      .orderBy("seq")
      .limit(limit)
      .execute(),
  );
  const [step = []] = chunkByBytes(sizes);
  const last = step.at(-1);
  if (!last) return [];
  const way = step.some(({ bytes }) => bytes > LARGE_BYTES) ? "scan" : "read";
  return database[way]((sql) => readChanges(sql, { after, until: last.seq }));
}

export async function findChange(
  sql: Sql,
  of: RecordRevision,
  mostBytes?: number,
): Promise<Change | undefined> {
  return (await readChanges(sql, of, mostBytes))[0];
}

/** No index leads to an operator's changes, so only this many are looked through. */
const LATEST_CHANGES = 5000;

export async function lastChangeBy(
  sql: Sql,
  operator: string,
): Promise<{ id: number; at: string } | undefined> {
  const end = await nextNumber(sql, "revisions", "seq");
  return sql
    .selectFrom("revisions")
    .select(["record_id as id", "at"])
    .where("seq", "<", end)
    .where("seq", ">=", end - LATEST_CHANGES)
    .where("operator", "=", operator)
    .orderBy("seq", "desc")
    .limit(1)
    .executeTakeFirst();
}

async function readChanges(
  sql: Sql,
  which: RecordRevision | { after: number; until: number },
  mostBytes?: number,
): Promise<Change[]> {
  let all = sql
    .selectFrom("revisions")
    .innerJoin("records", "records.id", "revisions.record_id")
    .select([...REVISION_COLUMNS, "seq", "revisions.operator as author", "reason", "at"]);
  if (mostBytes) all = all.where(BYTES, "<=", mostBytes);
  const query =
    "id" in which
      ? all
          .where("record_id", "=", which.id)
          .where("revisions.revision", "=", which.revision)
          .where("seq", "<", hiddenFrom("seq"))
      : all.where("seq", ">", which.after).where("seq", "<=", which.until).orderBy("seq");
  return parseInTurn(await query.execute(), ({ seq, author, reason, at, ...row }) => ({
    seq,
    action: row.action,
    operator: author,
    reason,
    at,
    record: recordOf(row),
  }));
}

export async function changedSince(sql: Sql, seq: number): Promise<number[]> {
  const rows = await sql
    .selectFrom("revisions")
    .select("record_id")
    .where("seq", ">", seq)
    .where("seq", "<", hiddenFrom("seq"))
    .where("revision", ">", 1)
    .execute();
  return rows.map((row) => row.record_id);
}

export async function erasedSince(sql: Sql, seq: number): Promise<Erasure[]> {
  const query = raw<Erasure>`
    select record_id as id, (select screen from records where id = record_id) as screen,
      seq, operator, reason, at
    from revisions where action = 'erased' and seq > ${seq} order by seq`;
  return (await query.execute(sql)).rows;
}
