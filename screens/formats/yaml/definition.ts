import { stringify } from "yaml";
import type { AccessRules } from "../../definition/access.ts";
import type { Phrasebook } from "../../definition/phrasebook.ts";
import type { Field, WORDS } from "../../fields/field.ts";
import type { Look } from "../../grid/style.ts";
import type { Action } from "../../keys/bindings.ts";
import type { KeyName } from "../../keys/key.ts";
import { ENGLISH, Locale, Localized, type Text } from "../../messages/locale.ts";

/** Text, or a text for each language: `{ en: "Age", fr: "Âge" }`. */
export type Words = Text | Readonly<Record<string, string>>;

type Worded = (typeof WORDS)[number];

/** Codes with their labels. */
type CodesDefinition =
  | Readonly<Record<string, Words>>
  | readonly (string | { readonly code: string; readonly label: Words })[];

/** A field as a screen file gives it. */
export interface FieldDefinition
  extends Partial<
      Omit<
        Field,
        | "choices"
        | "choicesFrom"
        | "default"
        | "implicit"
        | "key"
        | "keys"
        | "once"
        | "fields"
        | "missing"
        | "translations"
        | Worded
      >
    >,
    Readonly<Partial<Record<Worded, Words>>> {
  readonly id: string;
  /**
   * Beware that a JavaScript object puts keys that look like whole numbers first. A string names a
   * list or a column.
   */
  readonly choices?: CodesDefinition | string;
  readonly key?: string | readonly string[];
  readonly fields?: readonly FieldDefinition[];
  readonly missing?: CodesDefinition | "none";
  readonly default?: string | number | boolean;
}

export interface StyleDefinition extends Look {
  readonly text?: string;
  readonly row?: number;
  readonly col?: number;
  readonly width?: number;
}

export interface PageDefinition {
  readonly title?: Words;
  readonly fields?: readonly FieldDefinition[];
  readonly layout?: Words;
  readonly styles?: readonly StyleDefinition[];
}

/** A screen file's contents, written in a program. */
export interface ScreenDefinition extends PageDefinition {
  /**
   * The name under which records and drafts are stored. Without it, the name is made from the
   * title, and no draft is kept.
   */
  readonly name?: string;
  /** The screen's languages, with the default first. */
  readonly languages?: readonly string[];
  readonly pages?: readonly (PageDefinition & { readonly when?: string })[];
  readonly lists?: {
    readonly [name: string]:
      | Readonly<Record<string, Words>>
      | readonly (string | Readonly<Record<string, Words | number>>)[];
  };
  readonly missing?: CodesDefinition;
  readonly review?: boolean;
  readonly correction?: "replace" | "beside";
  readonly skipped?: "dim" | "hide";
  readonly identity?: readonly string[];
  readonly sources?: Readonly<Record<string, string>>;
  readonly access?: AccessRules;
  readonly gs1Separator?: string;
  readonly keys?: { readonly [Key in KeyName]?: Action | "none" };
}

/** The text of a screen file, held by a program. */
export interface ScreenText {
  readonly name?: string;
  readonly yaml: string;
  /**
   * Whether the form will make no new record. Such a form has no draft, and no values to carry or
   * to check for uniqueness.
   */
  readonly scratch?: boolean;
}

/**
 * Returns a screen's YAML. Every screen is read from text, so a screen that is defined in a program
 * gets the same checks and can be stored.
 */
export function sourceOf({ name: _, ...given }: ScreenDefinition | ScreenText): string {
  return "yaml" in given
    ? given.yaml
    : stringify(given, { lineWidth: 0, aliasDuplicateObjects: false });
}

/**
 * Returns the definition of one of Octet's own dialogs, with each message replaced by its words in
 * every language of the phrasebook.
 */
export function withMessagesWorded(
  definition: ScreenDefinition,
  { translations }: Phrasebook,
): ScreenDefinition {
  const locales = [ENGLISH, ...translations.map((each) => new Locale([], each))];
  const languages = locales.map(({ translation }) => translation?.language ?? "English");
  const worded = (part: unknown): unknown => {
    if (part instanceof Localized)
      return Object.fromEntries(locales.map((locale, at) => [languages[at], locale.word(part)]));
    if (Array.isArray(part)) return part.map(worded);
    if (typeof part !== "object" || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([name, each]) => [name, worded(each)]));
  };
  return worded({ ...definition, languages }) as ScreenDefinition;
}
