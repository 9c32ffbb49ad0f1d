import type { Readable } from "node:stream";
import { MIMEType } from "node:util";
import { type Static, type TObject, type TOptional, Type } from "@sinclair/typebox";
import type { FastifyReply, FastifyRequest } from "fastify";
import { OctetError } from "../../../../screens/errors.ts";
import { checkedReason, MAX_REASON } from "../../../../sessions/records/reasons.ts";
import type { ServedScreen } from "../../../../sessions/storage/catalog.ts";
import { importFile } from "../../../transfer/import/import-file.ts";
import type { FileFormat } from "../../../transfer/import/sources.ts";
import { checkSize } from "../../../transfer/import/spool.ts";
import type { Backend } from "../backend.ts";
import { whenGone } from "../client-gone.ts";
import { idempotencyKey } from "../idempotency.ts";
import { CELL } from "../schemas.ts";

/** The query parameters that apply only when the body is a file of records. */
export const FILE_QUERY = {
  ignore: Type.Optional(
    Type.Array(Type.String(), { description: "The columns of a file to pass over" }),
  ),
  sheet: Type.Optional(
    Type.String({ description: "The sheet of a workbook that has the records" }),
  ),
  cells: Type.Optional(
    Type.Boolean({ description: "Give each fault and remark its heading and value" }),
  ),
  once: Type.Optional(
    Type.Boolean({ description: "Refuse a file that the screen has had already" }),
  ),
  mode: Type.Optional(
    Type.Union([Type.Literal("update"), Type.Literal("upsert")], {
      description: "Correct the record that each row names. upsert adds a row that names none",
    }),
  ),
  reason: Type.Optional(
    Type.String({ maxLength: MAX_REASON, description: "Why the records change" }),
  ),
  dryRun: Type.Optional(
    Type.Boolean({ description: "Change nothing, and list what would change" }),
  ),
  preview: Type.Optional(
    Type.String({
      description: "From a dry run. Refuse the file if the records have changed since",
    }),
  ),
};

export const IMPORTED = Type.Object({
  imported: Type.Integer(),
  updated: Type.Optional(Type.Integer()),
  unchanged: Type.Optional(Type.Integer()),
  changes: Type.Optional(
    Type.Array(
      Type.Object({
        row: Type.Integer(),
        sheet: CELL.sheet,
        id: Type.Integer(),
        field: Type.String(),
        from: Type.Unknown(),
        to: Type.Unknown(),
      }),
      { description: "In a dry run, the first 1,000 changes" },
    ),
  ),
  changeCount: Type.Optional(Type.Integer()),
  preview: Type.Optional(Type.String()),
  ignoredColumns: Type.Optional(Type.Array(Type.String())),
  ignoredSheets: Type.Optional(Type.Array(Type.String())),
  advice: Type.Optional(Type.String({ description: "What to do about something left out" })),
  warnings: Type.Optional(Type.Integer({ description: "Failed soft checks" })),
  recomputed: cells("Cells of computed fields that differ from the result, which replaces them"),
  leadingZeros: cells("Numbers that lose their leading zeros"),
  readAsCodes: cells(
    "Codes that are also another choice's label, in a column that could be either",
  ),
  redefined: cells("Cells that had another label or type in their row's version of the screen"),
  percentages: cells("Percentages of a workbook, stored as they are shown: 25 for 25%"),
  rounded: cells("Numbers of a workbook, rounded as they are shown to fit their field"),
  unreadFormats: cells("Cells of a workbook whose format cannot be read, taken as plain numbers"),
});

function cells(description: string): TOptional<TObject> {
  const first = Type.Array(Type.Object({ row: Type.Integer(), field: Type.String(), ...CELL }));
  return Type.Optional(Type.Object({ count: Type.Integer(), first }, { description }));
}

export const NO_SHEETS = 'The parameter "sheet" is for Excel workbooks.';

function formatOf({ subtype }: MIMEType): FileFormat["format"] {
  if (subtype.includes("sheet")) return "xlsx";
  return subtype.includes("json") ? "jsonl" : "csv";
}

function reasonIn({
  mode,
  reason,
  dryRun,
}: Static<TObject<typeof FILE_QUERY>>): string | undefined {
  if (mode)
    return dryRun && reason === undefined ? undefined : checkedReason(reason ?? "", "parameter");
  if (reason === undefined) return undefined;
  throw new OctetError("bad-request", 'The parameter "reason" needs mode=update or mode=upsert.');
}

/** Imports the file of records in a request's body, which is still an unread stream. */
export async function importRecords(
  backend: Backend,
  request: FastifyRequest,
  reply: FastifyReply,
  screen: ServedScreen,
  { ignore = [], sheet, ...options }: Static<TObject<typeof FILE_QUERY>>,
): Promise<FastifyReply> {
  const { headers, gateway } = request;
  const body = request.body as Readable;
  const type = new MIMEType(headers["content-type"] ?? "text/csv");
  const signal = whenGone(reply);
  try {
    const format = formatOf(type);
    if (sheet !== undefined && format !== "xlsx") throw new OctetError("bad-request", NO_SHEETS);
    checkSize(Number(headers["content-length"] ?? 0));
    const answer = await importFile(backend.screens, {
      ...options,
      reason: reasonIn(options),
      body,
      screen,
      gateway,
      ignore,
      sheet,
      format,
      charset: type.params.get("charset") ?? undefined,
      key: idempotencyKey(headers, screen.name),
      signal,
    });
    return reply.code(options.dryRun ? 200 : 201).send(answer);
  } catch (error) {
    signal.throwIfAborted();
    // The body is drained, or a client that is still sending would never read the error.
    body.resume();
    throw error;
  }
}
