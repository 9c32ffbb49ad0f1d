// Verifies a screen that has an identity. The operator keys the identity of the paper on top, and
// Octet finds its record.

import { findField } from "../../../screens/definition/screen.ts";
import type { Values } from "../../../screens/fields/value.ts";
import { valueIn } from "../../../screens/fields/value.ts";
import { tableLines } from "../../../screens/grid/table.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { joinedText } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { attempt } from "../dialogs.ts";
import { keyAgain, takeToVerify } from "./key-again.ts";
import { cellText, labelOf } from "./record-text.ts";

/** The most unverified records that are listed. */
const MOST_LISTED = 1000;

/** Goes on until Ctrl-C, or until the screen is deleted or loses its identity. */
export async function verifyByPaper(room: Room, name: string): Promise<Text> {
  for (let news: Text = ""; ; ) {
    const screen = room.screens.get(name);
    if (!screen?.identity) return news;
    await room.show({ identityOf: name });
    room.announce(joinedText([news, say("key-identity")], ". "));
    const record = await attempt(room, () => paperOnTop(room, screen));
    news = (await keyAgain(room, record, "")) ?? say("not-verified", { id: record.id });
  }
}

/** Reads an identity, and returns its record if this room can have it. A blank lists what is due. */
async function paperOnTop(room: Room, screen: ScreenVersion): Promise<SavedRecord | undefined> {
  const { name, identity = [] } = screen;
  const paths = identity.map((_, at) => `k${at + 1}`);
  const read = await room.read(paths);
  if (valueIn(read, "k1") === null) return listUnverified(room, screen);
  const values: Values = Object.fromEntries(
    identity.map((id, at) => [id, valueIn(read, `k${at + 1}`)]),
  );
  const [id, rival] = await room.records.withIdentity(name, values);
  const { record, refusal = say("no-such-identity") } =
    id === undefined
      ? {}
      : rival === undefined
        ? await takeToVerify(room, id)
        : { refusal: say("shared-identity", { id, rival }) };
  if (record) return record;
  // What was keyed stays on show, so that a slip can be seen. Typing starts again from the first field.
  room.refuse("k1", refusal);
  return undefined;
}

/** Lists the records that nobody has verified. One whose identity was mis-keyed is left over here. */
async function listUnverified(room: Room, screen: ScreenVersion): Promise<undefined> {
  const { name, version: screenVersion, identity = [] } = screen;
  const filter = { screen: name, verified: false, voided: false };
  const [count, due] = [
    await room.records.count(filter),
    await room.records.list({ ...filter, limit: MOST_LISTED }),
  ];
  const masked = await room.records.screenOf({ screen: name, screenVersion });
  const fields = identity.flatMap((id) => findField(masked, id) ?? []);
  const [heading = "", ...lines] = tableLines(
    [
      ["#", ...fields.map(labelOf), ""],
      ...due.map(({ id, values, operator }) => [
        String(id),
        ...fields.map((field) => cellText(field, valueIn(values, field.id))),
        operator,
      ]),
    ],
    { widest: 30 },
  );
  const pages = [{ title: "", lines: due.length > 0 ? [heading, ...lines] : [] }];
  const notice = count > due.length ? say("first-listed", { count: due.length }) : undefined;
  await room.run(() => room.view({ title: say("unverified-count", { count }), notice, pages }));
}
