import type { SavedRecord, SearchTerms } from "../../sessions/storage/records.ts";
import type { Database, Sql } from "./database.ts";
import { affordable } from "./find-records.ts";
import { nextNumber } from "./next-number.ts";
import { pagesWithin, WINDOW } from "./record-pages.ts";

export async function* searchByTerms(
  database: Database,
  screen: string,
  all: SearchTerms,
): AsyncGenerator<SavedRecord[]> {
  const terms = affordable(all);
  const query = { screen, terms, voided: false, order: "desc", limit: Infinity } as const;
  // The window shrinks as texts are added, so a statement costs at most two passes over `WINDOW`.
  const size = Math.ceil(WINDOW / Math.max(1, terms.flat().length / 2));
  let before = await database.scan((sql) => nextNumber(sql, "records", "id"));
  while (before > 1) {
    const start = await database.scan((sql) => windowStart(sql, screen, before, size));
    yield* pagesWithin(database, { ...query, after: start - 1, before });
    before = start;
  }
}

/**
 * Returns the first id of a window of `size` records that ends just before `before`. It counts only
 * this screen's records, so that a short list stays quick among a million other records.
 */
async function windowStart(
  sql: Sql,
  screen: string,
  before: number,
  size: number,
): Promise<number> {
  const first = await sql
    .selectFrom("records")
    .select("id")
    .where("screen", "=", screen)
    .where("id", "<", before)
    .orderBy("id", "desc")
    .limit(1)
    .offset(size - 1)
    .executeTakeFirst();
  return first?.id ?? 1;
}
