import { RULE_NAMES } from "../../definition/access.ts";
import { BINDABLE_ACTIONS, BINDABLE_KEYS } from "./read-bindings.ts";
import {
  CORRECTIONS,
  FIELD_SETTINGS,
  isWords,
  type Setting,
  SKIPPINGS,
  STYLE_SETTINGS,
} from "./settings.ts";

/** An editor's YAML parser turns `007` and `no` into other types, where Octet reads the text. */
const SCALAR = { type: ["string", "number", "boolean"] };
const WORDS = { anyOf: [SCALAR, { type: "object", additionalProperties: SCALAR }] };
const IDS = { type: ["array", "string"], items: SCALAR };
const CODES = { anyOf: [{ type: ["object", "array"] }, { enum: ["none", false] }] };

/** The JSON Schema of a screen file, for editors. `octet check` finds more faults than it does. */
export function screenSchema(): object {
  const page = {
    title: { ...WORDS, description: "Shown at the top." },
    fields: { type: "array", items: { $ref: "#/definitions/field" } },
    layout: { ...WORDS, description: "A painted page, in which [id    ] is a field." },
    styles: { type: "array", items: { $ref: "#/definitions/style" } },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Octet screen file",
    ...closed({
      ...page,
      pages: {
        type: "array",
        minItems: 1,
        items: closed({
          ...page,
          when: { ...SCALAR, description: "Skip the page unless this holds." },
        }),
      },
      languages: {
        type: "array",
        items: SCALAR,
        description: "The languages of its words, the default first.",
      },
      lists: {
        type: "object",
        description: "Choices that fields share, each with any further columns.",
        additionalProperties: { type: ["object", "array"] },
      },
      sources: {
        type: "object",
        description: "The screens whose records formulas read as rows, each under a name.",
        additionalProperties: SCALAR,
      },
      view: { ...SCALAR, description: "Makes the file a view of this screen, or of its rows." },
      columns: {
        type: "array",
        description: "A view's columns: ids of the screen's fields, and computed columns.",
        items: { anyOf: [SCALAR, { $ref: "#/definitions/field" }] },
      },
      groupBy: { ...IDS, description: "A view has a line for each combination of these fields." },
      where: { ...SCALAR, description: "A formula that a view's lines have to pass." },
      orderBy: { ...IDS, description: "The order of a view's lines. -qty is descending." },
      opens: {
        description:
          "The form that picking a line of a view opens, with a formula for each fixed value.",
        ...closed({ screen: SCALAR, values: { type: "object", additionalProperties: SCALAR } }),
      },
      menu: { type: "boolean", description: "Whether the menu lists it." },
      missing: { ...CODES, description: "Codes that stand for no answer, in any field." },
      review: { type: "boolean", description: "Whether each page ends with a review." },
      correction: { enum: CORRECTIONS, description: "Where a correction is typed." },
      skipped: { enum: SKIPPINGS, description: "How a skipped field is shown." },
      identity: {
        description: "The fields whose values together name one record.",
        type: ["array", "string"],
        items: { type: "string" },
      },
      access: {
        description: "Who may see, add and change records. user.NAME reads who is asking.",
        ...closed(Object.fromEntries(RULE_NAMES.map((name) => [name, SCALAR]))),
      },
      gs1Separator: {
        type: "string",
        description: "What scanners send in the place of GS1's separator.",
      },
      keys: {
        type: "object",
        description: "Binds keys to actions.",
        propertyNames: { enum: BINDABLE_KEYS },
        additionalProperties: { enum: BINDABLE_ACTIONS },
      },
    }),
    anyOf: ["fields", "layout", "pages", "view"].map((name) => ({ required: [name] })),
    definitions: {
      field: { ...closed(propertiesOf(FIELD_SETTINGS)), required: ["id"] },
      style: closed(propertiesOf(STYLE_SETTINGS)),
    },
  };
}

function closed(properties: object): object {
  return { type: "object", properties, additionalProperties: false };
}

function propertiesOf(settings: Record<string, Setting>): object {
  return Object.fromEntries(
    Object.entries(settings).map(([name, setting]) => [
      name,
      { description: setting.about, ...(isWords(name) ? WORDS : schemaOf(setting)) },
    ]),
  );
}

function schemaOf(setting: Setting): object {
  switch (setting.kind) {
    case "text":
      return SCALAR;
    case "flag":
      return { type: "boolean" };
    case "count":
      return { type: "integer", minimum: setting.least, maximum: setting.most };
    case "word":
      return { enum: setting.words };
    case "value":
      return { type: [...SCALAR.type, "array"] };
    case "ids":
      return IDS;
    case "choices":
      return { type: ["object", "array", "string"] };
    case "codes":
      return CODES;
    case "fields":
      return { type: "array", minItems: 1, items: { $ref: "#/definitions/field" } };
  }
}
