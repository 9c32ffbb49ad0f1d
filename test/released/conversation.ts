// Sends every message of the WebSocket protocol, and draws every kind of answer from the server.
import { once } from "node:events";
import { join } from "node:path";
import { expect } from "vitest";
import { KEY } from "../helpers/form.ts";
import { spawnServer } from "../helpers/server.ts";
import { joinByWebSocket, seated } from "../helpers/terminals.ts";

const PROGRAM = join(import.meta.dirname, "schema-6/programs/throw.mjs");

/** What a build says at each step of one conversation. */
export async function conversationWith(bin) {
  const server = await spawnServer(["--desks", "--program", PROGRAM], { bin });
  const said = {};
  const hello = { room: "main", terminal: 2, term: "xterm", languages: ["fr"], pointer: true };
  const ann = await seated(joinByWebSocket(server, "ann", { ...hello, echo: true }));
  const send = (message) => ann.socket.send(JSON.stringify(message));
  const hear = async (step, wanted, { messages } = ann) => {
    const latest = () => messages.findLast(({ type }) => type === wanted.type);
    await expect.poll(latest).toMatchObject(wanted);
    said[step] = messages.splice(0, messages.indexOf(latest()) + 1).at(-1);
  };

  said.hello = ann.messages[0];
  await hear("being seated", { type: "seats", control: 2 });
  send({ type: "resize", cols: 60, rows: 20 });
  ann.type("10");
  await hear("typing", { type: "echo", ack: 1, entry: { before: "10" } });
  ann.type("\r45\r");
  await hear("a plot", { type: "plot", plot: { series: [{ name: "Path" }] } });
  send({ type: "ping" });
  await hear("ping", { type: "beat" });
  send({ type: "rooms" });
  await hear("rooms", { type: "rooms" });
  send({ type: "move", name: "nowhere" });
  await hear("a move that fails", { type: "rooms", problem: expect.any(String) });
  send({ type: "move", name: "desk-ann" });
  await hear("move", { type: "moved" });
  send({ type: "let-in", name: "bob" });
  await hear("let-in", { type: "rooms", guests: ["bob"] });
  send({ type: "shut-out", name: "bob" });
  await hear("shut-out", { type: "rooms", guests: [] });

  const ends = async (step, type, terminal, act) => {
    const closed = once(terminal.socket, "close");
    act?.();
    await hear(step, { type }, terminal);
    [said[`the code after ${step}`]] = await closed;
  };
  await ends("a refusal", "error", await joinByWebSocket(server, "eve", { password: "wrong" }));
  const bob = await seated(joinByWebSocket(server, "bob"));
  await ends("leaving", "bye", bob, () => bob.type(`${KEY.ctrl("o")}q`));
  const resuming = { room: "main", resume: true, echo: true, ahead: true };
  const cy = await seated(joinByWebSocket(server, "cy", resuming));
  const { resume, terminal } = cy.messages[0];
  await hear("a client that resumes", { type: "self" }, cy);
  cy.type("1");
  await hear("echo past Enter", { type: "echo", ack: 1 }, cy);
  const again = { ...resuming, resume, terminal, password: "" };
  const back = await seated(joinByWebSocket(server, "cy", again));
  said.resuming = { ...back.messages[0], resume: typeof back.messages[0].resume };
  await ends("leave", "bye", back, () => back.socket.send('{"type":"leave"}'));
  await ends("stopping", "bye", ann, () => server.child.kill());
  return said;
}
