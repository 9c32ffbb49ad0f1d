import { join } from "node:path";
import { sql as raw } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { batchOf, claimsOf } from "../../../server/store/batch.ts";
import { holdersQuery } from "../../../server/store/find-by-key.ts";
import { openPostgres } from "../../../server/store/postgres/open.ts";
import { openSqlite } from "../../../server/store/sqlite/open.ts";
import { storeIn } from "../../../server/store/store.ts";
import { temporaryFolder } from "../../helpers/folders.ts";
import { describeWithPostgres } from "../../helpers/postgres.ts";

const QUERY = holdersQuery({ screen: "items", field: "code" }, ['"c1"', '"c2"']);

/** Gives a function that runs a statement on 5,000 items, and gives its answer as text. */
async function withItems(database) {
  const store = await storeIn(database);
  onTestFinished(() => store.close());
  await store.screens.register("items", "", ["code"]);
  const items = Array.from({ length: 5000 }, (_, at) => ({ values: { code: `c${at}` } }));
  const claims = items.flatMap(({ values }, at) => claimsOf(values, [{ field: "code" }], at));
  async function* batches() {
    yield batchOf(items, claims);
  }
  const origin = { screen: "items", screenVersion: 1, operator: "ann" };
  await store.imports.save({ ...origin, unique: ["code"], count: items.length, batches });
  return async (statement) => {
    const { rows } = await database.read((sql) => statement.execute(sql));
    return rows.map((row) => Object.values(row).at(-1)).join("\n");
  };
}

test("SQLite finds keys by the index", async () => {
  const run = await withItems(await openSqlite(join(temporaryFolder(), "octet.db")));
  const plan = await run(raw`explain query plan ${QUERY}`);
  expect(
    plan.match(/unique_values_by_value \(screen=\? AND field=\? AND value_json=\?/g),
  ).toHaveLength(2);
  expect(plan).toMatch(/SEARCH revisions .*\(record_id=\? AND revision=\?\)/);
});

describeWithPostgres("PostgreSQL", (cluster) => {
  test("finds keys by the index, before it has counted an import and after", async () => {
    const run = await withItems(await openPostgres(await cluster.newDatabase()));
    for (const _ of ["before", "after"]) {
      const plan = await run(raw`explain ${QUERY}`);
      expect(plan.match(/using unique_values_by_value/g)).toHaveLength(2);
      expect(plan).toContain("using revisions_by_record");
      await run(raw`analyze`);
    }
  });
});
