import { say } from "../messages/message.ts";
import type { Key, KeyName } from "./key.ts";

/**
 * What a control key can do, with its help text, in the order of the help. Actions with the same
 * text share a line there.
 */
export const ACTIONS = {
  enter: say("help-enter"),
  next: say("help-next"),
  previous: say("help-previous"),
  down: say("help-down"),
  up: say("help-up"),
  left: say("help-move"),
  right: say("help-move"),
  home: say("help-move"),
  end: say("help-move"),
  "erase-left": say("help-erase"),
  "erase-right": say("help-erase"),
  clear: say("help-clear"),
  "new-line": say("help-new-line"),
  "insert-row": say("help-insert-row"),
  "delete-row": say("help-delete-row"),
  "page-up": say("help-scroll"),
  "page-down": say("help-scroll"),
  transmit: say("help-transmit"),
  "go-to": say("help-go-to"),
  repeat: say("help-repeat"),
  show: say("help-show"),
  park: say("help-park"),
  discard: say("help-discard"),
  printer: say("help-printer"),
  repaint: say("help-repaint"),
  help: say("help-help"),
} as const;

export type Action = keyof typeof ACTIONS;

export type Bindings = ReadonlyMap<KeyName, Action>;

/** The key that begins a room command. No screen can rebind it, so there is always a way out. */
export const ROOM_KEY: KeyName = "ctrl-o";

export const DEFAULT_BINDINGS: Bindings = new Map<KeyName, Action>([
  ["enter", "enter"],
  ["tab", "next"],
  ["shift-tab", "previous"],
  ["down", "down"],
  ["up", "up"],
  ["left", "left"],
  ["right", "right"],
  ["home", "home"],
  ["end", "end"],
  ["backspace", "erase-left"],
  ["delete", "erase-right"],
  ["ctrl-u", "clear"],
  ["ctrl-x", "clear"],
  ["ctrl-e", "new-line"], // A browser keeps Ctrl-N for itself.
  ["ctrl-n", "new-line"],
  ["insert", "insert-row"],
  ["ctrl-k", "delete-row"],
  ["page-up", "page-up"],
  ["page-down", "page-down"],
  ["ctrl-g", "transmit"],
  ["f2", "transmit"],
  ["ctrl-f", "go-to"],
  ["f3", "go-to"],
  ["ctrl-r", "repeat"],
  ["ctrl-y", "show"],
  ["ctrl-b", "park"],
  ["f4", "park"],
  ["ctrl-c", "discard"],
  ["ctrl-p", "printer"],
  ["ctrl-l", "repaint"],
  ["f1", "help"],
]);

export function actionOf(key: Key, bindings: Bindings = DEFAULT_BINDINGS): Action | undefined {
  return bindings.get(key.name as KeyName);
}

export function keysFor(action: Action, bindings: Bindings): KeyName[] {
  return [...bindings.keys()].filter((name) => bindings.get(name) === action);
}

const known = new WeakMap<Bindings, ReadonlyMap<Action, KeyName>>();

/** For each action that has keys, the first of them. */
export function firstKeys(bindings: Bindings): ReadonlyMap<Action, KeyName> {
  const keys =
    known.get(bindings) ?? new Map([...bindings].reverse().map(([name, action]) => [action, name]));
  known.set(bindings, keys);
  return keys;
}
