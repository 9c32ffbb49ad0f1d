import type { Value } from "../../../screens/fields/value.ts";
import type { Line } from "./columns.ts";
import type { ExportTable } from "./table.ts";

/**
 * Writes one JSON object per line, with a member for every column. The member holds the value as
 * the API gives it, or the missing code.
 */
export async function* write({ columns, batches }: ExportTable): AsyncGenerator<string> {
  const textOf = (line: Line): string => {
    const members: Record<string, Value> = {};
    for (const column of columns) members[column.name] = column.valueIn(line);
    return `${JSON.stringify(members)}\n`;
  };
  for await (const batch of batches) yield batch.map(textOf).join("");
}
