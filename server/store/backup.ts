import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { link, realpath, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { DatabaseSync, type DatabaseSyncInstance } from "@photostructure/sqlite";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { syncFile, syncFolder } from "../util/disk/sync.ts";

/** A reader waits only while a server checkpoints its write-ahead log, as it starts or stops. */
const BUSY_TIMEOUT_MS = 10_000;

/** The suffixes of a database's own files. SQLite would mistake a backup so named for its log. */
const OWN_ENDINGS = ["", "-wal", "-shm", "-journal"];

/**
 * Copies a snapshot of a SQLite database, in use or not, to the new file `target`. The file appears
 * complete and checked, or not at all. This blocks its thread, so a server's own process must not
 * call it.
 * @returns how many records the copy holds.
 */
export async function backUp(database: string, target: string): Promise<number> {
  await checkPlaces(database, target);
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    // SQLite would create the file readable by all.
    await writeFile(temporary, "", { flag: "wx", mode: 0o600 });
    reading(database, (source) => source.prepare("VACUUM INTO ?").run(temporary));
    dropUnfinishedImport(temporary);
    const records = reading(temporary, checkedCount);
    await syncFile(temporary);
    await publish(temporary, target);
    await syncFolder(dirname(target));
    return records;
  } catch (error) {
    const cause = messageOf(error);
    throw new OctetError("store-failed", `${database} was not copied to ${target}: ${cause}.`);
  } finally {
    await rm(temporary, { force: true });
  }
}

async function checkPlaces(database: string, target: string): Promise<void> {
  const folder = dirname(target);
  if (!existsSync(folder)) throw new OctetError("not-found", `There is no folder ${folder}.`);
  const place = join(await realpath(folder), basename(target));
  const live = await realpath(database);
  if (OWN_ENDINGS.some((ending) => place === live + ending)) {
    throw new OctetError("conflict", `${target} belongs to the live database. Name another file.`);
  }
  if (existsSync(target)) {
    throw new OctetError("conflict", `${target} already exists. Name a new file, or delete it.`);
  }
}

function reading<T>(file: string, work: (database: DatabaseSyncInstance) => T): T {
  const database = new DatabaseSync(file, { readOnly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/**
 * Deletes an unfinished import's rows from the copy. A server would hide and delete them by itself,
 * but other programs may read a backup.
 */
function dropUnfinishedImport(file: string): void {
  const copy = new DatabaseSync(file);
  try {
    // A database with an older schema has no such table.
    if (!copy.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'import_block'").get()) return;
    copy.exec(`
      PRAGMA journal_mode = OFF;
      DELETE FROM unique_values WHERE record_id >= (SELECT first_id FROM import_block);
      DELETE FROM revisions WHERE seq >= (SELECT first_seq FROM import_block);
      DELETE FROM records WHERE id >= (SELECT first_id FROM import_block);
      DELETE FROM import_block`);
  } finally {
    copy.close();
  }
}

function checkedCount(copy: DatabaseSyncInstance): number {
  const verdict = copy.prepare("PRAGMA integrity_check(1)").get().integrity_check;
  if (verdict !== "ok") throw new Error(`it is damaged (${verdict})`);
  return copy.prepare("SELECT count(*) AS records FROM records").get().records;
}

/**
 * Gives the copy its final name by a hard link, which unlike a rename never replaces a file. Falls
 * back to a rename on disks that have no links, such as USB sticks.
 */
async function publish(temporary: string, target: string): Promise<void> {
  try {
    await link(temporary, target);
  } catch {
    if (existsSync(target)) throw new Error("a file of that name has appeared meanwhile");
    await rename(temporary, target);
  }
}
