import { localized, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { columnTexts, viewTitle } from "../../../screens/views/line-items.ts";
import type { PickedLine } from "../../programs/line-picker.ts";
import type { Room } from "../../programs/room.ts";
import type { ViewFile } from "../../programs/services.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { attempt } from "../dialogs.ts";
import { openRecord } from "./open-record.ts";

/**
 * Shows a view until Ctrl-C. Picking a line opens the view's form, or else shows the line's record.
 */
export async function showView(room: Room, view: string): Promise<void> {
  for (let search = "", notice: Text | undefined; ; ) {
    const line: PickedLine = await room.pickLine(view, { search, notice });
    const file = room.views.list().find(({ name }) => name === view);
    const open = (): Promise<Text | undefined> => {
      if (file?.opens) return work(room, view, file.opens, line);
      return line.record
        ? openRecord(room, line.record, true)
        : showLine(room, file ?? { name: view, title: view }, line);
    };
    [search, notice] = [line.search, await room.run(open)];
  }
}

/** Takes a line of a work list, and has its form filled in. Returns a message about the outcome. */
async function work(
  room: Room,
  view: string,
  screen: string,
  { key, hold }: PickedLine,
): Promise<Text> {
  // If the database is away, taking the line says so.
  const refusal = await room.records.refusalToAdd(screen).catch(() => undefined);
  if (refusal) {
    room.bell();
    return refusal;
  }
  const rival = await room.hold(hold);
  if (rival) {
    room.bell();
    return say("line-taken", { operator: rival.operator });
  }
  try {
    // The line is read after the hold is taken, since its last holder may just have done it.
    const [line] = (await room.views.lines(view, { key })).lines;
    if (!line) {
      room.bell();
      return say("line-gone");
    }
    await room.show({ screen, fixed: line.opens ?? {} });
    let isWarned = false;
    const save = async (): Promise<SavedRecord | undefined> => {
      const values = await room.read();
      // The hold lapses while nobody types, and somebody else may have taken the line since.
      const other = isWarned ? undefined : await room.hold(hold);
      isWarned ||= other !== undefined;
      return other
        ? void room.refuse(null, say("line-taken-meanwhile", { operator: other.operator }))
        : room.save(values);
    };
    const { id } = await attempt(room, save, (cause) => say("not-saved", { cause }));
    return say("saved", { id });
  } finally {
    await room.hold(null);
  }
}

/** A line of a grouped view has no one record, so its own values are shown in full. */
async function showLine(room: Room, file: ViewFile, { values }: PickedLine): Promise<undefined> {
  const { columns } = await room.views.lines(file.name, { limit: 1 });
  const lines = columns.map((_, at) =>
    localized((locale) => {
      const [label, textIn] = columnTexts(file, columns, locale)[at] ?? [];
      return `${label}: ${textIn?.(values)}`;
    }),
  );
  const title = viewTitle(file);
  await room.view({ title, pages: [{ title: "", lines }] });
}
