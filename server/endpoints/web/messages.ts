import type { WebSocket } from "@fastify/websocket";
import { OctetError } from "../../../screens/errors.ts";
import { type Size, USUAL_TERMINAL } from "../../../screens/grid/geometry.ts";
import type { Role, User } from "../../../sessions/role.ts";
import type { RoomListing } from "../../../sessions/terminals/directory.ts";
import type { Ending, Newcomer, News } from "../../../sessions/terminals/link.ts";

/** The text frames that the server sends. server/browser/connection.ts reads them. */
export type ServerMessage =
  | {
      readonly type: "welcome";
      readonly terminal: number;
      readonly room: string;
      readonly role: Role;
      readonly resume?: string;
    }
  | { readonly type: "error"; readonly message: string }
  | { readonly type: "beat" }
  | {
      readonly type: "rooms";
      readonly rooms: readonly RoomListing[];
      readonly guests: readonly string[] | null;
      readonly problem?: string;
    }
  | ({ readonly type: "bye" } & Ending)
  | News;

export interface Hello {
  readonly name: string;
  readonly password: string;
  /** The token of an earlier welcome, or `true` to ask for a first one. */
  readonly resume: string | true | undefined;
  readonly room: string | undefined;
  /** What the room is told about the terminal. */
  readonly newcomer: Omit<Newcomer, keyof User>;
}

export type RoomRequest =
  | { readonly type: "rooms" }
  | { readonly type: "move" | "let-in" | "shut-out"; readonly name: string };

/** The text frames that a seated client sends. */
export type ClientMessage =
  | { readonly type: "resize"; readonly size: Size }
  | { readonly type: "ping" }
  | { readonly type: "leave" }
  | RoomRequest;

const LONGEST_NAME = 256;

type JsonObject = Readonly<Record<string, unknown>>;

export const HELLO_EXPECTED =
  'Start with a text frame such as {"type":"hello","name":"ann","password":"…","cols":80,"rows":24}.';

export function sendMessage(socket: WebSocket, message: ServerMessage): void {
  socket.send(JSON.stringify(message));
}

/** @throws OctetError that says what is wrong with the hello. */
export function readHello(text: string): Hello {
  const message = readObject(text);
  if (message?.type !== "hello") throw new OctetError("bad-request", HELLO_EXPECTED);
  const { name, password, room = null, terminal = null, term = null, pointer, echo } = message;
  if (typeof name !== "string") throw badHello('"name" must be a string');
  if (typeof password !== "string") throw badHello('"password" must be a string');
  if (room !== null && typeof room !== "string") throw badHello('"room" must be a string');
  const size = readSize({ ...USUAL_TERMINAL, ...message });
  if (!size) throw badHello('"cols" and "rows" must be whole numbers');
  if (terminal !== null && !isWhole(terminal)) throw badHello('"terminal" must be a whole number');
  if (term !== null && typeof term !== "string") throw badHello('"term" must be a string');
  const { languages = null } = message;
  if (languages !== null && !isTexts(languages))
    throw badHello('"languages" must be a list of strings');
  const resume =
    message.resume === true || typeof message.resume === "string" ? message.resume : undefined;
  const newcomer = {
    size,
    ...(terminal !== null && { seat: terminal }),
    ...(term && { term }),
    ...(languages && { languages }),
    ...(pointer === true && { pointer }),
    ...(echo === true && { echo }),
    ...(message.ahead === true && { ahead: true }),
    ...(resume && { resumes: true, returns: true }),
  };
  return { name, password, resume, room: room || undefined, newcomer };
}

/** Parses a seated client's text frame. Unknown requests are ignored, so clients can add more. */
export function readRequest(text: string): ClientMessage | undefined {
  const message = readObject(text);
  const { type, name } = message ?? {};
  if (type === "ping" || type === "rooms" || type === "leave") return { type };
  if (type === "move" || type === "let-in" || type === "shut-out") {
    return typeof name === "string" && name.length <= LONGEST_NAME ? { type, name } : undefined;
  }
  const size = message?.type === "resize" ? readSize(message) : undefined;
  return size && { type: "resize", size };
}

/** Checks only that the size is two whole numbers. The room applies the limits. */
function readSize({ cols, rows }: JsonObject): Size | undefined {
  return isWhole(cols) && isWhole(rows) ? { cols, rows } : undefined;
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}

function isWhole(value: unknown): value is number {
  return Number.isInteger(value);
}

function readObject(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? (value as JsonObject) : undefined;
  } catch {
    return undefined; // The parser's error message would quote the text, password and all.
  }
}

function badHello(cause: string): OctetError {
  return new OctetError("bad-request", `The hello's ${cause}.`);
}
