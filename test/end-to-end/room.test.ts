import { expect, test } from "vitest";
import { browserTest, joinByBrowser } from "../helpers/browser.ts";
import { KEY } from "../helpers/form.ts";
import { startServer } from "../helpers/server.ts";
import { joinByOpenSsh, joinBySsh, joinByWebSocket, seated } from "../helpers/terminals.ts";
import { testWith } from "../helpers/tools.ts";

const ROOM = KEY.ctrl("o");

async function pair(options = { screen: "person" }) {
  const server = await startServer(options);
  const ann = await seated(joinBySsh(server, "ann"));
  const bob = await seated(joinByWebSocket(server, "bob"));
  return { server, ann, bob };
}

browserTest("OpenSSH types, a browser corrects and saves, and HTTP has the record", async () => {
  const server = await startServer();
  const ann = await seated(joinByOpenSsh(server, "ann"));
  const bob = await joinByBrowser(server, "bob");
  const [, number] = /(\d+)\. Personal information/.exec(ann.text());
  ann.type(`${number}\rAnn Le`);
  await bob.sees("Ann Le");
  ann.type(`e\r1 High St\rOmaha\rNO\r68102\r007\r1990-04-01\r${ROOM}1`);
  await bob.sees("you have control");
  await bob.type("4\rNE\r0\r");
  await ann.sees("Saved record 1");
  expect(await server.get("/api/records/1")).toMatchObject({
    terminal: 1,
    operator: "bob",
    values: { name: "Ann Lee", state: "NE", id_number: "007", born: "1990-04-01" },
  });
});

testWith("ssh")(
  "eight mixed terminals show one picture, cell by cell, and a ninth is refused",
  async () => {
    const server = await startServer({ screen: "person" });
    const terminals = [];
    for (let n = 0; n < 8; n++) {
      terminals.push(
        await seated([joinBySsh, joinByWebSocket, joinByOpenSsh][n % 3](server, `op${n}`)),
      );
      terminals[0].type(["Zoë ", "山田\r", "e\u0301", "😀\r", "Omaha", "\r", "n", "e"][n]);
    }
    for (const [n, terminal] of terminals.entries()) {
      await terminal.sees(/State +NE/);
      expect(terminal.status()).toContain(`Terminal ${n}`);
      expect(terminal.cells().slice(0, -1)).toEqual(terminals[0].cells().slice(0, -1));
    }
    const ninth = joinByOpenSsh(server, "late");
    expect(await ninth.ssh.exited).toBe(1);
    expect(ninth.ssh.stderr).toContain("is full");
    expect((await joinByWebSocket(server, "late")).messages[0].message).toContain("is full");
  },
);

test("a typed character costs a watcher one byte", async () => {
  const { ann, bob } = await pair();
  for (const [label, text] of [
    ["Name", "Ann"],
    ["Street", "High"],
  ]) {
    const before = bob.output().length;
    for (let end = 1; end <= text.length; end++) {
      ann.type(text[end - 1]);
      await bob.sees(new RegExp(`${label} +${text.slice(0, end)}`));
    }
    expect(bob.output().subarray(before).toString()).toBe(text);
    ann.type("\r");
    await expect.poll(() => bob.cursor().col).toBe(19);
  }
});

test("a watcher's typing is ignored with a hint, and it can ask for control", async () => {
  const { server, ann, bob } = await pair();
  bob.type("intruder\r");
  await bob.sees("Ctrl-O r asks for control");
  bob.type(`${ROOM}r`);
  await ann.sees("bob asks for control");
  ann.type(`${ROOM}5`);
  await ann.sees("Nobody is at terminal 5");
  expect(ann.text()).not.toContain("intruder");
  expect(await server.get("/api/rooms/main")).toMatchObject({ screen: "person", control: 0 });
});

