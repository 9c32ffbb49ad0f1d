import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { SavedRecord } from "../storage/records.ts";

/** Says who entered a record and when, and whether it is void, verified or locked. */
export function describe(record: SavedRecord): Text {
  const text = describeEntry(record);
  return record.locked ? say("about-locked-record", { record: text }) : text;
}

function describeEntry({ id, operator, submittedAt, verifiedBy, voided }: SavedRecord): Text {
  const facts = { id, operator, ...timeOf(submittedAt) };
  if (voided) return say("about-void-record", facts);
  return verifiedBy
    ? say("about-verified-record", { ...facts, verifier: verifiedBy })
    : say("about-record", facts);
}

export function timeOf(instant: string): { day: string; time: string } {
  return { day: instant.slice(0, 10), time: instant.slice(11, 16) };
}
