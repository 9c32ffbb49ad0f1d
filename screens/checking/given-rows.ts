// A program or a client reads a missing code as null, and reads rows without their ids. When it
// sends the values back, this module restores the codes and the ids from the values that it was
// shown.

import { findField } from "../definition/screen.ts";
import { OctetError } from "../errors.ts";
import type { Field } from "../fields/field.ts";
import { isCode } from "../fields/field-types.ts";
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
import { type Match, matchingRows } from "../records/row-matching.ts";
import { collecting, pausable, type Steps } from "../steps.ts";
import type { GivenCodes } from "./given-codes.ts";
import { isRow } from "./json-texts.ts";

/**
 * Where a null that is sent back keeps the missing code that was there. In a row sent with its id
 * it always does, unless the request's own codes name that path. If the request has codes
 * (`GivenCodes`), a null keeps its code nowhere else.
 */
export type Keeping = "everywhere" | "in rows" | "in unchanged rows" | GivenCodes;

/**
 * Returns `given` with missing codes and row ids restored from `held`, which has both.
 * @throws OctetError (`bad-values`) if a row could be any of several held rows whose codes differ.
 */
export function restoreCodesAndIds(
  fields: readonly Field[],
  given: Given,
  held: Values,
  keeping: Keeping,
): Given {
  return pausable(inFields(fields, given ?? {}, held, keeping, keeping === "everywhere", ""));
}

/** Whether plain values leave out anything that a new record takes from its form. */
export function losesDetail(fields: readonly Field[]): boolean {
  return fields.some((field) => field.missing || field.once || losesDetail(field.fields ?? []));
}

function* inFields(
  fields: readonly Field[],
  given: Given,
  held: Values,
  keeping: Keeping,
  keepsCodes: boolean,
  prefix: string,
): Steps<Given> {
  const entries = Object.entries(given);
  for (const entry of entries) {
    const [name, json] = entry;
    const [field, was, path] = [findField({ fields }, name), valueIn(held, name), prefix + name];
    const isSaid = typeof keeping === "object" && Object.hasOwn(keeping, path);
    if (field?.fields && Array.isArray(json) && json.every(isRow))
      entry[1] = yield* inRows(field.fields, json as Values[], rowsIn(was), keeping, path);
    else if (field && keepsCodes && !isSaid && json === null && isCode(field, was)) entry[1] = was;
  }
  return Object.fromEntries(entries);
}

function* inRows(
  fields: readonly Field[],
  rows: readonly Values[],
  held: readonly Values[],
  keeping: Keeping,
  group: Path,
): Steps<Given[]> {
  // If any row was sent with an id, the rows without one are new.
  const hasIds = rows.some((row) => Object.hasOwn(row, ROW_ID));
  const byId = new Map(held.map((row) => [idOf(row), row]));
  const matches =
    hasIds || held.length === 0 ? [] : yield* matching(fields, rows, held, keeping, group);
  const completed: Given[] = [];
  for (const [at, row] of rows.entries()) {
    const [match, id] = [matches[at], idOf(row)];
    const was = id === undefined ? held[match?.from ?? -1] : byId.get(id);
    const keepsCodes = !match || (was !== undefined && keepsCodesOf(match, keeping, row, was));
    const whole = match && was ? replacing(fields, was, row, match) : row;
    const prefix = `${rowPath(group, at + 1)}.`;
    completed.push(was ? yield* inFields(fields, whole, was, keeping, keepsCodes, prefix) : row);
    yield;
  }
  return completed;
}

/** A row sent without its id replaces the matched row whole, so fields that it lacks are blank. */
function replacing(fields: readonly Field[], was: Values, row: Values, { kind }: Match): Given {
  const filled = fields.filter(({ id }) => valueIn(was, id) !== null);
  // A null keeps a `once` value. A row matched only by position must lose it, so it gets "".
  const blank = ({ once }: Field): Value => (once && kind === "place" ? "" : null);
  const blanks = filled.map((field) => [field.id, blank(field)]);
  return { ...Object.fromEntries(blanks), ...row, [ROW_ID]: idOf(was) };
}

function keepsCodesOf({ kind }: Match, keeping: Keeping, row: Values, was: Values): boolean {
  if (typeof keeping === "object") return false;
  if (kind === "same") return true;
  return keeping !== "in unchanged rows" && (kind === "edited" || sharesValue(row, was));
}

function* matching(
  fields: readonly Field[],
  rows: readonly Values[],
  held: readonly Values[],
  keeping: Keeping,
  group: Path,
): Steps<readonly (Match | undefined)[]> {
  const told = fields.filter(
    ({ id, once }) => !once || rows.some((row) => valueIn(row, id) !== null),
  );
  const known = (row: Values): Values[] => [knownOf(told, row)];
  const [was, now] = [yield* collecting(held, known), yield* collecting(rows, known)];
  const { matches, doubts } = yield* matchingRows(was, now);
  const kept = fields.filter((field) => !told.includes(field) || typeof keeping !== "object");
  for (const [from, rivals] of doubts) {
    const lost = held[from] as Values;
    const at = rivals.find((each) => {
      const [row, taken] = [rows[each] as Values, held[matches[each]?.from ?? -1]];
      const hidden = (other: Values = {}): unknown => hiddenIn(kept, other, row);
      return (taken || sharesValue(row, lost)) && !sameValue(hidden(lost), hidden(taken));
    });
    if (at !== undefined) throw inDoubt(rowPath(group, at + 1), rowPath(group, from + 1));
    yield;
  }
  return matches;
}

/**
 * Returns the part of a row that is used to match it. Missing codes are left out, since the sender
 * saw nulls. So are computed values, which may depend on the row's position.
 */
function knownOf(fields: readonly Field[], row: Values): Values {
  const cells = fields
    .filter(({ compute }) => !compute)
    .map((field): [string, Value] => {
      const [value, inner] = [valueIn(row, field.id), field.fields];
      if (inner)
        return [
          field.id,
          rowsIn(value)
            .filter(isRow)
            .map((each) => knownOf(inner, each)),
        ];
      return [field.id, isCode(field, value) ? null : value];
    });
  return Object.fromEntries(cells);
}

/** Returns the missing codes and `once` values that the nulls of `row` would take from `held`. */
function hiddenIn(fields: readonly Field[], held: Values, row: Values): unknown[] {
  return fields.flatMap((field): unknown[] => {
    const [value, own, inner] = [valueIn(held, field.id), valueIn(row, field.id), field.fields];
    if (inner)
      return rowsIn(value).flatMap((each, at) => hiddenIn(inner, each, rowsIn(own)[at] ?? {}));
    const isHidden = own === null && value !== null && (field.once || isCode(field, value));
    return isHidden ? [[field.id, value]] : [];
  });
}

function sharesValue(row: Values, other: Values): boolean {
  return Object.entries(row).some(
    ([id, value]) => value !== null && sameValue(value, valueIn(other, id)),
  );
}

function inDoubt(field: Path, rival: Path): OctetError {
  const message = `it may or may not be what was ${rival}, which has a missing code or a value of its own: give the row its ${ROW_ID}, or that value`;
  return new OctetError("bad-values", `${field}: ${message}`, [{ field, message }]);
}
