import { randomUUID } from "node:crypto";
import { type Fault, OctetError } from "../../screens/errors.ts";
import type { Batch, ImportStore, NewImport, Receipt } from "../../sessions/storage/imports.ts";
import { batchOf, piecesOf } from "./batch.ts";
import type { Database, Sql } from "./database.ts";
import { idsByIdentity } from "./find-by-key.ts";
import { clearBlock, currentBlock, reserveBlock } from "./import-block.ts";
import {
  clashesOfCorrections,
  findCorrectable,
  publishCorrections,
  refuseClashes,
  requireUnchanged,
} from "./import-corrections.ts";
import type { ImportSweeper } from "./import-sweeper.ts";
import { noteFile, refuseKnownFile } from "./imported-files.ts";
import { requireUnlocked } from "./locks.ts";
import { insertClaims, insertCorrections, insertRecords } from "./record-writer.ts";
import { transactionOf } from "./transaction.ts";
import { faultsOf, findClashes, uniqueFields } from "./unique-values.ts";

/**
 * How many ids each successive try at an import leaves free for saves, as a multiple of its record
 * count. The first try leaves none, so the ids have no gap unless somebody saves meanwhile.
 */
const GAP_FOR_SAVES = [0, 0.1, 1, 10, 100];

/** The bytes that a record takes in the tables and their indexes, besides its values. */
const BYTES_PER_RECORD = 200;

export function importStore(database: Database, sweeper: ImportSweeper): ImportStore {
  return {
    receipt: (key) => database.read((sql) => receiptOf(sql, key)),
    refuseKnownFile: (screen, digest) =>
      database.read((sql) => refuseKnownFile(sql, screen, digest)),
    clashes: (screen, batch) => clashes(database, screen, batch),
    clashesOfCorrections: (...given) => clashesOfCorrections(database, ...given),
    identified: (...given) => idsByIdentity(database, ...given),
    correctable: (...given) => findCorrectable(database, ...given),
    save: (records) => save(database, sweeper, records),
  };
}

function receiptOf(sql: Sql, key: string): Promise<Receipt | undefined> {
  return sql
    .selectFrom("imports")
    .select(["key", "digest", "answer"])
    .where("key", "=", key)
    .executeTakeFirst();
}

async function clashes(database: Database, screen: string, { claims }: Batch): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const piece of piecesOf(claims))
    faults.push(...faultsOf(await database.scan((sql) => findClashes(sql, screen, piece))));
  return faults;
}

async function save(database: Database, sweeper: ImportSweeper, given: NewImport): Promise<void> {
  const [owner, { bytes }] = [randomUUID(), given];
  const release = bytes
    ? await database.reserveSpace?.(bytes + totalOf(given) * BYTES_PER_RECORD)
    : undefined;
  try {
    await writeAll(database, given, owner).finally(release);
  } catch (error) {
    await sweeper.afterFailure(owner);
    throw error;
  }
  void database.noteGrowth?.(["records", "revisions", "unique_values"], totalOf(given));
}

/** Returns how many revisions an import makes. */
function totalOf({ count, corrections }: NewImport): number {
  return count + (corrections?.count ?? 0);
}

async function writeAll(database: Database, given: NewImport, owner: string): Promise<void> {
  for (const share of GAP_FOR_SAVES) {
    const gap = Math.ceil(totalOf(given) * share);
    const at = given.submittedAt ?? new Date().toISOString();
    let outcome: Outcome;
    do {
      await clearBlock(database);
      outcome = await writeBatches(database, { ...given, gap, owner, at });
    } while (outcome === "behind another");
    if (outcome === "saved") return;
  }
  throw new OctetError("conflict", "Other saves kept overtaking the import. Send the file again.");
}

interface Attempt extends NewImport {
  readonly owner: string;
  readonly gap: number;
  readonly at: string;
}

type Outcome = "saved" | "behind another" | "overtaken";

/** What one transaction writes: some of a batch's claims and, in the first part, its records. */
interface Part extends Batch {
  /** How many of the batch's records an earlier part has written. */
  readonly written: number;
  readonly isLast: boolean;
}

