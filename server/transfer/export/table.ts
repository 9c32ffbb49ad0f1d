// A screen's records as lines and columns, independent of the export's file format.

import { OctetError } from "../../../screens/errors.ts";
import { rowsIn, type Values } from "../../../screens/fields/value.ts";
import { coded, identified } from "../../../screens/records/coded.ts";
import { quote } from "../../../screens/text/phrases.ts";
import type { DataQuery } from "../../../sessions/records/queries.ts";
import { inSlices, sliced } from "../../../sessions/slices.ts";
import type { Catalog } from "../../../sessions/storage/catalog.ts";
import type { RecordFilter, RecordReader, SavedRecord } from "../../../sessions/storage/records.ts";
import { secretsOf } from "../../catalog/secrets.ts";
import { ownTurn } from "../../util/turns.ts";
import { type Column, columnsFor, groupsIn, heldIn, historiesOf, type Line } from "./columns.ts";
import { Wording } from "./wording.ts";

/** A key that is typed during an export waits for one batch at most, so batches are small. */
export const CELLS_PER_BATCH = 2000;
const CHARACTERS_PER_BATCH = 50_000;

export interface ExportTable {
  /** The group whose rows are the lines, such as `lines.parts`. Absent if the lines are records. */
  readonly group?: string;
  readonly columns: readonly Column[];
  readonly wording: Wording;
  /** The secret columns, if they are left out. */
  readonly hidden?: ReadonlySet<string>;
  /** The queries on the screen's records, for a format that includes them. */
  readonly queries?: readonly DataQuery[];
  /** The lines, oldest first. Each batch is fetched on demand, and no batch is empty. */
  readonly batches: AsyncIterable<readonly Line[]>;
  /**
   * Yields a table for each group that is nested in this table's lines, building each on demand.
   */
  inner(): Iterable<ExportTable>;
}

export interface WriteOptions {
  /** Whether CSV is written for a program, not for a spreadsheet. */
  readonly plain?: boolean;
  /** The most rows on one Excel sheet, if fewer than Excel allows. */
  readonly maxRows?: number;
}

/** The options that choose a table's lines and columns. */
export interface Selection extends RecordFilter {
  /** Whether each row within a value has its `_id`. */
  readonly rowIds?: boolean;
  /** If false, a field that is secret in any version has no column. */
  readonly secrets?: boolean;
  /** The group that gets a line for each row. */
  readonly rows?: string;
  /** The language of the labels, if not the screen's default. */
  readonly language?: string;
}

/**
 * Opens a table of the records that `screen` has at this moment. Records that are saved later are
 * left out, so that an export always ends.
 * @throws OctetError (`bad-request`) if no version of the screen has the group, or the language.
 */
export async function openTable(
  records: RecordReader,
  catalog: Catalog,
  screen: string,
  { secrets = true, rows, language, rowIds, ...filter }: Selection,
): Promise<ExportTable> {
  const [last] = await records.list({ screen, order: "desc", limit: 1 });
  const query = { ...filter, screen, before: (last?.id ?? 0) + 1 };
  // A faulty formula is found here, before any of the file is sent.
  if (query.where !== undefined) await records.list({ ...query, limit: 0 });
  // The versions are read after the last id, so that every exported record's version is among them.
  const versions = await catalog.versions(screen);
  const histories = await inSlices(historiesOf(versions));
  const hidden = await secretsOf(secrets ? [] : versions);
  const wording = await inSlices(Wording.of(versions, language));
  const groups = groupsIn(histories);
  const retiring =
    versions.length > 1 ? await records.list({ screen, retired: true, limit: 1 }) : [];
  if (rows !== undefined && !groups.includes(rows)) throw noGroup(rows, groups);
  const tableOf = (group?: string): ExportTable => {
    const ids = group?.split(".") ?? [];
    const columns = columnsFor(histories, hidden, ids, retiring.length > 0);
    const size = Math.ceil(CELLS_PER_BATCH / columns.length);
    return {
      group,
      columns,
      wording,
      hidden,
      batches: linesOf(records.pages({ ...query, limit: Infinity }), ids, size, rowIds),
      *inner(): Generator<ExportTable> {
        for (const each of groups) if (!group || each.startsWith(`${group}.`)) yield tableOf(each);
      },
    };
  };
  return tableOf(rows);
}

export function* withInner(table: ExportTable): Generator<ExportTable> {
  yield table;
  yield* table.inner();
}

function noGroup(rows: string, groups: readonly string[]): OctetError {
  const known = groups.length > 0 ? `use ${groups.slice(0, 20).join(" or ")}` : "it has none";
  return new OctetError("bad-request", `The screen has no rows called ${quote(rows)}: ${known}.`);
}

async function* linesOf(
  batches: AsyncIterable<readonly SavedRecord[]>,
  group: readonly string[],
  size: number,
  withIds = false,
): AsyncGenerator<Line[]> {
  for await (const batch of batches) {
    const lineOf = (record: SavedRecord): Line => {
      const values = withIds ? identified(record) : coded(record);
      return { record: values === record.values ? record : { ...record, values }, rows: [] };
    };
    const whole = await sliced(() => batch.map(lineOf));
    yield* batchesWithin(whole, group, size);
  }
}

/**
 * Yields the lines for a group's rows in batches, given the lines of some records. With an empty
 * `group`, it yields the records' own lines.
 */
export async function* batchesWithin(
  records: readonly Line[],
  group: readonly string[],
  size: number,
): AsyncGenerator<Line[]> {
  let [batch, characters]: [Line[], number] = [[], 0];
  // Keystrokes are handled between reading a batch and writing it.
  await ownTurn();
  for (const record of records) {
    for (const [line, length] of linesDown(record, group)) {
      if (
        batch.length >= size ||
        (batch.length > 0 && characters + length > CHARACTERS_PER_BATCH)
      ) {
        yield batch;
        [batch, characters] = [[], 0];
        await ownTurn();
      }
      batch.push(line);
      characters += length;
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * Returns the lines for a group's rows within `line`, each with the rough length of its text. The
 * length includes the values of the outer rows and the record, which every line repeats.
 */
function linesDown(line: Line, group: readonly string[], outerLength = 0): Iterable<Measured> {
  const id = group[line.rows.length];
  const length = outerLength + lengthOf((line.rows.at(-1) ?? line.record).values, id === undefined);
  return id === undefined ? [[line, length]] : linesUnder(linesWithin(line, id), group, length);
}

type Measured = readonly [line: Line, length: number];

function* linesUnder(rows: Line[], group: readonly string[], length: number): Generator<Measured> {
  for (const row of rows) yield* linesDown(row, group, length);
}

function lengthOf(values: Values, withRows: boolean): number {
  let length = 0;
  for (const value of Object.values(values)) {
    const rows = rowsIn(value);
    if (rows.length === 0) length += typeof value === "number" ? 1 : String(value).length;
    else if (withRows) for (const row of rows) length += lengthOf(row, true);
  }
  return length;
}

function linesWithin({ record, rows }: Line, id: string): Line[] {
  return rowsIn(heldIn({ record, rows }, id)).map((values, at) => ({
    record,
    rows: [...rows, { number: at + 1, values }],
  }));
}
