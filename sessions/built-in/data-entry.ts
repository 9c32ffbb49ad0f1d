import type { Room } from "../programs/room.ts";
import { requireNo } from "../records/access/rights.ts";
import { readAndSave } from "./dialogs.ts";

/** Lets the operator enter one record after another on a screen, until the screen is deleted. */
export async function enterRecords(room: Room, screen: string): Promise<void> {
  // Whoever has yet to type may have other rights. If the database is away, the save says so.
  if (room.typist()) requireNo(await room.records.refusalToAdd(screen).catch(() => undefined));
  while (room.screens.get(screen)) {
    await room.show(screen);
    await readAndSave(room);
  }
}
