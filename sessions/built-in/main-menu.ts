import { inEachLanguage } from "../../screens/definition/translated.ts";
import { OctetError, wordsOf } from "../../screens/errors.ts";
import { wordsIn } from "../../screens/fields/languages.ts";
import type { MenuItem } from "../../screens/forms/menu.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { Program, Room } from "../programs/room.ts";
import type { ViewFile } from "../programs/services.ts";
import { enterRecords } from "./data-entry.ts";
import { InboxWatch } from "./inbox-watch.ts";
import { showView } from "./records/show-view.ts";

/** An item of the menu. Its `keyword` may be typed in place of its number. */
export type MenuEntry = readonly [title: Text, program: Program, keyword?: string];

type ProgramItem = MenuItem<Text> & { readonly program: Program };

type Listed = Pick<ViewFile, "name" | "title" | "languages" | "translations" | "menu">;

export interface MenuOptions {
  /** The entries under "Programs". */
  readonly programs?: readonly MenuEntry[];
  /** The entries under "Tools". */
  readonly tools?: readonly MenuEntry[];
  /** The screen to open first. Default: that of the room's latest draft, if it has one. */
  readonly screen?: string;
}

/** Returns a program that shows a menu of the screens, the views, and these programs and tools. */
export function programMenu({ programs = [], tools = [], screen }: MenuOptions): Program {
  return async (room) => {
    const first = screen ?? (await draftedScreen(room));
    if (first !== undefined) await room.run(() => enterRecords(room, first));
    let notice: Text | undefined;
    const inbox = new InboxWatch(room);
    let [entries, listed]: [readonly ProgramItem[], readonly unknown[]] = [[], []];
    // An idle menu calls this twice a second. Returning the same array saves it from redrawing.
    const items = (): readonly ProgramItem[] => {
      inbox.poll();
      const [screens, views] = [room.screens.list(), room.views.list()];
      const now = [...screens, JSON.stringify([views, inbox.count])];
      if (listed.length === now.length && listed.every((each, at) => each === now[at]))
        return entries;
      listed = now;
      const all = [...itemsOf(screens, enterRecords), ...itemsOf(views, showView)];
      const others = all.filter(({ menu }) => menu === false);
      const more =
        others.length > 0 ? [[say("menu-others"), othersMenu(others), "other"] as const] : [];
      const shown = (some: typeof all): ProgramItem[] => some.filter(({ menu }) => menu !== false);
      entries = Object.freeze([
        ...headed(say("menu-screens"), shown(all.slice(0, screens.length))),
        ...headed(say("menu-views"), shown(all.slice(screens.length))),
        ...headed(
          say("menu-programs"),
          programs.map(([label, program, name]) => ({ label, program, name })),
        ),
        ...headed(
          say("menu-tools"),
          [...tools, ...more, ...inbox.entries].map(([label, program, keyword]) => ({
            label,
            program,
            keyword,
          })),
        ),
      ]);
      return entries;
    };
    for (;;) {
      room.markSaved();
      await inbox.refresh();
      const picked = await room.choose(
        say("menu-title", { room: room.name }),
        items,
        () => notice ?? inbox.notice,
      );
      const { program } = entries[picked] ?? {};
      notice = undefined;
      // An error that the operator can understand, such as a store failure, is shown above the
      // menu.
      await room
        .run(() => program?.(room))
        .catch((error: unknown) => {
          if (!(error instanceof OctetError)) throw error;
          notice = wordsOf(error);
        });
    }
  };
}

async function draftedScreen({ records, screens }: Room): Promise<string | undefined> {
  return (await records.drafts()).find(({ screen }) => screens.get(screen))?.screen;
}

function itemsOf(
  files: readonly Listed[],
  open: (room: Room, name: string) => Promise<void>,
): (ProgramItem & Pick<Listed, "menu">)[] {
  return files.map(({ title, name, languages, translations, menu }) => ({
    ...inEachLanguage({ languages }, (language) => ({
      label: `${wordsIn(translations, language)?.title ?? title} (${name})`,
    })),
    name,
    menu,
    program: (room) => open(room, name),
  }));
}

/** The screens and views that the menu leaves out can still be reached, one step further on. */
function othersMenu(items: readonly ProgramItem[]): Program {
  return async (room) => items[await room.choose(say("menu-others"), items)]?.program(room);
}

function headed(heading: Text, entries: readonly ProgramItem[]): ProgramItem[] {
  return entries.map((entry, at) => (at === 0 ? { ...entry, heading } : entry));
}
