// A record, as every route publishes it.
import { type Static, type TObject, Type } from "@sinclair/typebox";
import { OctetError } from "../../../screens/errors.ts";
import { exactly, nullable, VALUE } from "./schemas.ts";

/** A record's id, or a change's number. */
export const SERIAL = Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER });

export const ONE_RECORD = exactly({ id: SERIAL });

export const VALUES = Type.Object({}, { additionalProperties: VALUE });

/** Accepts any value, so that a wrong one is refused by its field's check, which can say why. */
const GIVEN_VALUES = Type.Unsafe<Record<string, unknown>>(
  Type.Object(
    {},
    { additionalProperties: true, description: "By id, or by a path such as lines[2].qty" },
  ),
);

export const MISSING = Type.Object(
  {},
  {
    additionalProperties: Type.String(),
    description: "By path, the codes that stand for no answer",
  },
);

/** The properties with which a request gives a record's values and missing codes. */
export const GIVEN = {
  values: Type.Optional(GIVEN_VALUES),
  missing: Type.Optional(
    Type.Unsafe<Record<string, unknown>>(
      Type.Object(
        {},
        { additionalProperties: true, description: "By path, a missing code or null" },
      ),
    ),
  ),
};

/** @throws OctetError (`bad-request`) if the body has neither values nor codes. */
export function valuesIn({ values, missing }: Given): Record<string, unknown> {
  if (values || missing) return values ?? {};
  throw new OctetError("bad-request", 'The field "values" is missing.');
}

export type Given = Static<TObject<typeof GIVEN>>;

export const RETIRED = Type.Optional(
  Type.Array(
    Type.Object({
      field: Type.String(),
      value: VALUE,
      missing: Type.Optional(Type.Literal(true)),
      revision: Type.Integer(),
      screenVersion: Type.Integer(),
    }),
    { description: "The values that did not carry over to a later version of the screen" },
  ),
);

export const RECORD = Type.Object({
  id: SERIAL,
  screen: Type.String(),
  screenVersion: Type.Integer(),
  revision: Type.Integer(),
  room: nullable(Type.String()),
  terminal: nullable(Type.Integer()),
  operator: Type.String(),
  submittedAt: Type.String({ format: "date-time" }),
  values: VALUES,
  missing: Type.Optional(MISSING),
  warnings: Type.Optional(
    Type.Array(Type.Object({ field: Type.String(), message: Type.String() })),
  ),
  retired: RETIRED,
  verifiedBy: Type.Optional(Type.String()),
  voided: Type.Optional(Type.Literal(true)),
  locked: Type.Optional(Type.Literal(true)),
  openQueries: Type.Optional(Type.Integer({ description: "How many queries are not closed" })),
});
