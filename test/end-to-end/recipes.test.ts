// Follows the recipes of the manual.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { packagePath } from "../../server/util/package-root.ts";
import { browserTest } from "../helpers/browser.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { openRecords } from "../helpers/records-page.ts";
import { octet, startServer } from "../helpers/server.ts";
import { choose, joinBySsh, seated } from "../helpers/terminals.ts";

const example = (...path) => packagePath("server", "examples", ...path);
const manual = (page) => readFileSync(packagePath("docs", page), "utf8");
const pause = () => new Promise((resolve) => setTimeout(resolve, 400));

async function warehouse() {
  const server = await startServer({ screens: example("warehouse"), desks: true });
  const body = readFileSync(example("warehouse", "order.csv"));
  await server.api("/api/screens/order_lines/records", {
    method: "POST",
    headers: { "content-type": "text/csv" },
    body,
  });
  expect(server.logged.filter(({ message }) => /broken|yaml/.test(message))).toEqual([]);
  return server;
}

test("the warehouse receives, puts away and counts on two terminals", async () => {
  const server = await warehouse();
  const ann = await seated(joinBySsh(server, "ann"));
  const bob = await seated(joinBySsh(server, "bob", { cols: 20, rows: 8 }));
  await ann.sees("Receive (arrivals)");
  expect(ann.text()).not.toContain("order_lines");
  for (const each of [ann, bob]) each.type("arrivals\r");
  await ann.sees(/```\nReceive \(3\)\n(.*?)\n```/s.exec(manual("warehouse.md"))[1]);
  await bob.sees(/PO1, BOLT,\s+Bolt\s+M8,\s+Open\s+100/);

  ann.type("1\r");
  await bob.sees("ann]");
  bob.type("1\r");
  await bob.sees("Taken by ann");
  ann.type("60\r");
  await bob.sees(/Open\s+40/);
  await ann.sees("Saved record 4");
  ann.type("1\r90\r");
  await ann.sees("only 40 are open");
  await pause();
  ann.type("\x03y");
  await ann.sees("Receive (3)");
  await expect.poll(() => bob.text()).not.toContain("ann]");

  ann.type("\x03dock\rBOLT\rA1\r60\r");
  await ann.sees(/Put away \(0\)\nSaved record 5/);
  ann.type("\x03stock\r");
  await ann.sees(/BOLT +A1 +60/);
  ann.type("\x03uncounted\r1\r");
  await ann.sees("Counted");
  expect(ann.text()).not.toContain("60");
  ann.type("58\r");
  await ann.sees("Count (0)");
  ann.type("\x03other\rvariances\r");
  await ann.sees(/A1 +BOLT +60 +58 +-2/);
  ann.type("1\r");
  await ann.sees("Record 6");

  expect(await server.get("/api/views/stock")).toEqual({
    lines: [{ item: "BOLT", bin: "A1", qty: 60 }],
    next: null,
  });
  expect(await (await server.api("/api/views/stock/lines.csv?plain=true")).text()).toBe(
    "item,bin,qty\r\nBOLT,A1,60\r\n",
  );
  expect(await (await server.api("/api/views/stock/lines.xlsx")).text()).toMatch(/^PK/);
  expect((await server.get("/api/views")).views).toHaveLength(5);
  expect((await server.get("/api/screens")).screens).toHaveLength(4);
  expect((await server.api("/api/views/moves")).status).toBe(404);
});

test("a work list is searched and picked from in line mode", async () => {
  const server = await warehouse();
  const ann = await joinBySsh(server, "ann", { term: "dumb" });
  await ann.sees("Receive (arrivals)");
  ann.type("arrivals\rbolt\r");
  await ann.sees('Receive: "bolt" (2)');
  ann.type("2\r50\r");
  await ann.sees("Saved record 4");
  expect((await server.records())[3].values).toEqual({
    po: "PO2",
    item: "BOLT",
    open: 50,
    qty: 50,
  });
});

test("octet check reads the warehouse's views and totals", async () => {
  const files = ["stock", "arrivals", "receipt"].map((name) =>
    example("warehouse", `${name}.yaml`),
  );
  expect((await octet(["check", ...files])).stdout).toMatch(
    /ok, a view\n.*ok, a view\n.*ok, 4 fields/,
  );
  const folder = temporaryFolder({
    "s.yaml": "sources: { e: s }\nfields: [{ id: a, compute: sum(e.b) }]",
  });
  expect((await octet(["check", `${folder}/s.yaml`])).stdout).toContain(
    's.yaml:1: a: cannot read s: there is no field "b"',
  );
});

browserTest("the records page shows a view, and follows it", async () => {
  const server = await warehouse();
  const page = await openRecords(server, { query: "?screen=arrivals" });
  await page.getByText("3 lines").waitFor();
  await server.api("/api/screens/receipt/records", {
    method: "POST",
    json: { values: { po: "PO1", item: "NUT", qty: 15 } },
  });
  await page.getByLabel("Find lines").fill("nut");
  await expect
    .poll(() => page.locator("#lines td").allTextContents())
    .toEqual(["PO1", "NUT", "Nut M8", "185"]);
  await page.getByLabel("Screen", { exact: true }).selectOption("receipt");
  await page.getByText("1 record in all").waitFor();
});

test("the laboratory reads its balance into the form, and prints a ticket", async () => {
  for (const file of ["balance.mjs", "weighing.yaml"])
    expect(manual("laboratory.md")).toContain(readFileSync(example("laboratory", file), "utf8"));
  const answers = ["S I\r\n", "S S    12.3456 g\r\n"];
  const balance = createServer((socket) => socket.once("data", () => socket.end(answers.shift())));
  await once(balance.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("BALANCE", `127.0.0.1:${balance.address().port}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const server = await startServer({
    screens: example("laboratory"),
    programs: example("laboratory"),
  });
  const ann = await seated(joinBySsh(server, "ann"));
  await ann.sees("Find and correct");
  await choose(ann, "Weigh samples");
  ann.type("S-1\r");
  await ann.sees('not weighed: the balance answered "S I"');
  await pause();
  ann.type("\r");
  await ann.sees("12.3456");
  ann.type("\r");
  await ann.sees("Saved record 1");
  expect(await (await server.api("/api/rooms/main/printout")).text()).toContain(
    "Ticket 1\nSample S-1\n12.3456 g",
  );
  balance.close();
  ann.type("S-2\r");
  await ann.sees("ECONNREFUSED");
});

test("a program that fails to load is reported, and the others run", async () => {
  const programs = temporaryFolder({
    "bad.mjs": "export default (",
    "good.mjs":
      'export const title = "Greeter"; export default (room) => room.choose("Hello", ["Bye"]);',
    "_shared.mjs": "export const number = 1;",
  });
  const server = await startServer({ programs });
  expect(server.logged.filter(({ program }) => program)).toMatchObject([{ program: "bad" }]);
  const ann = await seated(joinBySsh(server, "ann"));
  ann.type("bad\r");
  await ann.sees("Cannot load the program");
  ann.type("good\r");
  await ann.sees("Hello");
});
