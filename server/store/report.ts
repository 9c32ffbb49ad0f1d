import { type RawBuilder, sql as raw } from "kysely";
import type { Charge, OperatorReport, Sieve } from "../../sessions/storage/records.ts";
import type { Database, Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import { recordPages, WINDOW } from "./record-pages.ts";
import { BYTES, isAmong, SMALL_BYTES } from "./sizes.ts";

const HOUR_MS = 3_600_000;

const NOTHING = {
  records: 0,
  keystrokes: 0,
  milliseconds: 0,
  recordsChecked: 0,
  errorsMade: 0,
  recordsVerified: 0,
  errorsFound: 0,
};

export async function reportByOperator(
  database: Database,
  screen?: string,
  sieve?: Sieve,
): Promise<OperatorReport[]> {
  const tallies = new Map<string, typeof NOTHING>();
  const tallyOf = (operator: string): typeof NOTHING => {
    const tally = tallies.get(operator) ?? { ...NOTHING };
    tallies.set(operator, tally);
    return tally;
  };
  for await (const some of revisionsOf(database, screen, sieve)) {
    for (const sum of await database.scan((sql) => sums(sql, screen, some))) {
      const author = tallyOf(sum.author);
      author.keystrokes += Number(sum.keystrokes);
      author.milliseconds += Number(sum.milliseconds);
      if (sum.action === "saved") author.records += Number(sum.count);
      if (sum.action !== "verified") continue;
      author.recordsVerified += Number(sum.count);
      author.errorsFound += Number(sum.changed);
      for (const { operator, recordsChecked, errorsMade } of chargesIn(sum)) {
        tallyOf(operator).recordsChecked += recordsChecked;
        tallyOf(operator).errorsMade += errorsMade;
      }
    }
  }
  const reports = Array.from(tallies, ([operator, { milliseconds, ...tally }]) => {
    const rate = Math.round((tally.keystrokes * HOUR_MS) / Math.max(1, milliseconds));
    return { operator, ...tally, keystrokesPerHour: tally.keystrokes > 0 ? rate : null };
  });
  return reports.sort((a, b) => a.operator.localeCompare(b.operator));
}

/** Yields conditions that each select as many revisions as one statement may go through. */
async function* revisionsOf(
  database: Database,
  screen: string | undefined,
  sieve: Sieve | undefined,
): AsyncGenerator<RawBuilder<boolean>> {
  const end = await database.scan((sql) => nextNumber(sql, "revisions", "seq"));
  if (sieve) {
    for await (const page of recordPages(database, { screen, sieve, limit: Infinity }))
      yield raw`${isAmong(
        "record_id",
        page.map(({ id }) => id),
      )} and seq < ${end}`;
    return;
  }
  for (let from = 1; from < end; ) {
    const until = await database.scan((sql) => windowEnd(sql, from, Math.min(from + WINDOW, end)));
    yield raw`seq >= ${from} and seq < ${until}`;
    from = (await database.scan((sql) => firstFrom(sql, until))) ?? end;
  }
}

/**
 * Returns the end of a window, shortened until its revisions are small enough for one statement.
 * Size matters because SQLite reads through a revision's values to reach its later columns.
 */
async function windowEnd(sql: Sql, from: number, until: number): Promise<number> {
  const { bytes } = await sql
    .selectFrom("revisions")
    .select(({ fn }) => fn.sum(BYTES).as("bytes"))
    .where("seq", ">=", from)
    .where("seq", "<", until)
    .executeTakeFirstOrThrow();
  const isShort = Number(bytes) <= WINDOW * SMALL_BYTES || until - from === 1;
  return isShort ? until : windowEnd(sql, from, from + Math.ceil((until - from) / 8));
}

/**
 * Returns the first event number in use at or after `seq`. Saves made during an import can leave a
 * gap in the numbers of up to 100 times the import's size.
 */
async function firstFrom(sql: Sql, seq: number): Promise<number | undefined> {
  const later = sql.selectFrom("revisions").select("seq").where("seq", ">=", seq);
  return (await later.orderBy("seq").limit(1).executeTakeFirst())?.seq;
}

/** The sums are `unknown` because some engines return a sum as text, and an empty sum as `null`. */
type Sums = Record<"count" | "changed" | "keystrokes" | "milliseconds", unknown> &
  Record<"author" | "enterer" | "action", string> & { charges_json: string | null };

/** Returns what a group of verifications adds to the figures of those whose typing they checked. */
function chargesIn({ charges_json, enterer, count, changed }: Sums): Charge[] {
  const times = Number(count);
  if (!charges_json)
    return [{ operator: enterer, recordsChecked: times, errorsMade: Number(changed) }];
  return JSON.parse(charges_json).map(({ operator, recordsChecked, errorsMade }: Charge) => ({
    operator,
    recordsChecked: recordsChecked * times,
    errorsMade: errorsMade * times,
  }));
}

function sums(sql: Sql, screen: string | undefined, some: RawBuilder<boolean>): Promise<Sums[]> {
  return sql
    .selectFrom("revisions")
    .innerJoin("records", "records.id", "revisions.record_id")
    .select(({ fn }) => [
      "revisions.operator as author",
      "records.operator as enterer",
      "action",
      "charges_json",
      fn.countAll().as("count"),
      fn.sum("changed").as("changed"),
      fn.sum("keystrokes").as("keystrokes"),
      fn.sum("milliseconds").as("milliseconds"),
    ])
    .where(some)
    .where("action", "not in", ["locked", "unlocked", "erased"])
    .$if(screen !== undefined, (query) => query.where("screen", "=", screen ?? ""))
    .groupBy(["revisions.operator", "records.operator", "action", "charges_json"])
    .execute();
}
