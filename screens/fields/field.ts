import type { Look } from "../grid/style.ts";
import type { Value, Values } from "./value.ts";

/** Listed here because the table of types imports this file. The compiler keeps the two alike. */
export type FieldTypeName =
  | "text"
  | "note"
  | "integer"
  | "octal"
  | "real"
  | "decimal"
  | "date"
  | "time"
  | "datetime"
  | "boolean"
  | "choice"
  | "multi"
  | "control"
  | "rows"
  | "info";

/** One row of a screen's field table. docs/screen-files.md says what each setting means. */
export interface Field extends Look {
  readonly id: string;
  /** The type's name. `typeOf(field)` gives its behaviour. */
  readonly type: FieldTypeName;
  readonly label: string;
  readonly help?: string;
  /** The width of the entry in columns. */
  readonly width?: number;
  /** The height in lines of a note's entry, or of a group's table. */
  readonly lines?: number;
  readonly required?: boolean;
  /** The text that a fresh form starts with, or `today` or `now`. */
  readonly default?: string;
  readonly min?: Value;
  readonly max?: Value;
  readonly pattern?: string;
  readonly upper?: boolean;
  readonly choices?: readonly Choice[];
  /** The column whose values are the choices, as in `members.name`. */
  readonly choicesFrom?: string;
  /** The codes that stand for no answer: the screen's, and then the field's own. Never empty. */
  readonly missing?: readonly Choice[];
  /** The screen in which the value must name a record. `key` is the field to match there. */
  readonly lookup?: string;
  readonly key?: string;
  /** Present if a record is found by any of several fields. The first is `key`, which is stored. */
  readonly keys?: readonly string[];
  /** The GS1 application identifier whose data the field takes from a scan. */
  readonly gs1?: string;
  /** For a group, the fields of each row. */
  readonly fields?: readonly Field[];
  readonly places?: number;
  readonly order?: "ymd" | "dmy" | "mdy";
  readonly decimalMark?: "." | ",";
  readonly suffixes?: boolean;
  readonly checkDigit?: "luhn" | "gtin" | "mod11";
  readonly unique?: boolean;
  readonly carry?: boolean;
  readonly autoAdvance?: boolean;
  readonly secret?: boolean;
  readonly soft?: boolean;
  readonly hidden?: boolean;
  readonly readOnly?: boolean;
  /** Formulas, as written. `Screen.logic` has them compiled. */
  readonly when?: string;
  readonly compute?: string;
  /** Replaces a `compute` that is evaluated once and then kept. The field is then `readOnly`. */
  readonly once?: string;
  readonly defaultFrom?: string;
  /** When one of these fields changes, this one is emptied, or worked out afresh. */
  readonly trigger?: readonly string[];
  readonly check?: string;
  readonly requiredWhen?: string;
  readonly count?: string;
  readonly filter?: string;
  /** What to say when `check` or `pattern` fails. */
  readonly message?: string;
  readonly requiredMessage?: string;
  /**
   * Whether this is a painted field whose type comes from its short id alone. Such a field ignores
   * spaces, and reads a blank number as 0.
   */
  readonly implicit?: boolean;
  readonly translations?: Translations<Partial<Pick<Field, (typeof WORDS)[number]>>>;
}

/** The text that replaces the default language's, by language. */
export type Translations<Words> = Readonly<Record<string, Words>>;

/** The settings that can be in several languages. */
export const WORDS = ["label", "help", "message", "requiredMessage"] as const;

export const FORMULAS = [
  "when",
  "compute",
  "once",
  "defaultFrom",
  "check",
  "requiredWhen",
  "count",
  "filter",
] as const;

export interface Choice {
  readonly code: string;
  readonly label: string;
  /** The choice's other columns, from its list or from the row that it comes from. */
  readonly columns?: Values;
  /** The items of the choice's list that share its code. A filter picks among them. */
  readonly variants?: readonly Choice[];
  readonly translations?: Translations<{ readonly label?: string }>;
}

/** Every field, those in rows too, each with the ids that lead to it: `lines.qty`. */
export function columnsOf(fields: readonly Field[], prefix = ""): [column: string, Field][] {
  return fields.flatMap((field): [string, Field][] => [
    [prefix + field.id, field],
    ...columnsOf(field.fields ?? [], `${prefix}${field.id}.`),
  ]);
}

/** Matches `${id}` or `${id.member}`, by which a field's text quotes an answer. */
export const PIPED = /\$\{([^\s{}.[\]]+)(?:\.([^\s{}.[\]]+))?\}/g;
