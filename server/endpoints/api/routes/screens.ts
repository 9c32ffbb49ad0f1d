import { type TSchema, Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import type { Field } from "../../../../screens/fields/field.ts";
import { quote } from "../../../../screens/text/phrases.ts";
import type { Catalog, ServedScreen } from "../../../../sessions/storage/catalog.ts";
import type { Backend } from "../backend.ts";
import { tagOf } from "../preconditions.ts";
import { VALUES } from "../record-schema.ts";
import { type Api, answers, exactly, operation, VALUE } from "../schemas.ts";
import { sendJson } from "../send-json.ts";
import { prefersYaml, YAML_TYPE } from "../yaml-media.ts";

const TEXT = Type.Optional(Type.String());
const FLAG = Type.Optional(Type.Boolean());
const COUNT = Type.Optional(Type.Integer());
const TRANSLATIONS = Type.Optional(
  Type.Record(Type.String(), Type.Record(Type.String(), Type.String()), {
    description: "By language, the words that take the place of the default language's",
  }),
);
const CHOICE = { code: Type.String(), label: Type.String(), translations: TRANSLATIONS };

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
  choices: Type.Optional(Type.Array(Type.Object({ ...CHOICE, columns: Type.Optional(VALUES) }))),
  choicesFrom: TEXT,
  missing: Type.Optional(Type.Array(Type.Object(CHOICE))),
  filter: TEXT,
  lookup: TEXT,
  key: TEXT,
  keys: Type.Optional(Type.Array(Type.String())),
  gs1: TEXT,
  count: TEXT,
  hidden: FLAG,
  readOnly: FLAG,
  fields: Type.Optional(
    Type.Array(Type.Object({}, { additionalProperties: true }), {
      description: "Of each row, each a field like this",
    }),
  ),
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
  once: TEXT,
  defaultFrom: TEXT,
  trigger: Type.Optional(Type.Array(Type.String())),
  check: TEXT,
  requiredWhen: TEXT,
  requiredMessage: TEXT,
  message: TEXT,
  implicit: FLAG,
  color: TEXT,
  background: TEXT,
  bold: FLAG,
  dim: FLAG,
  underline: FLAG,
  blink: FLAG,
  reverse: FLAG,
  translations: TRANSLATIONS,
} satisfies Record<keyof Field, TSchema>);

/** The settings of a field in the order in which they are sent, except that `fields` goes last. */
const PUBLISHED = Object.keys(FIELD.properties) as (keyof Field)[];

/** The most that a 32-bit database column holds. */
const MAX_VERSION = 2 ** 31 - 1;

export const ONE_SCREEN = exactly({ name: Type.String() });

export const SCREEN = Type.Object({
  name: Type.String(),
  title: Type.String(),
  version: Type.Integer(),
  languages: Type.Optional(Type.Array(Type.String())),
  translations: TRANSLATIONS,
  inService: Type.Optional(Type.Literal(false)),
  identity: Type.Optional(Type.Array(Type.String())),
  sources: Type.Optional(Type.Record(Type.String(), Type.String())),
  access: Type.Optional(Type.Record(Type.String(), Type.String())),
  menu: Type.Optional(Type.Literal(false)),
  gs1Separator: TEXT,
  fields: Type.Array(FIELD),
  faults: Type.Optional(Type.Array(Type.String())),
});

export const CLASHES = Type.Array(Type.Array(Type.Integer()), {
  description: "The ids of the records that share an identity: a list for each, up to 1,000 lists",
});

const JSON_OR_YAML: Record<string, unknown> = {
  ...answers(SCREEN),
  200: {
    description: "Success",
    content: { "application/json": { schema: SCREEN }, [YAML_TYPE]: { schema: Type.String() } },
  },
};

