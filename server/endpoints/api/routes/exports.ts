import { type Static, Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import type { Gateway } from "../../../../sessions/records/gateway.ts";
import { AuditTrail } from "../../../transfer/export/audit-trail.ts";
import { FORMATS, type Format } from "../../../transfer/export/formats.ts";
import { type ExportTable, openTable } from "../../../transfer/export/table.ts";
import { ROW_IDS } from "../../../transfer/published.ts";
import type { Backend } from "../backend.ts";
import { whenGone } from "../client-gone.ts";
import { knownScreen } from "../lookups.ts";
import { FILTER, filterOf, LIVE_FILTER, liveFilterOf } from "../record-filter.ts";
import { type Api, answers, exactly, NAME, operation } from "../schemas.ts";
import { sendFile, sendTable } from "../send-file.ts";

/** This is longer than any language name that a screen may use. */
const MAX_LANGUAGE = 100;

const QUERY = exactly({
  ...LIVE_FILTER,
  rows: Type.Optional(
    Type.String({ description: "A line for each row of this group, such as lines or lines.parts" }),
  ),
  labels: Type.Optional(Type.Boolean({ description: "Choices as their labels, not their codes" })),
  language: Type.Optional(
    Type.String({ maxLength: MAX_LANGUAGE, description: "The language of the labels, such as fr" }),
  ),
  ...ROW_IDS,
  plain: Type.Optional(Type.Boolean({ description: "CSV with no BOM and no formula guard" })),
  secrets: Type.Optional(
    Type.Boolean({
      default: true,
      description: "false: no column for a field that is secret in any version",
    }),
  ),
});

const WHOLE_QUERY = Type.Omit(QUERY, ["rows", "labels", "rowIds"]);

export function addExportRoutes(api: Api, backend: Backend): void {
  for (const format of FORMATS) addExportRoute(api, backend, format);
  addAuditTrailRoute(api, backend);
}

function addAuditTrailRoute(api: Api, { log }: Backend): void {
  const [{ plain, secrets }, csv] = [QUERY.properties, FORMATS[0] as Format];
  api.get(
    "/screens/:name/history.csv",
    operation("exportHistory", "The audit trail: each changed value, with who, when and why", {
      params: exactly({ name: NAME }),
      querystring: exactly({ ...FILTER, plain, secrets }),
      response: answers(Type.String({ format: "binary" }), csv.mediaType),
    }),
    async ({ params, query, method, gateway }, reply) => {
      const screen = await knownScreen(gateway, params.name);
      const filter = {
        ...filterOf(query),
        screen,
        secrets: query.secrets,
        signal: whenGone(reply),
      };
      // A faulty formula is found here, before any of the file is sent.
      await gateway.records.list({ ...filter, limit: 0 });
      const chunks = method === "HEAD" ? [] : new AuditTrail(gateway, filter, query.plain).csv();
      return sendFile(reply, log, `${screen}-history`, csv, chunks);
    },
  );
}

function addExportRoute(api: Api, backend: Backend, format: Format): void {
  api.get(
    `/screens/:name/records.${format.extension}`,
    operation(`export${format.name.replaceAll(" ", "")}`, `A screen's records as ${format.name}`, {
      params: exactly({ name: NAME }),
      querystring: format.isWhole ? WHOLE_QUERY : QUERY,
      response: answers(Type.String({ format: "binary" }), format.mediaType),
    }),
    async ({ params, query, gateway }, reply) => {
      const screen = await knownScreen(gateway, params.name);
      const table = await tableFor(gateway, screen, format, query, whenGone(reply));
      const name = table.group ? `${screen}-${table.group}` : screen;
      return sendTable(reply, backend.log, { name, format, plain: query.plain }, table);
    },
  );
}

async function tableFor(
  { records, catalog, queries }: Gateway,
  screen: string,
  { isWhole }: Format,
  { rows, labels, language, secrets, rowIds, ...filter }: Static<typeof QUERY>,
  signal: AbortSignal,
): Promise<ExportTable> {
  if (language !== undefined && !labels && !isWhole)
    throw new OctetError("bad-request", 'The parameter "language" needs labels=true.');
  const table = await openTable(records, catalog, screen, {
    ...liveFilterOf(filter),
    signal,
    secrets,
    rowIds,
    rows: rows?.normalize("NFC"),
    language: language?.normalize("NFC"),
  });
  if (isWhole) {
    const queried = await queries.list({ screen }, Infinity);
    return { ...table, queries: queried.map(({ query }) => query) };
  }
  if (!labels) return table;
  const { withLabels } = await import("../../../transfer/export/labels.ts");
  return withLabels(table, records);
}
