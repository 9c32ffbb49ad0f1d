import type { Host } from "../programs/host.ts";
import type { Room } from "../programs/room.ts";
import { attempt } from "./dialogs.ts";

/** Takes one record after another on a screen. */
export async function enterRecords(
  room: Room,
  library: Host["library"],
  screen: string,
): Promise<void> {
  for (;;) {
    if (!library.get(screen)) return; // It has been deleted, and the form in progress is finished.
    await room.show(screen);
    await attempt(room, async () => room.save(await room.read()), "Not saved: ");
  }
}
