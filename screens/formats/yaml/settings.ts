import { type Field, WORDS } from "../../fields/field.ts";
import type { FieldType } from "../../fields/field-type.ts";
import { FIELD_TYPE_NAMES, takesSetting, typeOf } from "../../fields/field-types.ts";
import { COLORS, type Look } from "../../grid/style.ts";

/** How a setting is written. A `value` setting, such as `min`, has the field's own type. */
export type Shape =
  | { readonly kind: "text" | "flag" | "value" | "ids" | "choices" | "codes" | "fields" }
  | { readonly kind: "count"; readonly least: number; readonly most: number }
  | { readonly kind: "word"; readonly words: readonly string[] };

export type Setting = Shape & {
  readonly about: string;
  /** The field types that the setting applies to, if not all. */
  readonly types?: readonly string[];
};

function having(property: keyof FieldType): string[] {
  return FIELD_TYPE_NAMES.filter((type) => typeOf({ type })[property]);
}

function taking(setting: keyof Field): string[] {
  return FIELD_TYPE_NAMES.filter((type) => takesSetting({ type }, setting));
}

export const LOOK_SETTINGS = {
  color: { kind: "word", words: COLORS, about: "The colour of the text." },
  background: { kind: "word", words: COLORS, about: "The colour behind the text." },
  bold: { kind: "flag", about: "Bold text." },
  dim: { kind: "flag", about: "Faint text." },
  underline: { kind: "flag", about: "Underlined text." },
  blink: { kind: "flag", about: "Blinking text." },
  reverse: { kind: "flag", about: "Reverse video." },
} as const satisfies Record<keyof Look, Setting>;

/**
 * Every setting of a field, for the reader, the JSON Schema and the designer alike. They are read
 * in this order, so a `value` comes after all that decides how it is decoded.
 */
export const FIELD_SETTINGS = {
  id: { kind: "text", about: "The field's name in records and logic." },
  type: { kind: "word", words: FIELD_TYPE_NAMES, about: "What kind of value it takes." },
  label: { kind: "text", about: "What the operator sees beside the entry." },
  help: { kind: "text", about: "Shown while the cursor is in the field." },
  width: { kind: "count", least: 1, most: 1000, about: "The columns of the entry." },
  lines: {
    kind: "count",
    least: 1,
    most: 20,
    types: [...having("multiline"), "rows", "info"],
    about: "The rows of the entry.",
  },
  required: { kind: "flag", about: "Refuse a blank." },
  upper: { kind: "flag", types: taking("upper"), about: "Type in capitals." },
  choices: {
    kind: "choices",
    types: having("picks"),
    about: "The codes, with their labels; a list's name; or a column of rows.",
  },
  filter: {
    kind: "text",
    types: [...having("picks"), ...taking("lookup")],
    about: "A formula that keeps some of the choices, or of the records to look up.",
  },
  lookup: {
    kind: "text",
    types: taking("lookup"),
    about: "The screen of which the value must name a record.",
  },
  key: {
    kind: "ids",
    types: taking("lookup"),
    about: "The field of that screen that holds the value, and any others to find it by.",
  },
  gs1: { kind: "text", about: "The application identifier that it takes from a GS1 scan." },
  count: { kind: "text", types: ["rows"], about: "The formula that fixes the number of rows." },
  places: {
    kind: "count",
    least: 0,
    most: 20,
    types: taking("places"),
    about: "Digits after the decimal mark.",
  },
  order: {
    kind: "word",
    words: ["ymd", "dmy", "mdy"],
    types: taking("order"),
    about: "The order in which a date is typed. ISO always works.",
  },
  decimalMark: {
    kind: "word",
    words: [".", ","],
    types: taking("decimalMark"),
    about: "A point or a comma.",
  },
  suffixes: {
    kind: "flag",
    types: taking("suffixes"),
    about: "Take engineering suffixes, as in 4.7K.",
  },
  missing: {
    kind: "codes",
    types: FIELD_TYPE_NAMES.filter((type) => !typeOf({ type }).only && !typeOf({ type }).command),
    about: "Codes that stand for no answer, besides the screen's; or none.",
  },
  min: { kind: "value", types: having("compare"), about: "The least value accepted." },
  max: { kind: "value", types: having("compare"), about: "The greatest value accepted." },
  default: { kind: "value", about: "What a fresh form starts with. May be today or now." },
  pattern: { kind: "text", about: "A regular expression that the whole value must match." },
  checkDigit: {
    kind: "word",
    words: ["luhn", "gtin", "mod11"],
    types: taking("checkDigit"),
    about: "The check that the last digit must pass.",
  },
  unique: { kind: "flag", about: "Refuse a value that another record has." },
  carry: { kind: "flag", about: "Start the next record with this one's value." },
  autoAdvance: { kind: "flag", about: "Move on when the field is full." },
  secret: { kind: "flag", about: "Mask the value on terminals and printouts." },
  hidden: { kind: "flag", about: "Store it, but never show it." },
  readOnly: { kind: "flag", about: "Show it, but never let it be typed." },
  soft: { kind: "flag", about: "A failed range or check is a warning to confirm." },
  when: { kind: "text", about: "Ask for the field only while this formula holds." },
  compute: { kind: "text", about: "The formula that gives the value." },
  defaultFrom: { kind: "text", about: "A formula that gives a default, which can be typed over." },
  trigger: { kind: "ids", about: "Start afresh whenever one of these fields changes." },
  requiredWhen: { kind: "text", about: "Refuse a blank while this formula holds." },
  requiredMessage: { kind: "text", about: "What to say when a blank is refused." },
  check: { kind: "text", about: "A formula that must hold." },
  message: { kind: "text", about: "What to say when the check or the pattern fails." },
  ...LOOK_SETTINGS,
  fields: { kind: "fields", types: ["rows"], about: "The fields of each row." },
} as const satisfies Record<
  Exclude<keyof Field, "implicit" | "keys" | "choicesFrom" | "once" | "translations">,
  Setting
