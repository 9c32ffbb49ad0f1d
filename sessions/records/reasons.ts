// The reasons that are stored with revisions.
import { OctetError } from "../../screens/errors.ts";

/** The longest reason that a request may give. */
export const MAX_REASON = 500;

/** The most changed fields that a verification names in its stored reason. */
const MOST_NAMED = 20;

/** Returns the reason that a verification stores. */
export function verdict(changed: readonly string[]): string {
  if (changed.length === 0) return "Double entry agreed";
  const more = changed.length > MOST_NAMED ? ` and ${changed.length - MOST_NAMED} more` : "";
  return `Double entry changed ${changed.slice(0, MOST_NAMED).join(", ")}${more}`;
}

/** Returns a reason as it is stored. `what` says where a request gave it. @throws OctetError */
export function checkedReason(given: string, what = "field"): string {
  const reason = String(given ?? "")
    .trim()
    .normalize("NFC");
  if (!/[^\s\p{Cf}]/u.test(reason))
    throw new OctetError(
      "bad-request",
      `The ${what} "reason" is blank: say why the record changes.`,
    );
  // The database would cut the reason at a NUL, and replace half of a surrogate pair.
  if (/(?![\t\r\n])[\p{Cc}\p{Cs}]/u.test(reason))
    throw new OctetError("bad-request", `The ${what} "reason" has a control or broken character.`);
  return reason;
}
