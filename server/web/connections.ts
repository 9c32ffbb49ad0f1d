import type { Socket } from "node:net";
import type { FastifyInstance } from "fastify";
import { Lobby } from "../access/lobby.ts";

/** Just past the 72 s for which Fastify promises to keep an idle connection. */
const IDLE_MS = 75_000;

/** Keeps each connection in a lobby until it shows a token or, on a WebSocket, a password. */
export function guardConnections(app: FastifyInstance): Lobby {
  const lobby = new Lobby({ ms: IDLE_MS });
  app.server.on("connection", (socket: Socket) => lobby.enter(socket));
  // This runs after the token check. The page and the health check need none, and are not cut off.
  app.addHook("preParsing", (request, _reply, _payload, next) => {
    if (request.operator) lobby.release(request.socket);
    else lobby.renew(request.socket);
    next();
  });
  app.addHook("preClose", async () => lobby.close());
  return lobby;
}
