// Answers a query that names a whole identity, or a unique value, without a scan.

import { sql as raw } from "kysely";
import { claimsOf } from "./batch.ts";
import type { Database } from "./database.ts";
import type { Query } from "./find-records.ts";
import { selectCandidates } from "./find-records.ts";
import { uniqueFields } from "./unique-values.ts";

/** The most void records that one statement searches, and the most ids that are worth an index. */
const STEP = 2000;

/** Returns the ids that may match, in order, or `undefined` if no index leads to them. */
export async function idsByIndex(
  database: Pick<Database, "scan">,
  query: Query & { readonly after: number; readonly before: number },
): Promise<number[] | undefined> {
  const { screen, sieve, voided, after, before } = query;
  const values = sieve?.values ?? {};
  if (screen === undefined || Object.keys(values).length === 0) return undefined;
  const [claim] = claimsOf(values, await database.scan((sql) => uniqueFields(sql, screen)));
  if (!claim) return undefined;
  const holders = await database.scan((sql) =>
    sql
      .selectFrom("unique_values")
      .select("record_id")
      .where((row) => row.and({ screen, field: claim.field, value_json: claim.value }))
      .limit(STEP)
      .execute(),
  );
  if (holders.length === STEP) return undefined;
  // A void record holds no unique value, so those are searched. An index lists them.
  const ids = [
    ...holders.map((row) => row.record_id),
    ...(voided === false ? [] : await voidMatches(database, query)),
  ];
  return [...new Set(ids)].filter((id) => id > after && id < before).sort((a, b) => a - b);
}

async function voidMatches(database: Pick<Database, "scan">, query: Query): Promise<number[]> {
  const matches: number[] = [];
  for (let after: number | undefined = query.after ?? 0; after !== undefined; ) {
    const voidings: { record_id: number }[] = await database.scan((sql) =>
      sql
        .selectFrom("revisions")
        .select("record_id")
        .where("action", "=", raw.lit("voided"))
        .where("record_id", ">", after ?? 0)
        .orderBy("record_id")
        .limit(STEP)
        .execute(),
    );
    const ids = voidings.map((row) => row.record_id);
    const found =
      ids.length > 0
        ? await database.scan((sql) =>
            selectCandidates(sql, { ...query, limit: STEP }, ids)
              .select("id")
              .execute(),
          )
        : [];
    matches.push(...found.map(({ id }) => id));
    after = ids[STEP - 1];
  }
  return matches;
}
