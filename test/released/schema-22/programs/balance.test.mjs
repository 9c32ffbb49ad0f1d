import assert from "node:assert";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { testProgram } from "octet-server";
import program from "./balance.mjs";

const weighing = `fields:
  - { id: sample, required: true, unique: true }
  - { id: grams, type: decimal, places: 4, required: true, readOnly: true }
`;

const balance = createServer((socket) => socket.on("error", () => {}).end("S S 12.3456 g\r\n"));
await once(balance.listen(0, "127.0.0.1"), "listening");
process.env.BALANCE = `127.0.0.1:${balance.address().port}`;
const room = await testProgram(program, { screens: { weighing } });
await room.type("S1\r");
while (!room.text().includes("12.3456")) await delay(10);
await room.type("\r");
assert.match(room.printout(), /Ticket 1\nSample S1\n12\.3456 g/);
await room.close();
balance.close();
