// Lays the values of a correction over the saved ones. A row sent with an id is the saved row with
// that id, wherever it stands in the correction.

import { findField } from "../definition/screen.ts";
import type { Fault } from "../errors.ts";
import type { Field } from "../fields/field.ts";
import { type Path, rowPath } from "../fields/path.ts";
import {
  type Given,
  idOf,
  ROW_ID,
  rowsIn,
  sameValue,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import type { Steps } from "../steps.ts";
import { isRow } from "./json-texts.ts";

const MOST_FAULTS = 20;

export interface Overlay {
  /** The given values, with the fields that a row omits filled in from the saved row. */
  readonly given: Given;
  /** The saved values, with each row moved to where it now stands. */
  readonly before: Values;
  /** The paths in `given` whose values are kept from the saved record and do not count as sent. */
  readonly kept: ReadonlySet<Path>;
  readonly faults: readonly Fault[];
}

/** Lays `given` over `saved`, which must have its missing codes and row ids in place. */
export function* revising(fields: readonly Field[], given: Given, saved: Values): Steps<Overlay> {
  const found: Findings = { kept: new Set(), faults: [] };
  const [whole, before] = yield* inFields(found, fields, given, saved, "");
  return { given: whole, before, ...found };
}

interface Findings {
  readonly kept: Set<Path>;
  readonly faults: Fault[];
}

function* inFields(
  found: Findings,
  own: readonly Field[],
  row: Given,
  was: Values,
  prefix: string,
): Steps<[Given, Values]> {
  const [now, before] = [new Map(Object.entries(row)), new Map(Object.entries(was))];
  for (const [name, json] of now) {
    const [field, held] = [findField({ fields: own }, name), valueIn(was, name)];
    if (field?.fields && Array.isArray(json) && json.every(isRow)) {
      const pairs = yield* inRows(
        found,
        field.fields,
        json as Values[],
        rowsIn(held),
        prefix + name,
      );
      now.set(
        name,
        pairs.map(([each]) => each),
      );
      before.set(
        name,
        pairs.map(([, each]) => each),
      );
    } else if (field?.once && (sameValue(json, held) || (prefix && json === null))) {
      // Sending a `once` value back unchanged does not set it, so its trigger can still fire.
      found.kept.add(prefix + name);
      now.set(name, held);
    }
  }
  for (const [name, held] of prefix ? before : []) {
    if (now.has(name)) continue;
    found.kept.add(prefix + name);
    now.set(name, held);
  }
  return [Object.fromEntries(now), Object.fromEntries(before)];
}

function* inRows(
  found: Findings,
  own: readonly Field[],
  rows: Values[],
  was: readonly Values[],
  group: Path,
): Steps<[Given, Values][]> {
  const left = new Map<Value | undefined, Values>(was.map((row) => [idOf(row), row]));
  const pairs: [Given, Values][] = [];
  for (const [at, row] of rows.entries()) {
    const [id, path] = [valueIn(row, ROW_ID), rowPath(group, at + 1)];
    const old = left.get(id);
    if (id !== null && !left.delete(id) && found.faults.length < MOST_FAULTS) {
      const cause = was.some((each) => idOf(each) === id)
        ? "an earlier row has"
        : "no saved row here has";
      found.faults.push({ field: path, message: `${cause} this ${ROW_ID}` });
    }
    pairs.push(yield* inFields(found, own, row, old ?? {}, `${path}.`));
    yield;
  }
  return pairs;
}