>;

export type SettingName = keyof typeof FIELD_SETTINGS;

export function isWords(name: string): name is (typeof WORDS)[number] {
  return (WORDS as readonly string[]).includes(name);
}

export function appliesTo(name: SettingName, field: Pick<Field, "type">): boolean {
  const { types }: Setting = FIELD_SETTINGS[name];
  const { only } = typeOf(field);
  if (only && name !== "id" && name !== "type") return only.includes(name);
  return types?.includes(field.type) ?? true;
}

export const SETTING_NAMES = Object.keys(FIELD_SETTINGS) as SettingName[];

/** One entry of a painted page's `styles`: which text, and how it looks. */
export const STYLE_SETTINGS = {
  text: { kind: "text", about: "Style every place where the layout has this text." },
  row: { kind: "count", least: 1, most: 5000, about: "Style this row of the layout, from 1." },
  col: { kind: "count", least: 1, most: 500, about: "The first column of that row to style." },
  width: { kind: "count", least: 1, most: 500, about: "How many columns to style." },
  ...LOOK_SETTINGS,
} as const satisfies Record<string, Setting>;

export const PAGE_SETTINGS = ["title", "fields", "layout", "styles"] as const;
export const SCREEN_SETTINGS = [
  ...PAGE_SETTINGS,
  "pages",
  "identity",
  "access",
  "languages",
  "lists",
  "sources",
  "menu",
  "missing",
  "review",
  "correction",
  "skipped",
  "gs1Separator",
  "keys",
] as const;
export const CORRECTIONS = ["replace", "beside"] as const;

export const SKIPPINGS = ["dim", "hide"] as const;

export const VIEW_SETTINGS = [
  "title",
  "languages",
  "view",
  "sources",
  "columns",
  "groupBy",
  "where",
  "orderBy",
  "opens",
  "menu",
] as const;

/** The settings of a field that a view's computed column takes. */
export const COLUMN_SETTINGS = [
  "id",
  "type",
  "label",
  "compute",
  "places",
  "choices",
  "hidden",
] as const;
