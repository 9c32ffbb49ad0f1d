import type { Field } from "../../../screens/fields/field.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import { changedFields, sameValue, type Value, valueIn } from "../../../screens/fields/value.ts";
import { plural } from "../../../screens/grid/text.ts";
import type { Room } from "../../programs/room.ts";
import { type Archive, correct, screenOf } from "../../records/correct.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { attempt } from "../dialogs.ts";
import { describe } from "./open-record.ts";

/** Has a record keyed a second time, blind, and notes the outcome. Gives the news of that. */
export async function keyAgain(
  archive: Archive,
  room: Room,
  record: SavedRecord,
  news: string,
): Promise<string> {
  const screen = await screenOf(archive, record);
  const fields = screen.fields.filter((field) => isStored(field) && !field.compute);
  await room.show({ name: screen.name, yaml: screen.source, scratch: true });
  room.write(Object.fromEntries(fields.map(({ id }) => [id, null]))); // Defaults would be hints.
  room.announce(news ? `${news}. Now record ${record.id}` : describe(record));
  room.effort();

  const settled = new Map<string, Value>();
  for (const field of fields) settled.set(field.id, await settle(room, record, field));
  let failed = false;
  return attempt(room, async () => {
    // The values may agree one by one and still be refused together. They can then be mended.
    const values = failed ? await room.review() : Object.fromEntries(settled);
    failed = true;
    const operator = room.typist()?.operator ?? "";
    const changed = changedFields({ ...record.values, ...values }, record.values).filter((id) =>
      settled.has(id),
    );
    const reason =
      changed.length > 0 ? `Double entry changed ${changed.join(", ")}` : "Double entry agreed";
    await correct(archive, record, {
      action: "verified",
      revision: record.revision,
      operator,
      reason,
      values,
      effort: room.effort(),
    });
    return `Verified record ${record.id}: ${changed.length > 0 ? `${plural(changed.length, "field")} changed` : "no change"}`;
  });
}

/** Reads a field until it agrees with the stored value, or with an earlier try. */
async function settle(room: Room, record: SavedRecord, field: Field): Promise<Value> {
  const { id } = field;
  const agreeable = [valueIn(record.values, id)];
  for (;;) {
    const value = valueIn(await room.read([id]), id);
    const own = room.typist()?.operator === record.operator;
    if (!own && (room.isSkipped(id) || agreeable.some((other) => sameValue(other, value))))
      return value;
    if (!own) agreeable.push(value);
    room.write({ [id]: null });
    const mismatch =
      agreeable.length > 2
        ? "that matches neither; key it again"
        : "mismatch with the first entry; key it again";
    room.refuse(
      id,
      own ? `${record.operator} entered this record, so another operator must verify it` : mismatch,
    );
  }
}
