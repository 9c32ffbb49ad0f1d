import { OctetError } from "../../screens/errors.ts";
import type { Host } from "../programs/host.ts";
import type { Program } from "../programs/room.ts";
import { enterRecords } from "./data-entry.ts";

export type MenuEntry = readonly [title: string, program: Program];

/**
 * The program of a room for which none is given: a menu of the screens, and then of `more`. It
 * opens on `screen`, or else on the room's latest draft.
 */
export function mainMenu(
  { library, drafts }: Host,
  more: readonly MenuEntry[],
  screen?: string,
): Program {
  return async (room) => {
    const drafted = async (): Promise<string | undefined> =>
      (await drafts.list(room.name)).find((draft) => library.get(draft.screen))?.screen;
    const first = screen ?? (await drafted());
    if (first !== undefined) await room.run(() => enterRecords(room, library, first));
    let notice: string | undefined;
    let entries: MenuEntry[] = [];
    const titles = (): string[] => {
      const screens = library
        .list()
        .map(
          ({ title, name }): MenuEntry => [
            `${title} (${name})`,
            () => enterRecords(room, library, name),
          ],
        );
      entries = [...screens, ...more];
      return entries.map(([title]) => title);
    };
    for (;;) {
      const picked = await room.choose(`Octet: room ${room.name}`, titles, notice);
      const [, program] = entries[picked] ?? [];
      notice = undefined;
      // A failure that the operator can understand, such as the store's, is news for the menu.
      await room
        .run(() => program?.(room))
        .catch((error: unknown) => {
          if (!(error instanceof OctetError)) throw error;
          notice = error.message;
        });
    }
  };
}
