import { type TSchema, Type } from "@sinclair/typebox";
import type { Erased } from "../../../../sessions/records/erasure/plan.ts";
import { MAX_REASON } from "../../../../sessions/records/reasons.ts";
import { ONE_RECORD, SERIAL } from "../record-schema.ts";
import { type Api, answers, exactly, operation } from "../schemas.ts";

const RECORDS = Type.Array(Type.Object({ id: SERIAL, screen: Type.String() }));

const ERASED = Type.Object({
  records: RECORDS,
  redacted: RECORDS,
  forms: Type.Array(
    Type.Object({
      screen: Type.String(),
      room: Type.String(),
      operator: Type.Optional(Type.String()),
      record: Type.Optional(SERIAL),
    }),
    { description: "Drafts and parked forms" },
  ),
} satisfies Record<keyof Erased, TSchema>);

const REASON = { reason: Type.Optional(Type.String({ maxLength: MAX_REASON })) };

export function addErasureRoute(api: Api): void {
  api.delete(
    "/records/:id",
    {
      config: { scope: "admin" },
      // A dry run needs no body, and some clients cannot send one with DELETE.
      preValidation: async (request) => {
        request.body ??= {};
      },
      ...operation("eraseRecord", "Erase a record, and every copy of its values, for good", {
        params: ONE_RECORD,
        querystring: exactly({
          ...REASON,
          cascade: Type.Optional(Type.Boolean({ description: "Erase those that look it up too" })),
          dryRun: Type.Optional(Type.Boolean({ description: "Only list what would be erased" })),
        }),
        body: exactly(REASON),
        response: answers(ERASED),
      }),
    },
    ({ params, query, body, gateway }) => gateway.erase(params.id, { ...query, ...body }),
  );
}
