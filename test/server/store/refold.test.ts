import { sql as raw } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { migrate } from "../../../server/store/migrate.ts";
import { MIGRATIONS } from "../../../server/store/migrations.ts";
import { addRefolding } from "../../../server/store/refold.ts";
import { openInMemory } from "../../../server/store/sqlite/in-memory.ts";
import { storeIn } from "../../../server/store/store.ts";
import { searching } from "./searching.ts";

test("records whose search texts still have accents are found without them after the upgrade", async () => {
  const database = openInMemory();
  await migrate(database, MIGRATIONS.slice(0, MIGRATIONS.indexOf(addRefolding)));
  for (const id of [1, 25_000]) {
    await database.write(async (sql) => {
      await raw`insert into records values (${id}, 's', null, null, 'ann', '2026', 1, null)`.execute(
        sql,
      );
      await raw`insert into revisions (seq, record_id, revision, screen_version, values_json, search_text, operator, at)
        values (${id}, ${id}, 1, 1, '{"name":"Pérez"}', '"name":"pérez"', 'ann', '2026')`.execute(
        sql,
      );
    });
  }
  const store = await storeIn(database);
  onTestFinished(() => store.close());
  expect(await searching(store.records).list({ search: "perez", limit: 9 })).toHaveLength(2);
});
