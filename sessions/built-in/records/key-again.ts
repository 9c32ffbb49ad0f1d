import { findField } from "../../../screens/definition/screen.ts";
import { OctetError, wordsOf } from "../../../screens/errors.ts";
import { isKeyed } from "../../../screens/fields/field-types.ts";
import type { Path } from "../../../screens/fields/path.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { joinedText } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { identified } from "../../../screens/records/coded.ts";
import { changesBetween } from "../../../screens/records/differences.ts";
import { keyingErrors } from "../../../screens/records/keyed-values.ts";
import { labelOf } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import { describe } from "../../records/describe.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { noRecord } from "../../storage/records.ts";
import { confirm } from "../dialogs.ts";
import { OtherPaper } from "./paper-check.ts";
import { nameOf } from "./record-text.ts";
import { SecondEntry } from "./second-entry.ts";
import { completed, groupInDoubt } from "./unkeyed-values.ts";

const MOST_NAMED = 5;

/**
 * Has a record keyed a second time without showing its values, and stores the outcome. Returns a
 * message about that outcome, or `undefined` after Ctrl-C. `news` is the message about the previous
 * record. The room's hold on the record ends here.
 */
export async function keyAgain(
  room: Room,
  record: SavedRecord,
  news: Text,
): Promise<Text | undefined> {
  try {
    return await room.run(() => keyAndSave(room, record, news));
  } catch (error) {
    if (!(error instanceof OtherPaper)) throw error;
    return say("not-verified", { id: record.id });
  } finally {
    await room.hold(null);
  }
}

async function keyAndSave(room: Room, opened: SavedRecord, news: Text): Promise<Text> {
  const { id } = opened;
  const screen = await room.records.screenOf(opened);
  const { fields } = screen;
  room.forgetReads();
  await room.show({ record: opened, blank: true });
  // The record number comes first, because a narrow terminal cuts off the rest.
  room.announce(news ? say("now-record", { id, news }) : describe(opened));
  const identity = room.screens.get(opened.screen)?.identity ?? [];
  const entry = new SecondEntry(room, opened);
  entry.give(
    fields.flatMap((field) => (identity.includes(field.id) && isKeyed(field) ? field.id : [])),
  );
  room.effort();
  for (let record = opened; ; ) {
    const [keyed, saved] = [await entry.keyAll(fields), identified(record)];
    const group = groupInDoubt(fields, keyed, saved);
    if (group) return say("rows-in-doubt", { id, label: labelOf(group) });
    try {
      const verified = await room.records.verify(record, completed(room, fields, keyed, saved));
      const errors = keyingErrors(fields, saved, identified(verified));
      return say("verified", { id, outcome: outcome(errors.map(({ field }) => field)) });
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      const latest = (error.code === "conflict" && (await room.records.get(id))) || record;
      if (latest.revision === record.revision) {
        if (!(await triesAgain(room, entry, screen, error))) return say("not-verified", { id });
        continue;
      }
      const changed = changesBetween(record, latest);
      const isAnother =
        latest.screenVersion !== record.screenVersion ||
        changed.some((path) => identity.includes(path));
      const bar = (await whyNotDue(room, latest)) ?? (isAnother && say("changed-too-much", { id }));
      if (bar) return bar;
      room.bell();
      // The fields are named, but their values would give away what is to be keyed.
      const names = changed
        .filter((path) => !findField(screen, path)?.compute)
        .slice(0, MOST_NAMED);
      room.announce(
        say("changed-meanwhile", {
          id,
          fields: joinedText(
            names.map((path) => nameOf(screen, path)),
            "; ",
          ),
        }),
      );
      entry.rebase(latest, changed);
      record = latest;
    }
  }
}

/** Returns the reason why the typist cannot verify a record, if there is one. */
async function whyNotDue(room: Room, record: SavedRecord): Promise<Text | undefined> {
  const { id, voided, verifiedBy } = record;
  if (voided) return say("record-is-void", { id });
  if (verifiedBy) return say("verified-already", { id, verifier: verifiedBy });
  return room.records.refusalOf("verified", record);
}

/** Values that each match may still fail a check together. The field at fault is then keyed again. */
async function triesAgain(
  room: Room,
  entry: SecondEntry,
  screen: ScreenVersion,
  error: OctetError,
): Promise<boolean> {
  const [fault] = error.faults;
  const { field, message } = fault ?? {};
  if (field && entry.forget(field)) {
    room.refuse(field, wordsOf(fault, message));
    return true;
  }
  room.announce(wordsOf(error));
  if (error.code !== "bad-values") return confirm(room, say("confirm-try-again"), say("yes"));
  // The same values would fail again, and it is not known which of them is the cause.
  if (!(await confirm(room, say("confirm-key-again"), say("yes")))) return false;
  for (const { id } of screen.fields) if (!screen.identity?.includes(id)) entry.forget(id);
  return true;
}

function outcome(changed: readonly Path[]): Text {
  const inRows = changed.filter((path) => path.endsWith("]")).length;
  const fields = say("field-count", { count: changed.length - inRows });
  const rows = say("row-count", { count: inRows });
  if (changed.length === 0) return say("no-change");
  if (inRows === 0) return say("fields-changed", { count: changed.length });
  return inRows === changed.length
    ? say("rows-changed", { count: inRows })
    : say("fields-and-rows-changed", { fields, rows });
}

/** Holds a record for this room and returns it as it now is, or says why it cannot be verified. */
export async function takeToVerify(
  room: Room,
  id: number,
): Promise<{ record?: SavedRecord; refusal?: Text }> {
  const rival = await room.hold(`verify/${id}`);
  // The record is read after the hold is taken, since its last holder may just have verified it.
  const record = (await room.records.get(id)) ?? noRecord(id);
  const refusal =
    (await whyNotDue(room, record)) ?? (rival && say("being-verified", { id, ...rival }));
  if (!refusal) return { record };
  await room.hold(null);
  return { refusal };
}
