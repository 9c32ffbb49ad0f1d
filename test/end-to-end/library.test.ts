import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { screenOf } from "../helpers/form.ts";
import { startServer } from "../helpers/server.ts";
import { joinBySsh, seated } from "../helpers/terminals.ts";

test("a form in progress finishes on its version, and the next has the new one", async () => {
  const server = await startServer({
    files: { "guest.yaml": screenOf("id: name", "id: town") },
    screen: "guest",
  });
  const edit = (text) => writeFileSync(join(server.screens, "guest.yaml"), text);
  const served = () => expect.poll(() => server.get("/api/screens/guest"), { timeout: 15_000 });
  const ann = await seated(joinBySsh(server, "ann"));
  ann.type("Bob\r");
  await ann.sees("Bob");

  edit(screenOf("id: name", "id: phone, label: Telephone"));
  await served().toMatchObject({ version: 2 });
  edit("fields: [");
  await served().toMatchObject({ version: 2, faults: expect.any(Array) });

  ann.type("Leeds\r\r");
  await ann.sees("Saved record 1");
  await ann.sees("Telephone");
  ann.type("Eve\r555\r\r");
  await ann.sees("Saved record 2");
  expect(await server.records()).toMatchObject([
    { screenVersion: 1, values: { name: "Bob", town: "Leeds" } },
    { screenVersion: 2, values: { name: "Eve", phone: "555" } },
  ]);
});
