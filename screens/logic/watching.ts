// A total's result stays with its record. A correction works it out afresh only if it changes a
// field that the total's formula reads, or one that a check on the result is about.

import type { Need } from "./order.ts";
import type { Rules } from "./rules.ts";

/** A column that one of a field's formulas names. */
export interface Reading {
  readonly setting: Need["setting"];
  readonly column: string;
}

/**
 * Returns the entered fields that a total watches. `readings` has what each column's formulas name,
 * and `order` has the derived fields, each after those that it depends on.
 */
export function watchedBy(
  { column: own, groups }: Rules,
  order: readonly Rules[],
  readings: ReadonlyMap<string, readonly Reading[]>,
): Rules["inputs"] {
  const read = (column: string, ...settings: Need["setting"][]): string[] =>
    (readings.get(column) ?? []).flatMap((each) =>
      settings.includes(each.setting) ? each.column : [],
    );
  const computed = order.flatMap(({ column, field, total }) =>
    field.compute || total ? column : [],
  );
  const results = new Set([own]);
  for (const column of computed)
    if (read(column, "compute").some((each) => results.has(each))) results.add(column);

  const watched = new Set([own]);
  for (const [column, all] of readings) {
    const setting = all.find((each) => each.column === own)?.setting;
    const checked = read(column, "check");
    const isChecked = checked.some((each) => results.has(each));
    for (const each of [
      ...(setting ? read(column, setting) : []),
      ...(isChecked ? [column, ...checked] : []),
    ])
      watched.add(each);
  }
  for (const column of watched)
    for (const each of read(column, "compute", "when")) watched.add(each);
  for (const column of computed) watched.delete(column);

  return [...watched].map((column) => {
    const ids = column.split(".");
    const depth = ids.findIndex((id, at) => id !== groups[at]?.id || at === ids.length - 1);
    return { depth, ids: ids.slice(depth) };
  });
}
