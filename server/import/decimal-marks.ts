// 1,234 is a little over one in Berlin and over a thousand in Boston. A field's own decimal mark
// always reads. The other one reads only where its column shows that it cannot mark thousands.
import { discreet } from "../../screens/fields/check-text.ts";
import type { Field } from "../../screens/fields/field.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { quote } from "../../screens/grid/text.ts";
import type { Row } from "./table.ts";

const MARKED = /^[+\-−]?\d*([.,])\d+(?:[eE][+-]?\d+)?$/;
const MAYBE_THOUSANDS = /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/;

/** What the cells of one column show. */
export interface Evidence {
  /** The other mark stands where a thousands separator cannot. */
  otherIsDecimal?: boolean;
  /** The field's own mark is used; and used where it too could mark thousands. */
  own?: boolean;
  ownMayGroup?: boolean;
}

export function takesMark(field: Field): boolean {
  return field.type === "real" || field.type === "decimal";
}

export async function gatherEvidence(
  rows: AsyncIterable<Row>,
  columns: ReadonlyMap<Field, number>,
): Promise<Map<Field, Evidence>> {
  const evidence = new Map<Field, Evidence>(
    [...columns.keys()].filter(takesMark).map((field) => [field, {}]),
  );
  if (evidence.size === 0) return evidence;
  for await (const { cells } of rows) {
    for (const [field, shown] of evidence)
      weigh(field, cells[columns.get(field) ?? -1]?.trim() ?? "", shown);
  }
  return evidence;
}

function weigh(field: Field, cell: string, shown: Evidence): void {
  const mark = MARKED.exec(cell)?.[1];
  if (mark === ownMark(field)) {
    shown.own = true;
    shown.ownMayGroup ||= MAYBE_THOUSANDS.test(cell);
  } else if (mark) shown.otherIsDecimal ||= !MAYBE_THOUSANDS.test(cell);
}

/** The cell with the field's own mark in place of the other, if that is sure to be right. */
export function withOwnMark(field: Field, cell: string, shown: Evidence): string | Refusal {
  const mark = MARKED.exec(cell)?.[1];
  if (!mark || mark === ownMark(field)) return cell;
  const mended = cell.replace(mark, ownMark(field));
  if (MAYBE_THOUSANDS.test(cell) && (shown.own || !shown.otherIsDecimal)) {
    const advice = `write ${mended} or ${cell.replace(mark, "")}`;
    return discreet(
      field,
      new Refusal(
        `${quote(cell)} is ambiguous, as a decimal mark or a thousands separator: ${advice}`,
      ),
    );
  }
  if (!shown.ownMayGroup) return mended;
  return new Refusal(
    "the column mixes decimal marks, and some could be thousands separators: use one mark",
  );
}

function ownMark(field: Field): string {
  return field.decimalMark ?? ".";
}
