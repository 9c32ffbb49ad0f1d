import { connect } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { test } from "vitest";
import { BURST_PAUSE_MS } from "../../sessions/rooms/key-queue.ts";
import { SCALE, SEED, sample } from "../fuzz/fuzz.ts";
import { stroke } from "../fuzz/typing.ts";
import { spawnServer } from "../helpers/server.ts";
import { choose, joinBySsh, joinByWebSocket, seated } from "../helpers/terminals.ts";
import { expectUnharmed, roomFlags } from "./checks.ts";

const BURSTS = 40 * SCALE;
const options = { timeout: SCALE * 120_000 };

const noise = fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }).map(Buffer.from);
/** Pure noise is soon refused, so most bursts are of keys that lead somewhere. */
const burst = fc.oneof(
  { weight: 1, arbitrary: noise },
  { weight: 4, arbitrary: fc.array(stroke, { minLength: 1 }).map((keys) => keys.join("")) },
);

/** Types each burst after a pause, and joins again whenever one of them has left the room. */
async function rattle(server, room, title, bursts, bySsh) {
  let gone = true;
  const join = async () => {
    const terminal = await seated(
      bySsh ? joinBySsh(server, `ann+${room}`) : joinByWebSocket(server, "ann", { room }),
    );
    gone = false;
    (terminal.channel ?? terminal.socket).on("close", () => {
      gone = true;
    });
    return terminal;
  };
  let terminal = await join();
  if (title) await choose(terminal, title);
  for (const keys of bursts) {
    await delay(BURST_PAUSE_MS + 10);
    if (gone) terminal = await join();
    terminal.type(keys);
  }
  terminal.leave();
}

const STARTS = [
  "",
  "Clinic",
  "Goods",
  "Find",
  "Verify",
  "Operator",
  "Screens",
  "Example: series",
  "Example: isotope",
];

test(`random bytes make no built-in program fail (seed ${SEED})`, options, async () => {
  const rooms = STARTS.map((_, at) => `r${at}`);
  const server = await spawnServer(roomFlags(rooms));
  const json = { values: { name: "Ann" } };
  await server.api("/api/screens/person/records", { method: "POST", json });
  const bursts = sample(burst, rooms.length * BURSTS);
  await Promise.all(
    rooms.map((room, at) => rattle(server, room, STARTS[at], bursts.splice(0, BURSTS), at % 2)),
  );
  await expectUnharmed(server);
});

const UPGRADE =
  "GET /ws HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n" +
  "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";

test(`random bytes before login harm neither port (seed ${SEED})`, options, async () => {
  const server = await spawnServer();
  const httpPort = Number(new URL(server.http).port);
  for (const [port, opening] of [
    [server.sshPort, ""],
    [server.sshPort, "SSH-2.0-noise\r\n"],
    [server.sshPort, "SSH-2.0-noise\r\n\0\0\0\x1c\x04\x14"], // A short packet that begins a key exchange.
    [httpPort, ""],
    [httpPort, "GET /"],
    [httpPort, UPGRADE],
  ]) {
    for (const bytes of sample(noise, BURSTS)) {
      const socket = connect(port, "127.0.0.1").on("error", () => {});
      socket.end(Buffer.concat([Buffer.from(opening), bytes])).resume();
      await new Promise((resolve) => socket.on("close", resolve));
    }
  }
  await expectUnharmed(server);
  await seated(joinBySsh(server, "ann"));
  await seated(joinByWebSocket(server, "bob"));
});
