import type { Socket } from "node:net";
import type { ServerChannel, Session } from "ssh2";
import { messageOf } from "../../../screens/errors.ts";
import type { Size } from "../../../screens/grid/geometry.ts";
import type { Link, Seat } from "../../../sessions/terminals/link.ts";
import type { Authenticator } from "../access/authenticator.ts";
import { ChannelLink, endChannel } from "./channel-link.ts";
import type { Login } from "./login.ts";

const LOCALE_VARIABLES = ["LC_ALL", "LC_CTYPE", "LC_MESSAGES", "LANG", "LANGUAGE"];
const LONGEST_LOCALE = 256;

/** Someone who has logged in. */
interface Visitor extends Login {
  readonly socket: Socket;
  readonly roundTrip: Link["roundTrip"];
  /** Aborts when the login is revoked. Its reason is a message for the operator. */
  readonly revoked: AbortSignal;
}

/**
 * Joins the session to a room once it asks for a shell. No other SSH service is provided. `onFreed`
 * is called when ssh2 releases the session, which happens only if it was started.
 */
export function serveSession(
  session: Session,
  visitor: Visitor,
  authenticator: Authenticator,
  onFreed: () => void,
): void {
  const env: Record<string, string> = {};
  let size: Size = { cols: 0, rows: 0 };
  let term: string | undefined;
  let seat: Seat | undefined;
  let closed = false;
  session.once("close", () => {
    closed = true;
  });

  /** A session starts once: `accept` gives no channel for a second request. */
  const start = async (
    channel: ServerChannel | undefined,
    serve: (to: ServerChannel) => unknown,
  ): Promise<void> => {
    if (!channel) return;
    session.once("close", onFreed);
    try {
      await serve(channel);
    } catch (error) {
      turnAway(channel, messageOf(error));
    }
  };
  const join = async (channel: ServerChannel): Promise<void> => {
    visitor.revoked.throwIfAborted();
    channel.on("error", () => {});
    const room = await authenticator.room(visitor.room, visitor.operator);
    if (closed || visitor.socket.destroyed) return; // Nothing would ever free a seat taken now.
    visitor.revoked.throwIfAborted();
    const piped = term === undefined;
    const link = new ChannelLink(channel, visitor.socket, piped);
    if (!piped) link.roundTrip = visitor.roundTrip;
    seat = room.join(link, {
      operator: visitor.operator.name,
      role: visitor.operator.role,
      attributes: visitor.operator.attributes,
      size,
      term: term || "dumb",
      locale: env.LC_ALL || env.LC_CTYPE || env.LANG,
      languages: [
        ...(env.LANGUAGE?.split(":") ?? []),
        env.LC_ALL || env.LC_MESSAGES || env.LANG || "",
      ],
      piped,
      returns: !piped,
    });
    attach(session, channel, link, seat, visitor);
  };

  // `accept` is undefined for a request that wants no reply.
  session.on("pty", (accept, _reject, pty) => {
    size = { cols: pty.cols, rows: pty.rows };
    term = "term" in pty ? String(pty.term) : "";
    accept?.();
  });
  session.on("env", (accept, reject, { key, val }) => {
    if (!LOCALE_VARIABLES.includes(key) || val.length > LONGEST_LOCALE) return reject?.();
    env[key] = val;
    accept?.();
  });
  session.on("window-change", (accept, _reject, changed) => {
    size = changed;
    seat?.resize(size);
    accept?.();
  });
  session.on("exec", (accept) =>
    start(accept(), (channel) => turnAway(channel, "Octet runs no commands: connect without one.")),
  );
  session.on("subsystem", (accept) =>
    start(accept(), (channel) => turnAway(channel, "Octet offers no file transfer.")),
  );
  session.on("shell", (accept) => start(accept(), join));
}

function attach(
  session: Session,
  channel: ServerChannel,
  link: ChannelLink,
  seat: Seat,
  { socket, revoked }: Visitor,
): void {
  const dismiss = (): void => seat.dismiss(revoked.reason);
  revoked.addEventListener("abort", dismiss);
  const leave = (): void => {
    socket.off("close", leave);
    revoked.removeEventListener("abort", dismiss);
    seat.leave();
    link.hold(false);
  };
  link.onDrained = () => seat.drained();
  channel.on("data", (bytes: Buffer) => seat.receive(bytes));
  channel.on("end", () => seat.endInput());
  channel.on("error", leave);
  // The session's `close` is used because the channel's is delayed while input is paused.
  session.on("close", leave);
  socket.on("close", leave);
}

function turnAway(channel: ServerChannel, reason: string): void {
  endChannel(channel, 1, `${reason}\r\n`);
}
