import { tableLines } from "../../../screens/grid/table.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import type { OperatorReport } from "../../storage/records.ts";
import { browse, COLUMN } from "../dialogs.ts";

const COLUMNS: readonly [keyof OperatorReport, string, string][] = [
  ["records", "Records", "entered"],
  ["keystrokesPerHour", "Keystrokes", "an hour"],
  ["recordsChecked", "Checked", "by others"],
  ["errorsMade", "Errors", "made"],
  ["recordsVerified", "Records", "verified"],
  ["errorsFound", "Errors", "found"],
];

/** The menu's entry for the report on each operator. */
export async function operatorReport(room: Room): Promise<void> {
  const reports = await room.records.report();
  const figures = (cell: (column: (typeof COLUMNS)[number]) => unknown): string =>
    COLUMNS.map((column) => String(cell(column) ?? "-").padStart(COLUMN)).join("");
  const rows = [
    ["", figures(([, top]) => top)],
    ["Operator", figures(([, , bottom]) => bottom)],
    ...reports.map((report) => [report.operator, figures(([part]) => report[part])]),
  ];
  const text = `\n${tableLines(rows, { gap: 0 }).join("\n")}`;
  await browse(room, say("operator-report"), text, "Operator".length);
}
