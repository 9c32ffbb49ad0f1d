import { padEnd, textWidth } from "../../screens/grid/text.ts";

/** Prints rows with their cells aligned. With none, it says so where no script takes it for one. */
export function printColumns(rows: readonly (readonly string[])[], whenEmpty: string): void {
  if (rows.length === 0) console.error(whenEmpty);
  const widths = rows[0]?.map((_, at) => Math.max(...rows.map((row) => textWidth(row[at] ?? ""))));
  for (const row of rows) {
    const cells = row.map((cell, at) => padEnd(cell, widths?.[at] ?? 0));
    console.log(cells.join("  ").trimEnd());
  }
}
