import { OctetError } from "../../screens/errors.ts";
import type { OpenRoom, Role } from "../../sessions/terminals/link.ts";
import { sameSecret } from "./secrets.ts";

export interface Operator {
  readonly name: string;
  readonly role: Role;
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

export function createDoor(joinPassword: string, room: Door["room"]): Door {
  return {
    async admit({ name, password }: Credentials): Promise<Operator> {
      if (sameSecret(password, joinPassword)) return { name, role: "supervisor" };
      throw new OctetError("unauthorized", "Wrong name or password.");
    },
    room,
  };
}
