import { expect, onTestFinished, test, vi } from "vitest";
import type { Database, Sql } from "../../../server/store/database.ts";
import { migrate } from "../../../server/store/migrate.ts";
import { openSqlite } from "../../../server/store/sqlite/open.ts";
import { scratchFile } from "./scratch-file.ts";

async function emptyDatabase(): Promise<Database> {
  const database = await openSqlite(scratchFile());
  onTestFinished(() => database.close());
  return database;
}

function addTable(name: string) {
  return vi.fn((sql: Sql) => sql.schema.createTable(name).addColumn("id", "integer").execute());
}

test("each migration runs once", async () => {
  const database = await emptyDatabase();
  const [first, second] = [addTable("a"), addTable("b")];
  await migrate(database, [first]);
  await migrate(database, [first, second]);
  expect(first).toHaveBeenCalledOnce();
  expect(second).toHaveBeenCalledOnce();
});

test("a migration that fails is undone, and can be run again", async () => {
  const database = await emptyDatabase();
  const faulty = async (sql: Sql) => {
    await addTable("a")(sql);
    throw new Error("halfway");
  };
  await expect(migrate(database, [faulty])).rejects.toThrow("halfway");
  await expect(migrate(database, [addTable("a")])).resolves.toBeUndefined();
});

test("a newer schema is refused", async () => {
  const database = await emptyDatabase();
  await migrate(database, [addTable("a"), addTable("b")]);
  await expect(migrate(database, [addTable("a")])).rejects.toThrow("newer Octet");
});
