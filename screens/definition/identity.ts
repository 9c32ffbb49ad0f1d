// A record's identity is the values that say what it is about, such as a participant and a visit.

import { columnsOf, type Field, PIPED } from "../fields/field.ts";
import { isTypable } from "../fields/field-types.ts";
import { compileLogic } from "../logic/logic.ts";
import { holdsOneValue } from "./lookup-target.ts";
import { fieldAt, type Screen } from "./screen.ts";

/** Returns the ids by which a file's row names a record: the identity, or the first unique field. */
export function namingIds({ identity, fields }: Screen): readonly string[] | undefined {
  const unique = fields.find((field) => field.unique && holdsOneValue(field));
  return identity ?? (unique && [unique.id]);
}

/**
 * Returns the columns that can be typed in and that decide the values of these columns, in the
 * order of the screen. A column that is not computed is decided by itself.
 */
export function typedSources(screen: Screen, columns: readonly string[]): string[] {
  const reached = new Set(columns);
  for (const column of reached) {
    const { field, groups = [], inputs = [] } = screen.logic.rules.get(column) ?? {};
    for (const { depth, ids } of field && isTypable(field) ? [] : inputs)
      reached.add([...groups.slice(0, depth).map(({ id }) => id), ...ids].join("."));
  }
  return columnsOf(screen.fields).flatMap(([column, field]) =>
    reached.has(column) && isTypable(field) ? column : [],
  );
}

/**
 * Returns a screen that asks only for the identity's values, as `k1`, `k2` and so on. Its fields
 * read text as the screen's own do, but hint at nothing, and all may be left blank together.
 */
export function identityScreen<Some extends Screen>(screen: Some): Some {
  const fields = (screen.identity ?? []).map((id, at): Field => {
    const field = fieldAt(screen, id);
    const read = Object.fromEntries(FOR_READING.map((name) => [name, field[name]]));
    return {
      ...read,
      ...(!field.filter &&
        !field.compute && { lookup: field.lookup, key: field.key, keys: field.keys }),
      id: `k${at + 1}`,
      type: field.choicesFrom ? "text" : field.type,
      label: field.label.replace(PIPED, "..."),
      ...(at > 0 && { when: "not isblank(k1)", required: true }),
    };
  });
  const pages = [{ title: screen.title, translations: screen.translations, fields }];
  const logic = compileLogic(pages, () => {});
  return { ...screen, pages, fields, logic, identity: undefined, review: false };
}

const FOR_READING = [
  "width",
  "upper",
  "choices",
  "places",
  "order",
  "decimalMark",
  "suffixes",
  "checkDigit",
  "gs1",
  "secret",
  "translations",
] as const;
