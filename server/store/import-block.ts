// An import is written in short transactions, so that saves can run between them. Until the last
// one commits, the import's rows lie in a "block": a range of record ids and event numbers (`seq`)
// above all others, which readers ignore.

import { setTimeout as sleep } from "node:timers/promises";
import { sql as raw } from "kysely";
import { type Database, onlyRow, type Sql } from "./database.ts";
import { hiddenFrom, nextIn } from "./next-number.ts";
import { BYTES, chunkByBytes, isAmong } from "./sizes.ts";
import type { Tables } from "./tables.ts";

type Block = Tables["import_block"];

/**
 * A block that has not grown for this long is assumed to have lost its server. If that is wrong,
 * the import only has to start again.
 */
const STALLED_MS = 5000;
const POLL_MS = 100;
/** The most records that one transaction deletes. It deletes fewer if they are large. */
const DISCARD_STEP = 200;

export function currentBlock(sql: Sql): Promise<Block | undefined> {
  return sql.selectFrom("import_block").selectAll().executeTakeFirst();
}

/** Begins the block, leaving `gap` numbers below it for the saves that are made meanwhile. */
export async function reserveBlock(
  sql: Sql,
  { owner, screen }: Pick<Block, "owner" | "screen">,
  gap: number,
): Promise<void> {
  const { id, seq } = await takeNumbers(sql);
  await sql
    .insertInto("import_block")
    .values({ owner, screen, first_id: id + gap, first_seq: seq + gap, records: 0 })
    .execute();
}

/** Makes any unfinished import into this screen start again, because its checks are out of date. */
export async function abandonBlock(sql: Sql, screen: string): Promise<void> {
  await sql.updateTable("import_block").set({ owner: null }).where("screen", "=", screen).execute();
}

/** Deletes the revisions that an unfinished import has ready for these records, and abandons it. */
export async function dropStaged(sql: Sql, screen: string, ids: readonly number[]): Promise<void> {
  await sql
    .deleteFrom("revisions")
    .where(isAmong("record_id", ids))
    .where("seq", ">=", hiddenFrom("seq"))
    .execute();
  await abandonBlock(sql, screen);
}

export interface Numbers {
  readonly id: number;
  readonly seq: number;
  /** The event number at which the block begins. */
  readonly hidden: number;
}

/** The select list that yields a `Numbers` row. */
export const NUMBERS = raw`
  ${nextIn("records", "id")} as id, ${nextIn("revisions", "seq")} as seq,
  ${hiddenFrom("seq")} as hidden`;

/**
 * Returns the next record id, and the first of `count` event numbers. If the block is in their way,
 * the import is abandoned and its lowest records are deleted, which frees ids too. Ids cannot reach
 * the block first, because every new record also takes an event number.
 */
export async function takeNumbers(
  sql: Sql,
  known?: Numbers,
  count = 1,
): Promise<Omit<Numbers, "hidden">> {
  const { id, seq, hidden } = known ?? (await onlyRow(sql, raw<Numbers>`select ${NUMBERS}`));
  const block = seq + count > hidden && (await currentBlock(sql));
  if (block) await discard(sql, block, seq + count - hidden);
  return { id, seq };
}

/** Waits until there is no block. Deletes a block that is abandoned, stalled or `owner`'s. */
export async function clearBlock(database: Database, owner?: string): Promise<void> {
  let [seen, since] = ["", 0];
  for (;;) {
    const block = await database.read(currentBlock);
    if (!block) return;
    const progress = `${block.owner} ${block.records}`;
    if (progress !== seen) [seen, since] = [progress, performance.now()];
    if (block.owner === null || block.owner === owner || performance.now() - since > STALLED_MS) {
      await database.write(async (sql) => {
        const now = await currentBlock(sql);
        if (now?.owner === block.owner) await discard(sql, now, await stepIn(sql, now));
      });
    } else await sleep(POLL_MS);
  }
}

/** How many of the block's lowest records one transaction may delete. */
async function stepIn(sql: Sql, block: Block): Promise<number> {
  const lowest = sql.selectFrom("revisions").where("seq", ">=", block.first_seq).orderBy("seq");
  const sizes = await lowest.select(BYTES.as("bytes")).limit(DISCARD_STEP).execute();
  return chunkByBytes(sizes)[0]?.length ?? DISCARD_STEP;
}

/** Abandons the block, and deletes its lowest records. */
async function discard(sql: Sql, block: Block, count: number): Promise<void> {
  const [first_id, first_seq] = [block.first_id + count, block.first_seq + count];
  for (const [table, column, from] of [
    ["unique_values", "record_id", block.first_id],
    ["revisions", "seq", block.first_seq],
    ["records", "id", block.first_id],
  ] as const) {
    await sql
      .deleteFrom(table)
      .where(column, ">=", from)
      .where(column, "<", from + count)
      .execute();
  }
  const records = block.records - count;
  if (records <= 0) await sql.deleteFrom("import_block").execute();
  else
    await sql
      .updateTable("import_block")
      .set({ owner: null, first_id, first_seq, records })
      .execute();
}
