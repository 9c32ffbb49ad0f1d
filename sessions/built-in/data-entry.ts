import { OctetError } from "../../screens/errors.ts";
import type { Host } from "../programs/host.ts";
import type { Room } from "../programs/room.ts";

/** Takes one record after another on a screen. */
export async function enterRecords(
  room: Room,
  library: Host["library"],
  screen: string,
): Promise<void> {
  for (;;) {
    if (!library.get(screen)) return; // It has been deleted, and the form in progress is finished.
    await room.show(screen);
    while (!(await saved(room)));
  }
}

/** If the record cannot be saved, the form stays as it was typed and says why. */
async function saved(room: Room): Promise<boolean> {
  const values = await room.read();
  try {
    await room.save(values);
    return true;
  } catch (error) {
    if (!(error instanceof OctetError)) throw error;
    const [fault] = error.faults;
    room.refuse(fault?.field ?? null, fault?.field ? fault.message : `Not saved: ${error.message}`);
    return false;
  }
}
