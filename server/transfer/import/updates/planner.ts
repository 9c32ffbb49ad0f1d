// Decides what each row of an updating import is: a correction, a new record or a fault.

import type { Found } from "../../../../screens/answers/lookups.ts";
import { type CheckedRecord, checkTexts } from "../../../../screens/checking/check-record.ts";
import { checkValues } from "../../../../screens/checking/check-values.ts";
import type { Screen } from "../../../../screens/definition/screen.ts";
import type { Fault } from "../../../../screens/errors.ts";
import { OctetError } from "../../../../screens/errors.ts";
import { columnsOf } from "../../../../screens/fields/field.ts";
import type { Moment } from "../../../../screens/fields/moment.ts";
import { followsClock } from "../../../../screens/fields/moment.ts";
import type { Values } from "../../../../screens/fields/value.ts";
import { identified } from "../../../../screens/records/coded.ts";
import { freshSeed } from "../../../../sessions/chance.ts";
import { momentOf } from "../../../../sessions/clock.ts";
import type { Correctable } from "../../../../sessions/storage/imports.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import type { Ask } from "../channel.ts";
import { sinceVersion, VERSION } from "../earlier-rows.ts";
import { rowInSheet } from "../places.ts";
import type { FileRow } from "../record-file.ts";
import type { ImportTarget } from "../target.ts";
import { barTo, type Named } from "./naming.ts";
import { RowValues } from "./row-values.ts";
import type { UpdateTally } from "./tally.ts";

export interface Updating {
  readonly target: ImportTarget;
  readonly now: Moment;
  readonly ask: Ask;
  readonly tally: UpdateTally;
  readonly countsItself?: boolean;
}

/** A row that is ready to be checked. Without `check`, it is faulty or changes nothing. */
export interface Plan {
  readonly source: FileRow;
  readonly record?: SavedRecord;
  /** The record's values, with their missing codes and row ids. */
  readonly before?: Values;
  check?(found: Found): CheckedRecord | OctetError;
}

export function withFaults(source: FileRow, faults: readonly Fault[]): FileRow {
  return { ...source, faults: [...source.faults, ...faults] };
}

export class Planner {
  readonly #updating: Updating;
  /** The row that first named each record. */
  readonly #firstRows = new Map<number, number>();
  /** The seed is fixed, so that a row gets the same random values when it is checked again. */
  readonly #seed = freshSeed();

  constructor(updating: Updating) {
    this.#updating = updating;
  }

  plan({ source, fault, unnamed }: Named, saved: Correctable | null): Plan {
    const { target } = this.#updating;
    const refused = (cause?: Fault): Plan => ({ source: withFaults(source, cause ? [cause] : []) });
    if (!source.texts || fault) return refused(fault);
    if (!saved) return target.mode === "upsert" ? this.#addition(source) : refused(unnamed);
    const { id, screenVersion } = saved.record;
    const [first, screen] = [this.#firstRows.get(id), target.screenAt(screenVersion)];
    if (first !== undefined)
      return refused({ message: `it names record ${id}, and so does row ${rowInSheet(first)}` });
    this.#firstRows.set(id, source.row);
    if (!screen)
      return refused({
        message: `record ${id} has just been brought up to a newer version of the screen`,
      });
    const bar = barTo(source, saved.record, target);
    return bar ? refused(bar) : this.#correction(source, saved, screen);
  }

  #addition(row: FileRow): Plan {
    const { target, now } = this.#updating;
    const seed = this.#seed.with(-1, row.row);
    return {
      source: sinceVersion(row, row.cell?.(VERSION), target),
      check: (found) => checkTexts(target.screen, row.texts ?? new Map(), { now, found, seed }),
    };
  }

  #correction(row: FileRow, { record, lookups }: Correctable, screen: Screen): Plan {
    const { target, now, ask } = this.#updating;
    const before = identified(record);
    const { values, faults, differs } = new RowValues(
      row,
      { record, screen, values: before },
      target,
    );
    const source = { ...row, faults };
    if (!differs || faults.length > 0) return { source, record };
    // Reading a record's history is slow, and its dates matter only to rules that read the clock.
    const correctedAt =
      record.revision > 1 && readsClock(screen) ? ask("correctedAt", record)() : new Map();
    const original = {
      id: record.id,
      values: before,
      lookups,
      savedAt: momentOf(record.submittedAt),
      correctedAt,
    };
    const seed = this.#seed.with(-1, row.row);
    const check: Plan["check"] = (found) => {
      try {
        return checkValues(screen, values, { original, now, found, seed });
      } catch (error) {
        if (error instanceof OctetError) return error;
        throw error;
      }
    };
    return { source, record, before, check };
  }
}

const clockReaders = new WeakMap<Screen, boolean>();

function readsClock(screen: Screen): boolean {
  const known =
    clockReaders.get(screen) ??
    columnsOf(screen.fields).some(
      ([column, field]) =>
        screen.logic.rules.get(column)?.readsClock ||
        followsClock(field, field.min) ||
        followsClock(field, field.max),
    );
  clockReaders.set(screen, known);
  return known;
}
