import { wordsOf } from "../../screens/errors.ts";
import { clamp, USUAL_TERMINAL } from "../../screens/grid/geometry.ts";
import { actionOf, ROOM_KEY } from "../../screens/keys/bindings.ts";
import type { Key } from "../../screens/keys/key.ts";
import { invalidKey } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { isOperator } from "../role.ts";
import type { Gesture } from "../terminals/mouse.ts";
import { changedProfile, profileText } from "../terminals/profile.ts";
import type { Input } from "../terminals/terminal.ts";
import { helpLines, helpRows } from "./help.ts";
import { MOST_KEYS_WAITING, type QueuedClick, type Stroke } from "./key-queue.ts";
import type { LiveRoom } from "./live-room.ts";
import type { Member } from "./member.ts";
import { lookRound, point, pressInLook, toggleMouse } from "./pointing.ts";
import { mayType } from "./seating.ts";
import { pointInStatusPrompt, pressInStatusPrompt, statusPromptFor } from "./status-prompts.ts";

const COMMANDS = say("commands");
const LONGEST_NAMING = 80;
/**
 * The most keys in one read that the room handles itself. They bypass the key queue and its limit,
 * so they need a limit of their own.
 */
const MOST_COMMAND_KEYS = 256;
const FLOOD = invalidKey(say("too-many-commands"));

/**
 * Sends each key from a terminal where it belongs. Commands to the room act at once, so that they
 * work while the program is busy. The holder's other keys go to the program.
 */
export function routeKeys(room: LiveRoom, member: Member, keys: readonly Input[]): void {
  const forProgram: Stroke["key"][] = [];
  let { locale } = member.terminal;
  let sent = 0;
  const send = (): void => {
    const due = forProgram.slice(sent);
    if (due.length > 0) room.seating.noteTyping();
    if (due.length > 0 && member.pipe?.admits(due) !== false)
      room.loop.keys.push(due, member, locale);
    [sent, locale] = [forProgram.length, member.terminal.locale];
  };
  if (keys.length > 0) room.noteKey(member);
  for (const [at, key] of keys.entries()) {
    if (!room.seating.has(member)) break;
    if (member.terminal.locale !== locale) send();
    if (member.moving) {
      const space = MOST_KEYS_WAITING + 1 - member.moving.length;
      for (const later of keys.slice(at, at + space)) {
        if (later.name !== "point" && later.name !== "scroll") member.moving.push(later);
      }
      break;
    }
    if (at - forProgram.length >= MOST_COMMAND_KEYS) {
      if (member === room.seating.holder) forProgram.push(FLOOD);
      break;
    }
    if (key.name === "point" || key.name === "scroll")
      forProgram.push(...clicksOf(room, member, key));
    else if (member.commanding && !isCommand(room, member, key) && member === room.seating.holder) {
      // The Ctrl-O may have come from a scanner, and this key was part of a value.
      member.commanding = false;
      room.changed(member);
      forProgram.push(invalidKey(COMMANDS));
    } else if (isOwnKey(room, member, key)) room.changed(member);
    else if (member === room.seating.holder) forProgram.push(key);
    else if (actionOf(key, room.compositor.bindings) === "discard") leave(room, member);
    else ignore(room, member);
  }
  send();
}

/** Handles a mouse gesture. Only the holder's click on a target is returned, for the program. */
function clicksOf(room: LiveRoom, member: Member, gesture: Gesture): QueuedClick[] {
  if (member.help !== undefined) {
    const by = gesture.name === "scroll" ? gesture.by.row : undefined;
    const last = helpLength(room, member) - helpRows(member.terminal.size) + 1;
    member.help = by === undefined ? by : clamp(member.help + by, 0, last);
    room.changed(member);
    return [];
  }
  if (member.statusPrompt) {
    pointInStatusPrompt(room, member, member.statusPrompt, gesture);
    return [];
  }
  const click = point(room, member, gesture);
  if (click && member === room.seating.holder) return [click];
  if (click && !member.looking?.isAway) ignore(room, member);
  return [];
}

function watchingHint(room: LiveRoom, member: Member): Text {
  if (mayType(member) && isOperator(member, room.owner))
    return say("watching-own-desk", { number: member.number });
  return mayType(member) ? say("watching") : say("watcher-only");
}

function ignore(room: LiveRoom, member: Member): void {
  room.tell(member, watchingHint(room, member));
  member.pipe?.note(`terminal ${member.number} does not hold control`);
}

/** Handles a key that concerns only the terminal or the seating. Returns whether it was used. */
function isOwnKey(room: LiveRoom, member: Member, key: Key): boolean {
  if (member.commanding) {
    member.commanding = false;
    command(room, member, key);
    return true;
  }
  if (member.statusPrompt && key.name !== ROOM_KEY) {
    pressInStatusPrompt(room, member, member.statusPrompt, key);
    return true;
  }
  member.statusPrompt = undefined;
  if (member.naming !== undefined) {
    pressInNaming(room, member, member.naming, key);
    return true;
  }
  if (member.help !== undefined && pressInHelp(room, member, member.help, key)) return true;
  const action = actionOf(key, room.compositor.bindings);
  if (key.name === ROOM_KEY) member.commanding = true;
  else if (action === "help") openHelp(room, member);
  else if (action === "repaint") member.terminal.forget();
  else return pressInLook(room, member, key);
  return true;
}

