// A save whose answer was lost looks like a lost form. Whoever comes back is therefore told of her last.

import { holdsTyping } from "../../screens/forms/typed.ts";
import { say } from "../../screens/messages/message.ts";
import { momentOf } from "../clock.ts";
import { Gateway } from "../records/gateway.ts";
import type { User } from "../role.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import type { Member } from "../rooms/member.ts";
import type { Services } from "../storage/services.ts";

/** An older save is not what she is in doubt about. */
const RECENT_MS = 15 * 60_000;

export async function tellLastSave(
  services: Services,
  room: LiveRoom,
  member: Member,
): Promise<void> {
  const last = await new Gateway(services, member as User).records.lastChangeBy(member.operator);
  if (!last || Date.now() - Date.parse(last.at) > RECENT_MS) return;
  const facts = { id: last.id, time: momentOf(last.at).slice(11, 16) };
  room.loop.post(() => {
    const { form } = room.compositor;
    const isOpen = form && holdsTyping(form) && !form.answers.screen.isBuiltIn;
    if (room.seating.has(member))
      room.tell(member, say(isOpen ? "last-save-before-this" : "last-save", facts), true);
  });
}
