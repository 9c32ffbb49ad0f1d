import { expect, test } from "vitest";
import { as, dataWithAccounts } from "../helpers/accounts.ts";
import { KEY, screenOf } from "../helpers/form.ts";
import { startServer } from "../helpers/server.ts";
import { joinBySsh, seated } from "../helpers/terminals.ts";

const [ROOM, PARK] = [KEY.ctrl("o"), KEY.ctrl("b")];
const files = { "delivery.yaml": screenOf("id: note", "id: more") };
const ROLES = { ann: "operator", bob: "operator", sue: "supervisor" };
const start = async (options) =>
  startServer({ files, data: await dataWithAccounts(ROLES), ...options });
const join = (server, login) => seated(joinBySsh(as(server, login.split("+")[0]), login));

test("the menu opens a tool by its name, and a name that fits nothing picks nothing", async () => {
  const ann = await join(await start(), "ann");
  ann.type("xd\r");
  await ann.sees('"xd"');
  expect(ann.text()).toContain("Enter records");
  await ann.typeAfterPause("find\r");
  await ann.sees("Record number");
});

test("a clerk's form stays hers when a supervisor parks it at her desk", async () => {
  const server = await start({ desks: true, screen: "delivery" });
  const ann = await join(server, "ann");
  ann.type("half\r");
  const sue = await join(server, "sue+desk-ann");
  await sue.sees("half");
  sue.type(`${ROOM}1${PARK}lunch\r`);
  await sue.sees("Parked");
  expect((await server.get("/api/parked")).parked).toMatchObject([{ operator: "ann" }]);
});

test("a clerk's form stays hers when her guest parks it, and the guest's own is his", async () => {
  const server = await start({ desks: true, screen: "delivery" });
  const ann = await join(server, "ann");
  ann.type(`half\r${ROOM}ibob\r`);
  await ann.sees("bob");
  const bob = await join(server, "bob+desk-ann");
  ann.type(`${ROOM}1`);
  await bob.sees("you have control");
  bob.type(`more${PARK}hers\rnew${PARK}his\r`);
  await expect
    .poll(async () => (await server.get("/api/parked")).parked)
    .toMatchObject([
      { note: "hers", operator: "ann" },
      { note: "his", operator: "bob" },
    ]);
});

test("a supervisor's list of parked forms leaves the room with her", async () => {
  const server = await start();
  const sue = await join(server, "sue");
  const bob = await join(server, "bob");
  sue.type(`1\rhalf${PARK}private\r`);
  await sue.sees("Parked");
  sue.type(`${KEY.ctrl("c")}parked\r`);
  await bob.sees("private");
  sue.leave();
  await bob.sees("Enter records");
  expect(bob.text()).not.toContain("private");
});

test("what a guest types as he is shut out stays out of his own desk's form", async () => {
  const server = await start({ desks: true, screen: "delivery" });
  const ann = await join(server, "ann");
  ann.type(`${ROOM}ibob\r`);
  await ann.sees("bob");
  const bob = await join(server, "bob+desk-ann");
  const typing = setInterval(() => bob.type("z"), 20);
  ann.type(`${ROOM}xbob\r`);
  await expect.poll(async () => (await server.get("/api/rooms/desk-bob")).control).toBe(0);
  await bob.typeAfterPause("z");
  clearInterval(typing);
  bob.type(`${ROOM}?`);
  await bob.sees("Help");
  bob.type("\r");
  await bob.sees("1. note");
  expect(bob.text()).not.toMatch(/note +z/);
});