function letterOf(key: Key): string {
  return key.name === "text" ? key.text.normalize("NFKC").toLowerCase() : key.name;
}

function isCommand(room: LiveRoom, member: Member, key: Key): boolean {
  if (statusPromptFor(room, member, letterOf(key))) return true;
  return /^([\dmvrtq?]|escape)$/.test(letterOf(key));
}

function command(room: LiveRoom, member: Member, key: Key): void {
  const letter = letterOf(key);
  const startPrompt = statusPromptFor(room, member, letter);
  if (startPrompt) startPrompt();
  else if (/^\d$/.test(letter)) handOver(room, member, Number(letter));
  else if (letter === "r") askForControl(room, member);
  else if (letter === "q") leave(room, member);
  else if (letter === "?") openHelp(room, member);
  else if (letter === "m") toggleMouse(room, member);
  else if (letter === "v") lookRound(room, member);
  else if (letter === "t") member.naming = "";
  else if (letter !== "escape") refuse(room, member, COMMANDS);
}

function handOver(room: LiveRoom, member: Member, number: number): void {
  const takes = room.mayTakeControl(member) && number === member.number;
  if (member !== room.seating.holder && !takes) {
    refuse(room, member, watchingHint(room, member));
    return;
  }
  try {
    room.passControl(number);
  } catch (error) {
    refuse(room, member, wordsOf(error));
  }
}

function askForControl(room: LiveRoom, member: Member): void {
  const { holder } = room.seating;
  if (room.mayPutAway(member)) {
    room.onPutAway?.(member);
    return;
  }
  if (mayType(member) && !room.veil.admits(member)) {
    refuse(room, member, say("seat-may-not-see", { number: member.number }));
    return;
  }
  if (member === holder || !mayType(member)) {
    room.tell(member, member === holder ? say("has-control-already") : watchingHint(room, member));
    return;
  }
  member.asking = true;
  if (holder) room.ring(holder);
  room.tell(member, say("asked-for-control"));
  room.seatingChanged();
}

export function leave(room: LiveRoom, member: Member): void {
  // The keys before this one have yet to reach the program, and a pipe waits for their outcome.
  if (member.pipe) queueMicrotask(() => member.pipe?.finish());
  else room.dismiss(member, { kind: "left", reason: say("left-room", { room: room.name }) });
}

function refuse(room: LiveRoom, member: Member, message: Text): void {
  room.ring(member);
  room.tell(member, message);
}

function openHelp(room: LiveRoom, member: Member): void {
  const { lines, profile } = member.terminal;
  if (lines)
    lines.say(helpLines(room.compositorFor(member), USUAL_TERMINAL.cols, member).join("\n"));
  else member.help = 0;
  room.tell(member, say("profile-in-use", { profile: profileText(profile) }));
}

function pressInNaming(room: LiveRoom, member: Member, typed: string, key: Key): void {
  const text = key.name === "text" && /^[ -~]$/.test(key.text) ? key.text : undefined;
  if (text) member.naming = (typed + text).slice(0, LONGEST_NAMING);
  else member.naming = key.name === "backspace" ? typed.slice(0, -1) : undefined;
  if (key.name !== "enter") return;
  try {
    const { terminal } = member;
    terminal.become(changedProfile(terminal.profile, typed, room.findDescription));
    room.tell(member, say("profile-in-use", { profile: profileText(terminal.profile) }));
  } catch (error) {
    refuse(room, member, wordsOf(error));
  }
}

function helpLength(room: LiveRoom, member: Member): number {
  return helpLines(room.compositorFor(member), Math.max(1, member.terminal.size.cols - 4), member)
    .length;
}

/**
 * Scrolls or closes the help, and returns whether the key is used up. A key that means nothing to
 * the help closes it and then acts as usual, so that a scan is not lost.
 */
function pressInHelp(room: LiveRoom, member: Member, first: number, key: Key): boolean {
  const { cols, rows } = member.terminal.size;
  const page = helpRows({ cols, rows: rows - 1 });
  const scroll = { down: page, "page-down": page, up: -page, "page-up": -page }[key.name as string];
  if (scroll) {
    if (first + scroll < helpLength(room, member)) member.help = Math.max(0, first + scroll);
    return true;
  }
  member.help = undefined;
  room.changed(member);
  const closing = key.name === "text" ? key.text : key.name;
  const action = actionOf(key, room.compositor.bindings);
  return ["enter", "escape", " "].includes(closing) || action === "help" || action === "discard";
}
