// Follows docs/study.md.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { packagePath } from "../../server/util/package-root.ts";
import { browserTest, openPage } from "../helpers/browser.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { click, importFile } from "../helpers/records-page.ts";
import { octet, startServer } from "../helpers/server.ts";
import { choose, joinBySsh, seated } from "../helpers/terminals.ts";

const RECIPE = readFileSync(packagePath("docs", "study.md"), "utf8");
const block = (language, start) =>
  new RegExp(`\`\`\`${language}\\n(${start}.*?)\\n\`\`\``, "s").exec(RECIPE)[1];
const argumentsOf = (command) =>
  command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
const commands = (name) =>
  [...RECIPE.matchAll(new RegExp(`^npx octet (${name} .*)$`, "gm"))].map(([, command]) =>
    argumentsOf(command),
  );

/** Keys that follow a warning at once are dropped, as a scanner's would be. */
const pause = () => new Promise((resolve) => setTimeout(resolve, 400));

browserTest("a study goes from its list of participants to R", async () => {
  const [data, screens] = [temporaryFolder(), temporaryFolder()];
  cpSync(packagePath("server", "examples", "study"), screens, { recursive: true });
  for (const command of commands("user"))
    expect(
      (await octet([...command, "--data", data, "--password-stdin"], { input: "study" })).code,
    ).toBe(0);
  const server = await startServer({ data, screens, desks: true, joinPassword: false });
  const enter = (name) => seated(joinBySsh({ ...server, password: "study" }, name));
  const signIn = async (name, screen) => {
    const page = await openPage(`${server.http}/records?screen=${screen}`);
    await page.locator("#name").fill(name);
    await page.locator("#password").fill("study");
    await click(page, "Sign in");
    await page.getByText("Page 1").waitFor();
    return page;
  };
  const note = async (page, text, button) => {
    await page.locator("#note-text").fill(text);
    await click(page.locator("#note"), button);
    await page.locator("#note").waitFor({ state: "hidden" });
  };
  const download = async (page, button) => {
    const [file] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
    return Buffer.concat(await (await file.createReadStream()).toArray());
  };

  const sue = await signIn("sue", "participants");
  await click(sue, "Import…");
  await importFile(sue, "participants.csv", readFileSync(join(screens, "participants.csv")));
  await expect.poll(async () => (await server.records()).length).toBe(4);
  await click(sue, "Close");

  const [ann, bob, al] = [await enter("ann"), await enter("bob"), await enter("al")];
  ann.type("due\r");
  await ann.sees(block("", "Visits due"));
  ann.type("1\r154\r");
  await ann.sees("150");
  await pause();
  ann.type("\rnurse\r\r");
  await ann.sees(/P01 +Ada Quill +2/);
  bob.type("due\r");
  await bob.sees(/Visits due \(2\)[\s\S]*P03[\s\S]*P04/);
  bob.type("2\r80\rNurse\r\r");
  await bob.sees("Saved record 6");
  al.type("verify\rvisit\rP01\r1\r154\r");
  await al.sees("150");
  await pause();
  al.type("\rnurse\r");
  await expect.poll(async () => (await server.get("/api/records/5")).verifiedBy).toBe("al");

  const lee = await signIn("lee", "visit");
  expect(await lee.locator("#rows tr").count()).toBe(1);
  await click(lee, "History of record 5");
  await click(lee, "Raise a query…");
  await lee.locator("#note-value").selectOption("weight");
  await note(lee, "Is this in pounds?", "Raise query");
  await click(lee, "Close");
  ann.type("\x03");
  await ann.sees("Queries (1 waiting)");
  expect(bob.text()).not.toContain("Queries");
  ann.type("queries\r1\r");
  await choose(ann, "Correct the value");
  await ann.sees(/Weight[\s\S]*Is this in pounds/);
  await pause();
  ann.type("69.9\r\rIt was in pounds\r");
  await ann.sees("Query 1: answered");
  await click(lee, "Queries (1)");
  await click(lee.locator("#queries"), "5");
  await lee.locator("#record-queries").getByText("It was in pounds").waitFor();
  await click(lee, "Close query…");
  await note(lee, "", "Close query");

  await sue.locator("#screen").selectOption("visit");
  const recoded = `${await download(sue, "CSV")}`.replace(/nurse/gi, "NURSE");
  await click(sue, "Import…");
  await sue.locator("#import-mode").selectOption("update");
  await sue.locator("#import-reason").fill("Recoded");
  await sue
    .locator("#import-file")
    .setInputFiles({ name: "visit.csv", mimeType: "", buffer: Buffer.from(recoded) });
  await sue.locator("#import-go").click();
  await sue.locator("#import .confirm").click();
  await expect.poll(async () => (await server.get("/api/records/6")).values.job).toBe("NURSE");
  await click(sue, "Close");

  await click(sue, "Lock…");
  await note(sue, "End of study", "Lock");
  await sue.getByText("Locked 2 records.").waitFor();
  bob.type("1\r");
  await bob.sees("is locked");

  const [erase] = commands("erase");
  expect((await octet([...erase, "--data", data])).stdout).toContain(
    "record 6 of visit\nErased 2 records.",
  );
  await expect.poll(() => sue.locator("#rows tr").count()).toBe(1);
  expect(`${await download(sue, "Audit trail")}`).toMatch(
    /It was in pounds,weight,154.0,69.9[\s\S]*6,,erased/,
  );

  const files = Object.entries(unzipSync(await download(sue, "R and SPSS")));
  const cwd = temporaryFolder(
    Object.fromEntries(files.map(([name, bytes]) => [`visit/${name}`, Buffer.from(bytes)])),
  );
  writeFileSync(join(cwd, "recipe.R"), block("r", "source"));
  expect(`${execFileSync("Rscript", ["recipe.R"], { cwd })}`).toMatch(
    /P01 +1 +69.9 +NURSE\n[\s\S]*lee Is this in pounds\?[\s\S]*ann +It was in pounds/,
  );
  execFileSync("pspp", ["load.sps"], { cwd: join(cwd, "visit") });
});
