import { OctetError, wordsOf } from "../../../screens/errors.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { TextPage } from "../../../screens/views/reader.ts";
import type { Room } from "../../programs/room.ts";
import { requireNo } from "../../records/access/rights.ts";
import { describe } from "../../records/describe.ts";
import { oversees } from "../../role.ts";
import { sliced } from "../../slices.ts";
import { hasOpenQuery } from "../../storage/locks.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { noRecord } from "../../storage/records.ts";
import { askReason, correct, upgrade } from "./correcting.ts";
import { historyLines, pageOf, retiredLines, versionsOf } from "./history-text.ts";
import { raiseQuery, workThrough } from "./queries.ts";

const CORRECT = say("correct");
const VOID = say("void");
const RESTORE = say("restore");
const LOCK = say("lock");
const UNLOCK = say("unlock");
const RAISE = say("raise-query");
const HISTORY = say("history");
const TO_THE_LIST = say("back-to-list");

interface StateChange {
  readonly verb: "void" | "restore" | "lock" | "unlock";
  readonly action: "voided" | "restored" | "locked" | "unlocked";
}

const CHANGES = new Map<Text, StateChange>([
  [VOID, { verb: "void", action: "voided" }],
  [RESTORE, { verb: "restore", action: "restored" }],
  [LOCK, { verb: "lock", action: "locked" }],
  [UNLOCK, { verb: "unlock", action: "unlocked" }],
]);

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
  room.forgetReads();
  const record = (await room.records.get(id)) ?? noRecord(id);
  const { voided, locked, openQueries = 0, retired = [] } = record;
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
  const toQueries = say("record-queries", { count: openQueries });
  const offers = [
    ...(voided ? [RESTORE, HISTORY] : [CORRECT, VOID, HISTORY]),
    ...(!voided && latest > record.screenVersion ? [toLatest] : []),
    ...(isListed ? [TO_THE_LIST] : []),
  ];
  const lastOffers = [
    ...(oversees(room.typist()) && !voided ? (locked ? [UNLOCK] : [RAISE, LOCK]) : []),
    ...(openQueries > 0 ? [toQueries] : []),
  ];
  const view = {
    title: say("record-title", { id }),
    notice: describe(record),
    pages,
    offers,
    lastOffers,
  };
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
      if (offer === toQueries) {
        await room.run(() => workThrough(room, () => room.records.queries({ record: id })));
        return await openRecord(room, id, isListed);
      }
      const change = CHANGES.get(offer);
      if (offer !== RAISE)
        requireNo(await room.records.refusalOf(change?.action ?? "corrected", record));
      if (offer === CORRECT) return await correct(room, record, Math.min(page, length));
      let news: Text | undefined;
      if (change) news = await changeState(room, record, change);
      else if (offer === RAISE) news = await raiseQuery(room, record);
      else news = await upgrade(room, record, latest);
      if (news !== undefined) return news;
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      room.bell();
      if (error.code === "conflict" && (await room.records.get(id))?.revision !== record.revision)
        return openRecord(room, id, isListed, say("has-changed", { id }));
      message = wordsOf(error);
    }
  }
}

async function changeState(
  room: Room,
  record: SavedRecord,
  { verb, action }: StateChange,
): Promise<Text | undefined> {
  if (action === "locked" && record.openQueries) throw hasOpenQuery(record.id);
  const reason = await askReason(room);
  if (reason === undefined) return undefined;
  await room.records[verb](record, reason);
  return say(action, { id: record.id });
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
