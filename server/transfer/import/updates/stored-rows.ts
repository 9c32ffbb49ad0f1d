import type { Field } from "../../../../screens/fields/field.ts";
import { ROW_ID, type Values, valueIn } from "../../../../screens/fields/value.ts";
import { valuesWhere } from "../../../../screens/records/keyed-values.ts";
import { withoutRowIds } from "../../../../screens/records/row-ids.ts";
import { matchingRows } from "../../../../screens/records/row-matching.ts";
import { finish } from "../../../../screens/steps.ts";

/**
 * Gives a file's rows the ids of the saved rows that they match, unless some have ids already. Only
 * the file's columns are compared. `doubtful` is the index of a row that may or may not be a saved
 * one, if values in other columns hang on that.
 */
export function withStoredIds(
  fields: readonly Field[],
  given: readonly Values[],
  held: readonly Values[],
): { rows: readonly Values[]; doubtful?: number } {
  if (given.length === 0 || held.length === 0 || given.some((row) => Object.hasOwn(row, ROW_ID)))
    return { rows: given };
  const present = fields.filter(({ id }) => given.some((row) => Object.hasOwn(row, id)));
  const absent = fields.filter((field) => !field.compute && !present.includes(field));
  const isEntered = ({ compute }: Field): boolean => !compute;
  const comparable = (row: Values): Values => withoutRowIds(valuesWhere(present, row, isEntered));
  const { matches, doubts } = finish(matchingRows(held.map(comparable), given.map(comparable)));
  const hasMore = (from: number): boolean =>
    absent.some(({ id }) => [valueIn(held[from] ?? {}, id) ?? []].flat().length > 0);
  const byPlace = matches.findIndex((match) => match?.kind === "place" && hasMore(match.from));
  const rows = given.map((row, at) => {
    const saved = held[matches[at]?.from ?? -1];
    return saved ? { [ROW_ID]: valueIn(saved, ROW_ID), ...row } : row;
  });
  return {
    rows,
    doubtful: byPlace >= 0 ? byPlace : [...doubts].find(([from]) => hasMore(from))?.[1][0],
  };
}
