import type { Socket } from "node:net";
import type { ServerChannel, Session } from "ssh2";
import { messageOf } from "../../screens/errors.ts";
import type { Size } from "../../screens/grid/geometry.ts";
import type { Seat } from "../../sessions/terminals/link.ts";
import type { Door, Operator } from "../access/door.ts";
import { ChannelLink } from "./channel-link.ts";

/** Someone who has logged in. */
export interface Visitor {
  readonly operator: Operator;
  readonly room: string | undefined;
  readonly socket: Socket;
}

/** Seats the session once it asks for a shell. Nothing else that SSH offers is provided. */
export function serveSession(session: Session, visitor: Visitor, door: Door): void {
  let size: Size = { cols: 0, rows: 0 };
  let seat: Seat | undefined;

  // `accept` is undefined for a request that wants no reply.
  session.on("pty", (accept, _reject, pty) => {
    size = pty;
    accept?.();
  });
  session.on("window-change", (accept, _reject, changed) => {
    size = changed;
    seat?.resize(size);
    accept?.();
  });
  session.on("exec", (accept) =>
    turnAway(accept(), "Octet runs no commands: connect without one."),
  );
  session.on("subsystem", (accept) => turnAway(accept(), "Octet offers no file transfer."));
  session.on("shell", (accept) => {
    const channel = accept();
    const link = new ChannelLink(channel, visitor.socket);
    try {
      seat = door.room(visitor.room).join(link, { operator: visitor.operator.name, size });
      attach(channel, link, seat, visitor.socket);
    } catch (error) {
      turnAway(channel, messageOf(error));
    }
  });
}

function attach(channel: ServerChannel, link: ChannelLink, seat: Seat, socket: Socket): void {
  const leave = (): void => {
    socket.off("close", leave);
    seat.leave();
  };
  link.onDrained = () => seat.drained();
  channel.on("data", (bytes: Buffer) => seat.receive(bytes));
  channel.on("close", leave).on("error", leave);
  socket.on("close", leave);
}

function turnAway(channel: ServerChannel | undefined, reason: string): void {
  if (!channel) return;
  channel.on("error", () => {}).resume();
  channel.stderr.write(`${reason}\r\n`, () => {
    channel.exit(1);
    channel.end();
  });
}
