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
  return checkedText(given, `The ${what} "reason"`, "say why the record changes");
}

/** Returns a reason or a query's note as it is stored. @throws OctetError */
export function checkedText(given: string, name: string, advice: string): string {
  const text = String(given ?? "")
    .trim()
    .normalize("NFC");
  if (!/[^\s\p{Cf}]/u.test(text))
    throw new OctetError("bad-request", `${name} is blank: ${advice}.`);
  // The database would cut the text at a NUL, and replace half of a surrogate pair.
  if (/(?![\t\r\n])[\p{Cc}\p{Cs}]/u.test(text))
    throw new OctetError("bad-request", `${name} has a control or broken character.`);
  return text;
}
