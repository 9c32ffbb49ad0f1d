import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, test } from "vitest";
import { migrate } from "../../server/store/migrate.ts";
import { MIGRATIONS } from "../../server/store/migrations.ts";
import { openSqlite } from "../../server/store/sqlite/open.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { startServer } from "../helpers/server.ts";
import { joinBySsh, seated } from "../helpers/terminals.ts";
import { SAVE } from "./checks.ts";
import { OLD_ROWS, OLD_SCREEN } from "./old-rows.ts";

/** A data folder that has been in use at each schema version up to this one. */
async function folderAt(version) {
  const data = temporaryFolder();
  const file = join(data, "octet.db");
  for (let reached = 1; reached <= version; reached++) {
    const database = await openSqlite(file);
    await migrate(database, MIGRATIONS.slice(0, reached));
    await database.close();
    const direct = new DatabaseSync(file);
    direct.exec(OLD_ROWS[reached - 1] ?? "");
    direct.close();
  }
  return data;
}

test.for(MIGRATIONS.map((_, at) => at + 1))(
  "a database of version %i opens whole",
  async (version) => {
    const files = { "s.yaml": OLD_SCREEN };
    const server = await startServer({ data: await folderAt(version), files, screen: "s" });
    expect(await server.records()).toEqual([
      {
        id: 1,
        screen: "s",
        screenVersion: 1,
        revision: 2,
        room: "main",
        terminal: 3,
        operator: "ann",
        submittedAt: "2020-01-02T03:04:05.000Z",
        values: { tag: "Zoë" },
        ...(version >= 2 && { warnings: [{ field: "tag", message: "odd" }] }),
        ...(version >= 3 && { verifiedBy: "bob" }),
      },
    ]);
    expect((await server.get("/api/records/1/history")).revisions).toMatchObject([
      { values: { tag: "Zoe" }, operator: "ann" },
      { values: { tag: "Zoë" }, operator: "bob", reason: "Typo" },
    ]);
    expect(await server.get("/api/screens/s")).toMatchObject({ version: 2 });
    expect(await (await server.api("/api/screens/s/records.csv")).text()).toContain("Zoë");
    const json = { values: { tag: "Zoë" } };
    const repeated = await server.api("/api/screens/s/records", { method: "POST", json });
    expect(await repeated.text()).toContain("already used in record 1");

    const ann = await seated(joinBySsh(server, "ann"));
    ann.type(`${version >= 2 ? "" : "Half\r"}done${SAVE}`);
    await ann.sees("Saved record 2");
    expect((await server.get("/api/records/2")).values).toEqual({ tag: "Half", note: "done" });
  },
);
