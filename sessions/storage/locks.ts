import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import type { RecordRevision } from "./records.ts";

/** Who locks or unlocks, and why. */
export interface LockChange {
  readonly action: "locked" | "unlocked";
  readonly operator: string;
  readonly reason: string;
}

export interface ScreenLock extends LockChange {
  readonly at: string;
}

export interface LockStore {
  /**
   * Gives each record a revision with the same values, in one transaction, and returns how many it
   * changed. It passes over a record that has had another revision, and locks none with a query.
   */
  changeAll(
    screen: string,
    records: readonly RecordRevision[],
    change: LockChange,
  ): Promise<number>;
  /** Stops or allows new records on a screen. It does nothing if the screen is in that state. */
  changeScreen(screen: string, change: LockChange): Promise<void>;
  /** Each time that a screen was locked or unlocked as a whole, oldest first. */
  historyOf(screen: string): Promise<ScreenLock[]>;
}

export function screenIsLocked(screen: string): OctetError {
  return new OctetError("conflict", say("screen-is-locked", { screen }));
}

export function hasOpenQuery(id: number): OctetError {
  return new OctetError("conflict", say("has-open-query", { id }));
}
