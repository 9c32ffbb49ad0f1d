import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import { isOperator } from "../role.ts";
import type { Member } from "./member.ts";

export const SEATS = 8;

/** Who sits where, and who holds control. */
export class Seating {
  /** The seated terminals, in order of seat number. */
  members: readonly Member[] = [];
  holder: Member | undefined;
  /** The operator who lost control with her link, for as long as nobody else has used it. */
  #owedTo: string | undefined;
  readonly #sees: (member: Member) => boolean;

  /** `sees` tells whether a member may see the room's picture. Nobody else is given control. */
  constructor(sees: (member: Member) => boolean = () => true) {
    this.#sees = sees;
  }

  at(number: number): Member | undefined {
    return this.members.find((member) => member.number === number);
  }

  has(member: Member): boolean {
    return this.members.includes(member);
  }

  /** Returns `wanted` if that seat is free, and otherwise the lowest free seat, if any. */
  freeNumber(wanted?: number): number | undefined {
    const free = [...Array(SEATS).keys()].filter((number) => !this.at(number));
    return free.find((number) => number === wanted) ?? free[0];
  }

  add(member: Member): void {
    this.members = [...this.members, member].sort((a, b) => a.number - b.number);
    if (!this.#mayHold(member)) return;
    if (member.terminal.returns && isOperator(member, this.#owedTo)) this.passTo(member.number);
    else if (this.isStuck()) this.holder = member;
  }

  remove(member: Member, isLost = false): void {
    this.members = this.members.filter((other) => other !== member);
    if (this.holder !== member) return;
    const typists = this.members.filter((other) => this.#mayHold(other));
    const mayReturn = isLost && member.terminal.returns;
    // She may be back already, if the lost link was slow to be noticed.
    const own = typists.find(
      (other) => other.terminal.returns && isOperator(other, member.operator),
    );
    if (mayReturn && !own) this.#owedTo ??= member.operator;
    this.#give((mayReturn && own) || typists[0]);
  }

  /** Whether nobody who holds control can go on with the picture. */
  isStuck(): boolean {
    return !this.holder || !this.#sees(this.holder);
  }

  /** Gives control out if nobody has it, as once a hidden picture has gone. Says whether it did. */
  fillVacancy(): boolean {
    if (this.holder) return false;
    this.#give(this.members.find((member) => this.#mayHold(member)));
    return this.holder !== undefined;
  }

  /** The holder has typed, so control stays where it is whoever comes back. */
  noteTyping(): void {
    this.#owedTo = undefined;
  }

  /** @throws OctetError if the seat is empty. */
  occupant(number: number): Member {
    const member = this.at(number);
    if (member) return member;
    throw new OctetError("conflict", say("seat-empty", { number }));
  }

  /** @throws OctetError if that terminal cannot take control. */
  passTo(number: number): Member {
    const member = this.occupant(number);
    if (!mayType(member)) {
      throw new OctetError("conflict", say("seat-is-watcher", { number }));
    }
    if (!this.#sees(member)) throw new OctetError("conflict", say("seat-may-not-see", { number }));
    this.#owedTo = undefined;
    this.#give(member);
    return member;
  }

  #mayHold(member: Member): boolean {
    return mayType(member) && this.#sees(member);
  }

  #give(member: Member | undefined): void {
    this.holder = member;
    if (member) member.asking = false;
  }
}

export function mayType({ role }: Member): boolean {
  return role !== "watcher";
}
