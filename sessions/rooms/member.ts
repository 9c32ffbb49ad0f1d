import type { Scrolls, Spot } from "../../screens/grid/spots.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import type { Ahead } from "../../screens/views/echo-ahead.ts";
import type { Compositor } from "../display/compositor.ts";
import type { Scene } from "../display/scene.ts";
import type { User } from "../role.ts";
import type { RoomNavigator } from "../terminals/directory.ts";
import type { EchoNews, SelfNews } from "../terminals/link.ts";
import type { Terminal } from "../terminals/terminal.ts";
import type { RoomList } from "./room-list.ts";

/** Who typed a key. A record is theirs even if they hand over or leave before it is saved. */
export interface Author extends User {
  readonly number: number;
}

/** A seated terminal, with the state that is its own and not part of the shared picture. */
export interface Member extends Author {
  readonly terminal: Terminal;
  /** A message that is shown on the terminal's status line for a while. */
  message?: {
    readonly text: Text;
    readonly timer?: ReturnType<typeof setTimeout>;
    /** Whether the terminal has typed nothing since. */
    isUnread: boolean;
  };
  /** The last status message, so that line mode does not print it twice in a row. */
  said?: Text;
  /** Whether the terminal has typed Ctrl-O, so that its next key is a command to the room. */
  commanding?: boolean;
  /** Whether the terminal has asked for control. */
  asking?: boolean;
  /** The index of the first help line on show, while the help is open. */
  help?: number;
  /** The text typed so far at the Ctrl-O t prompt for a terminal type or character set. */
  naming?: string;
  looking?: Looking;
  /** The clickable and scrollable areas of the last picture sent to the terminal. */
  spots?: readonly Spot[];
  /** The terminal's access to other rooms. It is absent if the room knows of no others. */
  readonly navigator?: RoomNavigator;
  statusPrompt?: StatusPrompt;
  /** The keys typed while the terminal is moving to another room. */
  moving?: Key[];
  /** What drew its last picture: the room's compositor, or that of a notice in its place. */
  shownBy?: Compositor;
  /** The plot that its browser was last sent. */
  plot?: Plot;
  /** The last echo state sent to the client, if it echoes keys locally. */
  echo?: EchoNews;
  /** The last prediction for its keys after an Enter, and the form that it was made for. */
  prediction?: Prediction;
  /** What it was last told of itself, if it resumes. */
  self?: SelfNews;
  hasLeft?: boolean;
  /** Present if the connection has no terminal, as with `ssh -T`. */
  pipe?: Pipe;
}

/** How far a terminal has scrolled its own view, and the scene and page that it scrolled. */
export interface Looking {
  readonly scene: Scene;
  /** The page of a form or of a text. It is only compared by identity. */
  readonly page: object | undefined;
  readonly scrolls: Scrolls;
  /** Whether the view has stopped following the cursor. Scrolling only a list does not set this. */
  readonly isAway?: boolean;
  /** Whether the arrow keys pan the view even though the terminal holds control. */
  readonly byKeys?: boolean;
}

/** A question on the status line, for a room command that needs a name. */
export interface StatusPrompt {
  readonly question: Text;
  readonly answer: string;
  /** The rooms to pick from. */
  readonly list?: RoomList;
  /** A hint that is shown above the question. */
  readonly advice?: Text;
  /** Why the last answer was refused. */
  readonly refusal?: Text;
  /** Acts on the answer. It may return a message for the status line. */
  readonly act: (name: string) => Promise<Text | undefined>;
}

/**
 * Guards a seat that has no terminal, whose input may be a script that reads no prompts. The
 * connection ends in success only if all its input was saved. It leaves no half-filled form of its
 * own for the next script to run into.
 */
export interface Pipe {
  /** Whether these keys may go to the program. */
  admits(keys: readonly (Key | Click)[]): boolean;
  /** Whether the input may go on into a draft that was restored after the input was sent. */
  admitsDraft(): boolean;
  note(trouble: Text): void;
  /** Ends the connection. Input has been lost, so what follows might reach the wrong fields. */
  fail(trouble: Text): void;
  finish(): Promise<void>;
}

export interface Prediction {
  /** All that the prediction depends on, each part compared by identity. */
  readonly basis: readonly unknown[];
  readonly ahead: Ahead | undefined;
}
