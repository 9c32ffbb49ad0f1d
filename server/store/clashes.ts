// Records that were saved before their screen had its identity may share one.
import { type RawBuilder, sql as raw } from "kysely";
import type { Database } from "./database.ts";
import { hiddenFrom } from "./next-number.ts";

/** How many claims one statement looks through: few, so that a save never waits long behind it. */
const STEP = 5000;
const MOST_SETS = 1000;

/** Returns the ids of the records that share a value of a unique field, a list for each value. */
export async function findSharers(
  database: Database,
  screen: string,
  field: string,
): Promise<number[][]> {
  const sets: number[][] = [];
  const own = raw`from unique_values
    where screen = ${screen} and field = ${field} and record_id < ${hiddenFrom("id")}`;
  const ask = async <Row>(query: RawBuilder<Row>): Promise<Row[]> =>
    (await database.scan((sql) => query.execute(sql))).rows;
  for (let after: string | undefined = ""; after !== undefined && sets.length < MOST_SETS; ) {
    const later: RawBuilder<unknown> = raw`${own} and value_json > ${after}`;
    const [last] = await ask(raw<{ value_json: string }>`
      select value_json ${later} order by value_json limit 1 offset ${STEP}`);
    const window = last ? raw`${later} and value_json <= ${last.value_json}` : later;
    const shared = await ask(raw<{ value_json: string; record_id: number }>`
      select value_json, record_id ${own} and value_json in (
        select value_json ${window} group by value_json having count(*) > 1)
      order by value_json, record_id limit ${STEP}`);
    for (const [at, { value_json, record_id }] of shared.entries()) {
      if (value_json !== shared[at - 1]?.value_json) sets.push([]);
      sets.at(-1)?.push(record_id);
    }
    after = last?.value_json;
  }
  return sets.slice(0, MOST_SETS).sort(([a = 0], [b = 0]) => a - b);
}
