// Lists records as a table in a menu: a heading, and a line for each record. It never includes a
// hidden or a secret value.

import { findField } from "../../../screens/definition/screen.ts";
import { fieldsIn, languageOf } from "../../../screens/definition/translated.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { valueIn } from "../../../screens/fields/value.ts";
import type { MenuItem } from "../../../screens/forms/menu.ts";
import { tableLines } from "../../../screens/grid/table.ts";
import type { Locale, Text } from "../../../screens/messages/locale.ts";
import { localized } from "../../../screens/messages/locale.ts";
import { shorten } from "../../../screens/text/width.ts";
import { cellText, isListed, labelOf } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { versionsOf } from "./history-text.ts";

const WIDEST_CELL = 24;
const MOST_COLUMNS = 12;

/** `others` is how many more items the menu has, which decides the width of its numbers. */
export async function recordItems(
  room: Room,
  screen: ScreenVersion,
  records: readonly SavedRecord[],
  others: number,
): Promise<MenuItem<Text>[]> {
  const versions = await versionsOf(room, screen.name, records);
  const all = (await room.records.fieldsOf(screen.name)).filter(isListed);
  const isIdentity = ({ id }: Field): boolean => screen.identity?.includes(id) ?? false;
  const isUsed = ({ id }: Field): boolean =>
    records.some(
      ({ values, missing }) => valueIn(values, id) !== null || valueIn(missing ?? {}, id) !== null,
    );
  const columns = [
    ...all.filter(isIdentity),
    ...all.filter((field) => !isIdentity(field) && isUsed(field)),
  ].slice(0, MOST_COLUMNS);
  const tableIn = (locale: Locale): string[] => {
    const language = languageOf(screen, locale);
    const cellsOf = (record: SavedRecord): string[] => {
      const own = { fields: fieldsIn(versions(record).fields, language) };
      return columns.map(({ id }) => {
        const [field, value] = [
          findField(own, id),
          valueIn(record.values, id) ?? valueIn(record.missing ?? {}, id),
        ];
        return field && isListed(field) ? cellText(field, value) : "";
      });
    };
    const name = ({ id, voided }: SavedRecord): string =>
      locale.say(voided ? "listed-void-record" : "listed-record", { id });
    return aligned([
      ["", ...fieldsIn(columns, language).map(labelOf)],
      ...records.map((record) => [name(record), ...cellsOf(record)]),
    ]);
  };
  const tables = new Map<Locale, string[]>();
  const line = (at: number, indent = ""): Text =>
    localized((locale) => {
      if (!tables.has(locale)) tables.set(locale, tableIn(locale));
      return indent + tables.get(locale)?.[at];
    });
  const indent = " ".repeat(Math.max(2, String(records.length + others).length) + ". ".length);
  return records.map((_, at) => ({
    label: line(at + 1),
    isTabular: true,
    ...(at === 0 && { heading: line(0, indent) }),
  }));
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  return tableLines(rows.map((row) => row.map((cell) => shorten(cell, WIDEST_CELL))));
}
