// Lets the operator correct a saved record, or upgrade it to a later version of its screen.

import { findField } from "../../../screens/definition/screen.ts";
import { OctetError, wordsOf } from "../../../screens/errors.ts";
import { columnsOf } from "../../../screens/fields/field.ts";
import { isKeyed } from "../../../screens/fields/field-types.ts";
import type { Path } from "../../../screens/fields/path.ts";
import { keepingStored } from "../../../screens/fields/value.ts";
import { joinedText, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { codedBy } from "../../../screens/records/coded.ts";
import { holdTheSame } from "../../../screens/records/differences.ts";
import { collecting, pausable } from "../../../screens/steps.ts";
import type { Loss } from "../../../screens/upgrades/convert.ts";
import type { CaughtUp } from "../../forms/catch-up.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import { describe } from "../../records/describe.ts";
import { sliced } from "../../slices.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { askText, attempt } from "../dialogs.ts";
import { historyLines, pageOf, valueLines, versionsOf } from "./history-text.ts";
import { nameOf } from "./record-text.ts";

/**
 * Lets the operator correct a record, starting at `page`, or else `at` a field, with a message.
 * Returns a message about the outcome.
 */
export async function correct(
  room: Room,
  record: SavedRecord,
  page: number,
  at?: readonly [Path, Text],
): Promise<Text> {
  const { pages } = await room.records.screenOf(record);
  await room.show({ record });
  room.announce(
    pages.length > 1
      ? say("how-to-finish", { title: say("record-title", { id: record.id }) })
      : describe(record),
  );
  if (at) room.refuse(...at);
  return finishCorrection(room, record, record.screenVersion, page);
}

/**
 * Lets the operator upgrade a record to a later version of its screen. Returns a message about the
 * outcome, or `undefined` if the operator backs out at the preview.
 */
export async function upgrade(
  room: Room,
  record: SavedRecord,
  screenVersion: number,
): Promise<Text | undefined> {
  const { records } = room;
  const from = await records.screenOf(record);
  const to = await records.screenOf({ ...record, screenVersion });
  const title = titleOf(record, screenVersion);
  const doubts = await records.losses(record, { screenVersion });
  const added = columnsOf(to.fields).flatMap(([column, field]) =>
    isKeyed(field) && !findField(from, column) ? column : [],
  );
  const preview = await sliced(() => upgradePreview(from, to, added, doubts));
  if (!(await agrees(room, title, preview, [say("go-back"), say("go-on")]))) return undefined;
  await room.show({ record, screenVersion });
  room.announce(to.pages.length > 1 ? say("how-to-finish", { title }) : title);
  const touched = [...added, ...doubts.map(({ field }) => field)];
  const first = to.pages.findIndex((page) => touched.some((path) => findField(page, path)));
  return finishCorrection(room, record, screenVersion, Math.max(0, first) + 1);
}

/**
 * Lets the operator review the record's form, which is already on show, until it is saved on
 * `screenVersion` or found to be unchanged. Returns a message about the outcome.
 */
export function finishCorrection(
  room: Room,
  opened: SavedRecord,
  screenVersion: number,
  page = 1,
): Promise<Text> {
  const { records } = room;
  let record = opened;
  let reason: string | undefined;
  /** Returns whether somebody else had changed the record, so that the form has to be reviewed again. */
  const hadChanged = async (): Promise<boolean> => {
    const caughtUp = await room.catchUp();
    if (caughtUp) await showNews(room, record, caughtUp, screenVersion);
    record = caughtUp?.record ?? record;
    return caughtUp !== undefined;
  };
  const save = async (): Promise<Text | undefined> => {
    const isUpgrade = screenVersion !== record.screenVersion;
    const read = await room.review({ page });
    const values = await sliced(() =>
      keepingStored(
        record.values,
        codedBy(read, (path) => room.missingCode(path)),
      ),
    );
    if (!isUpgrade && (await sliced(() => holdTheSame(record, { values }))))
      return say("unchanged", { id: record.id });
    if (await hadChanged()) return undefined;
    const losses = isUpgrade ? await records.losses(record, { screenVersion, values }) : [];
    if (losses.length > 0) {
      const from = await records.screenOf(record);
      const lines = [say("retiring"), ...(await sliced(() => lossLines(from, losses)))];
      const offers = [say("back-to-form"), say("retire", { count: losses.length })];
      if (!(await agrees(room, titleOf(record, screenVersion), lines, offers))) return undefined;
    }
    reason = await askReason(room, reason);
    if (reason === undefined) return undefined;
    const retire = losses.map(({ field }) => field);
    const { revision } = await (isUpgrade
      ? records.upgrade(record, { screenVersion, values, retire }, reason)
      : records.correct(record, values, reason));
    return isUpgrade
      ? say("saved-upgrade", { id: record.id, revision, version: screenVersion })
      : say("saved-revision", { id: record.id, revision });
  };
  return attempt(room, () =>
    save().catch(async (error: unknown) => {
      if (!(error instanceof OctetError) || error.code !== "conflict") throw error;
      if (await hadChanged()) return undefined;
      const { id } = record;
      const latest = await records.get(id);
      if (latest?.voided) throw new OctetError("conflict", say("voided-meanwhile", { id }));
      throw error;
    }),
  );
}

/** Shows the revisions that others have saved since `opened`, and the typing that gave way to them. */
async function showNews(
  room: Room,
  opened: SavedRecord,
  { record, dropped }: CaughtUp,
  screenVersion: number,
): Promise<void> {
  const { id, screen } = record;
  const history = (await room.records.history(id)).slice(opened.revision - 1, record.revision);
  const versions = await versionsOf(room, screen, [
    ...history.map((change) => change.record),
    { screenVersion },
  ]);
  const page = await sliced(() =>
    pageOf("", versions, record, (worded) => [
      ...historyLines(worded, history, versions, "but the first"),
      "",
      ...dropped.flatMap(({ field, value }) =>
        valueLines(worded({ screenVersion }), field, value, say("typing-dropped")),
      ),
      say(dropped.length > 0 ? "other-typing-kept" : "typing-kept"),
    ]),
  );
  room.bell();
  await room.run(() =>
    room.view({ title: say("has-changed", { id }), pages: [page], offers: [say("back-to-form")] }),
  );
  room.announce(say("review-again", { id }));
}

function titleOf({ id }: SavedRecord, screenVersion: number): Text {
  return say("upgrade-title", { id, version: screenVersion });
}

/** Shows `lines`, and returns whether the last offer was picked. Enter alone picks the first. */
async function agrees(room: Room, title: Text, lines: Text[], offers: Text[]): Promise<boolean> {
  const viewed = await room.run(() => room.view({ title, pages: [{ title: "", lines }], offers }));
  return viewed?.offer === offers.at(-1);
}

function upgradePreview(
  from: ScreenVersion,
  to: ScreenVersion,
  added: readonly string[],
  doubts: readonly Loss[],
): Text[] {
  const fresh = added.map((column) => {
    const page = to.pages.findIndex((each) => findField(each, column)) + 1;
    const notes = [
      to.pages.length > 1 && say("on-page", { page }),
      findField(to, column)?.required && say("is-required"),
    ];
    const note = joinedText(notes, ", ");
    return joinedText(["  ", nameOf(to, column), note && joinedText([" (", note, ")"])]);
  });
  return [
    doubts.length > 0 ? say("values-in-doubt") : say("none-in-doubt"),
    ...lossLines(from, doubts),
    ...(fresh.length > 0 ? ["", say("new-fields"), ...fresh] : []),
  ];
}

function lossLines(from: ScreenVersion, losses: readonly Loss[]): Text[] {
  const linesOf = (loss: Loss): Text[] =>
    valueLines(from, loss.field, loss.value, wordsOf(loss, loss.reason)).map((line) =>
      joinedText(["  ", line]),
    );
  return pausable(collecting(losses, linesOf));
}

/** Asks why a record is being changed. `given` pre-fills the answer after a refused save. */
export function askReason(room: Room, given?: string): Promise<string | undefined> {
  return askText(room, { title: say("reason-title"), label: say("reason"), given });
}
