import type { Values } from "../../screens/fields/value.ts";
import type { SavedRecord } from "../storage/records.ts";

/** Decides what a room shows. It runs once for each room. */
export type Program = (room: Room) => Promise<void> | void;

/** All that a program can do. Whoever holds control types, and every terminal sees the result. */
export interface Room {
  readonly name: string;
  /** Shows a fresh form of the named screen. */
  show(screen: string): Promise<void>;
  /** Lets the operator fill in the form, and gives its values, typed and checked, by field id. */
  read(): Promise<Values>;
  /** Sends the form back to a field, or with `null` to its review. The next `read` goes on there. */
  refuse(field: string | null, message: string): void;
  /** Saves a record of the screen on show. It is on disk when this resolves. */
  save(values: Values): Promise<SavedRecord>;
  /** Shows a numbered menu, and gives the index of the item picked. */
  choose(title: string, items: readonly string[]): Promise<number>;
  /**
   * Gives the room to a sub-program, and afterwards shows what was there before. Ctrl-C on an
   * empty form or at a menu ends the sub-program, and the result is then `undefined`.
   */
  run<Result>(program: (room: Room) => Promise<Result> | Result): Promise<Result | undefined>;
}
