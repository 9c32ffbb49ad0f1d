import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import { quote } from "../../screens/text/phrases.ts";
import { oversees } from "../../sessions/role.ts";
import type { LiveRoom } from "../../sessions/rooms/live-room.ts";
import { foldName } from "../endpoints/access/names.ts";
import type { Operator } from "../endpoints/access/operators.ts";

const MOST_GUESTS = 32;

type Guest = Pick<Operator, "name" | "hasAccount">;

/** The operators whom a desk's owner has let in while the desk is open. */
export class Guests {
  readonly #room: LiveRoom;
  /** The guests, by folded name. `unwatch` stops watching the inviting owner's login. */
  readonly #guests = new Map<string, Guest & { readonly unwatch: () => void }>();

  constructor(room: LiveRoom) {
    this.#room = room;
  }

  names(): string[] {
    return Array.from(this.#guests.values(), ({ name }) => name);
  }

  /**
   * Returns whether an operator is a guest. Anyone may take the name of a removed account, but does
   * not inherit its invitation.
   */
  has({ name, hasAccount }: Operator): boolean {
    return this.#guests.get(foldName(name))?.hasAccount === hasAccount;
  }

  /** Lets a guest in, until the owner's own access is revoked. */
  add(guest: Guest, owner: Operator): void {
    const id = foldName(guest.name);
    if (!this.#guests.has(id) && this.#guests.size >= MOST_GUESTS) {
      throw new OctetError("too-large", say("too-many-guests", { most: MOST_GUESTS }));
    }
    this.#guests.get(id)?.unwatch();
    this.#guests.set(id, { ...guest, unwatch: owner.watch(() => this.remove(guest.name)) });
  }

  /** Removes a guest and moves them to their default room. Returns the guest's name as listed. */
  remove(name: string): string {
    const [room, id] = [this.#room, foldName(name)];
    const guest = this.#guests.get(id);
    if (!guest) throw new OctetError("not-found", say("not-a-guest", { name: quote(name) }));
    guest.unwatch();
    this.#guests.delete(id);
    const reason = say("shut-out-of", { room: room.name });
    for (const member of room.seating.members) {
      if (foldName(member.operator) !== id || oversees(member)) continue;
      room.loop.keys.dropBurst(member);
      member.navigator
        ?.move(undefined, reason)
        .catch(() => room.dismiss(member, { kind: "failed", reason }));
    }
    return guest.name;
  }

  close(): void {
    for (const { unwatch } of this.#guests.values()) unwatch();
  }
}
