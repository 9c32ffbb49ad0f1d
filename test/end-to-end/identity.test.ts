// Two clerks who verify at once, and the records page's filters and updating imports.

import { expect, test } from "vitest";
import { browserTest } from "../helpers/browser.ts";
import { click, column, openRecords, save, send } from "../helpers/records-page.ts";
import { startServer } from "../helpers/server.ts";
import { joinBySsh, joinByWebSocket, seated } from "../helpers/terminals.ts";

const FIELDS = `fields: [{ id: name }, { id: kg, type: integer },
  { id: kind, type: choice, choices: { W: Wholesale, R: Retail } }, { id: pin, secret: true }]`;

async function withVisits(source = `identity: name\n${FIELDS}`) {
  const server = await startServer({ files: { "visit.yaml": source }, rooms: ["lab"] });
  for (const [name, kg, kind] of [
    ["Ann", 70, "W"],
    ["Bo", 9, "W"],
    ["Cy", 80, "R"],
  ])
    await save(server, { name, kg, kind, pin: "1234" });
  return server;
}

test.each([
  [FIELDS, "\r", "Record 2,"],
  [undefined, "Ann\r", "sue is verifying record 1, in room main"],
])("two clerks never verify the same record (%#)", async (source, keys, seen) => {
  const server = await withVisits(source);
  const sue = await seated(joinBySsh(server, "sue"));
  const tom = await seated(joinByWebSocket(server, "tom", { room: "lab" }));
  sue.type(`verify\rvisit\r${keys}`);
  await sue.sees("Record 1,");
  tom.type(`verify\rvisit\r${keys}`);
  await tom.sees(seen);
});

browserTest(
  "conditions, the order and the count need no formula, and outlast a reload",
  async () => {
    const page = await openRecords(await withVisits());
    const names = () => expect.poll(() => column(page, 5));
    await page.getByText("3 records in all").waitFor();
    await page.getByLabel("Field", { exact: true }).selectOption("kg");
    await page.getByLabel("Comparison").selectOption("is more than");
    await page.getByLabel("Value", { exact: true }).fill("10");
    await click(page, "Add condition");
    await page.getByText("2 records match").waitFor();
    await click(page, "kg");
    await page.reload();
    await names().toEqual(["Ann", "Cy"]);
    await page.getByLabel("Field", { exact: true }).selectOption("kind");
    await page.getByLabel("Choice").selectOption("Wholesale");
    await click(page, "Add condition");
    await click(page, "Remove: kg is more than 10");
    await names().toEqual(["Bo", "Ann"]);
    expect(await page.getByLabel("Field", { exact: true }).textContent()).not.toContain("pin");
  },
);

browserTest(
  "an update shows old beside new, and is refused if a record changes before it is confirmed",
  async () => {
    const server = await withVisits();
    const page = await openRecords(server);
    await click(page, "Import…");
    const buffer = Buffer.from("name,kg,pin\nAnn,71,9876\nDi,5,");
    await page.locator("#import-file").setInputFiles({ name: "a.csv", mimeType: "", buffer });
    await page.getByLabel("The rows").selectOption("upsert");
    await page.getByLabel("Reason").fill("Weighed again");
    await click(page, "Preview");
    await page.getByRole("row", { name: "2 1 kg 70 71" }).waitFor();
    expect(await page.getByRole("dialog").innerText()).not.toMatch(/1234|9876/);
    await send(server, "PATCH", "/api/records/1", {
      json: { revision: 1, reason: "Other", values: { kg: 99 } },
    });
    await click(page, "Make these changes");
    await page.getByText("changed since the preview").waitFor();
    expect(await server.records()).toHaveLength(3);
    await click(page, "Preview again");
    await page.getByRole("row", { name: "2 1 kg 99 71" }).waitFor();
    await click(page, "Make these changes");
    await page.getByText("1 record corrected, 1 added, from a.csv.").waitFor();
  },
);
