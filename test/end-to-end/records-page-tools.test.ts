// Signing in with an account, the summary, importing and printing.
import { once } from "node:events";
import { utimesSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { dataWithAccounts, passwordOf } from "../helpers/accounts.ts";
import { browserTest, openPage, PHONE } from "../helpers/browser.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { click, importFile, openRecords, save } from "../helpers/records-page.ts";
import { octet, startServer } from "../helpers/server.ts";
import { shown, workbook } from "../helpers/workbook.ts";

const towns = Array.from({ length: 20 }, (_, at) => `t${at}: Town ${at}`);
const VISIT = `
title: Clinic visit
missing: { UNK: Unknown }
fields:
  - { id: name, label: Name }
  - { id: ward, label: Ward, type: choice, choices: { n: <b>North</b>, s: South } }
  - { id: age, label: "Age of \${name}", type: integer, max: 110, soft: true }
  - { id: town, label: Town, type: choice, choices: { ${towns} } }
  - { id: pin, label: PIN, secret: true }
  - { id: hint, label: "Hint for \${pin}" }
  - id: doses
    label: Doses
    type: rows
    fields:
      - { id: drug, label: Drug }
      - { id: times, label: Times, type: rows, fields: [{ id: at, label: At, type: time }] }
`;

const startClinic = (options) => startServer({ files: { "visit.yaml": VISIT }, ...options });
const card = (page, name) =>
  page.getByRole("article").filter({ has: page.getByRole("heading", { name, exact: true }) });

async function signIn(page, name, password = passwordOf(name)) {
  await page.getByLabel("Supervisor's name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
}

/** The file itself. Playwright would give the browser a copy, which never changes. */
async function chooseOnDisk(page, file) {
  const browser = await page.context().newCDPSession(page);
  const expression = 'document.getElementById("import-file")';
  const { result } = await browser.send("Runtime.evaluate", { expression });
  await browser.send("DOM.setFileInputFiles", { objectId: result.objectId, files: [file] });
}

/** Serves the server under /entry. `onImport` may hold back or lose the answer to an import. */
async function startProxy(server, onImport = async () => {}) {
  const proxy = createServer((asked, answer) => {
    const { url, method, headers } = asked;
    if (!url.startsWith("/entry/")) return answer.writeHead(404).end();
    const forward = request(server.http + url.slice("/entry".length), { method, headers });
    forward.on("error", () => answer.destroy());
    forward.on("response", async (reply) => {
      if (headers["idempotency-key"]) await onImport(answer);
      reply.on("error", () => answer.destroy());
      if (!answer.writableEnded) reply.pipe(answer.writeHead(reply.statusCode, reply.headers));
    });
    asked.pipe(forward);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}/entry`;
}

browserTest(
  "a supervisor signs in behind a proxy, imports, and is put out if demoted",
  async () => {
    const data = await dataWithAccounts({ sue: "supervisor", ann: "operator" });
    const server = await startClinic({ data });
    const page = await openPage(`${await startProxy(server)}/records`);
    await signIn(page, "sue", "wrong");
    await page.getByText("Wrong name or password.").waitFor();
    await signIn(page, "ann");
    await page.getByText("Only a lead or a supervisor may sign in here").waitFor();
    await signIn(page, "sue");
    await page.getByText("No records yet").waitFor();
    await page.reload();
    await click(page, "Import…");
    await importFile(page, "people.jsonl", '{"name":"Ann"}\n');
    await page.getByText("Imported 1 record from people.jsonl.").waitFor();
    expect(await server.records()).toMatchObject([{ operator: "sue" }]);
    const kept = () => JSON.stringify([sessionStorage, localStorage, document.cookie]);
    expect(await page.evaluate(kept)).not.toContain(passwordOf("sue"));

    await octet(["user", "set", "sue", "--role", "operator", "--data", data]);
    await page.getByText("Your sign-in has ended.").waitFor();
    expect(await page.evaluate(kept)).not.toContain("signed.");
  },
);

browserTest(
  "the summary fills live, follows the filters, and keeps the keyboard's place",
  async () => {
    const server = await startClinic();
    const page = await openRecords(server);
    await click(page, "Summary");
    await page.getByText("No records to count yet.").waitFor();
    for (let at = 0; at < 14; at++)
      await save(server, { name: "Ann", ward: "n", age: 30 + (at % 3), pin: "hush" });
    await save(server, {
      name: "Bob",
      ward: "s",
      age: "UNK",
      doses: [{ drug: "A" }, { drug: "B" }],
    });
    await page.getByRole("heading", { name: "15 records" }).waitFor();
    expect(await card(page, "Ward").getByRole("row").allTextContents()).toEqual([
      "<b>North</b> (n)1493%",
      "South (s)17%",
    ]);
    const age = page.getByRole("article").filter({ hasText: "age · integer" });
    expect(await age.ariaSnapshot()).toMatch(
      /1 UNK \(Unknown\) 7%.*30: 5 answers.*32: 4 answers.*30\.93/s,
    );
    expect(await card(page, "Doses › Drug").textContent()).toContain("2 answered");
    expect(await page.content()).not.toContain("hush");

    await card(page, "Town").getByText("10 more").press("Enter");
    await save(server, { name: "Cy", town: "t19", age: 999 });
    await page.getByRole("row", { name: "Town 19 (t19) 1 100%" }).waitFor();
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("10 more");
    expect(await age.textContent()).toMatch(/1 warned about.*33 or more: 1 answer/);

    await page.getByLabel("Search").fill("bob");
    await page.getByRole("heading", { name: "1 record", exact: true }).waitFor();
    await click(page, "Table");
    await page.getByText("Page 1: 1 record,").waitFor();
  },
);

browserTest("on a phone nothing sticks out, and the filters unfold", async () => {
  const server = await startClinic();
  await save(server, { name: "Ann", ward: "n", age: 1e15 });
  const page = await openRecords(server, { device: PHONE });
  expect(await page.getByLabel("Search").isVisible()).toBe(false);
  await click(page, "Summary");
  await click(page, "More: filters and downloads");
  await page.getByLabel("Search").waitFor();
  await card(page, "Ward").waitFor();
  const widths = () =>
    [document.documentElement, document.querySelector("#summary-view")].map(
      (each) => each.scrollWidth,
    );
  expect(await page.evaluate(widths)).toEqual([PHONE.viewport.width, PHONE.viewport.width]);
});

browserTest("an import shows its faults by row and field, and then its remarks", async () => {
  const server = await startClinic();
  const page = await openRecords(server);
  await click(page, "Import…");
  await importFile(page, "people.pdf", "x");
  await page.getByText("Choose a .csv, .xlsx or .jsonl file.").waitFor();

  const file = join(temporaryFolder(), "people.csv");
  writeFileSync(file, "name,age,ward\nAnn,<i>old,n\nBob,3,w\n");
  await chooseOnDisk(page, file);
  await click(page, "Import");
  await page.getByText("Nothing was imported: the file has 2 faults.", { exact: true }).waitFor();
  const faults = await page
    .getByRole("table", { name: "Faults" })
    .getByRole("row")
    .allTextContents();
  expect(faults.slice(1)).toEqual([
    expect.stringMatching(/^2age.*<i>old/),
    expect.stringMatching(/^3ward/),
  ]);

  writeFileSync(file, "name,age,Seen by\nAnn,007,x\nBob,120,y\n");
  utimesSync(file, 1, 1);
  await click(page, "Import");
  await page.getByText("The file has changed since you chose it.").waitFor();
  await chooseOnDisk(page, file);
  await page.getByLabel("Columns to pass over").fill("Seen by");
  await click(page, "Import");
  await page.getByText("Imported 2 records").waitFor();
  expect(await page.locator(".remarks li").allTextContents()).toEqual([
    expect.stringContaining("1 value failed a soft check"),
    expect.stringContaining("passed over: Seen by"),
    expect.stringMatching(/leading zeros.*row 2, age/),
  ]);
});

browserTest("a workbook is imported from the sheet that is named, with its remarks", async () => {
  const server = await startClinic();
  const page = await openRecords(server);
  await click(page, "Import…");
  const sheets = { Old: [["name"], ["Ann"]], New: [["age"], [shown(0.25, "0%")]] };
  const buffer = Buffer.from(workbook(sheets));
  await page.locator("#import-file").setInputFiles({ name: "A.XLSX", mimeType: "", buffer });
  await page.getByRole("textbox", { name: "Sheet" }).fill("New");
  await click(page, "Import");
  await page.getByText("Percentages, stored as they are shown").waitFor();
  expect(await server.records()).toMatchObject([{ values: { name: null, age: 25 } }]);
});

browserTest("an import whose answer is lost can be sent again, even after a reload", async () => {
  const server = await startClinic();
  const held = [];
  const url = await startProxy(
    server,
    (answer) => held.push(answer) === 1 && once(answer, "close"),
  );
  const page = await openRecords(server, { url });
  const file = join(temporaryFolder({ "people.csv": "name\nAnn\n" }), "people.csv");
  const send = async () => {
    await click(page, "Import…");
    await chooseOnDisk(page, file);
    await click(page, "Import");
  };
  await send();
  await page.getByRole("progressbar", { name: "Checking every row of people.csv…" }).waitFor();
  await expect.poll(() => held).toHaveLength(1);
  held[0].writeHead(504).end("<h1>Gateway timeout</h1>");
  await page.getByText("It may have been imported.").waitFor();
  await page.reload();
  await send();
  await page.getByText("Imported 1 record").waitFor();
  expect(await server.records()).toHaveLength(1);
});

browserTest("a record prints alone, with its labels, rows and codes, and no secret", async () => {
  const server = await startClinic();
  const doses = [{ drug: "Iron", times: [{ at: "08:00" }] }];
  await save(server, { name: "<b>Ann</b>", ward: "s", age: "UNK", pin: "hush", doses });
  const json = { revision: 1, reason: "Twice" };
  await server.api("/api/records/1/void", { method: "POST", json });
  const page = await openRecords(server);
  await page.evaluate(() => addEventListener("beforeprint", () => (document.title = "printing")));
  await click(page, "History of record 1");
  await click(page, "Print");
  await expect.poll(() => page.title()).toBe("printing");
  await page.emulateMedia({ media: "print" });
  const paper = (await page.locator("body").innerText()).replace(/\s+/g, " ");
  expect(paper.replace(/[\d-]{10} [\d:]{8}/g, "TIME")).toBe(
    "Clinic visit Record 1 · VOID Saved by api, TIME UTC Voided by api, TIME UTC: Twice " +
      "Name <b>Ann</b> Ward South (s) Age of <b>Ann</b> UNK (Unknown) Town — PIN •••••• " +
      "Hint for •••••• — Doses Row Drug 1 Iron Times Row At 1 08:00 " +
      "visit, version 1, revision 2. Printed TIME UTC.",
  );
});

browserTest("a group that is too wide for a sheet is printed row by row", async () => {
  const columns = [..."abcdefghi"].map((id) => `{ id: ${id} }`);
  const source = `fields: [{ id: lines, type: rows, fields: [${columns}] }]`;
  const server = await startServer({ files: { "visit.yaml": source } });
  await save(server, { lines: [{ a: "first" }, { i: "last" }] });
  const page = await openRecords(server);
  await click(page, "History of record 1");
  await expect
    .poll(() => page.locator("#printout section").allTextContents())
    .toEqual(["Row 1afirstb—c—d—e—f—g—h—i—", "Row 2a—b—c—d—e—f—g—h—ilast"]);
  await page.keyboard.press("Escape");
  await expect.poll(() => page.locator("#printout").textContent()).toBe("");
});

browserTest("a supervisor downloads labels, and the zip whatever else is chosen", async () => {
  const server = await startClinic({ data: await dataWithAccounts({ sue: "supervisor" }) });
  await save(server, { name: "Ann", ward: "s", doses: [{ drug: "Iron" }] });
  const page = await openPage(`${server.http}/records`);
  await signIn(page, "sue");
  await page.getByLabel("with labels").check();
  await page.getByLabel("A line for each of").selectOption("doses");
  const download = async (name) =>
    (await Promise.all([page.waitForEvent("download"), click(page, name)]))[0];
  expect(await text(await (await download("CSV")).createReadStream())).toMatch(/Ann,South,.*Iron/);
  expect((await download("JSON Lines")).suggestedFilename()).toBe("visit-doses.jsonl");
  expect((await download("R and SPSS")).suggestedFilename()).toBe("visit.zip");
});
