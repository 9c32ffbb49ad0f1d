// Reads a row of an updating import as the values of a correction, on its record's own version of
// the screen. A column that is absent is left out, and a blank cell is a blank.

import type { Screen } from "../../../../screens/definition/screen.ts";
import { findField } from "../../../../screens/definition/screen.ts";
import type { Fault } from "../../../../screens/errors.ts";
import { faultAt } from "../../../../screens/errors.ts";
import { codeOf, decodeText, redact } from "../../../../screens/fields/check-text.ts";
import type { Field } from "../../../../screens/fields/field.ts";
import { Refusal } from "../../../../screens/fields/field-type.ts";
import { isCode, isStored, typeOf } from "../../../../screens/fields/field-types.ts";
import { textFromJson } from "../../../../screens/fields/json.ts";
import type { Path } from "../../../../screens/fields/path.ts";
import { rowPath } from "../../../../screens/fields/path.ts";
import {
  idOf,
  ROW_ID,
  readsAs,
  rowsIn,
  sameValue,
  type Value,
  type Values,
  valueIn,
} from "../../../../screens/fields/value.ts";
import { quote } from "../../../../screens/text/phrases.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import { changeOf, VERSION } from "../earlier-rows.ts";
import type { FileRow } from "../record-file.ts";
import type { ImportTarget } from "../target.ts";
import { ownText } from "./naming.ts";
import { withStoredIds } from "./stored-rows.ts";

/** The record that a row corrects. `values` has its missing codes and its row ids. */
interface Saved {
  readonly record: SavedRecord;
  readonly screen: Screen;
  readonly values: Values;
}

export class RowValues {
  readonly values: Values;
  readonly faults: Fault[];
  /** Whether any of the values differs from the record's. */
  differs = false;
  readonly #row: FileRow;
  readonly #saved: Saved;
  readonly #target: ImportTarget;

  constructor(row: FileRow, saved: Saved, target: ImportTarget) {
    [this.#row, this.#saved, this.#target] = [row, saved, target];
    this.faults = row.faults.filter(({ field = "" }) => !this.#isAccountedFor(field));
    this.values = this.#compared(
      saved.screen.fields,
      this.#read(target.screen.fields, ""),
      saved.values,
      "",
    );
  }

  /** Whether a column that the screen has lost is a field of this record, or has its retired value. */
  #isAccountedFor(id: string): boolean {
    if (id.includes(".") || !this.#target.had(id)) return false;
    const { screen, record } = this.#saved;
    const field = findField(screen, id);
    const retired = record.retired?.findLast((each) => each.field === id);
    return (
      (field !== undefined && !field.fields) ||
      this.#spells(id, field ? valueIn(record.values, id) : retired?.value)
    );
  }

  /** Whether a top-level cell is this value as an export writes it. */
  #spells(id: Path, value: Value | undefined): boolean {
    const cell = this.#row.cell?.(id);
    const written =
      rowsIn(value ?? null).length > 0 ? JSON.stringify(value) : [value].flat().join(", ");
    return (
      cell !== undefined && value !== undefined && (sameValue(cell, value) || cell === written)
    );
  }

  /** Decodes the texts that the file has, with missing codes in place of their nulls. */
  #read(fields: readonly Field[], prefix: string): Values {
    const values: Record<string, Value> = {};
    for (const field of fields) {
      const [path, text] = [prefix + field.id, this.#row.texts?.get(prefix + field.id)];
      if (text === undefined || field.compute || !isStored(field)) continue;
      const value =
        field.fields && typeof text === "string"
          ? this.#readRows(field.fields, path, Number(text))
          : this.#decode(field, path, text);
      if (value instanceof Refusal) this.#refuse(path, value);
      else values[field.id] = value;
    }
    return prefix === "" && this.#saved.screen !== this.#target.screen
      ? { ...values, ...this.#readRemoved() }
      : values;
  }

  #readRows(fields: readonly Field[], group: Path, length: number): Values[] {
    return Array.from({ length }, (_, at) => {
      const [id, values] = [
        this.#row.rowIds?.get(group)?.[at],
        this.#read(fields, `${rowPath(group, at + 1)}.`),
      ];
      return id === undefined ? values : { [ROW_ID]: id, ...values };
    });
  }

