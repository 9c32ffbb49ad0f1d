// Reads the rows of a group from JSON, whether in a CSV cell or within a line of JSON Lines.

import { isRow, JsonTexts, type Texts } from "../../../screens/checking/json-texts.ts";
import { findField } from "../../../screens/definition/screen.ts";
import type { Fault } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { columnOf, type Path, rowPath } from "../../../screens/fields/path.ts";
import { ROW_ID, type Value, type Values, valueIn } from "../../../screens/fields/value.ts";
import { finish } from "../../../screens/steps.ts";
import { readJson } from "../../util/read-json.ts";
import { IMPORT_LIMITS } from "./limits.ts";
import { retiredFault } from "./record-file.ts";
import type { ImportTarget } from "./target.ts";

const MOST_STRAYS = 20;
const NO_ARRAY = new Refusal('must be the rows as JSON, such as [{"id":"value"}]');

/** Collects the texts of one record's groups, which share a limit on rows. */
export class GroupTexts {
  /** One fault for each unknown or retired column, however many rows have that column. */
  readonly faults = new Map<string, Fault>();
  /** The `_id` of each row, for each group in which some row has one. */
  readonly rowIds = new Map<Path, readonly Value[]>();
  readonly #read: JsonTexts;
  readonly #target: ImportTarget;
  readonly #ignored: Set<string>;

  constructor(texts: Texts, target: ImportTarget, ignored: Set<string>) {
    this.#read = new JsonTexts(target.screen.fields, { texts });
    this.#target = target;
    this.#ignored = ignored;
  }

  addCell(group: Field, cell: string): void {
    const json = cell.startsWith("[") ? readRowsJson(cell) : NO_ARRAY;
    if (json instanceof Refusal) this.#read.texts.set(group.id, json);
    else this.add(group, json);
  }

  add(group: Field, json: unknown): void {
    this.#prune(group, group.id, json);
    finish(this.#read.adding(group, group.id, json));
  }

  /**
   * Deletes the rows' keys that are ignored or name no field, by the same rules as for headings.
   */
  #prune({ fields }: Field, group: Path, rows: unknown): void {
    if (!fields || !Array.isArray(rows) || !rows.every(isRow)) return;
    const [target, prefix] = [this.#target, `${columnOf(group)}.`];
    if (rows.some((row) => Object.hasOwn(row, ROW_ID)))
      this.rowIds.set(
        group,
        rows.map((row) => valueIn(row as Values, ROW_ID)),
      );
    for (const [at, row] of rows.entries()) {
      for (const [id, json] of Object.entries(row)) {
        const [field, column] = [findField({ fields }, id), prefix + id];
        const path = `${rowPath(group, at + 1)}.${id.slice(0, 100)}`;
        if (id === ROW_ID) continue;
        if (target.ignore.has(column)) this.#ignored.add(column);
        else if (field?.id === id) {
          this.#prune(field, path, json);
          continue;
        } else this.#noteStray(column, path, json);
        Reflect.deleteProperty(row, id);
      }
    }
  }

  #noteStray(column: string, path: Path, json: unknown): void {
    if (this.faults.has(column) || this.faults.size >= MOST_STRAYS) return;
    const isRetired = this.#target.had(column);
    if (isRetired && json === null) return;
    const { message } = isRetired ? retiredFault(column) : this.#target.unknownFault(column);
    this.faults.set(column, { field: path, message });
  }
}

/**
 * Parses JSON that holds rows. A record with many rows can exceed the usual limit on the number of
 * values in JSON, so only the text's length limits it.
 */
export function readRowsJson(text: string): unknown {
  return readJson(text, IMPORT_LIMITS.rowCharacters);
}
