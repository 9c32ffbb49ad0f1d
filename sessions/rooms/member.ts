import type { Plot } from "../../screens/plots/plot.ts";
import type { Terminal } from "../terminals/terminal.ts";
import type { Author } from "./keyboard.ts";
import type { Pipe } from "./pipe.ts";

/** A seated terminal, with what is its own and no part of the shared picture. */
export interface Member extends Author {
  readonly terminal: Terminal;
  /** Shown on its status line for a while. */
  message?: { readonly text: string; readonly timer: ReturnType<typeof setTimeout> };
  /** The last such message, in line mode. */
  said?: string;
  /** Whether it has typed Ctrl-O, so that its next key is a command to the room. */
  commanding?: boolean;
  /** Whether it has asked for control. */
  asking?: boolean;
  /** The first line on show, while its help is open. */
  help?: number;
  /** What it has typed, while it is naming another terminal type or character set. */
  naming?: string;
  /** The plot that its browser was last sent. */
  plot?: Plot;
  /** Present if it has no terminal. */
  pipe?: Pipe;
}
