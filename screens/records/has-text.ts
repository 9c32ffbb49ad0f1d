import { foldCase } from "../fields/characters.ts";
import { rowsIn, type Values } from "../fields/value.ts";

/** Whether some value, in any row, contains this text in any case. */
export function hasText(values: Values, text: string): boolean {
  const sought = foldCase(text);
  const isIn = (some: Values): boolean =>
    Object.values(some).some((value) => {
      const rows = rowsIn(value);
      return rows.length > 0 ? rows.some(isIn) : foldCase(`${value ?? ""}`).includes(sought);
    });
  return isIn(values);
}
