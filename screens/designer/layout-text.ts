import type { StyleDefinition } from "../files/definition.ts";
import { BLANK, type Line } from "../grid/cells.ts";
import { lookOf, PLAIN } from "../grid/style.ts";

/** The `styles` that give lines of cells their looks: one for each run of a style in a row. */
export function stylesOf(lines: readonly Line[]): StyleDefinition[] {
  return lines.flatMap((line, row) => {
    const runs: StyleDefinition[] = [];
    for (let from = 0, col = 1; col <= line.length; col++) {
      const { style } = line[from] ?? BLANK;
      if (line[col]?.style === style) continue;
      if (style !== PLAIN)
        runs.push({ row: row + 1, col: from + 1, width: col - from, ...lookOf(style) });
      from = col;
    }
    return runs;
  });
}
