import type { Values } from "../../../screens/fields/value.ts";
import { joinedText, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { attempt, screenEntry } from "../dialogs.ts";
import { type Conditions, withCondition } from "./find-conditions.ts";
import { openRecord } from "./open-record.ts";
import { recordItems } from "./record-list.ts";

const MOST_LISTED = 99;
const OLDER = say("older-records");
const NEWER = say("newer-records");
const NARROW = say("add-condition");

interface Search {
  readonly screen: ScreenVersion;
  readonly conditions: Conditions;
  /** The first batch of records that `matches` returned for the conditions. */
  readonly first: readonly SavedRecord[];
}

const CONDITION = [
  { id: "field", label: say("find-field"), help: say("find-field-help") },
  { id: "value", label: say("find-value"), help: say("find-value-help") },
];

/** The menu's "Find and correct" entry. */
export async function findAndCorrect(room: Room): Promise<void> {
  for (let news: Text = ""; ; ) {
    room.forgetReads();
    const screens = await room.records.screens();
    const searching = [screenEntry(screens), ...CONDITION].map((field) => ({
      ...field,
      when: "isblank(number)",
    }));
    await room.show({
      title: say("find-title"),
      review: false,
      fields: [
        {
          id: "number",
          label: say("find-number"),
          type: "integer",
          min: 1,
          help: say("find-number-help"),
        },
        ...searching,
      ],
    });
    room.announce(news);
    const found = await attempt(room, () => readSearch(room, screens));
    const open = (): Promise<Text | undefined> =>
      typeof found === "number" ? openRecord(room, found, false) : openOneOf(room, found);
    news = (await room.run(open)) ?? "";
  }
}

/** Reads the search form. Returns a record's number or a search, or `undefined` if it was refused. */
async function readSearch(
  room: Room,
  screens: readonly ScreenVersion[],
): Promise<number | Search | undefined> {
  const values = await room.read();
  const { number } = values;
  if (typeof number === "number") {
    if (await room.records.get(number)) return number;
    return void room.refuse("number", say("find-no-record", { id: number }));
  }
  const screen = screens.find(({ name }) => name === values.screen);
  if (!screen) return void room.refuse("screen", say("find-no-screen"));
  return narrowed(
    room,
    { screen, conditions: { filter: { screen: screen.name, secrets: false }, words: [] } },
    values,
  );
}

/** Runs a search with one more condition. If that is faulty or leaves nothing, the form is refused. */
async function narrowed(
  room: Room,
  search: Omit<Search, "first">,
  { field, value }: Values,
): Promise<Search | undefined> {
  const conditions = await withCondition(
    room,
    search.conditions,
    String(field ?? ""),
    String(value ?? ""),
  );
  if ("refused" in conditions) return void room.refuse(conditions.refused, conditions.reason);
  const first = await matches(room, conditions);
  if (first.length === 0) return void room.refuse("value", say("no-record-matches"));
  return { ...search, conditions, first };
}

function askForMore(room: Room, search: Search): Promise<Search | undefined> {
  return room.run(async () => {
    await room.show({ title: NARROW, review: false, fields: CONDITION });
    room.announce(joinedText(search.conditions.words, "; "));
    return attempt(room, async () => narrowed(room, search, await room.read()));
  });
}

/**
 * Returns the latest matching records with an id below `before`. It fetches one more than a list
 * shows, so that the caller can tell whether there are others.
 */
function matches(
  { records }: Room,
  { filter }: Conditions,
  before?: number,
): Promise<SavedRecord[]> {
  return records.list({ ...filter, before, order: "desc", limit: MOST_LISTED + 1 });
}

/**
 * Pages through the matches, and opens those that are picked. Each page starts at a record id, so a
 * newly saved record does not shift the pages. A record stays listed after it is changed.
 */
async function openOneOf(room: Room, search: Search): Promise<Text> {
  const { first, conditions, screen } = search;
  if (first[0] && first.length === 1) return (await openRecord(room, first[0].id, false)) ?? "";
  const starts: number[] = [];
  for (let found = first, news: Text | undefined; ; ) {
    const listed = found.slice(0, MOST_LISTED);
    const turns = [
      ...(found.length > listed.length ? [OLDER] : []),
      ...(starts.length > 0 ? [NEWER] : []),
    ];
    const hints = turns.map((turn, at) =>
      say(turn === OLDER ? "hint-older" : "hint-newer", { number: listed.length + at + 1 }),
    );
    const picked = await room.choose(
      titleOf(starts.length, found.length),
      [
        ...(await recordItems(room, screen, listed, turns.length + 1)),
        ...turns,
        { label: NARROW, keyword: "+" },
      ],
      news ?? joinedText([...hints, say("hint-condition")], ", "),
    );
    const [record, turn] = [listed[picked], turns[picked - listed.length]];
    news = record && (await room.run(() => openRecord(room, record.id, true)));
    if (news === "") return news;
    if (record) found = found.with(picked, (await room.records.get(record.id)) ?? record);
    else if (turn) {
      if (turn === NEWER) starts.pop();
      else starts.push(listed.at(-1)?.id ?? 0);
      found = await matches(room, conditions, starts.at(-1));
    } else {
      const fewer = await askForMore(room, search);
      if (fewer) return openOneOf(room, fewer);
    }
  }
}

function titleOf(lists: number, found: number): Text {
  const passed = lists * MOST_LISTED;
  if (lists > 0)
    return say("matches-shown", { first: passed + 1, last: passed + Math.min(found, MOST_LISTED) });
  return found > MOST_LISTED
    ? say("latest-records", { most: MOST_LISTED })
    : say("record-count", { count: found });
}
