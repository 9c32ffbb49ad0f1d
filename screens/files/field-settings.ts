import type { Field } from "../fields/field.ts";
import { FIELD_TYPE_NAMES, type FieldTypeName } from "../fields/field-types.ts";

/** How a setting is written. A `value` is one of the field's own type. */
export type Shape =
  | { readonly kind: "text" | "flag" | "value" }
  | { readonly kind: "count"; readonly least: number; readonly most: number }
  | { readonly kind: "word"; readonly words: readonly string[] };

export type Setting = Shape & {
  readonly about: string;
  /** The types that it applies to, if not all. */
  readonly types?: readonly FieldTypeName[];
};

const ORDERED: FieldTypeName[] = ["integer", "real"];

/** Every setting of a field. */
export const FIELD_SETTINGS = {
  id: { kind: "text", about: "The field's name in records and logic." },
  type: { kind: "word", words: FIELD_TYPE_NAMES, about: "What kind of value it takes." },
  label: { kind: "text", about: "What the operator sees beside the entry." },
  help: { kind: "text", about: "Shown while the cursor is in the field." },
  width: { kind: "count", least: 1, most: 1000, about: "The columns of the entry." },
  required: { kind: "flag", about: "Refuse a blank." },
  min: { kind: "value", types: ORDERED, about: "The least value accepted." },
  max: { kind: "value", types: ORDERED, about: "The greatest value accepted." },
  upper: { kind: "flag", types: ["text"], about: "Turn letters into capitals." },
} as const satisfies { [Name in keyof Field]?: Setting };

export type SettingName = keyof typeof FIELD_SETTINGS;

export const SETTING_NAMES = Object.keys(FIELD_SETTINGS) as SettingName[];
