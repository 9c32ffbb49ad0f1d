// `records.zip`: data files, a codebook, and scripts that load them in R and SPSS.

import { inSlices } from "../../../../sessions/slices.ts";
import { ownTurn } from "../../../util/turns.ts";
import { csvHeader, csvLines } from "../csv.ts";
import { Spool } from "../spool.ts";
import { batchesWithin, CELLS_PER_BATCH, type ExportTable, type WriteOptions } from "../table.ts";
import { type ZipEntry, zipped } from "../zip.ts";
import { codebookCsv, codebookJson } from "./codebook.ts";
import { cellsOf, type DataTable, dataTablesOf } from "./data-table.ts";
import { type NoteTable, noteTablesOf } from "./notes.ts";
import { rScript } from "./r-script.ts";
import { oneLineFile, onOneLine } from "./spss-data.ts";
import { spssScript } from "./spss-script.ts";

/** How long the codebook and the scripts may be generated without a pause for keystrokes. */
const STRETCH_MS = 0.5;

export function write(table: ExportTable, { plain = false }: WriteOptions): AsyncGenerator<Buffer> {
  return zipped(entries(table, plain));
}

async function* entries(records: ExportTable, plain: boolean): AsyncGenerator<ZipEntry> {
  const tables = await inSlices(dataTablesOf(records));
  const notes = noteTablesOf(records, tables);
  const spool = new Spool();
  try {
    yield ["records.csv", readOnce(records, tables, notes, spool, plain)];
    for (const table of tables) {
      const later = [table.group && `${table.name}.csv`, oneLineFile(table)];
      for (const file of later) if (file) yield [file, spool.read(file)];
    }
    for (const table of notes.filter(({ lines }) => lines > 0)) {
      tables.push(table);
      yield [`${table.name}.csv`, spool.read(`${table.name}.csv`)];
    }
  } finally {
    await spool.close();
  }
  yield ["codebook.csv", paced(codebookCsv(tables, plain))];
  yield ["codebook.json", paced(codebookJson(tables, records.wording))];
  yield ["load.R", paced(rScript(tables))];
  yield ["load.sps", paced(spssScript(tables))];
}

/**
 * Yields the text of `records.csv`, and writes the other data files to the spool. Each record is
 * read once for all the files, so they agree even if it is corrected during the export.
 */
async function* readOnce(
  records: ExportTable,
  tables: readonly DataTable[],
  notes: readonly NoteTable[],
  spool: Spool,
  plain: boolean,
): AsyncGenerator<string> {
  const copied = new Set(
    tables.filter((table) => table.variables.some(({ isMultiline }) => isMultiline)),
  );
  async function* put(table: DataTable, text: string): AsyncGenerator<string> {
    if (copied.has(table)) await spool.add(`${table.name}.dat`, onOneLine(text));
    if (table.group) await spool.add(`${table.name}.csv`, text);
    else yield text;
  }

  for (const table of tables) yield* put(table, headerOf(table, plain));
  for await (const batch of records.batches) {
    for (const table of tables) {
      const size = Math.ceil(CELLS_PER_BATCH / table.variables.length);
      for await (const lines of batchesWithin(batch, table.group?.split(".") ?? [], size))
        yield* put(table, csvLines(cellsOf(table, lines, plain)));
    }
    for (const table of notes) {
      const lines = batch.flatMap(table.linesOf);
      if (lines.length === 0) continue;
      const header = table.lines > 0 ? "" : headerOf(table, plain);
      await spool.add(`${table.name}.csv`, header + csvLines(cellsOf(table, lines, plain)));
    }
  }
}

function headerOf({ variables }: DataTable, plain: boolean): string {
  return csvHeader(
    variables.map(({ name }) => name),
    plain,
  );
}

/** Joins short texts into chunks, and pauses between chunks so that keystrokes are handled. */
async function* paced(texts: Iterable<string>): AsyncGenerator<string> {
  let [chunk, began] = ["", performance.now()];
  for (const text of texts) {
    chunk += text;
    if (performance.now() - began < STRETCH_MS) continue;
    yield chunk;
    await ownTurn();
    [chunk, began] = ["", performance.now()];
  }
  yield chunk;
}
