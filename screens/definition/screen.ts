import { columnsOf, type Field, type Translations } from "../fields/field.ts";
import { isInfo } from "../fields/field-types.ts";
import { columnOf, type Path } from "../fields/path.ts";
import type { Line } from "../grid/cells.ts";
import type { Rectangle } from "../grid/geometry.ts";
import type { Bindings } from "../keys/bindings.ts";
import type { Logic } from "../logic/logic.ts";
import type { AccessRules } from "./access.ts";
import type { ViewDefinition } from "./view.ts";

export interface Page {
  readonly title: string;
  /** The page's fields, in the order in which the cursor visits them. */
  readonly fields: readonly Field[];
  /** Absent where the fields are laid out automatically. */
  readonly painting?: Painting;
  /** An invisible field that holds the page's `when`. */
  readonly gate?: Field;
  readonly translations?: Translations<Partial<Pick<Page, "title" | "painting">>>;
}

export interface Painting {
  /** The page's fixed text, with blank space between each field's brackets. */
  readonly lines: readonly Line[];
  /** Where each entry is, by field id. A computed field need not have one. */
  readonly entries: ReadonlyMap<string, Rectangle>;
}

/** A screen file that has been read and found valid. */
export interface Screen {
  readonly name: string;
  readonly title: string;
  /** The screen's languages, the default one first. Absent if the file lists none. */
  readonly languages?: readonly string[];
  /** Whether it is one of Octet's own dialogs, whose words are messages. */
  readonly isBuiltIn?: boolean;
  readonly translations?: Translations<{ readonly title?: string }>;
  /** Present on a translation: its language, and the default-language screen that it came from. */
  readonly translated?: { readonly language: string; readonly from: Screen };
  readonly pages: readonly Page[];
  /** The fields of every page. */
  readonly fields: readonly Field[];
  readonly logic: Logic;
  /** The ids of the fields whose values together name one record, in the order of the screen. */
  readonly identity?: readonly string[];
  /** The screens whose records formulas read as rows, by the names that formulas give them. */
  readonly sources?: Readonly<Record<string, string>>;
  readonly access?: AccessRules;
  /** Present if the file is a view. It then has no pages, and takes no records. */
  readonly view?: ViewDefinition;
  /** Present if the main menu leaves the screen out. */
  readonly menu?: false;
  /** Whether each page ends with a review. */
  readonly review: boolean;
  /** Whether a correction is typed over the old value or next to it. */
  readonly correction: "replace" | "beside";
  /** Whether a skipped field keeps its place on a page that is not painted. */
  readonly skipped: "dim" | "hide";
  /** The text that scanners send in place of GS1's separator character. */
  readonly gs1Separator?: string;
  readonly bindings: Bindings;
  /** The text of the screen file. */
  readonly source: string;
}

/** Limits that bound the time and memory that one file can cost. Each is well above real use. */
export const LIMITS = {
  characters: 4_000_000,
  fields: 5000,
  choices: 25_000,
  languages: 50,
  /** The most codes in one `missing` setting. */
  codes: 30,
  codeLength: 20,
  /** The greatest depth of rows within rows. */
  nesting: 3,
  /** The most fields in an identity. */
  identity: 8,
  layoutRows: 5000,
  layoutCols: 500,
} as const;

const indexes = new WeakMap<readonly Field[], ReadonlyMap<string, Field>>();

/** Finds a field by its path (`lines[2].qty`) or its column (`lines.qty`). */
export function findField({ fields }: Pick<Screen, "fields">, path: Path): Field | undefined {
  let index = indexes.get(fields);
  if (!index) {
    index = new Map(columnsOf(fields));
    indexes.set(fields, index);
  }
  return index.get(columnOf(path));
}

/** The definition of the answer at a path. */
export function fieldAt(screen: Screen, path: Path): Field {
  const field = findField(screen, path);
  if (field) return field;
  throw new RangeError(`The screen ${screen.name} has nothing at ${path}`);
}

/** Whether untrusted text is a well-formed path, such as `lines[2].qty`, that names a field. */
export function isPath(screen: Screen, text: string): boolean {
  const wellFormed = /^(?:[^.[\]]+\[[1-9]\d{0,3}\]\.)*[^.[\]]+$/.test(text);
  return wellFormed && findField(screen, text) !== undefined;
}

/** Returns the paths of a screen's or a page's fields, or of a group's fields in one `row`. */
export function pathsOf({ fields = [] }: Pick<Field, "fields">, row?: Path): readonly Path[] {
  return fields.map(({ id }) => (row ? `${row}.${id}` : id));
}

/** Returns the fields of a page that are shown with a number, in order. */
export function numbered({ fields }: Page): Field[] {
  return fields.filter((field) => !field.hidden && !isInfo(field));
}
