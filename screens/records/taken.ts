import type { Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";

/** Stands for the id of a record that the user may not see. */
export const UNSEEN = 0;

/** Says which record has a unique value. `fields` are the other fields of an identity, if any. */
export function takenBy(id: number, fields: Text): Text {
  if (id === UNSEEN) return fields ? say("same-identity-unseen", { fields }) : say("used-unseen");
  return fields ? say("same-identity", { id, fields }) : say("used-in-record", { id });
}
