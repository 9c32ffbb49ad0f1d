import { OctetError, wordsOf } from "../../../screens/errors.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { TextPage } from "../../../screens/views/reader.ts";
import type { Room } from "../../programs/room.ts";
import { requireRight } from "../../records/actions.ts";
import { describe } from "../../records/describe.ts";
import { sliced } from "../../slices.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { noRecord } from "../../storage/records.ts";
import { askReason, correct, upgrade } from "./correcting.ts";
import { historyLines, pageOf, retiredLines, versionsOf } from "./history-text.ts";

const CORRECT = say("correct");
const VOID = say("void");
const RESTORE = say("restore");
const HISTORY = say("history");
const TO_THE_LIST = say("back-to-list");

/**
 * Shows a record, and offers what can be done with it. Returns a message about what was done, which
 * is empty after Ctrl-C. For a record from a list (`isListed`), `undefined` means "back to the list".
 */
export async function openRecord(
  room: Room,
  id: number,
  isListed: boolean,
  fault?: Text,
): Promise<Text | undefined> {
  const record = (await room.records.get(id)) ?? noRecord(id);
  const { voided, retired = [] } = record;
  const pages: TextPage<Text>[] = await room.records.pagesOf(record);
  const { length } = pages;
  if (retired.length > 0) {
    const versions = await versionsOf(room, record.screen, [...retired, record]);
    pages.push(
      pageOf(say("retired-values"), versions, record, (worded) => retiredLines(worded, retired)),
    );
  }
  const latest = room.screens.get(record.screen)?.version ?? 0;
  const toLatest = say("upgrade", { version: latest });
  const offers = [
    ...(voided ? [RESTORE, HISTORY] : [CORRECT, VOID, HISTORY]),
    ...(!voided && latest > record.screenVersion ? [toLatest] : []),
    ...(isListed ? [TO_THE_LIST] : []),
  ];
  const view = { title: say("record-title", { id }), notice: describe(record), pages, offers };
  for (let page = 1, message = fault; ; ) {
    const viewed = await room.view({ ...view, page, message });
    const { offer } = viewed;
    [page, message] = [viewed.page, undefined];
    if (offer === undefined) return "";
    if (offer === TO_THE_LIST) return undefined;
    try {
      if (offer === HISTORY) {
        await showHistory(room, record);
        continue;
      }
      requireRight("corrected", room.typist(), record);
      if (offer === CORRECT) return await correct(room, record, Math.min(page, length));
      const news = await (offer === toLatest
        ? upgrade(room, record, latest)
        : voidOrRestore(room, record));
      if (news !== undefined) return news;
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      room.bell();
      if (error.code === "conflict")
        return openRecord(room, id, isListed, say("has-changed", { id }));
      message = wordsOf(error);
    }
  }
}

async function voidOrRestore(room: Room, record: SavedRecord): Promise<Text | undefined> {
  const reason = await askReason(room);
  if (reason === undefined) return undefined;
  await room.records[record.voided ? "restore" : "void"](record, reason);
  return say(record.voided ? "restored" : "voided", { id: record.id });
}

async function showHistory(room: Room, record: SavedRecord): Promise<void> {
  const { id, screen } = record;
  const history = await room.records.history(id);
  const versions = await versionsOf(
    room,
    screen,
    history.map((change) => change.record),
  );
  const pages = await sliced(() => [
    pageOf("", versions, record, (worded) => historyLines(worded, history, versions)),
  ]);
  await room.run(() => room.view({ title: say("history-title", { id }), pages }));
}
