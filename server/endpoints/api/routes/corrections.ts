import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import { MAX_REASON } from "../../../../sessions/records/reasons.ts";
import { published, ROW_IDS } from "../../../transfer/published.ts";
import { GIVEN, ONE_RECORD, RECORD, valuesIn } from "../record-schema.ts";
import { type Api, answers, exactly, operation } from "../schemas.ts";

const GROUNDS = {
  revision: Type.Integer({ minimum: 1, description: "The revision that is being changed" }),
  reason: Type.String({ maxLength: MAX_REASON }),
};

const UPGRADING = {
  screenVersion: Type.Optional(
    Type.Integer({ minimum: 1, description: "A later version, to bring the record up to" }),
  ),
  retire: Type.Optional(
    Type.Array(Type.String(), { description: "Where a value may go with none in its place" }),
  ),
};

const ON_A_RECORD = {
  params: ONE_RECORD,
  querystring: Type.Object(ROW_IDS),
  response: answers(RECORD),
};

const CHANGES_OF_STATE = [
  { verb: "void", summary: "Void a record. Its values and history stay" },
  { verb: "restore", summary: "Restore a void record" },
  { verb: "lock", summary: "Lock a record against any change" },
  { verb: "unlock", summary: "Unlock a record" },
] as const;

export function addCorrectionRoutes(api: Api): void {
  api.patch(
    "/records/:id",
    operation("correctRecord", "Correct some of a record's values", {
      ...ON_A_RECORD,
      body: exactly({ ...GROUNDS, ...GIVEN, ...UPGRADING }),
    }),
    async ({ params, query, body, gateway }) => {
      const record = { id: params.id, revision: body.revision };
      const { screenVersion, reason } = body;
      if (screenVersion)
        return published(await gateway.upgrade(record, { ...body, screenVersion }, reason), query);
      if (body.retire)
        throw new OctetError("bad-request", 'The field "retire" needs a "screenVersion".');
      return published(await gateway.correct(record, valuesIn(body), reason, body.missing), query);
    },
  );

  for (const { verb, summary } of CHANGES_OF_STATE) {
    api.post(
      `/records/:id/${verb}`,
      operation(`${verb}Record`, summary, { ...ON_A_RECORD, body: exactly(GROUNDS) }),
      async ({ params: { id }, query, body: { revision, reason }, gateway }) =>
        published(await gateway[verb]({ id, revision }, reason), query),
    );
  }
}
