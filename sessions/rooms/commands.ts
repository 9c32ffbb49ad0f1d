import { messageOf } from "../../screens/errors.ts";
import { actionOf, ROOM_KEY } from "../../screens/keys/bindings.ts";
import type { Key } from "../../screens/keys/key.ts";
import { helpLines, helpRows } from "./help.ts";
import type { LiveRoom } from "./live-room.ts";
import type { Member } from "./member.ts";

const WATCHING = "Watching: Ctrl-O r asks for control";

/**
 * Sends each key from a terminal where it belongs. Commands to the room act at once, so that they
 * work while the program is busy. The holder's other keys go to the program.
 */
export function routeKeys(room: LiveRoom, member: Member, keys: readonly Key[]): void {
  const forProgram: Key[] = [];
  for (const key of keys) {
    if (!room.seating.has(member)) break;
    if (isOwnKey(room, member, key)) room.changed(member);
    else if (member === room.seating.holder) forProgram.push(key);
    else if (actionOf(key, room.stage.bindings) === "discard") leave(room, member);
    else room.tell(member, WATCHING);
  }
  room.keyboard.push(forProgram, member);
}

/** Acts on a key that concerns only the terminal or the seating. */
function isOwnKey(room: LiveRoom, member: Member, key: Key): boolean {
  if (member.commanding) {
    member.commanding = false;
    command(room, member, key);
    return true;
  }
  if (member.help !== undefined && pressInHelp(room, member, member.help, key)) return true;
  const action = actionOf(key, room.stage.bindings);
  if (key.name === ROOM_KEY) member.commanding = true;
  else if (action === "help") member.help = 0;
  else if (action === "repaint") member.terminal.forget();
  else return false;
  return true;
}

function command(room: LiveRoom, member: Member, key: Key): void {
  const letter = key.name === "text" ? key.text.normalize("NFKC").toLowerCase() : key.name;
  if (/^\d$/.test(letter)) handOver(room, member, Number(letter));
  else if (letter === "r") askForControl(room, member);
  else if (letter === "q") leave(room, member);
  else if (letter === "?") member.help = 0;
  else if (letter !== "escape") refuse(room, member, "After Ctrl-O type 0-7, r, q or ?");
}

export function handOver(room: LiveRoom, member: Member, number: number): void {
  if (member !== room.seating.holder) {
    refuse(room, member, WATCHING);
    return;
  }
  try {
    room.passControl(number);
  } catch (error) {
    refuse(room, member, messageOf(error));
  }
}

export function askForControl(room: LiveRoom, member: Member): void {
  const { holder } = room.seating;
  if (member === holder) {
    room.tell(member, "You have control already");
    return;
  }
  member.asking = true;
  if (holder) room.ring(holder);
  room.tell(member, "You have asked for control");
  room.reseated();
}

function leave(room: LiveRoom, member: Member): void {
  room.dismiss(member, { kind: "left", reason: `You have left the room ${room.name}.` });
}

function refuse(room: LiveRoom, member: Member, message: string): void {
  room.ring(member);
  room.tell(member, message);
}

/** Any key that the help has no use for closes it and then acts, so that a scan is not lost. */
function pressInHelp(room: LiveRoom, member: Member, first: number, key: Key): boolean {
  const { cols, rows } = member.terminal.size;
  const page = helpRows({ cols, rows: rows - 1 });
  const scroll = { down: page, "page-down": page, up: -page, "page-up": -page }[key.name as string];
  const lines = helpLines(room.stage.bindings, Math.max(1, cols - 4)).length;
  if (scroll) {
    if (first + scroll < lines) member.help = Math.max(0, first + scroll);
    return true;
  }
  member.help = undefined;
  room.changed(member);
  const closing = key.name === "text" ? key.text : key.name;
  const action = actionOf(key, room.stage.bindings);
  return ["enter", "escape", " "].includes(closing) || action === "help" || action === "discard";
}
