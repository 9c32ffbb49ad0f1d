import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { DatabaseSync } from "@photostructure/sqlite";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { migrate } from "../../../server/store/migrate.ts";
import { MIGRATIONS } from "../../../server/store/migrations.ts";
import { recordStore } from "../../../server/store/records.ts";
import { openSqlite } from "../../../server/store/sqlite/open.ts";
import { openStore, type Store } from "../../../server/store/store.ts";
import { ann, storeContract } from "./contract.ts";
import { scratchFile } from "./scratch-file.ts";

describe("the store's contract", () => {
  storeContract(() => {
    const file = scratchFile();
    return () => openStore({ file });
  });
});

async function open(file: string): Promise<Store> {
  const store = await openStore({ file });
  onTestFinished(() => store.close());
  return store;
}

test("only their owner can read the files", async () => {
  const file = scratchFile();
  await open(file);
  for (const end of ["", "-wal", "-shm"]) expect(statSync(file + end).mode & 0o777).toBe(0o600);
});

test("a saved record survives kill -9", async () => {
  const file = scratchFile();
  const built = new URL("../../../dist/server/store/store.js", import.meta.url);
  const script = `
    import { openStore } from ${JSON.stringify(built)};
    const store = await openStore(${JSON.stringify({ file })});
    await store.records.save(${JSON.stringify(ann)});
    process.kill(process.pid, "SIGKILL");`;
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", script]).signal).toBe("SIGKILL");
  expect(await (await open(file)).records.get(1)).toMatchObject(ann);
});

test("a file that is not a database is named", async () => {
  const file = scratchFile();
  writeFileSync(file, "name,state\n".repeat(100));
  await expect(openStore({ file })).rejects.toThrow(
    `${file}: The database file is not a database.`,
  );
});

test("a locked database says so, and saves once it is free", async () => {
  const file = scratchFile();
  const { records } = await open(file);
  const other = new DatabaseSync(file);
  other.exec("BEGIN IMMEDIATE");
  await expect(records.save(ann)).rejects.toThrow("locked by another program");
  other.close();
  expect((await records.save(ann)).id).toBe(1);
});

async function storeWithLimits() {
  const database = await openSqlite(scratchFile());
  onTestFinished(() => database.close());
  await migrate(database, MIGRATIONS);
  const set = (pragma: string) =>
    database.write((writer) => sql.raw(`PRAGMA ${pragma}`).execute(writer));
  return { records: recordStore(database), set };
}

test("a full database says so, and saves once there is room", async () => {
  const { records, set } = await storeWithLimits();
  const long = { ...ann, values: { note: "x".repeat(50_000) } };
  await set("max_page_count = 1");
  await expect(records.save(long)).rejects.toThrow("The disk that holds the database is full.");
  await set("max_page_count = 1000");
  expect((await records.save(long)).id).toBe(1);
});

test("a read-only database says so", async () => {
  const { records, set } = await storeWithLimits();
  await set("query_only = ON");
  await expect(records.save(ann)).rejects.toThrow("is read-only");
});
