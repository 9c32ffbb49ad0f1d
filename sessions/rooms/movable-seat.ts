import { OctetError } from "../../screens/errors.ts";
import type { Size } from "../../screens/grid/geometry.ts";
import type { Key } from "../../screens/keys/key.ts";
import type { Locale, Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { UNPRINTABLE } from "../../screens/text/width.ts";
import type { Directory, RoomNavigator } from "../terminals/directory.ts";
import type { Link, Newcomer, Seat } from "../terminals/link.ts";
import { profileOf } from "../terminals/profile.ts";
import { type Input, Terminal } from "../terminals/terminal.ts";
import { welcomeBack } from "./coming-back.ts";
import { leave, routeKeys } from "./commands.ts";
import type { LiveRoom } from "./live-room.ts";
import type { Member } from "./member.ts";
import { SeatedPipe } from "./pipe.ts";
import { SEATS } from "./seating.ts";

const LONGEST_NAME = 64;

export interface RoomFinder extends Directory {
  /** Rejects with an `OctetError` if there is no such room, or the operator may not enter. */
  find(name?: string): Promise<LiveRoom>;
}

/**
 * A terminal's seat, which can move between rooms. Its actions run as events of the room's loop.
 */
export class MovableSeat implements Seat {
  readonly navigator: RoomNavigator | undefined;
  #room: LiveRoom;
  #member: Member;

  constructor(room: LiveRoom, link: Link, newcomer: Newcomer, others?: RoomFinder) {
    const operator = checkedName(newcomer.operator);
    const number = freeNumber(room, newcomer.seat);
    const profile = profileOf(newcomer, room.findDescription);
    const terminal = new Terminal(link, newcomer, profile, room.phrasebook, (keys) =>
      this.#route(keys),
    );
    this.navigator = others && {
      list: others.list,
      guests: others.guests,
      move: (name, news) => this.#move(others, name, news),
    };
    this.#room = room;
    const { role, attributes } = newcomer;
    this.#member = { number, operator, role, attributes, terminal, navigator: this.navigator };
    if (newcomer.piped) this.#member.pipe = new SeatedPipe(room, this.#member);
    room.seat(this.#member);
    if (terminal.returns) welcomeBack(room, this.#member);
  }

  get linkLocale(): Locale {
    return this.#member.terminal.linkLocale;
  }

  get hasLeft(): boolean {
    return this.#member.hasLeft === true;
  }

  get number(): number {
    return this.#member.number;
  }

  receive(bytes: Uint8Array): void {
    if (this.#room.seating.has(this.#member)) this.#member.terminal.receive(bytes);
  }

  resize(size: Size): void {
    this.#post((room, member) => {
      member.terminal.resize(size);
      room.changed(member);
    });
  }

  drained(): void {
    this.#room.loop.changed();
  }

  endInput(): void {
    this.#member.terminal.endInput();
    this.#post(leave);
  }

  dismiss(reason: Text): void {
    this.#post((room, member) => room.dismiss(member, { kind: "failed", reason }));
  }

  leave(): void {
    this.#post((room, member) => room.unseat(member, true));
  }

  giveWay(): void {
    const { terminal } = this.#member;
    this.#room.unseat(this.#member, true);
    terminal.close({ kind: "failed", reason: terminal.locale.say("seat-replaced") });
  }

  #route(keys: readonly Input[]): void {
    this.#post((room, member) => {
      routeKeys(room, member, keys);
      // Even a key that changes nothing has to be acknowledged.
      if (member.terminal.echoes) room.loop.changed();
    });
  }

  #post(event: (room: LiveRoom, member: Member) => void): void {
    const [room, member] = [this.#room, this.#member];
    room.loop.post(() => room.seating.has(member) && event(room, member));
  }

  /**
   * Moves to another room. Keys typed during the move go to the room that was named. They are
   * dropped if none was named, or if the move fails.
   */
  async #move(others: RoomFinder, name?: string, news?: Text): Promise<undefined> {
    const [from, member] = [this.#room, this.#member];
    if (member.pipe) throw new OctetError("conflict", "Without a terminal, join as NAME+ROOM.");
    if (member.moving) throw new OctetError("conflict", say("moving-already"));
    const typed: Key[] = [];
    member.moving = typed;
    const to = await others.find(name).finally(() => {
      member.moving = undefined;
    });
    if (!from.seating.has(member)) return;
    if (to !== from) this.#reseat(to);
    to.tell(this.#member, news ?? say("moved-to", { room: to.name }));
    if (name !== undefined) this.#route(typed);
    // Someone who is sent elsewhere types on until she notices.
    else to.loop.keys.dropTyping(this.#member, this.#member.terminal);
  }

  /**
   * Seats the terminal as a new `Member`, so that its keys in the old room keep their old number.
   */
  #reseat(to: LiveRoom): void {
    const number = freeNumber(to);
    const { terminal } = this.#member;
    this.#room.unseat(this.#member);
    this.#room = to;
    this.#member = {
      ...this.#member,
      number,
      asking: false,
      plot: undefined,
      prediction: undefined,
      looking: undefined,
      statusPrompt: undefined,
    };
    terminal.forget();
    terminal.link.notify?.({ type: "moved", room: to.name, terminal: number });
    to.seat(this.#member);
  }
}

function freeNumber(room: LiveRoom, wanted?: number): number {
  const number = room.seating.freeNumber(wanted);
  if (number !== undefined) return number;
  throw new OctetError("room-full", say("room-full", { room: room.name, seats: SEATS }));
}

/** @throws OctetError if an operator cannot have this name. */
export function checkedName(given: string): string {
  const name = given.trim().normalize("NFC");
  if (name !== "" && name.length <= LONGEST_NAME && !UNPRINTABLE.test(name)) return name;
  const rule = `1 to ${LONGEST_NAME} characters, with no control characters`;
  throw new OctetError("bad-request", `A name has ${rule}.`);
}
