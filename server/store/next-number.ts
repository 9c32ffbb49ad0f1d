import type { Sql } from "./database.ts";

/**
 * Writes run one at a time, so numbers given this way have no gaps and are in order of commit on
 * any engine, which a sequence does not promise. Paging relies on it.
 */
export async function nextNumber(
  sql: Sql,
  table: "records" | "revisions" | "drafts",
  column: "id" | "seq",
): Promise<number> {
  const { last } = await sql
    .selectFrom(table)
    .select(({ fn }) => fn.max<number | null>(column).as("last"))
    .executeTakeFirstOrThrow();
  return (last ?? 0) + 1;
}
