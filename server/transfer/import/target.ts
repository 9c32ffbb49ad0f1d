import { isDeepStrictEqual } from "node:util";
import { findField, type Screen } from "../../../screens/definition/screen.ts";
import { secretIds } from "../../../screens/definition/secrecy.ts";
import type { Fault } from "../../../screens/errors.ts";
import { columnsOf, type Field } from "../../../screens/fields/field.ts";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { didYouMean } from "../../../screens/text/spelling.ts";

/**
 * The most unknown columns that get a "did you mean". Each guess compares a name with every field's
 * id, and a few are enough to show what is wrong.
 */
const MAX_GUESSES = 20;

/** The screen that a file is read for, as plain data that a thread can be given. */
export interface TargetSources {
  readonly name: string;
  readonly source: string;
  readonly earlierSources: readonly string[];
  /** The columns to pass over. */
  readonly ignore: readonly string[];
  /** Whether rows correct saved records. With `upsert`, a row that names none is added. */
  readonly mode?: "update" | "upsert";
}

/** The screen that a file is read for. */
export class ImportTarget {
  readonly screen: Screen;
  readonly ignore: ReadonlySet<string>;
  readonly hasGroups: boolean;
  readonly mode: TargetSources["mode"];
  /** The number of `screen` among its versions. */
  readonly version: number;
  readonly #versions = new Map<number, Screen>();
  readonly #earlierSources: readonly string[];
  readonly #changed = new Map<number, ReadonlyMap<string, Field>>();
  readonly #guesses = new Map<string, string>();
  #secrets: ReadonlySet<string> | undefined;
  #earlierIds: ReadonlySet<string> | undefined;

  constructor({ name, source, earlierSources, ignore, mode }: TargetSources) {
    this.mode = mode;
    this.version = earlierSources.length + 1;
    this.screen = readScreen(name, source, "unlimited");
    this.ignore = new Set(ignore);
    this.hasGroups = this.screen.fields.some(({ fields }) => fields);
    this.#earlierSources = earlierSources;
  }

  /** Returns `undefined` for a version that is newer than the import. */
  screenAt(version: number): Screen | undefined {
    const source = this.#earlierSources[version - 1];
    if (source !== undefined && !this.#versions.has(version))
      this.#versions.set(version, readScreen(this.screen.name, source, "unlimited"));
    return version === this.version ? this.screen : this.#versions.get(version);
  }

  /**
   * Returns an earlier version's fields whose type, choices or missing codes have changed since.
   */
  changedSince(version: number): ReadonlyMap<string, Field> | undefined {
    const source = this.#earlierSources[version - 1];
    if (source !== undefined && !this.#changed.has(version)) {
      const { fields } = readScreen(this.screen.name, source, "unlimited");
      const changed = columnsOf(fields).filter(([column, was]) => {
        const now = findField(this.screen, column);
        return now && !isDeepStrictEqual(meaningOf(was), meaningOf(now));
      });
      this.#changed.set(version, new Map(changed));
    }
    return this.#changed.get(version);
  }

  /** Whether only an earlier version had this column. Those versions are parsed on first use. */
  had(id: string): boolean {
    if (findField(this.screen, id)) return false;
    this.#earlierIds ??= new Set(this.#fromEarlier(idsOf));
    return this.#earlierIds.has(id);
  }

  /** Whether the column is secret in any version. */
  isSecret(column: string): boolean {
    const secretsOf = (screen: Screen): string[] => [...secretIds([screen])];
    this.#secrets ??= new Set([...secretsOf(this.screen), ...this.#fromEarlier(secretsOf)]);
    return this.#secrets.has(column);
  }

  #fromEarlier(columnsIn: (screen: Screen) => string[]): string[] {
    return this.#earlierSources.flatMap((source) =>
      columnsIn(readScreen(this.screen.name, source, "unlimited")),
    );
  }

  /** Whether a file's lines are a group's rows and not records. `has` tests for a column's name. */
  isOfRows(has: (name: string) => boolean): boolean {
    return has("_row") && (this.hasGroups || has("_screenVersion"));
  }

  /** The fault for a column that no version of the screen has had. */
  unknownFault(column: string): Fault {
    const field = column.slice(0, 100);
    const group = findField(this.screen, field) && /^[^.[]+(?=[.[])/.exec(field)?.[0];
    if (group) return { field, message: `it is in rows: give them all as JSON, under ${group}` };
    if (!this.#guesses.has(field) && this.#guesses.size < MAX_GUESSES)
      this.#guesses.set(field, didYouMean(field, idsOf(this.screen)));
    const cause = `no such field${this.#guesses.get(field) || "."}`;
    const parameter = `?${new URLSearchParams({ ignore: field })}`;
    return { field, message: `${cause} To pass over the column, add ${parameter} to the URL` };
  }
}

function idsOf({ fields }: Screen): string[] {
  return columnsOf(fields).map(([column]) => column);
}

function meaningOf({ type, choices, missing }: Field): Partial<Field> {
  return { type, choices, missing };
}
