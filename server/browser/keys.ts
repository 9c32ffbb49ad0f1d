/** What an xterm sends for the keys that the page presses on the operator's behalf. */
export const KEYS = {
  escape: "\x1b",
  tab: "\t",
  back: "\x1b[Z",
  left: "\x1b[D",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  pageDown: "\x1b[6~",
  help: "\x1bOP",
  review: "\x1bOQ",
  room: "\x0f",
  discard: "\x03",
  backspace: "\x7f",
} as const;
