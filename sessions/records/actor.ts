import type { Found, Kept } from "../../screens/answers/lookups.ts";
import { OctetError } from "../../screens/errors.ts";
import type { Values } from "../../screens/fields/value.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { oversees, type User } from "../role.ts";
import type { Effort } from "../storage/records.ts";

/** Whoever reads or writes records, and from where. */
export interface Actor extends User {
  readonly room?: string;
  readonly terminal?: number;
  /** Returns the keystrokes and the time spent since the last call. */
  takeEffort?(): Effort;
  /** Returns the lookups of this record's open form, so that a correction saves what was shown. */
  lookupsShown?(record: number): Kept | undefined;
  /** Gives the open form the latest results of its totals. */
  showTotals?(found: Found): Promise<void> | undefined;
  /**
   * Returns the values in this record's open form, with missing codes and row ids. Only an actor in
   * a room has this method.
   */
  valuesShown?(record: number): { values: Values; isBlind?: boolean } | undefined;
}

/** The server acts in its own name when it follows changes, for webhooks and for events. */
export const SERVER: Actor = { operator: "octet", role: "supervisor" };

export type Someone = User | undefined;

/** @throws OctetError (`forbidden`) with this refusal, unless they are a supervisor. */
export function requireSupervisor(who: Someone, refusal: Text): void {
  if (who?.role !== "supervisor") throw new OctetError("forbidden", refusal);
}

/** @throws OctetError (`forbidden`) unless they are a lead or a supervisor. */
export function requireLead(who: Someone): void {
  if (!oversees(who)) throw new OctetError("forbidden", say("needs-lead"));
}
