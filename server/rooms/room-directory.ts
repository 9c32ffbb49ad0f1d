import { OctetError } from "../../screens/errors.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { quote } from "../../screens/text/phrases.ts";
import { oversees } from "../../sessions/role.ts";
import type { LiveRoom } from "../../sessions/rooms/live-room.ts";
import { checkedName, type RoomFinder } from "../../sessions/rooms/movable-seat.ts";
import { openRoom } from "../../sessions/rooms/open-room.ts";
import type { GuestList, RoomListing } from "../../sessions/terminals/directory.ts";
import type { OpenRoom, OpenRooms } from "../../sessions/terminals/link.ts";
import { foldName } from "../endpoints/access/names.ts";
import type { Operator } from "../endpoints/access/operators.ts";
import { DEFAULTS } from "../options.ts";
import type { Store } from "../store/store.ts";
import { DESK_PREFIX, deskName } from "./desk-names.ts";
import type { Desk, Desks } from "./desks.ts";
import type { KeptRoom, RoomKeeper } from "./room-keeper.ts";

interface Parts {
  readonly keeper: RoomKeeper;
  /** Absent without `--desks`. */
  readonly desks: Desks | undefined;
  readonly store: Pick<Store, "accounts" | "drafts">;
  /** Whether an operator without an account can join. */
  readonly hasJoinPassword: boolean;
}

/** Knows which rooms exist, and decides who may enter each. */
export class RoomDirectory implements OpenRooms {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Returns this server's open rooms, for HTTP and metrics. A desk's summary names its owner. */
  values(): OpenRoom[] {
    return [...this.#parts.keeper.rooms.keys()].flatMap((name) => this.get(name) ?? []);
  }

  get(name: string): OpenRoom | undefined {
    const { keeper, desks } = this.#parts;
    const [kept, desk] = [keeper.rooms.get(name), desks?.get(name)];
    if (!kept || !desk)
      return kept && keeper.names.includes(name) ? openRoom(kept.live) : undefined;
    const { live, restarter } = kept;
    const more = { owner: desk.owner, activity: String(restarter.activity()) };
    return { ...openRoom(live), summary: () => ({ ...live.summary(), ...more }) };
  }

  /**
   * Returns a room, which the operator must join at once. Rejects with an `OctetError` that says
   * why if they cannot.
   */
  async roomFor(name: string | undefined, operator: Operator): Promise<OpenRoom> {
    const home = this.#deskOf(operator);
    const finder: RoomFinder = {
      list: () => this.#list(operator),
      find: (wanted) => this.#find(wanted, operator),
      guests: home === undefined ? undefined : this.#guestList(home, operator),
    };
    return openRoom(await finder.find(name), finder);
  }

  /** Returns the name of an operator's desk. A watcher has none, as nobody could type there. */
  #deskOf({ name, role }: Operator): string | undefined {
    const { desks, keeper } = this.#parts;
    return desks && role !== "watcher" ? deskName(checkedName(name), keeper.names) : undefined;
  }

  async #find(wanted: string | undefined, operator: Operator): Promise<LiveRoom> {
    const { keeper, desks } = this.#parts;
    const home = this.#deskOf(operator);
    const given = wanted ?? home ?? DEFAULTS.room;
    const name = given.normalize("NFC").toLowerCase();
    if (!desks || keeper.names.includes(given) || !name.startsWith(DESK_PREFIX)) {
      return keeper.named(given).live;
    }
    if (keeper.names.includes(name)) return keeper.named(name).live;
    if (name === home) return (await desks.open(name, checkedName(operator.name))).room.live;
    if (!mayEnter(operator, desks.get(name))) {
      throw new OctetError("forbidden", say("room-is-private", { room: quote(name) }));
    }
    const owner = desks.get(name)?.owner ?? (await this.#ownerOf(name));
    return (await desks.open(name, owner)).room.live;
  }

  /**
   * Finds the owner of a desk that is not open here. A lead may open an absent operator's
   * desk, but a mistyped name must not create one, so this throws if there is no sign of the desk.
   */
  async #ownerOf(desk: string): Promise<string> {
    const { keeper, store } = this.#parts;
    const accounts = await store.accounts.list();
    const account = accounts.find(({ name }) => deskName(name, keeper.names) === desk);
    if (account) return account.name;
    const exists = (await store.drafts.list(desk)).length > 0 || (await keeper.isElsewhere(desk));
    if (exists) return desk.slice(DESK_PREFIX.length);
    throw new OctetError("not-found", say("no-such-desk", { desk: quote(desk) }));
  }

  /** Lists the operator's own desk, then the shared rooms, and then the other desks. */
  #list(operator: Operator): RoomListing[] {
    const { keeper, desks } = this.#parts;
    const home = this.#deskOf(operator);
    const listing = (name: string, owner?: string, open = true): RoomListing => ({
      name,
      owner,
      mayEnter: open,
      ...useOf(keeper.rooms.get(name)),
    });
    const others = (desks?.all() ?? [])
      .map((desk) => listing(desk.room.live.name, desk.owner, mayEnter(operator, desk)))
      .filter(({ name }) => name !== home)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const own = home === undefined ? [] : [listing(home, operator.name)];
    return [...own, ...keeper.names.map((name) => listing(name)), ...others];
  }

  #guestList(home: string, owner: Operator): GuestList {
    const { desks, store, hasJoinPassword } = this.#parts;
    const desk = (): Desk => {
      const open = desks?.get(home);
      if (open) return open;
      throw new OctetError("conflict", say("desk-not-open"));
    };
    return {
      names: () => desks?.get(home)?.guests.names() ?? [],
      async letIn(given: string): Promise<Text> {
        const id = foldName(checkedName(given));
        if (id === foldName(owner.name)) throw new OctetError("conflict", say("own-desk"));
        const account = (await store.accounts.list()).find((each) => each.id === id);
        if (!account && !hasJoinPassword) {
          throw new OctetError("not-found", say("no-such-account", { name: quote(given) }));
        }
        const name = account?.name ?? checkedName(given);
        desk().guests.add({ name, hasAccount: account !== undefined }, owner);
        return say("guest-let-in", { name, room: home });
      },
      shutOut: async (name) => say("guest-shut-out", { name: desk().guests.remove(name) }),
    };
  }
}

function mayEnter(operator: Operator, desk: Desk | undefined): boolean {
  return oversees(operator) || desk?.guests.has(operator) === true;
}

function useOf(room: KeptRoom | undefined): Pick<RoomListing, "operators" | "activity"> {
  const operators = room?.live.seating.members.map(({ operator }) => operator) ?? [];
  return { operators, activity: room?.restarter.activity() };
}
