// On a slow link, a sign-in form shows, and is typed in, before its script has arrived.
import { expect } from "vitest";
import { browserTest, openPage, submitSignIn, terminalOn } from "../helpers/browser.ts";
import { startServer } from "../helpers/server.ts";

/** Types the first half of a text before the page's script arrives, and the rest after it. */
async function typeAcrossArrival(url, id, text) {
  const page = await openPage("about:blank");
  const script = new Promise((resolve) => page.route("**/main.js", resolve));
  await page.goto(url, { waitUntil: "commit" });
  const half = Math.ceil(text.length / 2);
  await page.locator(id).click();
  await page.keyboard.type(text.slice(0, half));
  await (await script).continue();
  await page.locator("#sign-in button:enabled").waitFor();
  await page.keyboard.type(text.slice(half));
  return page;
}

const typedIn = (page) =>
  page
    .locator("#sign-in input")
    .evaluateAll((inputs) =>
      inputs.filter(({ value }) => value).map(({ id, value }) => [`#${id}`, value]),
    );

for (const [path, ids] of [
  ["/", ["#name", "#password", "#room"]],
  ["/records", ["#name", "#password", "#token"]],
]) {
  browserTest(`what is typed at ${path} before its script arrives stays in its box`, async () => {
    const server = await startServer();
    for (const id of ids) {
      const page = await typeAcrossArrival(server.http + path, id, "hush-hush");
      expect(await typedIn(page)).toEqual([[id, "hush-hush"]]);
    }
  });
}

browserTest("a refused password is selected, so that typing replaces it", async () => {
  const server = await startServer();
  const page = await openPage(server.http);
  await submitSignIn(page, "ann", "wrong");
  await page.locator("#problem:not(:empty)").waitFor();
  await page.keyboard.type(`${server.password}\r`);
  await terminalOn(page).sees("Terminal 0");
});
