// Searches records for a text as a person would write it: a part of a value or of a choice's label,
// a date in any usual order, or a missing code. Case and accents make no difference.

import type { Screen } from "../definition/screen.ts";
import { foldAccents } from "../fields/characters.ts";
import { columnsOf, type Field } from "../fields/field.ts";
import { takesSetting } from "../fields/field-types.ts";
import { decodeDate } from "../fields/types/date.ts";
import type { Values } from "../fields/value.ts";
import { rowsIn } from "../fields/value.ts";
import type { Steps } from "../steps.ts";

/** What a text stands for in one version of a screen. */
export interface Meanings {
  /** By column, the codes whose labels have the text, and the dates that it spells. */
  readonly stored: ReadonlyMap<string, ReadonlySet<string>>;
  /** The columns that are not searched. */
  readonly secrets: ReadonlySet<string>;
}

export function* storedAs(
  { fields }: Pick<Screen, "fields">,
  text: string,
): Steps<Meanings["stored"]> {
  const sought = foldAccents(text);
  const stored = new Map<string, ReadonlySet<string>>();
  for (const [column, field] of columnsOf(fields)) {
    const own = new Set(datesIn(field, text));
    for (const { code, label, translations = {} } of [
      ...(field.choices ?? []),
      ...(field.missing ?? []),
    ]) {
      const labels = [label, ...Object.values(translations).flatMap((each) => each.label ?? [])];
      if (labels.some((each) => foldAccents(each).includes(sought))) own.add(code);
      yield;
    }
    if (own.size > 0) stored.set(column, own);
  }
  return stored;
}

/** If the field's own order does not fit the text, both the day and the month are tried first. */
function datesIn(field: Field, text: string): string[] {
  if (!takesSetting(field, "order")) return [];
  const read = (order: Field["order"]): string[] => {
    const date = decodeDate(text.trim(), { order });
    return typeof date === "string" ? [date] : [];
  };
  const own = read(field.order);
  return own.length > 0 ? own : [...read("dmy"), ...read("mdy")];
}

/** Whether some value has the text, or stands for it. `values` has its missing codes in place. */
export function* hasText(values: Values, text: string, meanings?: Meanings): Steps<boolean> {
  const sought = foldAccents(text);
  const unread: [Values, prefix: string][] = [[values, ""]];
  for (const [some, prefix] of unread) {
    for (const [id, value] of Object.entries(some)) {
      const [column, rows] = [prefix + id, rowsIn(value)];
      for (const row of rows) unread.push([row, `${column}.`]);
      if (rows.length > 0 || value === null || meanings?.secrets.has(column)) continue;
      if (foldAccents(String(value)).includes(sought)) return true;
      const stored = meanings?.stored.get(column);
      const isMeant = (each: unknown): boolean =>
        stored?.has(String(each).replace(TIME_OF_DAY, "")) === true;
      if (stored && [value].flat().some(isMeant)) return true;
    }
    yield;
  }
  return false;
}

const TIME_OF_DAY = /(?<=^\d{4}-\d\d-\d\d)T\d\d:.*/;
