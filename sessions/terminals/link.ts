import type { Size } from "../../screens/grid/geometry.ts";
import type { Locale, Text } from "../../screens/messages/locale.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import type { Echo } from "../../screens/views/echo.ts";
import type { Ahead } from "../../screens/views/echo-ahead.ts";
import type { User } from "../role.ts";
import type { RoomNavigator } from "./directory.ts";

/**
 * The connection to one terminal. SSH and WebSocket each have a thin adapter that implements it.
 */
export interface Link {
  readonly transport: "ssh" | "websocket";
  write(bytes: Uint8Array): void;
  /**
   * Whether too much of what was written still waits to be sent. Nothing is painted while it does.
   * An adapter that has answered `true` calls `Seat.drained` once it has caught up.
   */
  isBehind(): boolean;
  /** Calls `done` once all that the terminal sent before it could hear from this call has arrived. */
  roundTrip?(done: () => void): void;
  /** Pauses or resumes input, so that a script can send more than the room would queue. */
  hold?(held: boolean): void;
  /** Ends the connection, after what was written. */
  close(ending: Ending): void;
  /**
   * Sends news to a client that shows more than the terminal. Never called before `join` returns.
   */
  notify?(news: News): void;
}

export interface Ending {
  /** A sentence for the operator, which the terminal has been shown already. */
  readonly reason: string;
  /**
   * `left` if the operator chose to go, `stopped` if the server ended it, and otherwise `failed`.
   */
  readonly kind: "left" | "stopped" | "failed";
}

export type News =
  | ({ readonly type: "seats" } & RoomSummary)
  | { readonly type: "moved"; readonly room: string; readonly terminal: number }
  | { readonly type: "plot"; readonly plot: Plot | null }
  | SelfNews
  | EchoNews;

/** What a page needs to know of its own terminal. */
export interface SelfNews {
  readonly type: "self";
  readonly languages: readonly string[];
  readonly mayTakeControl: boolean;
}

export interface EchoNews {
  readonly type: "echo";
  /** How many calls of `Seat.receive` the room has handled. The picture shows their result. */
  readonly ack: number;
  /** Where the next keys would appear, or `null` if that is not certain. */
  readonly entry: Echo | null;
  /** Where the keys after an Enter would show, for a terminal that has asked. */
  readonly ahead?: Ahead;
}

export interface RoomSummary {
  readonly name: string;
  readonly screen: string | null;
  readonly control: number | null;
  /** A desk's owner, and the screen or tool in use there. Only the HTTP API sets these. */
  readonly owner?: string;
  readonly activity?: string;
  readonly terminals: readonly {
    readonly number: number;
    readonly operator: string;
    readonly transport: Link["transport"];
  }[];
}

/** Who asks for a seat, and on what kind of terminal. Every property but `role` and `attributes` is untrusted. */
export interface Newcomer extends User {
  readonly size: Size;
  /** The terminal type, as in TERM. The default is xterm. */
  readonly term?: string;
  /** The terminal's locale, as in LANG, which may name a character set. */
  readonly locale?: string;
  /** The operator's preferred languages, the best first. */
  readonly languages?: readonly string[];
  /** Whether there is no terminal at all, as with `ssh -T`, so that the input may be a script. */
  readonly piped?: boolean;
  /** Whether the client always reports the mouse, so that reporting is never switched on or off. */
  readonly pointer?: boolean;
  /** Whether the client echoes keys before the room has handled them, and so wants `EchoNews`. */
  readonly echo?: boolean;
  /** Whether it also shows the keys that follow an Enter, and those at a prompt. */
  readonly ahead?: boolean;
  /**
   * Whether a person may come back on it after a lost link. Control then comes back with her, and
   * she is told of her last save.
   */
  readonly returns?: boolean;
  /** Whether it keeps its own state from one connection to the next, and so wants `self` news. */
  readonly resumes?: boolean;
  /** The seat number that the client would like back, if it is free. */
  readonly seat?: number;
}

/** What an adapter tells the room about its terminal. Calls after `leave` do nothing. */
export interface Seat {
  readonly number: number;
  readonly navigator?: RoomNavigator;
  readonly linkLocale: Locale;
  receive(bytes: Uint8Array): void;
  resize(size: Size): void;
  drained(): void;
  /** The other end will send no more, but still listens. */
  endInput(): void;
  /** Ends the connection, and tells the operator why. */
  dismiss(reason: Text): void;
  /** The connection has gone. */
  leave(): void;
  /** Frees the seat for the same operator's new connection, and ends this one. */
  giveWay(): void;
  /** Whether the operator has left on purpose. */
  readonly hasLeft: boolean;
}

/** The rooms that are open on a server. A `Map` fits this interface. */
export interface OpenRooms {
  get(name: string): OpenRoom | undefined;
  values(): Iterable<OpenRoom>;
}

/** A room as the server sees it. */
export interface OpenRoom {
  readonly name: string;
  /**
   * Seats a terminal. Nothing is written to the link before this returns.
   * @throws OctetError if the room is full or the name cannot be used.
   */
  join(link: Link, newcomer: Newcomer): Seat;
  summary(): RoomSummary;
  /**
   * The shared picture as plain text, as an 80×24 terminal shows it above its status line. This and
   * the next two give only what `user` may see.
   */
  text(user?: User): string;
  printout(user?: User): string;
  plot(user?: User): Plot | undefined;
  /** @throws OctetError (`conflict`) if that terminal cannot take control. */
  passControl(terminal: number): void;
}
