import { expect } from "vitest";
import {
  browserTest,
  joinByBrowser,
  openPage,
  submitSignIn,
  terminalOn,
} from "../../../helpers/browser.ts";
import { startWeb } from "./fake-authenticator.ts";

browserTest("a link fills the form and leaves the address bar; a refusal is shown", async () => {
  const web = await startWeb();
  const page = await openPage(`${web.http}/#password=a+b%26c&name=ann`);
  expect(await page.getByLabel("Password").inputValue()).toBe("a+b&c");
  expect(page.url()).toBe(`${web.http}/`);
  await page.keyboard.press("Enter");
  await page.getByText("Wrong password.").waitFor();
  await submitSignIn(page, "ann", web.password);
  await expect.poll(() => page.title()).toContain("Terminal 3");
  await expect
    .poll(async () => (await terminalOn(page).rows()).length)
    .toBe(web.seen.sizes[0].rows);
});

browserTest("shortcuts and new sizes go to the server, and names stay text", async () => {
  const web = await startWeb();
  const ann = await joinByBrowser(web, "ann");
  await ann.page.evaluate(() => {
    window.unhandled = [];
    const note = (event) => event.defaultPrevented || window.unhandled.push(event.key);
    window.addEventListener("keydown", (event) => event.key === "Control" || note(event));
  });
  for (const key of ["F1", "F2", ...[..."oprlgu"].map((letter) => `Control+${letter}`)]) {
    await ann.press(key);
  }
  await expect.poll(() => web.seen.typed).toBe("\x1bOP\x1bOQ\x0f\x10\x12\x0c\x07\x15");
  expect(await ann.page.evaluate(() => window.unhandled)).toEqual([]);

  await ann.page.setViewportSize({ width: 1600, height: 900 });
  await expect.poll(() => web.seen.sizes.at(-1).cols).toBeGreaterThan(web.seen.sizes[0].cols);

  const terminals = [
    { number: 0, operator: "<b>bob</b>" },
    { number: 3, operator: "ann" },
  ];
  web.seen.links[0].notify({ type: "seats", control: 0, terminals });
  await ann.page.getByText("<b>bob</b>").waitFor();
  await ann.page.getByText("you, watching").waitFor();
});

browserTest("a link that goes silent refuses keys aloud, and comes back to its seat", async () => {
  const web = await startWeb();
  const ann = await joinByBrowser(web, "ann");
  await ann.page.evaluate(() => {
    window.tones = 0;
    OscillatorNode.prototype.start = () => window.tones++;
    OscillatorNode.prototype.stop = () => {};
  });
  web.hold();
  const [socket] = web.app.websocketServer.clients;
  socket.removeAllListeners("message");
  // A frame that is still on its way would count as the answer to the key.
  await ann.page.waitForTimeout(500);
  await ann.type("x");
  await ann.page.getByText("Connection lost. Reconnecting").waitFor();
  await ann.type("lost");
  await ann.page.getByText("was not sent").waitFor();
  expect(await ann.page.evaluate(() => window.tones)).toBeGreaterThan(0);
  web.release();
  await ann.page.locator("#outage").waitFor({ state: "hidden" });
  await ann.type("back\r");
  await expect.poll(() => web.seen.typed).toBe("back\r");
  expect(web.seen.newcomers.at(-1).seat).toBe(3);

  await ann.page.getByRole("button", { name: "Leave" }).click();
  await ann.page.getByRole("button", { name: "Sign out" }).click();
  expect(await ann.page.getByLabel("Password").inputValue()).toBe("");
});
