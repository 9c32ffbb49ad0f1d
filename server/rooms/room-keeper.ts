import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/grid/text.ts";
import type { Host } from "../../sessions/programs/host.ts";
import type { Program } from "../../sessions/programs/room.ts";
import { Supervisor } from "../../sessions/programs/supervisor.ts";
import { LiveRoom } from "../../sessions/rooms/live-room.ts";
import type { OpenRoom } from "../../sessions/terminals/link.ts";
import { findDescription } from "../disk/terminfo-files.ts";
import { DEFAULTS } from "../options.ts";

const ROOM_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,31}$/u;

/** `main`, and the rooms that were asked for. */
export function roomNames(given: readonly string[] = []): string[] {
  const bad = given.find((name) => !ROOM_NAME.test(name));
  if (bad === undefined) return [...new Set([DEFAULTS.room, ...given])];
  const rule = "up to 32 letters, digits, dots, dashes or underscores";
  throw new OctetError("bad-setting", `${quote(bad)} cannot name a room: use ${rule}.`);
}

/** The rooms that live on this server, each with its program running. */
export class RoomKeeper {
  readonly #names: readonly string[];
  readonly #host: Host;
  readonly #program: Program;
  readonly #rooms = new Map<string, LiveRoom>();
  readonly #supervisors: Supervisor[] = [];

  constructor(names: readonly string[], host: Host, program: Program) {
    this.#names = names;
    this.#host = host;
    this.#program = program;
  }

  get rooms(): ReadonlyMap<string, OpenRoom> {
    return this.#rooms;
  }

  /** The room of that name, or else `main`. @throws OctetError that says why there is none. */
  room(name: string = DEFAULTS.room): OpenRoom {
    const room = this.#rooms.get(name);
    if (room) return room;
    throw new OctetError(
      "not-found",
      `There is no room ${quote(name)}. Rooms: ${this.#names.join(", ")}.`,
    );
  }

  async open(): Promise<void> {
    for (const name of this.#names) {
      const room = new LiveRoom(name, this.#host.log, findDescription);
      const supervisor = new Supervisor(room, this.#host);
      this.#rooms.set(name, room);
      this.#supervisors.push(supervisor);
      void supervisor.run(this.#program);
    }
  }

  /** Restores every terminal, and writes every draft. */
  async close(): Promise<void> {
    for (const room of this.#rooms.values()) room.close("The server has stopped.");
    await Promise.all(this.#supervisors.map((supervisor) => supervisor.stop()));
  }
}
