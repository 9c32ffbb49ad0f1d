import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/grid/text.ts";
import type { OpenRoom } from "../../sessions/terminals/link.ts";
import { sameSecret } from "./secrets.ts";

export interface Operator {
  readonly name: string;
}

export interface Credentials {
  readonly name: string;
  readonly password: string;
  readonly address: string;
}

/** The one way into a room, for every transport. */
export interface Door {
  /** Rejects with an `OctetError` that may be shown to whoever knocked. */
  admit(credentials: Credentials): Promise<Operator>;
  /** The room of that name, or the first one. Throws an `OctetError` if there is none. */
  room(name: string | undefined): OpenRoom;
}

export function createDoor(joinPassword: string, rooms: ReadonlyMap<string, OpenRoom>): Door {
  return {
    async admit({ name, password }: Credentials): Promise<Operator> {
      if (sameSecret(password, joinPassword)) return { name };
      throw new OctetError("unauthorized", "Wrong name or password.");
    },
    room(name: string | undefined): OpenRoom {
      const room = name ? rooms.get(name) : rooms.values().next().value;
      if (room) return room;
      const names = [...rooms.keys()].join(", ");
      throw new OctetError("not-found", `There is no room ${quote(name ?? "")}. Rooms: ${names}.`);
    },
  };
}
