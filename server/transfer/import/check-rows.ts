import type { CheckedRecord } from "../../../screens/checking/check-record.ts";
import { fieldAt, type Screen } from "../../../screens/definition/screen.ts";
import type { Fault } from "../../../screens/errors.ts";
import type { Path } from "../../../screens/fields/path.ts";
import { AND, uniqueIdsOf } from "../../../screens/fields/unique-key.ts";
import {
  cellsIn,
  countValues,
  sameValue,
  type Values,
  valueIn,
} from "../../../screens/fields/value.ts";
import { rowIdsOf } from "../../../screens/records/row-ids.ts";
import { finish } from "../../../screens/steps.ts";
import type { Batch } from "../../../sessions/storage/imports.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";
import {
  batchOfTexts,
  batchText,
  byPosition,
  type Claim,
  type Contents,
  claimsOf,
  sharedWith,
  type UniqueField,
  uniqueFieldsNamed,
} from "../../store/batch.ts";
import { addFaults, type Faults } from "./faults.ts";
import { checkTotals, IMPORT_LIMITS } from "./limits.ts";
import type { CheckedRow, Corrected } from "./lookups.ts";
import { placeOf, rowInWords, type SheetNames } from "./places.ts";
import { type FileRow, lineOf } from "./record-file.ts";
import { addRemark, type RemarkKind, type Remarks, remarkOn } from "./remarks.ts";
import type { BatchKind } from "./spool.ts";

/**
 * A batch's rough size in characters. It is small enough that saving one never delays a keystroke.
 */
const BATCH_SIZE = 250_000;

export interface Findings {
  readonly faults: Faults;
  readonly remarks: Remarks;
  warnings: number;
  sheets?: SheetNames | undefined;
}

/**
 * Yields the rows in batches, and adds their faults, remarks and warnings to `findings`. The
 * batches may be saved only if no fault is found.
 */
export function* checkRows(
  screen: Screen,
  rows: Iterable<CheckedRow>,
  findings: Findings,
): Generator<Batch> {
  const { uniqueIds, gtinIds } = uniqueIdsOf(screen);
  const unique = uniqueFieldsNamed(uniqueIds, gtinIds);
  const firstRows: FirstRows = new Map(unique.map(({ field }) => [field, new Map()]));
  const [added, corrected] = [new Filling("new"), new Filling("corrections")];
  const totals = { values: 0, uniqueValues: 0 };
  for (const [source, checked, saved] of rows) {
    const { row, faults, excused } = source;
    if (findings.faults.total >= IMPORT_LIMITS.faults) {
      findings.faults.uncheckedFrom = row;
      break;
    }
    const report = (found: readonly Fault[]): void =>
      addFaults(
        findings.faults,
        found.map((fault) => ({ row: lineOf(source, fault.field), ...fault })),
      );
    report(faults);
    if (!checked) continue;
    report(checked.faults.filter(({ field = "" }) => !excused?.has(field)));
    const filling = saved ? corrected : added;
    const { own, released } = saved
      ? claimsMoved(unique, saved.record, checked.values)
      : { own: claimsOf(checked.values, unique, added.records.length), released: [] };
    totals.values += countValues(checked.values);
    totals.uniqueValues += own.length;
    checkTotals(row, totals);
    report(repeatsIn(own, row, firstRows, findings.sheets));
    findings.warnings += checked.warnings.length;
    remarkOnRow(screen, findings, source, checked.values, saved?.record.values);
    for (const claim of own) filling.claims.push({ row: lineOf(source, claim.path), ...claim });
    for (const claim of released) filling.released.push(claim);
    const { values, missing, warnings, lookups } = checked;
    const correction = saved && correctionOf(saved, checked);
    filling.add({ values, missing, warnings, lookups, row, correction });
    if (filling.size >= BATCH_SIZE) yield filling.take();
  }
  for (const filling of [added, corrected]) if (filling.records.length > 0) yield filling.take();
}

/** A batch that is being filled. */
class Filling {
  readonly records: string[] = [];
  readonly claims: Claim[] = [];
  readonly released: Claim[] = [];
  size = 0;
  readonly #kind: BatchKind;

  constructor(kind: BatchKind) {
    this.#kind = kind;
  }

  add(record: Contents): void {
    const text = finish(batchText(record));
    this.records.push(text);
    this.size += text.length;
  }

  take(): Batch {
    const batch = batchOfTexts(this.records.splice(0), this.claims.splice(0));
    this.size = 0;
    return this.#kind === "new"
      ? batch
      : { ...batch, released: byPosition(this.released.splice(0)) };
  }
}

/** Returns the claims that a correction makes, and those that it gives up. */
function claimsMoved(
  unique: readonly UniqueField[],
  { id, values: before }: SavedRecord,
  after: Values,
): Record<"own" | "released", readonly Claim[]> {
  const isChanged = (column: string): boolean =>
    !sameValue(cellsIn(before, column), cellsIn(after, column));
  const changed = unique.filter(({ field }) => field.split(AND).some(isChanged));
  const [held, all] = [claimsOf(before, changed, id), claimsOf(after, changed, id)];
  return { own: without(all, held), released: without(held, all) };
}

function without(claims: readonly Claim[], others: readonly Claim[]): readonly Claim[] {
  if (others.length === 0) return claims;
  const keys = new Set(others.map(({ field, value }) => `${field} ${value}`));
  return claims.filter(({ field, value }) => !keys.has(`${field} ${value}`));
}

function correctionOf(
  { record, changed }: Corrected,
  { identified = {} }: CheckedRecord,
): Contents["correction"] {
  const { id, revision, screenVersion, retired } = record;
  return {
    id,
    revision: revision + 1,
    screenVersion,
    retired,
    changed,
    rowIds: rowIdsOf(identified, record),
  };
}

function remarkOnRow(
  screen: Screen,
  findings: Findings,
  source: FileRow,
  values: Values,
  before?: Values,
): void {
  const add = (kind: RemarkKind, field: Path): void =>
    addRemark(findings.remarks, kind, {
      ...placeOf(lineOf(source, field), findings.sheets),
      field,
    });
  for (const [field, text] of source.texts ?? []) {
    const kind = remarkOn(fieldAt(screen, field), text, valueIn(values, field));
    // Nobody brings a computed cell up to date by hand, so its old value is worth no remark.
    const isOld =
      kind === "recomputed" &&
      before &&
      !remarkOn(fieldAt(screen, field), text, valueIn(before, field));
    if (kind && !isOld) add(kind, field);
  }
  for (const [kind, field] of source.remarks ?? []) add(kind, field);
}

/** The first row in which each value appeared, by unique field and then by value. */
type FirstRows = ReadonlyMap<string, Map<string, number>>;

function repeatsIn(
  claims: readonly Claim[],
  row: number,
  firstRows: FirstRows,
  sheets?: SheetNames,
): Fault[] {
  return claims.flatMap(({ field, path, value }) => {
    const first = firstRows.get(field)?.get(value);
    // A value that repeats within one record is reported by that record's own check.
    if (first === row) return [];
    if (first !== undefined) {
      const [place, others] = [rowInWords(first, sheets), sharedWith(field)];
      const where = path && !sheets?.[1] ? `${place} of the file` : place;
      const message = `already used in ${where}${others && `, with the same ${others}`}`;
      return { field: path ?? field, message };
    }
    firstRows.get(field)?.set(value, row);
    return [];
  });
}
