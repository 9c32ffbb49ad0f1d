// Verifies a screen that has an identity. The operator keys the identity of the paper on top, and
// Octet finds its record.

import { findField } from "../../../screens/definition/screen.ts";
import type { Field } from "../../../screens/fields/field.ts";
import type { Path } from "../../../screens/fields/path.ts";
import { type Value, valueIn } from "../../../screens/fields/value.ts";
import { tableLines } from "../../../screens/grid/table.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { joinedText } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { cellText, labelOf } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { attempt } from "../dialogs.ts";
import { keyAgain, takeToVerify } from "./key-again.ts";

/** The most unverified records that are listed. */
const MOST_LISTED = 1000;

/** Goes on until Ctrl-C, or until the screen is deleted or loses its identity. */
export async function verifyByPaper(room: Room, name: string): Promise<Text> {
  for (let news: Text = ""; ; ) {
    const screen = room.screens.get(name);
    if (!screen?.identity) return news;
    room.forgetReads();
    await room.show({ identityOf: name });
    room.announce(joinedText([news, say("key-identity")], ". "));
    const record = await attempt(room, () => paperOnTop(room, screen));
    news = (await keyAgain(room, record, "")) ?? say("not-verified", { id: record.id });
  }
}

/** Reads an identity, and returns its record if this room can have it. A blank lists what is due. */
async function paperOnTop(room: Room, screen: ScreenVersion): Promise<SavedRecord | undefined> {
  const fields = await identityFields(room, screen);
  const paths = fields.map((_, at) => `k${at + 1}`);
  if (!(await readIdentity(room, paths))) return listUnverified(room, screen.name, fields);
  const keyed = fields.map((field, at) => [field, room.peek(paths[at] ?? "") as Value] as const);
  const [id, rival] = await room.records.withIdentity(
    screen.name,
    Object.fromEntries(keyed.map(([{ id }, value]) => [id, value])),
  );
  const { record, refusal } = id && !rival ? await takeToVerify(room, id) : {};
  if (record) return record;
  const identity = keyed.map(([field, value]) => cellText(field, value)).join(", ");
  room.write(Object.fromEntries(paths.slice(1).map((path) => [path, null])));
  room.refuse(
    "k1",
    refusal ??
      (id && rival ? say("shared-identity", { id, rival }) : say("no-such-identity", { identity })),
  );
  return undefined;
}

async function identityFields(
  { records }: Room,
  { name, version, identity = [] }: ScreenVersion,
): Promise<Field[]> {
  const masked = await records.screenOf({ screen: name, screenVersion: version });
  return identity.flatMap((id) => findField(masked, id) ?? []);
}

/** Reads the first field, and then those that its scan has not filled. Returns false for a blank. */
async function readIdentity(room: Room, paths: readonly Path[]): Promise<boolean> {
  for (;;) {
    await room.read(paths.slice(0, 1));
    const rest = paths.filter((path) => room.peek(path) === null);
    if (rest[0] === paths[0]) return false;
    if (rest.length === 0 || (await room.readOrGoBack(rest))) return true;
    room.write(Object.fromEntries(rest.map((path) => [path, null])));
  }
}

/** Lists the records that nobody has verified. One whose identity was mis-keyed is left over here. */
async function listUnverified(
  room: Room,
  name: string,
  fields: readonly Field[],
): Promise<undefined> {
  const filter = { screen: name, verified: false, voided: false };
  const [count, due] = [
    await room.records.count(filter),
    await room.records.list({ ...filter, limit: MOST_LISTED }),
  ];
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
