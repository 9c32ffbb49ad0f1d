import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, sample } from "../fuzz/fuzz.ts";
import { temporaryFolder } from "../helpers/folders.ts";
import { screenOf } from "../helpers/form.ts";
import { spawnServer } from "../helpers/server.ts";
import { joinBySsh, joinByWebSocket, seated } from "../helpers/terminals.ts";
import { allRecords, killHard, roomFlags, SAVE } from "./checks.ts";

const ROOMS = ["main", "quick", "slow", "slower"];
/** The slow typists wait long enough before they save for a draft to be written. */
const HESITATION_MS = { main: 0, quick: 0, slow: 390, slower: 450 };

const tagOn = (terminal) => /<\S+>/.exec(terminal.text())?.[0];
const savedOn = (terminal) => Number(/Saved record (\d+)\s/.exec(terminal.text())?.[1] ?? 0);

/** Saves one tag after another while the server lives, and notes the id announced for each. */
async function typeOn(server, terminal, room, announced) {
  const until = async (seen) => {
    while (!seen() && server.child.signalCode === null) await delay(2);
    return seen();
  };
  for (let last = 0, count = 0; ; count++) {
    const tag = tagOn(terminal) ?? `<${room}-${server.child.pid}-${count}>`;
    if (!tagOn(terminal)) terminal.type(tag);
    await delay(HESITATION_MS[room]);
    terminal.type(SAVE);
    if (!(await until(() => savedOn(terminal) > last && !tagOn(terminal)))) return;
    last = savedOn(terminal);
    announced.push([last, tag]);
  }
}

function join(server, room) {
  return room === "main" ? joinBySsh(server, "ann") : joinByWebSocket(server, "bob", { room });
}

test(`kill -9 at any moment loses no announced record, and repeats none (seed ${SEED})`, async () => {
  const screens = temporaryFolder({ "s.yaml": screenOf("id: tag, width: 40") });
  const flags = ["--screens", screens, "--screen", "s", ...roomFlags(ROOMS.slice(1))];
  const announced = [];
  let server = await spawnServer(flags);
  let stored = new Map();

  for (const lifetime of sample(fc.noBias(fc.nat(900)), 5)) {
    const terminals = await Promise.all(ROOMS.map((room) => seated(join(server, room))));
    for (const terminal of terminals) {
      await terminal.sees("1. ");
      expect([...stored.values()], "a saved draft").not.toContain(tagOn(terminal));
    }
    const before = announced.length;
    const typing = terminals.map((terminal, at) => typeOn(server, terminal, ROOMS[at], announced));
    await expect.poll(() => announced.length).toBeGreaterThan(before);
    await delay(lifetime);
    await killHard(server);
    await Promise.all(typing);

    server = await spawnServer(flags, server);
    stored = new Map((await allRecords(server)).map(({ id, values }) => [id, values.tag]));
    expect(announced.filter(([id, tag]) => stored.get(id) !== tag)).toEqual([]);
    expect(new Set(stored.values()).size).toBe(stored.size);
  }
});
