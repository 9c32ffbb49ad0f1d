// The indexes that totals and access rules use. No save writes to one: it follows the log of changes afterwards, and
// a reader looks at the few changes that it has not reached. An index lists a record under a hash
// of every key that the record has ever had, so it gives too many records, and never too few.

import { createHash } from "node:crypto";
import { type RawBuilder, sql as raw } from "kysely";
import { AND } from "../../screens/fields/unique-key.ts";
import { sourceKeys } from "../../screens/sources/source-keys.ts";
import { collecting, finding } from "../../screens/steps.ts";
import { inSlices } from "../../sessions/slices.ts";
import type { Among, Posting } from "../../sessions/storage/postings.ts";
import type { StoreQuery } from "../../sessions/storage/records.ts";
import { byPosition } from "./batch.ts";
import { type Database, onlyRow, type Sql } from "./database.ts";
import { nextIn } from "./next-number.ts";
import { postingsBetween, STEP, stepEnd } from "./postings.ts";

/** An index may be this many changes behind. Each reader has to go through those. */
const MOST_BEHIND = 50;

/** The most entries that one transaction adds, so that a save never waits long for it. */
const ENTRIES_A_WRITE = 1000;

export class SourceIndexes {
  readonly #database: Database;
  /** The work in progress on each index, which other callers wait for and do not repeat. */
  readonly #building = new Map<string, Promise<number>>();

  constructor(database: Database) {
    this.#database = database;
  }

  /**
   * Brings an index nearly up to date, and returns the number of the last change that it covers.
   */
  catchUp(screen: string, columns: readonly string[]): Promise<number> {
    const name = nameOf(screen, columns);
    const building =
      this.#building.get(name) ??
      this.#build(screen, columns).finally(() => this.#building.delete(name));
    this.#building.set(name, building);
    return building;
  }

  /** Returns, in order, the ids of the records that may have had any of the keys as of a change. */
  async idsAmong(screen: string, asOf: number, { columns, keys }: Among): Promise<number[]> {
    const covered = await this.catchUp(screen, columns);
    const [name, ids] = [nameOf(screen, columns), new Set<number>()];
    const add = async (query: RawBuilder<{ ids: string | null }>): Promise<void> => {
      const { rows } = await this.#database.scan((sql) => query.execute(sql));
      const listed = rows.flatMap((row) => row.ids?.split(",") ?? []);
      await inSlices(finding(listed, (id) => void ids.add(Number(id))));
    };
    for (let at = 0; at < keys.length; at += STEP) {
      const sought = keys.slice(at, at + STEP).map((key) => ({ hash: hashOf(name, key) }));
      // A subquery for each key keeps PostgreSQL to the index. Without the limit it would expect a
      // hundred keys, and take longer to compile the query than to run it.
      await add(raw`select (
          select string_agg(cast(record_id as text), ',') from source_keys
          where hash = cast(sought.value ->> 'hash' as bigint)) as ids
        from (select value from json_each(${byPosition(sought)}) limit ${sought.length}) as sought`);
    }
    if (covered < asOf)
      await add(
        raw`select cast(record_id as text) as ids from revisions where seq > ${covered} and seq <= ${asOf}`,
      );
    return [...Float64Array.from(ids).sort()];
  }

  async #build(screen: string, columns: readonly string[]): Promise<number> {
    const [database, name] = [this.#database, nameOf(screen, columns)];
    const state = raw<{
      covered: number;
      next: number;
    }>`select ${nextIn("revisions", "seq")} as next,
      coalesce((select seq from source_indexes where name = ${name}), 0) as covered`;
    let { covered, next } = await database.read((sql) => onlyRow(sql, state));
    const behind = next - 1 - covered;
    while (next - 1 - covered > MOST_BEHIND) {
      const last = await stepEnd(database, covered, next - 1);
      const entries: Entry[] = [];
      const entriesOf = ([{ id, values }, sign]: Posting): Entry[] =>
        sign > 0
          ? [...sourceKeys(values, columns)].map((key) => ({ hash: hashOf(name, key), id }))
          : [];
      for await (const postings of postingsBetween(database, screen, covered, last)) {
        for (const entry of await inSlices(collecting(postings, entriesOf))) entries.push(entry);
        while (entries.length > ENTRIES_A_WRITE)
          await database.write((sql) => insert(sql, entries.splice(-ENTRIES_A_WRITE)));
      }
      await database.write(async (sql) => {
        await insert(sql, entries);
        await raw`insert into source_indexes (name, seq) values (${name}, ${last})
          on conflict (name) do update set seq = excluded.seq where excluded.seq > source_indexes.seq`.execute(
          sql,
        );
      });
      covered = last;
    }
    await database.noteGrowth?.(["source_keys"], behind);
    return covered;
  }
}

interface Entry {
  readonly hash: number;
  readonly id: number;
}

async function insert(sql: Sql, entries: readonly Entry[]): Promise<void> {
  await raw`
    insert into source_keys (hash, record_id)
    select cast(value ->> 'hash' as bigint), cast(value ->> 'id' as bigint)
    from json_each(${byPosition(entries)}) where true on conflict do nothing`.execute(sql);
}

function nameOf(screen: string, columns: readonly string[]): string {
  return `${screen}/${columns.join(AND)}`;
}

function hashOf(name: string, key: string): number {
  return createHash("sha1").update(`${name}\n${key}`).digest().readUIntBE(0, 6);
}

/** Beyond this many changes, an index is no quicker than going through the records. */
const MOST_UNCOVERED = 2000;

interface IdRange {
  readonly after: number;
  readonly before: number;
}

/**
 * Lists about `size` of the next ids that may have the first key of a query's sieve, with the range
 * of ids that the list covers. Returns `undefined` if there is no key, or its index is far behind.
 */
export async function idsByKeys(
  database: Pick<Database, "scan">,
  { screen, sieve, order, after, before }: StoreQuery & IdRange,
  size: number,
): Promise<(IdRange & { readonly ids: number[] }) | undefined> {
  const { columns, keys: [key] = [] } = sieve?.among ?? {};
  if (screen === undefined || !columns || key === undefined) return undefined;
  const [name, isBack] = [nameOf(screen, columns), order === "desc"];
  // One statement reads both lists, so that no change can fall between them.
  const query = raw<Record<"indexed" | "later", string | null>>`select
    (select string_agg(cast(record_id as text), ',') from (
      select record_id from source_keys
      where hash = ${hashOf(name, key)} and record_id > ${after} and record_id < ${before}
      order by record_id ${isBack ? raw`desc` : raw`asc`} limit ${size}) as next) as indexed,
    (select string_agg(cast(record_id as text), ',') from (
      select record_id from revisions
      where seq > coalesce((select seq from source_indexes where name = ${name}), 0)
      order by seq limit ${MOST_UNCOVERED}) as next) as later`;
  const row = await database.scan((sql) => onlyRow(sql, query));
  const [indexed = [], later = []] = [row.indexed, row.later].map((ids) =>
    ids?.split(",").map(Number),
  );
  if (later.length === MOST_UNCOVERED) return undefined;
  const range = { after, before };
  if (indexed.length === size && isBack) range.after = Math.min(...indexed) - 1;
  if (indexed.length === size && !isBack) range.before = Math.max(...indexed) + 1;
  const ids = [...indexed, ...later].filter((id) => id > range.after && id < range.before);
  return { ...range, ids };
}
