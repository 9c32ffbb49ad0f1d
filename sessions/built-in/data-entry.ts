import { OctetError } from "../../screens/errors.ts";
import type { Room } from "../programs/room.ts";

/** Takes one record after another on a screen. */
export async function enterRecords(room: Room, screen: string): Promise<void> {
  for (;;) {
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
