// Makes a screen for a CSV or Excel file, and tries the file on it as an import would.
import { OctetError } from "../../../screens/errors.ts";
import { ANY_MOMENT } from "../../../screens/fields/moment.ts";
import type { Translation } from "../../../screens/formats/read-back.ts";
import { toScreen } from "../../../screens/formats/table/to-screen.ts";
import { plural, quote } from "../../../screens/text/phrases.ts";
import { checkRows, type Findings } from "./check-rows.ts";
import { columnsIn, countedTable } from "./columns-of-file.ts";
import { csvSource, undecodedGrids } from "./csv.ts";
import { decodeFile } from "./encoding.ts";
import { chooseSheets } from "./excel.ts";
import { addFaults } from "./faults.ts";
import { withLookups } from "./lookups.ts";
import type { RecordFile } from "./record-file.ts";
import { continuationSheets, namesOf, sheetGrid, sheetNamed } from "./sheet-tables.ts";
import { type Grid, gridOf, gridsOf } from "./table.ts";
import { ImportTarget } from "./target.ts";
import { readWorkbook, type Worksheet } from "./workbook/read-workbook.ts";
import { containerOf, WORKBOOK_TYPE } from "./workbook/signature.ts";

const COVER_LINES = 10;

export interface TableOptions {
  readonly sheet?: string;
  /** The number of the row that holds the headings. */
  readonly header?: number;
  readonly charset?: string;
}

export interface FittedScreen extends Translation {
  readonly rows: number;
  /** The media type with which to send the file for import. */
  readonly mediaType: string;
  readonly sheet?: string | undefined;
  /**
   * The result of a trial import. Its faults are what no screen could take, such as an error cell.
   */
  readonly findings: Findings;
}

/** A file that is opened both for inferring a screen and for the trial import. */
interface Opened extends Pick<FittedScreen, "mediaType" | "sheet"> {
  readonly grids: readonly Grid[];
  readonly remarks: readonly string[];
  recordsFor(target: ImportTarget, findings: Findings): RecordFile;
}

/** @throws OctetError if the file cannot be read as a table. */
export async function screenForFile(
  name: string,
  bytes: Buffer,
  options: TableOptions = {},
): Promise<FittedScreen> {
  const file = containerOf(bytes) ? await openWorkbook(bytes, options) : openCsv(bytes, options);
  const { header, isPlainHeader, names, columns, rows, leftOut, strays } = columnsIn(
    file.grids,
    options.header,
  );
  const { screen, remarks } = toScreen(name, names, columns, rows);
  const isInDoubt = !options.header && !isPlainHeader;
  const heading = `The headings are taken from row ${header.row}, which starts ${quote(header.cells.join(","))}. Name another with --header.`;
  return {
    screen,
    remarks: [
      ...file.remarks,
      ...(isInDoubt ? [heading] : []),
      ...strays.map(aboutStray),
      ...remarks,
    ],
    losses: leftOut.map((each) => `${each}: an import passes over a heading that starts with _`),
    rows,
    mediaType: file.mediaType,
    sheet: file.sheet,
    findings: tryOn(
      new ImportTarget({ name, source: screen.source, earlierSources: [], ignore: [] }),
      file,
      rows,
    ),
  };
}

function aboutStray(address: string): string {
  return `Cell ${address} stands alone, apart from the table, and has a field of its own. If it is a slip, clear it.`;
}

function openCsv(bytes: Buffer, { sheet, charset, header }: TableOptions): Opened {
  if (sheet !== undefined) throw new OctetError("bad-setting", "--sheet is for Excel workbooks");
  const rough = undecodedGrids(bytes, charset);
  if (rough) countedTable(rough, header);
  return {
    grids: gridsOf(decodeFile(bytes, charset)),
    mediaType: charset ? `text/csv; charset=${charset}` : "text/csv",
    remarks: [],
    recordsFor: (target) => csvSource(bytes, target, charset),
  };
}

async function openWorkbook(bytes: Buffer, options: TableOptions): Promise<Opened> {
  const all = await readWorkbook(bytes);
  const filled = all.filter((each) => sheetGrid(each).top.length > 0);
  const shown = filled.filter(({ isHidden }) => !isHidden);
  const first = shown.find((each) => !isCover(each)) ?? shown[0] ?? filled[0];
  const sheet = options.sheet === undefined ? first : sheetNamed(options.sheet, all);
  if (!sheet) throw new OctetError("bad-values", "it is empty");
  const sequels = continuationSheets(sheet, filled);
  const others = filled.filter((each) => each !== sheet && !sequels.includes(each));
  const grid = gridOf(function* () {
    yield* sheetGrid(sheet).rows();
    for (const [at, sequel] of sequels.entries())
      yield* sheetGrid({ ...sequel, rows: sequel.rows.slice(1) }, at + 1).rows();
  });
  const remark = `It is for the sheet ${quote(sheet.name)}, and not ${namesOf(others)}. Name another with --sheet.`;
  return {
    grids: [{ ...grid, width: sheetGrid(sheet).width }],
    mediaType: WORKBOOK_TYPE,
    sheet: others.length > 0 ? sheet.name : undefined,
    remarks: others.length > 0 ? [remark] : [],
    recordsFor(target, findings): RecordFile {
      const { read, open } = chooseSheets(all, target, sheet.name);
      findings.sheets = read.map(({ name }) => name);
      return open();
    },
  };
}

/** Whether a sheet is only a cover: a few rows of one cell each, such as a title and a date. */
function isCover({ rows }: Worksheet): boolean {
  return rows.length <= COVER_LINES && rows.every(({ cells }) => cells.filter(Boolean).length <= 1);
}

function tryOn(target: ImportTarget, file: Opened, rows: number): Findings {
  const findings: Findings = { faults: { listed: [], total: 0 }, remarks: {}, warnings: 0 };
  let count = 0;
  try {
    const records = file.recordsFor(target, findings).rows;
    const checked = withLookups(target.screen, records, ANY_MOMENT, () => new Map());
    for (const batch of checkRows(target.screen, checked, findings)) count += batch.count;
  } catch (error) {
    if (!(error instanceof OctetError) || error.faults.length === 0) throw error;
    addFaults(findings.faults, error.faults);
  }
  if (findings.faults.total === 0 && count !== rows) {
    const cause = `an import would find ${plural(count, "row")} of ${rows}, under another header`;
    addFaults(findings.faults, [{ row: 1, message: `${cause}: give each column a heading` }]);
  }
  return findings;
}
