// What can be done to a saved record: by whom, in which state, and with what result.

import { OctetError } from "../../screens/errors.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { AccessRule } from "../../screens/searching/access-rule.ts";
import type { Steps } from "../../screens/steps.ts";
import { momentOf } from "../clock.ts";
import { oversees, type User } from "../role.ts";
import type { Amendment, SavedRecord } from "../storage/records.ts";
import { wasErased } from "../storage/records.ts";

export type Action = Amendment["action"];

type State = "live" | "void" | "locked";

interface Rule {
  /**
   * Who may take the action. `owner` is the record's operator, a lead or a supervisor, unless the
   * screen has a `change` rule, which then decides alone. The others have to pass that rule too,
   * as they would if the record were their own.
   */
  readonly by: "owner" | "another" | "lead";
  /** The state that the record has to be in, and the state that it is left in. */
  readonly from: State;
  readonly to: State;
}

const ACTIONS: Readonly<Record<Action, Rule>> = {
  corrected: { by: "owner", from: "live", to: "live" },
  verified: { by: "another", from: "live", to: "live" },
  voided: { by: "owner", from: "live", to: "void" },
  restored: { by: "owner", from: "void", to: "live" },
  locked: { by: "lead", from: "live", to: "locked" },
  unlocked: { by: "lead", from: "locked", to: "live" },
};

/**
 * Returns the reason why someone may not take an action on a record, or `undefined` if they may.
 * `rule` is the screen's `change` rule, if one binds them.
 */
export function* refusalOf(
  action: Action,
  who: User,
  record: SavedRecord,
  rule: AccessRule | undefined,
): Steps<Text | undefined> {
  const [{ by }, { operator }] = [ACTIONS[action], who];
  const isOwn = operator === record.operator;
  if (by === "another" && isOwn) return say("own-record", { operator });
  if (by === "lead" && !oversees(who)) return say("needs-lead");
  if (!rule) return by === "owner" && !isOwn && !oversees(who) ? say("not-own-record") : undefined;
  const holds = yield* rule.holdsFor(by === "owner" ? record : { ...record, operator }, momentOf());
  return holds ? undefined : say("may-not-change", { id: record.id });
}

/** Returns the reason why a record's state does not allow an action, if there is one. */
export function barTo(action: Action, { id, voided, locked }: SavedRecord): Text | undefined {
  const { from } = ACTIONS[action];
  if (locked) return from === "locked" ? undefined : say("record-is-locked", { id });
  if (voided) return from === "void" ? undefined : say("record-is-void", { id });
  if (from === "live") return undefined;
  return say(from === "void" ? "record-not-void" : "record-not-locked", { id });
}

/** @throws OctetError (`conflict`) unless the record's revision and state suit the amendment. */
export function requireState(
  record: SavedRecord,
  amendment: Pick<Amendment, "revision" | "action">,
): void {
  const [{ id, revision, locked, erased }, bar] = [record, barTo(amendment.action, record)];
  if (erased) throw wasErased(id);
  // A lock is a revision too, but to call it a change would suggest that trying again could help.
  if (amendment.revision !== revision && !(locked && bar)) {
    throw new OctetError(
      "conflict",
      say("record-changed", { id, revision, expected: amendment.revision }),
    );
  }
  if (bar) throw new OctetError("conflict", bar);
}

/** Returns the record after an amendment. If its values change, it has to be verified again. */
export function revisionAfter(
  record: SavedRecord,
  amendment: Amendment,
  changesValues: boolean,
): SavedRecord {
  const {
    missing: _,
    rowIds: _r,
    warnings: _w,
    verifiedBy,
    voided: _v,
    locked: _l,
    ...kept
  } = record;
  const { action, operator, screenVersion = record.screenVersion, retiring = [] } = amendment;
  const { values = {}, missing, rowIds, warnings } = amendment.values ? amendment : record;
  const { to } = ACTIONS[action];
  const verifier = action === "verified" ? operator : changesValues ? undefined : verifiedBy;
  return {
    ...kept,
    screenVersion,
    revision: record.revision + 1,
    values,
    ...(missing && { missing }),
    ...(warnings?.length && { warnings }),
    ...(rowIds && { rowIds }),
    ...(retiring.length > 0 && { retired: [...(record.retired ?? []), ...retiring] }),
    ...(verifier !== undefined && { verifiedBy: verifier }),
    ...(to === "void" && { voided: true }),
    ...(to === "locked" && { locked: true }),
  };
}
