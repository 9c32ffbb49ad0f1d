import { onTestFinished, vi } from "vitest";
import { testProgram } from "../../server/index.ts";
import { enterRecords } from "../../sessions/built-in/data-entry.ts";
import { programMenu } from "../../sessions/built-in/main-menu.ts";
import { findAndCorrect } from "../../sessions/built-in/records/find.ts";
import { verify } from "../../sessions/built-in/records/verify.ts";

/** A program that runs until the test ends. */
export async function start(program, options) {
  const room = await testProgram(program, options);
  onTestFinished(room.close);
  return room;
}

/** Data entry on the one screen `s`. */
export function entering(source, options) {
  return start((room) => enterRecords(room, "s"), { screens: { s: source }, ...options });
}

/** A menu for ann and bob: 1 enters records on the screen `s`, 2 finds them and 3 verifies them. */
export function atMenu(source, options) {
  const menu = programMenu({
    tools: [
      ["Find", findAndCorrect],
      ["Verify", verify],
    ],
  });
  return start(menu, { screens: { s: source }, operators: ["ann", "bob"], ...options });
}

/** Stops the clock at a local time, until the test ends. */
export function setClock(time) {
  vi.setSystemTime(new Date(time));
  onTestFinished(() => vi.useRealTimers());
}