/**
 * Writes each part in its own transaction. The first also reserves the block, and the last makes
 * the records visible.
 */
async function writeBatches(database: Database, attempt: Attempt): Promise<Outcome> {
  let begun = false;
  for await (const batch of everyBatch(attempt)) {
    for (const part of partsOf(batch)) {
      const outcome = await database.write(async (sql) => {
        const early = begun ? undefined : await begin(sql, attempt);
        return early ?? extend(sql, attempt, part);
      });
      if (outcome) return outcome;
      begun = true;
    }
  }
  throw new Error("The batches of an import fell short of its count.");
}

/** New records come first, so that their ids and their event numbers count up together. */
async function* everyBatch(given: NewImport): AsyncGenerator<Batch> {
  if (given.count > 0) yield* given.batches();
  else if (!given.corrections?.count) yield batchOf([]);
  yield* given.corrections?.batches() ?? [];
}

function partsOf(batch: Batch): Part[] {
  if (batch.released !== undefined) return [{ ...batch, written: 0, isLast: true }];
  return [...piecesOf(batch.claims)].map((claims, at, { length }) => ({
    ...(at === 0 ? { ...batch, written: 0 } : { ...batchOf([]), written: batch.count }),
    claims,
    isLast: at === length - 1,
  }));
}

async function begin(sql: Sql, attempt: Attempt): Promise<Outcome | undefined> {
  if (attempt.receipt && (await isRepeat(sql, attempt.receipt))) return "saved";
  if (attempt.file?.once) await refuseKnownFile(sql, attempt.screen, attempt.file.digest);
  if (await currentBlock(sql)) return "behind another";
  await checkUniqueFields(sql, attempt);
  await reserveBlock(sql, attempt, attempt.gap);
  return undefined;
}

async function extend(sql: Sql, attempt: Attempt, part: Part): Promise<Outcome | undefined> {
  const block = await currentBlock(sql);
  if (block?.owner !== attempt.owner) return "overtaken";
  const [id, seq] = [block.first_id + block.records, block.first_seq + block.records];
  if (part.released === undefined) {
    await refuseClashes(sql, attempt.screen, part.claims);
    await insertRecords(sql, { ...attempt, id, seq }, part);
    await insertClaims(sql, { id: id - part.written, screen: attempt.screen }, part.claims);
  } else {
    await requireUnchanged(sql, part);
    await insertCorrections(sql, { ...attempt, reason: attempt.corrections?.reason, seq }, part);
  }
  const records = block.records + part.count;
  if (records < totalOf(attempt) || !part.isLast) {
    await sql.updateTable("import_block").set({ records }).execute();
    return undefined;
  }
  if (attempt.count > 0) await requireUnlocked(sql, attempt.screen);
  await attempt.check?.(transactionOf(sql));
  await sql.deleteFrom("import_block").execute();
  if (attempt.corrections)
    await publishCorrections(
      sql,
      attempt.screen,
      block.first_seq + attempt.count,
      attempt.corrections,
    );
  await noteFile(sql, attempt);
  if (attempt.receipt) await sql.insertInto("imports").values(attempt.receipt).execute();
  return "saved";
}

/**
 * Returns whether this import is already saved. Another server may have been sent the same
 * idempotency key while this server was checking the file.
 */
async function isRepeat(sql: Sql, { key, digest }: Receipt): Promise<boolean> {
  const earlier = await receiptOf(sql, key);
  if (!earlier || earlier.digest === digest) return earlier !== undefined;
  throw new OctetError("conflict", "This Idempotency-Key has just been used for a different file.");
}

/**
 * Refuses the import if the screen's unique fields have changed since the file was checked. Its
 * records would have no claims in a newly unique field, so others could repeat their values.
 */
async function checkUniqueFields(sql: Sql, { screen, unique }: NewImport): Promise<void> {
  const rows = await uniqueFields(sql, screen);
  if (rows.length === unique.length && rows.every(({ field }) => unique.includes(field))) return;
  throw new OctetError("conflict", "The screen changed during the import. Send the file again.");
}
