// The pieces that route schemas share.
import type { TypeBoxTypeProvider } from "@fastify/type-provider-typebox";
import {
  type TNull,
  type TObject,
  type TProperties,
  type TSchema,
  type TUnion,
  Type,
} from "@sinclair/typebox";
import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifySchema,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { Values } from "../../../screens/fields/value.ts";
import { PROBLEM_TYPE } from "./problems.ts";

/** An app whose handlers take the types of their requests from their schemas. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;

/** An object with these properties and no others. */
export function exactly<T extends TProperties>(properties: T): TObject<T> {
  return Type.Object(properties, { additionalProperties: false });
}

export function nullable<T extends TSchema>(schema: T): TUnion<[T, TNull]> {
  return Type.Union([schema, Type.Null()]);
}

/** A route's options. Unless it has a `querystring`, any parameter in the URL is refused. */
export function operation<Schema extends FastifySchema>(
  operationId: string,
  summary: string,
  schema: Schema,
): { schema: Schema } {
  return { schema: { operationId, summary, querystring: exactly({}), ...schema } };
}

/** A name to look up. NUL is refused: SQLite cuts text there, and would match another name. */
export const NAME = Type.String({ minLength: 1, pattern: "^[^\\x00]*$" });

const ROW = Type.Unsafe<Values>(
  Type.Object({}, { additionalProperties: true, description: "A row: values, as in a record" }),
);

export const VALUE = Type.Union([
  Type.String(),
  Type.Number(),
  Type.Boolean(),
  Type.Array(Type.String()),
  Type.Array(ROW),
  Type.Null(),
]);

/** The properties that describe an imported cell in a fault or remark, besides row and field. */
export const CELL = {
  sheet: Type.Optional(Type.String()),
  heading: Type.Optional(Type.String()),
  value: Type.Optional(Type.String()),
};

const PROBLEM = Type.Object({
  title: Type.String(),
  status: Type.Integer(),
  detail: Type.String(),
  code: Type.Optional(Type.String()),
  errors: Type.Optional(
    Type.Array(
      Type.Object({
        message: Type.String(),
        field: Type.Optional(Type.String({ description: "A path, such as lines[2].item" })),
        record: Type.Optional(Type.Integer()),
        line: Type.Optional(Type.Integer()),
        row: Type.Optional(Type.Integer()),
        ...CELL,
      }),
    ),
  ),
});

/** A route's responses: one for success, and a problem document for all else. */
export function answers(schema: TSchema, mediaType = "application/json"): Record<string, unknown> {
  return {
    200: { description: "Success", content: { [mediaType]: { schema } } },
    default: { description: "A problem", content: { [PROBLEM_TYPE]: { schema: PROBLEM } } },
  };
}
