import { OctetError } from "../../../screens/errors.ts";
import { codeOf, decodeText } from "../../../screens/fields/check-text.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { isKeyed, isOnlyScanned, isStored } from "../../../screens/fields/field-types.ts";
import { defaultText } from "../../../screens/fields/moment.ts";
import { type Path, rowPath } from "../../../screens/fields/path.ts";
import { pairRows } from "../../../screens/fields/row-pairs.ts";
import { namesOtherItem } from "../../../screens/fields/unique-key.ts";
import { rowsIn, type Value, type Values, valueIn } from "../../../screens/fields/value.ts";
import { plural } from "../../../screens/grid/text.ts";
import { coded } from "../../../screens/records/coded.ts";
import { keyingErrors, valuesWhere } from "../../../screens/records/keyed-values.ts";
import { momentOf } from "../../clock.ts";
import type { Room } from "../../programs/room.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { confirm } from "../dialogs.ts";
import { describe } from "./record-text.ts";
import { SecondEntry } from "./second-entry.ts";

/** Has a record keyed a second time, blind, and notes the outcome. Gives the news of that. */
export async function keyAgain(room: Room, record: SavedRecord, news: string): Promise<string> {
  const { fields } = await room.records.screenOf(record);
  await room.show({ record, blank: true });
  // The number comes first, for a terminal that shows no more.
  room.announce(news ? `Now record ${record.id}. ${news}` : describe(record));
  room.effort();

  for (const entry = new SecondEntry(room, record); ; ) {
    const values = completed(room, fields, await entry.key(fields), coded(record));
    try {
      const verified = await room.records.verify(record, values);
      return `Verified record ${record.id}: ${outcome(keyingErrors(fields, coded(record), coded(verified)))}`;
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      // Values that agree one by one may still be refused together. That field is then keyed again.
      const { field, message = "" } = error.faults[0] ?? {};
      if (field && entry.forget(field)) {
        room.refuse(field, message);
      } else {
        room.announce(error.message);
        if (!(await confirm(room, "It could not be saved. Try again?", "Yes")))
          return `Record ${record.id} is not verified`;
      }
    }
  }
}

function outcome(changed: readonly Path[]): string {
  const rows = changed.filter((path) => path.endsWith("]")).length;
  const fields = changed.length - rows;
  const parts = [fields && plural(fields, "field"), rows && plural(rows, "row")].filter(Boolean);
  return parts.length > 0 ? `${parts.join(" and ")} changed` : "no change";
}

/** Adds what is never keyed. It stays with its own row, though that has moved. A new row has its defaults. */
function completed(
  room: Room,
  fields: readonly Field[],
  keyed: Values,
  saved: Values | undefined,
  prefix = "",
): Values {
  const isOtherItem = fields.some(
    (field) =>
      saved &&
      isKeyed(field) &&
      namesOtherItem(field, valueIn(saved, field.id), valueIn(keyed, field.id)),
  );
  const values = fields.flatMap((field): [string, Value][] => {
    const { id, fields: inner } = field;
    if (!isStored(field) || field.compute) return [];
    if (room.isSkipped(prefix + id)) return [[id, null]];
    if (isOnlyScanned(field) && (Object.hasOwn(keyed, id) || isOtherItem))
      return [[id, valueIn(keyed, id)]];
    if (!isKeyed(field)) return [[id, saved ? valueIn(saved, id) : freshValue(field)]];
    if (!inner) return [[id, valueIn(keyed, id)]];
    const [was, now] = [rowsIn(valueIn(saved ?? {}, id)), rowsIn(valueIn(keyed, id))];
    const keyedIn = (row: Values): Values => valuesWhere(inner, row, isKeyed);
    const rows = pairRows(was.map(keyedIn), now.map(keyedIn)).flatMap<Values>(
      ([from = -1, at = -1]) => {
        const row = now[at];
        return row
          ? completed(room, inner, row, was[from], `${rowPath(prefix + id, at + 1)}.`)
          : [];
      },
    );
    return [[id, rows]];
  });
  return Object.fromEntries(values);
}

function freshValue(field: Field): Value {
  const text = defaultText(field, momentOf());
  const value = codeOf(field, text) ?? decodeText(field, text);
  return value instanceof Refusal ? null : value;
}
