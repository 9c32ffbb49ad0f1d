// Shows the server's remarks on an imported file, and its faults.

import type { Fault } from "../../../../screens/errors.ts";
import type { Value, Values } from "../../../../screens/fields/value.ts";
import { grouped, plural } from "../../../../screens/text/phrases.ts";
import type { RemarkKind, Remarks } from "../../../transfer/import/remarks.ts";
import { create } from "../../elements.ts";
import type { VersionCache } from "../screen-versions.ts";
import { RecordWords } from "../words.ts";
import { reworded } from "./advice.ts";

const CELL_REMARKS: Readonly<Record<RemarkKind, string>> = {
  recomputed: "Computed values that differed from the file's, and were stored in their place",
  leadingZeros: "Numbers that lost their leading zeros. If they are codes, make the field text",
  readAsCodes: "Read as codes, though each is also another choice's label",
  redefined: "From an earlier version of the screen, in which they had another label or type",
  percentages: "Percentages, stored as they are shown: 25 for 25%",
  rounded: "Numbers that were rounded, as they are shown, to fit their field",
  unreadFormats: "Taken as plain numbers, since their format cannot be read",
};

interface ListedChange {
  readonly row: number;
  readonly id: number;
  readonly field: string;
  readonly from: Value | Values;
  readonly to: Value | Values;
}

export interface Imported extends Remarks {
  readonly imported: number;
  readonly updated?: number;
  readonly unchanged?: number;
  readonly changes?: readonly ListedChange[];
  readonly changeCount?: number;
  readonly preview?: string;
  readonly ignoredColumns?: readonly string[];
  readonly ignoredSheets?: readonly string[];
  readonly advice?: string;
  readonly warnings?: number;
}

export function remarksOn(answer: Imported): HTMLElement {
  const { ignoredColumns, ignoredSheets, advice, warnings } = answer;
  const list = create("ul", "remarks");
  const add = (text: string): HTMLElement => list.appendChild(create("li", "", text));
  if (warnings)
    add(`${plural(warnings, "value")} failed a soft check, and went in with a warning.`);
  if (ignoredColumns) add(`Columns that were passed over: ${ignoredColumns.join(", ")}.`);
  if (ignoredSheets) add(`Sheets that were passed over: ${ignoredSheets.join(", ")}.`);
  if (advice) add(advice);
  for (const [kind, words] of Object.entries(CELL_REMARKS)) {
    const cells = answer[kind as RemarkKind];
    if (!cells) continue;
    const places = cells.first.map(
      ({ row, sheet, field, heading = field, value }) =>
        `row ${row}${sheet ? ` of ${sheet}` : ""}, ${heading}${value ? `: ${value}` : ""}`,
    );
    const rest = cells.count - places.length;
    if (rest > 0) places.push(`and ${grouped(rest)} more`);
    add(`${words} (${plural(cells.count, "cell")}):`).append(
      create("small", "", places.join("; ")),
    );
  }
  return list;
}

/** Says what an updating import did or, with `tense`, what it would do. */
export function countsIn({ imported, updated = 0, unchanged = 0 }: Imported, tense = ""): string {
  const others = [
    imported && `${grouped(imported)} ${tense}added`,
    unchanged && `${grouped(unchanged)} unchanged`,
  ];
  return [`${plural(updated, "record")} ${tense}corrected`, ...others.filter(Boolean)].join(", ");
}

export function faultTable(faults: readonly Fault[]): HTMLElement {
  const hasValues = faults.some(({ value }) => value);
  const rows = faults.map(({ row, field = "", heading = field, value = "", message }) => [
    `${row ?? ""}`,
    heading,
    ...(hasValues ? [value] : []),
    reworded(message),
  ]);
  return createTable("Faults", ["Row", "Column", ...(hasValues ? ["Value"] : []), "Fault"], rows);
}

/** Shows old beside new. A secret is masked, as it is in the table of records. */
export function changeTable(changes: readonly ListedChange[], versions: VersionCache): HTMLElement {
  const words = new RecordWords({ screenVersion: versions.latest, values: {} }, versions);
  const shown = (path: string, value: Value | Values): string => {
    if (value === null || !path.endsWith("]")) return words.value(path, value as Value);
    const cells = Object.entries(value).map(([id, cell]) => words.value(`${path}.${id}`, cell));
    return cells.filter(Boolean).join(", ");
  };
  const rows = changes.map(({ row, id, field, from, to }) => {
    const numbers = field.match(/\d+(?=\])/g);
    const name = `${words.label(field)}${numbers ? `, row ${numbers.join(".")}` : ""}`;
    const none = field.endsWith("]") ? "(no row)" : "";
    return [`${row}`, `${id}`, name, shown(field, from) || none, shown(field, to) || none];
  });
  const table = createTable("Changes", ["Row", "Record", "Field", "Old", "New"], rows);
  table.classList.add("changes");
  return table;
}

function createTable(
  name: string,
  headings: readonly string[],
  rows: readonly string[][],
): HTMLElement {
  const [head, body] = [create("thead", ""), create("tbody", "")];
  const rowOf = (tag: string, texts: readonly string[]): HTMLElement => {
    const row = create("tr", "");
    row.append(...texts.map((text) => create(tag, "", text)));
    return row;
  };
  head.append(rowOf("th", headings));
  body.append(...rows.map((texts) => rowOf("td", texts)));
  const table = create("table", "");
  table.ariaLabel = name;
  table.append(head, body);
  const scroller = create("div", "faults");
  scroller.tabIndex = 0;
  scroller.append(table);
  return scroller;
}
