import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../helpers/folders.ts";
import { installIn } from "../helpers/package.ts";
import { OCTET, spawnServer } from "../helpers/server.ts";
import { conversationWith } from "./conversation.ts";
import { interfaceOf } from "./interface.ts";

const read = (path) => JSON.parse(readFileSync(join(import.meta.dirname, path), "utf8"));

function installWithPrograms(release) {
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, release, "programs"), folder, { recursive: true });
  return installIn(folder);
}

test("every released route, parameter, metric, flag and export is still there", async () => {
  const released = ["schema-6", "schema-13", "schema-22"].flatMap((release) =>
    read(`${release}/interface.json`),
  );
  const present = new Set(await interfaceOf(await spawnServer(), OCTET));
  expect(released.filter((line) => !present.has(line))).toEqual([]);
});

test("every released WebSocket message is answered as it was", async () => {
  const said = await conversationWith(OCTET);
  for (const release of ["schema-13", "schema-22"])
    expect(said).toMatchObject(read(`${release}/websocket.json`));
});

test("the programs of schema 6 still compile and run", async () => {
  const { compile, node } = await installWithPrograms("schema-6");
  await compile("weigh.mts", "every-call.mts");
  expect(await node("weigh.mjs")).toMatch(/^http:\/\/127.0.0.1:\d+ \d+\n$/);
  await node("throw.test.mjs");
  await node("every-call.mjs");
});

test("the programs of schema 13 still compile and run", async () => {
  const { compile, node } = await installWithPrograms("schema-13");
  await compile("parcels.mts", "every-call.mts");
  expect(await node("parcels.mjs")).toBe('{"parcels":[{"kg":1,"fee":5},{"kg":5,"fee":13}]}\n');
  await node("every-call.mjs");
});

test("the programs of schema 22 still compile and run", async () => {
  const { compile, node } = await installWithPrograms("schema-22");
  await compile("every-call.mts");
  await node("every-call.mjs");
  await node("balance.test.mjs");
});
