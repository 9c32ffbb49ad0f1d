import { type TSchema, Type } from "@sinclair/typebox";
import { OctetError } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { quote } from "../../../screens/grid/text.ts";
import type { ServedScreen } from "../../../sessions/storage/library.ts";
import { type Api, answers, exactly, NO_QUERY, VALUE } from "../schemas.ts";
import type { Services } from "../services.ts";

const TEXT = Type.Optional(Type.String());
const FLAG = Type.Optional(Type.Boolean());
const COUNT = Type.Optional(Type.Integer());

/** Every setting of a field. The compiler refuses a new one until it is described here. */
const FIELD = Type.Object({
  id: Type.String(),
  type: Type.String(),
  label: Type.String(),
  help: TEXT,
  width: COUNT,
  lines: COUNT,
  required: FLAG,
  default: TEXT,
  min: Type.Optional(VALUE),
  max: Type.Optional(VALUE),
  pattern: TEXT,
  upper: FLAG,
  choices: Type.Optional(Type.Array(Type.Object({ code: Type.String(), label: Type.String() }))),
  places: COUNT,
  order: TEXT,
  decimalMark: TEXT,
  suffixes: FLAG,
  checkDigit: TEXT,
  unique: FLAG,
  carry: FLAG,
  autoAdvance: FLAG,
  secret: FLAG,
  soft: FLAG,
  when: TEXT,
  compute: TEXT,
  check: TEXT,
  message: TEXT,
  implicit: FLAG,
  color: TEXT,
  background: TEXT,
  bold: FLAG,
  dim: FLAG,
  underline: FLAG,
  blink: FLAG,
  reverse: FLAG,
} satisfies Record<keyof Field, TSchema>);

const SCREEN = Type.Object({
  name: Type.String(),
  title: Type.String(),
  version: Type.Integer(),
  fields: Type.Array(FIELD),
});

export function addScreenRoutes(api: Api, { library }: Services): void {
  api.get(
    "/screens",
    {
      schema: {
        operationId: "listScreens",
        summary: "Every screen, in order of name",
        querystring: NO_QUERY,
        response: answers(Type.Object({ screens: Type.Array(SCREEN) })),
      },
    },
    async () => ({ screens: library.list().map(describeScreen) }),
  );

  api.get(
    "/screens/:name",
    {
      schema: {
        operationId: "getScreen",
        summary: "One screen, with the fields of every page",
        params: exactly({ name: Type.String() }),
        querystring: NO_QUERY,
        response: answers(SCREEN),
      },
    },
    async ({ params: { name } }) => {
      const screen = library.get(name);
      if (!screen) throw new OctetError("not-found", `There is no screen ${quote(name)}.`);
      return describeScreen(screen);
    },
  );
}

function describeScreen({ name, title, version, fields }: ServedScreen): object {
  return { name, title, version, fields: fields.map(settingsOf) };
}

function settingsOf(field: Field): object {
  return Object.fromEntries(Object.entries(field).filter(([name]) => name in FIELD.properties));
}
