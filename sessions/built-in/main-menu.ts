import type { Host } from "../programs/host.ts";
import type { Program } from "../programs/room.ts";
import { enterRecords } from "./data-entry.ts";

/** The program of a room for which none is given. It opens on `screen`, or else on its draft. */
export function mainMenu({ library, drafts }: Host, screen?: string): Program {
  return async (room) => {
    const first =
      screen ?? (await drafts.list(room.name)).find((draft) => library.get(draft.screen))?.screen;
    if (first !== undefined) await room.run(() => enterRecords(room, first));
    for (;;) {
      const screens = library.list();
      const items = screens.map(({ title, name }) => `${title} (${name})`);
      const picked = screens[await room.choose(`Octet: room ${room.name}`, items)];
      if (picked) await room.run(() => enterRecords(room, picked.name));
    }
  };
}
