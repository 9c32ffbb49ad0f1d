import { type TSchema, Type } from "@sinclair/typebox";
import { type DataQuery, QUERY_VERBS } from "../../../../sessions/records/queries.ts";
import { QUERY_STATES } from "../../../../sessions/storage/queries.ts";
import { knownScreen } from "../lookups.ts";
import { ONE_RECORD, SERIAL } from "../record-schema.ts";
import { type Api, answers, exactly, NAME, nullable, operation } from "../schemas.ts";

const MAX_TEXT = 2000;
const MAX_LIMIT = 1000;

const TEXT = Type.String({ maxLength: MAX_TEXT });

const STATE = Type.Union(QUERY_STATES.map((state) => Type.Literal(state)));

const QUERY = Type.Object({
  id: SERIAL,
  record: SERIAL,
  screen: Type.String(),
  field: Type.String({ description: "The value's path as it is now, such as lines[2].qty" }),
  rowRemoved: Type.Optional(Type.Literal(true)),
  state: STATE,
  thread: Type.Array(
    Type.Object({
      action: Type.String({ enum: ["raised", "answered", "closed", "reopened"] }),
      operator: Type.String(),
      at: Type.String({ format: "date-time" }),
      text: Type.String(),
    }),
  ),
} satisfies Record<keyof DataQuery, TSchema>);

export function addQueryRoutes(api: Api): void {
  const { 200: created, default: problem } = answers(QUERY);

  api.get(
    "/queries",
    operation("listQueries", "A page of queries, oldest first", {
      querystring: exactly({
        screen: Type.Optional(NAME),
        state: Type.Optional(STATE),
        record: Type.Optional(SERIAL),
        after: Type.Optional(SERIAL),
        limit: Type.Optional(Type.Integer({ minimum: 1, maximum: MAX_LIMIT, default: MAX_LIMIT })),
      }),
      response: answers(Type.Object({ queries: Type.Array(QUERY), next: nullable(SERIAL) })),
    }),
    async ({ query: { screen, state, record, after, limit = MAX_LIMIT }, gateway }) => {
      const filter = {
        screen: await knownScreen(gateway, screen),
        states: state && [state],
        record,
        after,
      };
      const found = await gateway.queries.list(filter, limit + 1);
      const queries = found.slice(0, limit).map(({ query }) => query);
      return { queries, next: (found[limit] && queries.at(-1)?.id) ?? null };
    },
  );

  api.post(
    "/records/:id/queries",
    operation("raiseQuery", "Raise a query on one of a record's values", {
      params: ONE_RECORD,
      body: exactly({ field: Type.String({ maxLength: MAX_TEXT }), text: TEXT }),
      response: { 201: created, default: problem },
    }),
    async ({ params, body: { field, text }, gateway }, reply) =>
      reply.code(201).send(await gateway.queries.raise(params.id, field.normalize("NFC"), text)),
  );

  for (const verb of QUERY_VERBS) {
    api.post(
      `/queries/:id/${verb}`,
      operation(`${verb}Query`, `Add to a query's thread, and ${verb} it`, {
        params: ONE_RECORD,
        body: exactly({ text: verb === "close" ? Type.Optional(TEXT) : TEXT }),
        response: answers(QUERY),
      }),
      ({ params, body, gateway }) => gateway.queries.reply(verb, params.id, body.text),
    );
  }
}
