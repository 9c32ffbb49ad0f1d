// Reads CSV as people save it: in any usual encoding, with any separator, under a title.
import { Readable } from "node:stream";
import { type CsvError, parse } from "csv-parse";
import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/grid/text.ts";
import { toUtf8 } from "./encoding.ts";
import { unreadable } from "./faults.ts";

export interface Row {
  /** As a spreadsheet numbers it: from 1, counting empty rows, and a cell of many lines once. */
  readonly row: number;
  /** Without outer spaces, unless those were in quotes. There may be more or fewer than headings. */
  readonly cells: string[];
}

export interface Table {
  /** Trimmed, and without the empty cells at its end. */
  readonly header: string[];
  readonly headerRow: number;
  readonly separator: string;
  /** The rows under the header that are not empty. Each iteration starts from the first. */
  readonly rows: AsyncIterable<Row>;
}

const SEPARATORS = [",", ";", "\t", "|"];

/** How far down a header is looked for. */
const TOP_ROWS = 30;

const CHUNK_BYTES = 16_384;

/** Keeps an open quote from filling the memory. */
const MAX_ROW_BYTES = 4_000_000;

const OPEN_QUOTE = 'a quote is left open, or one within a quoted cell is not doubled ("")';

/**
 * The header is the widest of the top rows that `isHeader` accepts.
 * @throws OctetError (`bad-values`), here or from `rows`, with the row that cannot be read.
 */
export async function readTable(
  bytes: Uint8Array,
  isHeader: (cells: string[]) => boolean,
  charset?: string,
): Promise<Table> {
  const whole = toUtf8(bytes, charset);
  // A spreadsheet obeys this line and does not show it, so it is no row.
  const [hint = "", named] =
    /^"?sep=(.)"?[,;]*(?:\r\n?|\n)/i.exec(whole.toString("latin1", 0, 99)) ?? [];
  const text = whole.subarray(hint.length);
  const tops = await Promise.all((named ? [named] : SEPARATORS).map((one) => topOf(text, one)));
  const [found] = tops
    .flatMap((top) => top.rows.filter(({ cells }) => isHeader(cells)).map((row) => ({ top, row })))
    .sort((a, b) => filled(b.row) - filled(a.row));
  if (!found) throw noHeader(tops);

  const { top, row: heading } = found;
  const lost = top.rows.find(
    (row) => row.row < heading.row && filled(row) >= Math.max(3, filled(heading)),
  );
  if (lost)
    throw unreadable(lost.row, `it looks like data, but is above the header in row ${heading.row}`);
  const header = heading.cells.map((cell) => cell.trim());
  return {
    header: header.slice(0, header.findLastIndex(Boolean) + 1),
    headerRow: heading.row,
    separator: top.separator,
    rows: { [Symbol.asyncIterator]: () => rowsOf(text, top.separator, heading.row) },
  };
}

/** The first rows of a file, if this were its separator. */
interface Top {
  readonly separator: string;
  readonly rows: readonly Row[];
  readonly failure?: OctetError;
}

async function topOf(text: Buffer, separator: string): Promise<Top> {
  const rows: Row[] = [];
  try {
    for await (const row of rowsOf(text, separator, 0)) if (rows.push(row) === TOP_ROWS) break;
    return { separator, rows };
  } catch (failure) {
    if (failure instanceof OctetError) return { separator, rows, failure };
    throw failure;
  }
}

function noHeader(tops: readonly Top[]): OctetError {
  const [first] = tops.flatMap(({ rows }) => rows);
  if (!first) return tops[0]?.failure ?? unreadable(1, "the file is empty");
  const start = quote(first.cells.join(","));
  return unreadable(
    first.row,
    `no header row names the expected columns; the file starts ${start}`,
  );
}

function filled({ cells }: Row): number {
  return cells.filter((cell) => cell.trim() !== "").length;
}

type Parsed = Partial<{ record: string[]; raw: string; error: CsvError }>;

async function* rowsOf(text: Buffer, separator: string, after: number): AsyncGenerator<Row> {
  const parser = parse({
    delimiter: separator,
    record_delimiter: ["\r\n", "\n", "\r"],
    max_record_size: MAX_ROW_BYTES,
    raw: true,
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    // A stream that fails drops the rows that it holds, so a fault takes its turn among them.
    skip_records_with_error: true,
  });
  parser.on("skip", (error: CsvError) => parser.push({ error }));
  let row = 0;
  const parsed: AsyncIterable<Parsed> = Readable.from(chunksOf(text)).pipe(parser);
  for await (const { record: cells = [], raw = "", error } of parsed) {
    row++;
    if (error?.code === "CSV_MAX_RECORD_SIZE") throw unreadable(row, `too long, or ${OPEN_QUOTE}`);
    if (error || cells.some((cell) => isMisquoted(cell, raw))) throw unreadable(row, OPEN_QUOTE);
    if (row > after && cells.some((cell) => cell.trim() !== "")) yield { row, cells };
  }
}

function* chunksOf(text: Buffer): Generator<Buffer> {
  for (let at = 0; at < text.length; at += CHUNK_BYTES) yield text.subarray(at, at + CHUNK_BYTES);
}

/** Quotes are relaxed for the sake of `5" disk`. That also lets an open one swallow rows. */
function isMisquoted(cell: string, raw: string): boolean {
  return cell.startsWith('"') && !raw.includes(`"${cell.replaceAll('"', '""')}"`);
}