test("when the holder leaves, control passes on and the form stays", async () => {
  const { server, ann, bob } = await pair();
  ann.type(`Half${ROOM}q`);
  expect(await ann.exited).toBe(0);
  await bob.sees("you have control");
  bob.type("way");
  const cy = await seated(joinBySsh(server, "cy"));
  await cy.sees("Halfway");
  expect(cy.status()).toContain("Terminal 0");
});

test("a control field hands over, and is not stored", async () => {
  const { server, ann, bob } = await pair({ screen: "samples" });
  ann.type("S1\r\r1.5\r7\r2\r\r6\r");
  await ann.sees("Nobody is at terminal 6");
  await ann.typeAfterPause(`${KEY.backspace}1\r`);
  await bob.sees("you have control");
  bob.type("\r");
  await bob.sees("Saved record 1");
  const [{ values }] = await server.records();
  expect(values).toEqual({
    sample: "S1",
    material: null,
    mass: 1.5,
    ph: 7,
    aliquots: 2,
    remarks: null,
  });
});

test("a refusal drops the rest of a scanner's burst, and says so", async () => {
  const { ann } = await pair({ screen: "samples" });
  ann.type("S1\rsoil\rheavy\r7\r2\r");
  await ann.sees('"heavy" is not a number. The rest of that input was dropped.');
  expect(ann.rows().slice(4, 6)).toEqual([" 3. Mass (g)       heavy", " 4. pH"]);
  expect(ann.bells).toBe(1);
});

test("keys that arrive during a save wait their turn", async () => {
  const { server, ann } = await pair();
  const names = Array.from({ length: 30 }, (_, n) => `Name ${n}`);
  ann.type(names.map((name) => `${name}${KEY.ctrl("g")}\r`).join(""));
  await ann.sees("Saved record 30");
  expect((await server.records()).map(({ values }) => values.name)).toEqual(names);
});

test("one terminal's size and help are its own", async () => {
  const { ann, bob } = await pair();
  const before = bob.cells();
  ann.resize({ cols: 10, rows: 3 });
  ann.resize({ cols: 100, rows: 30 });
  ann.type(KEY.f1);
  await ann.sees("hand control to that terminal");
  ann.type(`x${KEY.backspace}!`);
  await bob.sees("!");
  expect(bob.cells().toSpliced(2, 1)).toEqual(before.toSpliced(2, 1));
  await expect.poll(() => ann.text()).not.toContain("hand control");
});

test("rooms are apart, and an unknown one is named", async () => {
  const { server } = await pair({ rooms: ["lab"] });
  expect((await seated(joinBySsh(server, "cy+lab"))).status()).toContain("Terminal 0");
  await (await joinBySsh(server, "cy+attic")).sees('There is no room "attic"');
});

test("a name cannot put a sequence on another terminal", async () => {
  const { server } = await pair();
  const { messages } = await joinByWebSocket(server, "eve\x1b[2J");
  expect(messages[0]).toMatchObject({
    type: "error",
    message: expect.stringMatching(/control char/),
  });
});

test("the start of a scan that was cut short is replaced by the next", async () => {
  const { server, ann } = await pair();
  ann.type("10AB\x1d21X\r");
  await ann.sees("dropped");
  await ann.typeAfterPause(`10CD${ROOM}x21\r`);
  await ann.sees("After Ctrl-O");
  await ann.typeAfterPause(`10EF${KEY.ctrl("g")}\r`);
  await ann.sees("Saved record 1");
  expect((await server.records())[0].values.name).toBe("10EF");
});

test("an idle menu shows a screen that has been added", async () => {
  const { server, ann } = await pair({});
  const headers = { "content-type": "application/yaml" };
  await server.api("/api/screens/a", {
    method: "PUT",
    headers,
    body: "title: Added\nlayout: '[x ]'",
  });
  await ann.sees("1. Added");
  ann.type("1\r");
  await expect.poll(async () => (await server.get("/api/rooms/main")).screen).toBe("a");
});