  /** Reads the cells of the fields that the record's version has, and the latest has not. */
  #readRemoved(): Values {
    const target = this.#target;
    const values: Record<string, Value> = {};
    for (const field of this.#saved.screen.fields) {
      const cell =
        target.had(field.id) && !target.ignore.has(field.id)
          ? this.#row.cell?.(field.id)
          : undefined;
      if (cell === undefined || field.fields || field.compute) continue;
      const value = this.#decode(field, field.id, textFromJson(field, cell));
      if (value instanceof Refusal) this.#refuse(field.id, value);
      else values[field.id] = value;
    }
    return values;
  }

  #decode(field: Field, path: Path, text: string | Refusal): Value | Refusal {
    if (text instanceof Refusal) return text;
    const { screen, record } = this.#saved;
    const own = findField(screen, path) ?? field;
    // The text is written for the latest version, with its decimal mark and its order of dates.
    const reader =
      own === field ? field : { ...own, decimalMark: field.decimalMark, order: field.order };
    const value = codeOf(reader, text) ?? decodeText(reader, text);
    // A row that does not give the record's version means what the latest version means.
    const isRedefined =
      own !== field &&
      ownText(this.#row, VERSION, this.#target) !== String(record.screenVersion) &&
      !sameValue(value, valueIn(this.#saved.values, path)) &&
      text !== "" &&
      changeOf(own, field, text);
    return isRedefined ? this.#onEarlierVersion("in which this means something else") : value;
  }

  /** A cell that cannot be read is no fault if it is just what the record has. */
  #refuse(path: Path, { reason }: Refusal): void {
    if (!this.#spells(path, valueIn(this.#saved.values, path)))
      this.faults.push(faultAt(path, reason));
  }

  #onEarlierVersion(cause: string): Refusal {
    const { id, screenVersion } = this.#saved.record;
    return new Refusal(
      `record ${id} is on version ${screenVersion} of the screen, ${cause}: bring it up to the latest first`,
    );
  }

  /** Gives rows their ids, and keeps the stored spelling of each value that means the same. */
  #compared(fields: readonly Field[], given: Values, held: Values, prefix: string): Values {
    const values: Record<string, Value> = {};
    for (const [id, value] of Object.entries(given)) {
      const [field, was] = [findField({ fields }, id), valueIn(held, id)];
      if (id === ROW_ID) values[id] = value;
      else if (!field) {
        if (!isNothing(value))
          this.#refuse(prefix + id, this.#onEarlierVersion("which lacks this field"));
      } else if (field.fields)
        values[id] = this.#comparedRows(field.fields, rowsIn(value), rowsIn(was), prefix + id);
      else if (meansTheSame(field, was, value)) {
        // It is given again only if another change could otherwise reset it.
        if (prefix || field.gs1 || this.#saved.screen.logic.rules.has(id)) values[id] = was;
      } else {
        this.differs = true;
        values[id] = value;
        if (hasLostZeros(was, value))
          this.#refuse(
            prefix + id,
            redact(
              field,
              new Refusal(
                `it was ${quote(String(was))}, and a spreadsheet may have dropped the zeros: format its column as text`,
              ),
            ),
          );
      }
    }
    return values;
  }

  #comparedRows(
    fields: readonly Field[],
    given: readonly Values[],
    held: readonly Values[],
    group: Path,
  ): Values[] {
    const { rows, doubtful } = withStoredIds(fields, given, held);
    if (doubtful !== undefined)
      this.faults.push({ field: rowPath(group, doubtful + 1), message: IN_DOUBT });
    this.differs ||= !sameValue(rows.map(idOf), held.map(idOf));
    const byId = new Map(held.map((row) => [idOf(row), row]));
    return rows.map((row, at) =>
      this.#compared(fields, row, byId.get(idOf(row)) ?? {}, `${rowPath(group, at + 1)}.`),
    );
  }
}

const IN_DOUBT =
  "it is not clear which saved row this is, and that row has values in columns that the file lacks: export with rowIds=true, or with every column";

function isNothing(value: Value): boolean {
  return value === null || (Array.isArray(value) && value.length === 0);
}

/** A spreadsheet writes 1.50 back as 1.5, and 09:30 as 09:30:00. */
function meansTheSame(field: Field, was: Value, value: Value): boolean {
  if (readsAs(was, value) || (isNothing(was) && isNothing(value))) return true;
  if (was === null || value === null || isCode(field, was) || isCode(field, value)) return false;
  return typeOf(field).compare?.(was, value) === 0;
}

function hasLostZeros(was: Value, value: Value): boolean {
  return typeof was === "string" && /^0\d+$/.test(was) && was.replace(/^0+(?=\d)/, "") === value;
}