export function addScreenRoutes(api: Api, { catalog }: Backend): void {
  api.get(
    "/screens",
    operation("listScreens", "Every screen, in order of name", {
      querystring: exactly({
        all: Type.Optional(
          Type.Boolean({ description: "Then those that are out of service and have records" }),
        ),
      }),
      response: answers(Type.Object({ screens: Type.Array(SCREEN) })),
    }),
    async ({ query, gateway }, reply) =>
      sendJson(
        reply,
        listJson(catalog, query.all ? await gateway.screensWithRecords() : catalog.list()),
      ),
  );

  api.get(
    "/screens/:name/clashes",
    operation(
      "listClashes",
      "The records that were saved before the screen's identity, and share one",
      {
        params: ONE_SCREEN,
        response: answers(Type.Object({ clashes: CLASHES })),
      },
    ),
    async ({ params, gateway }) => ({
      clashes: await gateway.clashes(inService(catalog, params.name.normalize("NFC"))),
    }),
  );

  api.get(
    "/screens/:name",
    operation("getScreen", "One screen, with the fields of every page, or its text", {
      params: ONE_SCREEN,
      querystring: exactly({
        version: Type.Optional(Type.Integer({ minimum: 1, maximum: MAX_VERSION })),
      }),
      response: JSON_OR_YAML,
    }),
    async ({ params, query: { version }, headers }, reply) => {
      const name = params.name.normalize("NFC");
      const screen =
        version === undefined ? inService(catalog, name) : await stored(catalog, name, version);
      reply.header("etag", tagOf(screen.version)).header("vary", "accept");
      if (prefersYaml(headers.accept))
        return reply.type(`${YAML_TYPE}; charset=utf-8`).send(screen.source);
      return sendJson(
        reply,
        screenJson(screen, { faults: version === undefined ? catalog.faultsOf(name) : [] }),
      );
    },
  );
}

export function inService(catalog: Catalog, name: string): ServedScreen {
  const screen = catalog.get(name);
  if (screen) return screen;
  const faults = catalog.faultsOf(name).map((message) => ({ message }));
  const cause = faults.length > 0 ? " in service: its file is faulty" : "";
  throw new OctetError("not-found", `There is no screen ${quote(name)}${cause}.`, faults);
}

async function stored(catalog: Catalog, name: string, version: number): Promise<ServedScreen> {
  // SQLite cuts text at a NUL, and would match another name.
  const screen = name.includes("\0") ? undefined : await catalog.version(name, version);
  if (screen) return screen;
  throw new OctetError("not-found", `There is no version ${version} of a screen ${quote(name)}.`);
}

function* listJson(catalog: Catalog, screens: readonly ServedScreen[]): Generator<string> {
  yield '{"screens":[';
  for (const [at, screen] of screens.entries()) {
    if (at > 0) yield ",";
    const inService = catalog.get(screen.name) ? undefined : false;
    yield* screenJson({ ...screen, inService }, { faults: catalog.faultsOf(screen.name) });
  }
  yield "]}";
}

/** Yields a screen as the JSON that `SCREEN` describes, one field at a time. */
export function* screenJson(
  screen: ServedScreen & { readonly inService?: false },
  notes: Readonly<Partial<Record<"faults" | "breaks" | "clashes", readonly unknown[]>>>,
): Generator<string> {
  const { name, title, version, languages, translations, inService, identity, gs1Separator } =
    screen;
  const own = {
    name,
    title,
    version,
    languages,
    translations,
    inService,
    identity,
    gs1Separator,
    sources: screen.sources,
    access: screen.access,
    menu: screen.menu,
  };
  yield `${JSON.stringify(own).slice(0, -1)},"fields":[`;
  yield* fieldsJson(screen.fields);
  const given = Object.entries(notes).filter(([, list]) => list.length > 0);
  yield `]${given.map(([key, list]) => `,"${key}":${JSON.stringify(list)}`).join("")}}`;
}

function* fieldsJson(fields: readonly Field[]): Generator<string> {
  for (const [at, field] of fields.entries()) {
    const settings = Object.fromEntries(PUBLISHED.map((name) => [name, field[name]]));
    yield (at > 0 ? "," : "") + JSON.stringify({ ...settings, fields: undefined }).slice(0, -1);
    if (field.fields) {
      yield ',"fields":[';
      yield* fieldsJson(field.fields);
    }
    yield field.fields ? "]}" : "}";
  }
}
