import type { WebSocket } from "@fastify/websocket";
import { sendMessage } from "./messages.ts";

/** A silent link goes within two beats, and a proxy never sees an idle one quiet for long. */
const BEAT_MS = 12_000;

/** Drops a link that has gone silent, so that a closed laptop does not keep a seat and control. */
export function keepAlive(socket: WebSocket): void {
  let heard = true;
  const hear = (): void => {
    heard = true;
  };
  const timer = setInterval(() => {
    if (!heard) return socket.terminate();
    heard = false;
    socket.ping();
    // A page cannot see pings, and it too has to tell a quiet link from a lost one.
    sendMessage(socket, { type: "beat" });
  }, BEAT_MS);
  socket.on("pong", hear);
  socket.on("message", hear);
  socket.on("close", () => clearInterval(timer));
}
