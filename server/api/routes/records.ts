import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../screens/errors.ts";
import { quote } from "../../../screens/grid/text.ts";
import { type Api, answers, exactly, NO_QUERY, nullable, VALUE } from "../schemas.ts";
import type { Services } from "../services.ts";

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 1000;

const RECORD_ID = Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER });

const RECORD = Type.Object({
  id: RECORD_ID,
  screen: Type.String(),
  screenVersion: Type.Integer(),
  revision: Type.Integer(),
  room: nullable(Type.String()),
  terminal: nullable(Type.Integer()),
  operator: Type.String(),
  submittedAt: Type.String({ format: "date-time" }),
  values: Type.Object({}, { additionalProperties: VALUE }),
  warnings: Type.Optional(
    Type.Array(Type.Object({ field: Type.String(), message: Type.String() })),
  ),
});

export function addRecordRoutes(api: Api, services: Services): void {
  const { records } = services.store;

  api.get(
    "/records",
    {
      schema: {
        operationId: "listRecords",
        summary: "A page of records, oldest first",
        querystring: exactly({
          // SQLite cuts text at a NUL, and would answer for another name.
          screen: Type.Optional(Type.String({ minLength: 1, pattern: "^[^\\x00]*$" })),
          after: Type.Optional(RECORD_ID),
          limit: Type.Optional(
            Type.Integer({ minimum: 1, maximum: MAX_LIMIT, default: DEFAULT_LIMIT }),
          ),
        }),
        response: answers(Type.Object({ records: Type.Array(RECORD), next: nullable(RECORD_ID) })),
      },
    },
    async (request) => {
      const { screen, after, limit = DEFAULT_LIMIT } = request.query;
      if (screen !== undefined) await requireKnownScreen(services, screen);
      // One more than the page holds tells whether another page follows.
      const found = await records.list({ screen, after, limit: limit + 1 });
      const page = found.slice(0, limit);
      return { records: page, next: found.length > limit ? page.at(-1)?.id : null };
    },
  );

  api.get(
    "/records/:id",
    {
      schema: {
        operationId: "getRecord",
        summary: "One record",
        params: exactly({ id: RECORD_ID }),
        querystring: NO_QUERY,
        response: answers(RECORD),
      },
    },
    async ({ params: { id } }) => {
      const record = await records.get(id);
      if (!record) throw new OctetError("not-found", `There is no record ${id}.`);
      return record;
    },
  );
}

/** Records outlive their screen's file, so a screen that has any is still known. */
async function requireKnownScreen({ library, store }: Services, screen: string): Promise<void> {
  if (library.get(screen)) return;
  const [first] = await store.records.list({ screen, limit: 1 });
  if (!first) throw new OctetError("not-found", `There is no screen ${quote(screen)}.`);
}
