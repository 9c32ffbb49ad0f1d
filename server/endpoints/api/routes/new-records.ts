import { Readable } from "node:stream";
import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import { WORKBOOK_TYPE } from "../../../transfer/import/workbook/signature.ts";
import { published, ROW_IDS } from "../../../transfer/published.ts";
import type { Backend } from "../backend.ts";
import { idempotencyKey } from "../idempotency.ts";
import { GIVEN, type Given, RECORD, valuesIn } from "../record-schema.ts";
import { type Api, answers, exactly, operation } from "../schemas.ts";
import { submit } from "../submit.ts";
import { FILE_QUERY, IMPORTED, importRecords, NO_SHEETS } from "./import.ts";
import { inService, ONE_SCREEN } from "./screens.ts";

/** The media types of files that can be imported. Windows gives a CSV file Excel's type. */
const FILE_TYPES = [
  "text/csv",
  "text/tab-separated-values",
  "application/csv",
  "application/vnd.ms-excel",
  "application/x-ndjson",
  "application/jsonl",
  WORKBOOK_TYPE,
  "application/vnd.ms-excel.sheet.macroenabled.12",
];

/** These workbook types are accepted only so that the error can say which format to save as. */
const OTHER_WORKBOOKS = [
  "application/vnd.oasis.opendocument.spreadsheet",
  "application/vnd.ms-excel.sheet.binary.macroenabled.12",
];

const BODIES = {
  "application/json": { schema: exactly(GIVEN) },
  ...Object.fromEntries(FILE_TYPES.map((type) => [type, { schema: Type.Unknown() }])),
};

/** Adds the route for new records. It needs its own Fastify scope, to take files as streams. */
export function addNewRecordRoute(api: Api, backend: Backend): void {
  api.addContentTypeParser([...FILE_TYPES, ...OTHER_WORKBOOKS], (_request, stream, done) =>
    done(null, stream),
  );
  const { 200: created, default: problem } = answers(Type.Union([RECORD, IMPORTED]));

  api.post(
    "/screens/:name/records",
    operation("addRecords", "Save one record from JSON, or all the rows of a file", {
      params: ONE_SCREEN,
      querystring: exactly({ ...FILE_QUERY, ...ROW_IDS }),
      headers: Type.Object({ "idempotency-key": Type.Optional(Type.String()) }),
      body: { content: BODIES },
      response: { 200: answers(IMPORTED)[200], 201: created, default: problem },
    }),
    async (request, reply) => {
      const { params, headers, body, gateway } = request;
      const { rowIds, ...query } = request.query;
      const screen = inService(backend.catalog, params.name.normalize("NFC"));
      if (body instanceof Readable) return importRecords(backend, request, reply, screen, query);
      if (query.sheet !== undefined) throw new OctetError("bad-request", NO_SHEETS);
      const [parameter] = Object.keys(query);
      if (parameter)
        throw new OctetError(
          "bad-request",
          `The parameter "${parameter}" is for files of records.`,
        );
      if (body === undefined)
        throw new OctetError(
          "bad-request",
          "Send a record as application/json, or a text/csv file.",
        );
      const [values, codes] = [valuesIn(body as Given), (body as Given).missing];
      const key = idempotencyKey(headers, screen.name);
      const record = await submit(gateway, screen, { values, codes, key });
      return reply
        .code(201)
        .header("location", `/api/records/${record.id}`)
        .send(published(record, { rowIds }));
    },
  );
}
