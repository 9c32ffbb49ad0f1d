// What a room does for someone who joins, in case she is coming back after a lost link.
import { isOperator } from "../role.ts";
import type { LiveRoom } from "./live-room.ts";
import type { Member } from "./member.ts";
import { mayType } from "./seating.ts";

/** A link that does not answer within this time is taken to be the one that was lost. */
const PATIENCE_MS = 2000;

export function welcomeBack(room: LiveRoom, member: Member): void {
  room.onReturn?.(member);
  const { holder } = room.seating;
  if (!holder || holder === member || !mayType(member) || !isOperator(holder, member.operator))
    return;
  // Her old link may have died unnoticed, and still hold control. A second window does answer.
  const { link } = holder.terminal;
  if (!link.roundTrip) return;
  const takeOver = (): void => {
    if (room.seating.holder === holder && room.seating.has(member)) room.passControl(member.number);
  };
  const timer = setTimeout(() => room.loop.post(takeOver), PATIENCE_MS).unref();
  link.roundTrip(() => clearTimeout(timer));
}
