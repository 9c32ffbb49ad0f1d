// The menu's "Queries", and the queries of one record.

import { findField } from "../../../screens/definition/screen.ts";
import { OctetError, wordsOf } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import { type Path, rowPath } from "../../../screens/fields/path.ts";
import { rowsIn, type Values, valueIn } from "../../../screens/fields/value.ts";
import { joinedText, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { coded } from "../../../screens/records/coded.ts";
import { collecting, pausable } from "../../../screens/steps.ts";
import { cellText, isShown } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import { requireNo } from "../../records/access/rights.ts";
import { describe, timeOf } from "../../records/describe.ts";
import type { DataQuery } from "../../records/queries.ts";
import { oversees } from "../../role.ts";
import { inSlices, sliced } from "../../slices.ts";
import { noRecord, type SavedRecord } from "../../storage/records.ts";
import { askText } from "../dialogs.ts";
import { correct } from "./correcting.ts";
import { nameOf } from "./record-text.ts";

const ANSWER = say("answer-query");
const CORRECT = say("correct-value");
const CLOSE = say("close-query");
const REOPEN = say("reopen-query");
const SHOW = say("show-record");
const BACK = say("back-to-list");

const STATES = { open: "query-open", answered: "query-answered", closed: "query-closed" } as const;

const NOTES = {
  raised: "note-raised",
  answered: "note-answered",
  closed: "note-closed",
  reopened: "note-reopened",
} as const;

/** The list reads each query's record. Those further down come up as the first are closed. */
const MOST_LISTED = 200;

/** The menu's entry. It lists the queries that the typist may answer. */
export async function queries(room: Room): Promise<void> {
  await workThrough(room, () => room.records.inbox());
}

/** Lists queries, and opens those that are picked, until Ctrl-C or until none is left. */
export async function workThrough(room: Room, list: () => Promise<DataQuery[]>): Promise<void> {
  for (let news: Text | undefined; ; ) {
    room.forgetReads();
    const all = (await list()).slice(0, MOST_LISTED);
    const items: Text[] = [];
    for (const query of all) items.push(await lineOf(room, query));
    const picked = await room.choose(
      say("queries"),
      all.length > 0 ? items : [say("no-queries")],
      news,
    );
    const query = all[picked];
    if (!query) return;
    news = await room.run(() => open(room, query));
  }
}

/** Asks for a value of a record and for the question. Returns a message, unless Ctrl-C went back. */
export async function raiseQuery(room: Room, record: SavedRecord): Promise<Text | undefined> {
  const screen = await room.records.screenOf(record);
  const values = await sliced(() => coded(record));
  const paths = await sliced(() => shownPaths(screen.fields, values));
  const items = await inSlices(collecting(paths, (path) => [valueLine(screen, values, path)]));
  const path = paths[(await room.run(() => room.choose(say("which-value"), items))) ?? -1];
  const text = path && (await askNote(room, say("note-question")));
  return path && text ? titleOf(await room.records.raiseQuery(record.id, path, text)) : undefined;
}

async function lineOf(room: Room, { record: id, field, state, thread }: DataQuery): Promise<Text> {
  const screen = await room.records.screenOf((await room.records.get(id)) ?? noRecord(id));
  const text = thread.at(-1)?.text.replace(/\s+/g, " ") ?? "";
  return say("query-line", {
    value: nameOf(screen, field) || field,
    id,
    state: say(STATES[state]),
    text,
  });
}

/** Shows a query until something is done with it, and returns a message about that. */
async function open(room: Room, listed: DataQuery): Promise<Text | undefined> {
  const { records } = room;
  room.forgetReads();
  for (let message: Text | undefined; ; ) {
    const [query = listed] = await records.queries({
      record: listed.record,
      after: listed.id - 1,
      limit: 1,
    });
    const record = (await records.get(query.record)) ?? noRecord(query.record);
    const screen = await records.screenOf(record);
    const lines = await sliced(() => threadLines(screen, record, query));
    const { offer } = await room.view({
      title: titleOf(query),
      notice: describe(record),
      pages: [{ title: "", lines }],
      offers: offersFor(room, query),
      message,
    });
    if (offer === undefined || offer === BACK) return undefined;
    try {
      const changed = await act(room, offer, query, record);
      if (changed) return titleOf(changed);
      message = undefined;
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      room.bell();
      message = wordsOf(error);
    }
  }
}

function offersFor(room: Room, { state }: DataQuery): Text[] {
  const isLead = oversees(room.typist());
  if (state === "closed") return [...(isLead ? [REOPEN] : []), SHOW, BACK];
  if (!isLead) return [ANSWER, CORRECT, SHOW, BACK];
  return [CLOSE, ...(state === "answered" ? [REOPEN] : []), ANSWER, CORRECT, SHOW, BACK];
}

/** Returns the query, if the offer has changed it. */
async function act(
  room: Room,
  offer: Text,
  query: DataQuery,
  record: SavedRecord,
): Promise<DataQuery | undefined> {
  const [{ records }, { id }] = [room, query];
  if (offer === SHOW) {
    const pages = await records.pagesOf(record);
    const title = say("record-title", { id: record.id });
    return void (await room.run(() => room.view({ title, notice: describe(record), pages })));
  }
  if (offer === CLOSE) {
    const text = await askText(room, {
      title: say("note-title"),
      label: say("note-remark"),
      isOptional: true,
    });
    return text === undefined ? undefined : records.closeQuery(id, text);
  }
  if (offer === REOPEN) {
    const text = await askNote(room, say("note-question"));
    return text === undefined ? undefined : records.reopenQuery(id, text);
  }
  // The reason for a correction is the answer too, so the clerk is not asked twice.
  const text = await (offer === CORRECT
    ? corrected(room, query, record)
    : askNote(room, say("note-answer")));
  return text === undefined ? undefined : records.answerQuery(id, text);
}

/** Opens the record at the query's value. Returns the reason for the correction, if one is saved. */
async function corrected(
  room: Room,
  query: DataQuery,
  record: SavedRecord,
): Promise<string | undefined> {
  const { records } = room;
  requireNo(await records.refusalOf("corrected", record));
  const screen = await records.screenOf(record);
  const page = screen.pages.findIndex((each) => findField(each, query.field)) + 1;
  const question = query.thread.findLast(({ action }) => action !== "answered")?.text ?? "";
  const at = page > 0 && !query.rowRemoved ? ([query.field, question] as const) : undefined;
  await room.run(() => correct(room, record, page || 1, at));
  const last = (await records.history(record.id)).slice(record.revision).at(-1);
  const isOwn = last?.action === "corrected" && last.operator === room.typist()?.operator;
  return (isOwn && last.reason) || undefined;
}

function askNote(room: Room, label: Text): Promise<string | undefined> {
  return askText(room, { title: say("note-title"), label });
}

function titleOf({ id, state }: DataQuery): Text {
  return say("query-title", { id, state: say(STATES[state]) });
}

/** The value comes first, then the identity by which to find the paper, and then the thread. */
function threadLines(
  screen: ScreenVersion,
  record: SavedRecord,
  { field, rowRemoved, thread }: DataQuery,
): Text[] {
  const values = coded(record);
  const gone = joinedText([nameOf(screen, field), say("row-is-gone")], ": ");
  const identity = (screen.identity ?? []).filter((id) => id !== field);
  return [
    rowRemoved ? gone : valueLine(screen, values, field),
    ...identity.map((id) => valueLine(screen, values, id)),
    ...thread.map(({ action, operator, at, text }) =>
      joinedText(
        [say(NOTES[action], { operator, day: timeOf(at).day }), text.replace(/\s+/g, " ")],
        " ",
      ),
    ),
  ];
}

function valueLine(screen: ScreenVersion, values: Values, path: Path): Text {
  const field = findField(screen, path);
  if (!field) return path;
  const mask = field.hidden ? say("hidden") : field.secret && say("secret");
  const text = mask || cellText(field, valueIn(values, path)) || say("blank");
  return joinedText([nameOf(screen, path), text], ": ");
}

/** Lists the paths of the values that a record's pages show, in the order of the screen. */
function shownPaths(fields: readonly Field[], values: Values, prefix = ""): Path[] {
  return fields
    .filter((field) => isStored(field) && isShown(field))
    .flatMap(({ id, fields: inner }) =>
      inner
        ? pausable(
            collecting(rowsIn(valueIn(values, id)).entries(), ([at, row]) =>
              shownPaths(inner, row, `${rowPath(prefix + id, at + 1)}.`),
            ),
          )
        : prefix + id,
    );
}
