// Rewords the server's advice about URLs and headers in terms of the import dialog's controls.
import type { Fault } from "../../../../screens/errors.ts";

const UNKNOWN_COLUMN = /To pass over the column, add \?ignore=\S* to the URL/;

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [UNKNOWN_COLUMN, "Rename the column, or pass over it"],
  [/add \?ignore=(\S+) to the URL/, 'put $1 under "Columns to pass over"'],
  [/name one, as in \?sheet=\S*, or/, 'name one under "Sheet", or'],
  [/, or name its encoding, as in text\/csv; charset=[\w-]+/, ""],
  [/send it as application\/[\w.-]*\w/, "give it a name that ends in .xlsx"],
  [/export with voided=false/, "download the file again without void records"],
  [
    /export with rowIds=true, or with every column/,
    "download the file again, and keep every column",
  ],
  [/export again without \?rows=/, "download the file again with a line for each record"],
];

export function reworded(message: string): string {
  return REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
}

/** The headings that fit no field. */
export function unknownColumns(faults: readonly Fault[]): string[] {
  const unknown = faults.filter(({ message }) => UNKNOWN_COLUMN.test(message));
  return [...new Set(unknown.flatMap(({ field }) => field?.replace(/\s+/g, " ") ?? []))];
}
