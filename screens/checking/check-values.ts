// Checks values that came as JSON, for a new record or as a change to a saved one.

import { type Answers, entriesOf } from "../answers/answers.ts";
import { apply, type SetCell } from "../answers/apply.ts";
import { type Circumstances, type Correcting, reopenedAnswers } from "../answers/new-answers.ts";
import { fieldAt, isPath, type Screen } from "../definition/screen.ts";
import { type Fault, OctetError, wordsOf } from "../errors.ts";
import { type Path, rowOf } from "../fields/path.ts";
import {
  type Given,
  keepingStored,
  rowsIn,
  type Value,
  type Values,
  valueIn,
} from "../fields/value.ts";
import { say } from "../messages/message.ts";
import { holdTheSame } from "../records/differences.ts";
import { pausable, type Steps } from "../steps.ts";
import { type CheckedRecord, checkAnswers, checkTexts, editsFor } from "./check-record.ts";
import { addingCodes, type GivenCodes } from "./given-codes.ts";
import { JsonTexts } from "./json-texts.ts";
import { revising } from "./revising.ts";

/**
 * Checks `given`, laid over the original record's values if there is an original. A name in `given`
 * may be the path of a field in one of the original's rows.
 * @throws OctetError (`bad-values`) with a fault for each field that does not pass, unless the
 * result has `pendingLookups`.
 */
export function checkValues(
  screen: Screen,
  given: Given,
  circumstances: Circumstances,
  codes: GivenCodes = {},
): CheckedRecord {
  const { original } = circumstances;
  const checked = original
    ? checkChange(screen, given, { ...circumstances, original }, codes)
    : checkNew(screen, given, circumstances, codes);
  const [first] = checked.faults;
  if (!first || checked.pendingLookups.length > 0) return checked;
  const reason = wordsOf(first, first.message);
  const message = first.field ? say("about-field", { label: first.field, reason }) : reason;
  throw new OctetError("bad-values", message, checked.faults);
}

function checkNew(
  screen: Screen,
  given: Given,
  circumstances: Circumstances,
  codes: GivenCodes,
): CheckedRecord {
  const read = pausable(reading(screen, {}, given, codes, () => true));
  const checked = checkTexts(screen, read.texts, circumstances);
  return { ...checked, faults: read.faults.concat(checked.faults) };
}

function checkChange(
  screen: Screen,
  sent: Given,
  circumstances: Correcting,
  codes: GivenCodes,
): CheckedRecord {
  const saved = circumstances.original.values;
  const { given, before, kept, faults } = pausable(revising(screen.fields, sent, saved));
  const isSent = (path: Path): boolean => {
    const row = rowOf(path);
    return (
      !kept.has(path) && (Object.hasOwn(given, path) || (row !== undefined && isSent(row.group)))
    );
  };
  const read = pausable(reading(screen, saved, given, codes, isSent));
  const isGiven = (path: Path): boolean => Object.hasOwn(codes, path) || isSent(path);
  const isKept = (path: Path): boolean =>
    Object.hasOwn(codes, path)
      ? read.texts.get(path) === valueIn(before, path)
      : !isSent(path) || isSame(valueIn(given as Values, path), valueIn(before, path));
  const edits = editsFor(screen, read.texts, isGiven, read.rowIds);
  const checked = checkAnswers(changed(screen, circumstances, edits), read.texts, isKept);
  const stored = Object.entries(before).filter(
    ([id, value]) => rowsIn(value).length === 0 && isKept(id),
  );
  return {
    ...checked,
    values: keepingStored(Object.fromEntries(stored), checked.values),
    faults: faults.concat(read.faults, checked.faults),
  };
}

/** Compares two values, ignoring the ids of their rows. */
function isSame(a: Value, b: Value): boolean {
  if (a === b || !(Array.isArray(a) || Array.isArray(b))) return a === b;
  return holdTheSame({ values: { value: a } }, { values: { value: b } });
}

/**
 * Applies the given values to the saved record as edits, so that a changed value also resets the
 * fields that depend on it, as it would on a form.
 */
function changed(
  screen: Screen,
  circumstances: Correcting,
  given: Iterable<SetCell | undefined>,
): Answers {
  const saved = reopenedAnswers(screen, circumstances);
  // A `once` value that the saved record lacks must come from the new values, not the old ones.
  const early = entriesOf(saved).filter(([, { origin }]) => origin === "once");
  return apply(saved, afterClearing(early, given));
}

function* afterClearing(
  cleared: readonly SetCell[],
  edits: Iterable<SetCell | undefined>,
): Generator<SetCell | undefined> {
  for (const [path] of cleared) yield [path, undefined];
  yield* edits;
}

/** Converts the given values and missing codes to texts, laid over the values from `before`. */
function* reading(
  screen: Screen,
  before: Values,
  given: Given,
  codes: GivenCodes,
  isSent: (path: Path) => boolean,
): Steps<Pick<JsonTexts, "texts" | "rowIds"> & { faults: Fault[] }> {
  const read = new JsonTexts(screen.fields, { saved: before });
  for (const path of new Set([...Object.keys(before), ...Object.keys(given)])) {
    const [row, json] = [rowOf(path), (Object.hasOwn(given, path) ? given : before)[path]];
    if (!isPath(screen, path)) read.noteUnknown(path, path, screen);
    else if (row && !(row.number <= Number(read.texts.get(row.group)))) {
      read.unknown.push({ field: path, message: "there is no such row" });
    } else yield* read.adding(fieldAt(screen, path), path, json);
    yield;
  }
  const miscoded = yield* addingCodes(screen, read.texts, codes, isSent);
  return { texts: read.texts, rowIds: read.rowIds, faults: [...read.unknown, ...miscoded] };
}
