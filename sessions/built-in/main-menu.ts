import type { Host } from "../programs/host.ts";
import type { Program } from "../programs/room.ts";
import { enterRecords } from "./data-entry.ts";

/** The program of a room for which none is given. It opens on the screen `first`, if named. */
export function mainMenu({ library }: Host, first?: string): Program {
  return async (room) => {
    if (first !== undefined) await room.run(() => enterRecords(room, first));
    for (;;) {
      const screens = library.list();
      const items = screens.map(({ title, name }) => `${title} (${name})`);
      const screen = screens[await room.choose(`Octet: room ${room.name}`, items)];
      if (screen) await room.run(() => enterRecords(room, screen.name));
    }
  };
}
