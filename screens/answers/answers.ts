import { fieldAt, pathsOf } from "../definition/screen.ts";
import { tidy } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { encode, isStored } from "../fields/field-types.ts";
import { columnOf, type Path, rowPath, splitPath } from "../fields/path.ts";
import { ROW_ID, type Value, type Values } from "../fields/value.ts";
import { countedRows } from "../logic/columns.ts";
import { givenTo } from "../logic/given.ts";
import type { Context } from "../logic/term.ts";
import { collecting, pausable, type Steps } from "../steps.ts";
import { type Entry, given } from "../tree/entry.ts";
import {
  type Answer,
  answerAt,
  answersIn,
  codedFrom,
  isUnused,
  outcomeOf,
  type Tree,
  valueFrom,
} from "../tree/tree.ts";
import { type Lookup, lookupKey } from "./lookups.ts";
import type { Answers } from "./state.ts";
import { totalKeysAt } from "./totals.ts";

export type { Answers };

/**
 * Returns the context for the formulas at a path. In a saved record, "today" stays the day on which
 * the record was first saved.
 */
export function contextAt(
  answers: Answers,
  path: Path,
  now = (answers.original ?? answers).now,
): Context {
  const { rows } = splitPath(path);
  const scopes = [answers.tree];
  for (const [id, row] of rows) scopes.push(scopes.at(-1)?.get(id)?.rows?.[row - 1] ?? new Map());
  return { now, scopes, row: rows.at(-1)?.[1], each: undefined };
}

export function outcomeAt({ tree }: Answers, path: Path): Value | Refusal {
  return outcomeOf(answerAt(tree, path));
}

export function valueAt({ tree }: Answers, path: Path): Value {
  return valueFrom(answerAt(tree, path));
}

/** Returns the value at a path, or the missing code that stands in its place. */
export function codedAt({ tree }: Answers, path: Path): Value {
  return codedFrom(answerAt(tree, path));
}

export function codeAt({ tree }: Answers, path: Path): string | undefined {
  const { skipped, code } = answerAt(tree, path);
  return skipped ? undefined : code;
}

export function entryAt({ tree }: Answers, path: Path): Entry | undefined {
  return answerAt(tree, path).entry;
}

export function rowsAt({ tree }: Answers, group: Path): readonly Tree[] {
  return answerAt(tree, group).rows ?? [];
}

/** The paths of the rows of a group that a record would keep. */
export function keptRows(answers: Answers, group: Path): Path[] {
  const { count } = fieldAt(answers.screen, group);
  const rows = isSkipped(answers, group) ? [] : rowsAt(answers, group);
  return rows.flatMap((row, at) => (count || !isUnused(row) ? rowPath(group, at + 1) : []));
}

/** Counts the rows that `keptRows` would list, without the cost of building their paths. */
export function rowCount(answers: Answers, group: Path): number {
  return (
    countedRows(contextAt(answers, group).scopes.at(-1), fieldAt(answers.screen, group))?.length ??
    0
  );
}

export function isSkipped({ tree }: Answers, path: Path): boolean {
  return answerAt(tree, path).skipped === true;
}

/** Whether a field is skipped and its screen hides skipped fields instead of dimming them. */
export function isLeftOut(answers: Answers, path: Path): boolean {
  return answers.screen.skipped === "hide" && isSkipped(answers, path);
}

/** The text that stands in a field, whether it was entered or computed. */
export function textAt(answers: Answers, path: Path): string {
  const { skipped, computed, entry } = answerAt(answers.tree, path);
  if (!skipped && computed === undefined) return entry?.text ?? "";
  return encode(fieldAt(answers.screen, path), valueAt(answers, path));
}

/** Returns the edits that would rebuild these answers. A group's entry is its number of rows. */
export function entriesOf({ tree }: Answers): [Path, Entry][] {
  return pausable(
    collecting(answersIn(tree), ([path, { entry, rows }]): [Path, Entry][] => {
      if (rows)
        return [
          [
            path,
            given(
              String(rows.length),
              rows.map(({ id }) => id ?? null),
            ),
          ],
        ];
      return entry ? [[path, entry]] : [];
    }),
  );
}

/** Yields these paths depth first: each group is followed by its rows, each row by its fields. */
export function* walk(answers: Answers, paths: readonly Path[]): Generator<Path> {
  for (const path of paths) {
    yield path;
    const field = fieldAt(answers.screen, path);
    for (const row of field.fields ? keptRows(answers, path) : []) {
      yield row;
      yield* walk(answers, pathsOf(field, row));
    }
  }
}

/** The values that a record keeps, in the screen's order. */
export function valuesOf(answers: Answers, paths = pathsOf(answers.screen)): Values {
  const slots = paths.map((path): Slot => {
    return [path, fieldAt(answers.screen, path), answerAt(answers.tree, path)];
  });
  return pausable(valuesIn(slots, valueFrom));
}

/** Like `valuesOf`, but with missing codes in place of their nulls, and each stored row's `_id`. */
export function identifiedValuesOf({ screen, tree }: Answers): Values {
  return pausable(valuesIn(slotsIn(screen.fields, tree), codedFrom, true));
}

type Slot = readonly [name: string, field: Field, answer: Answer | undefined];

function slotsIn(fields: readonly Field[], tree: Tree): Slot[] {
  return fields.map((field) => [field.id, field, tree.get(field.id)]);
}

function* valuesIn(
  slots: readonly Slot[],
  read: (answer?: Answer) => Value,
  withIds = false,
): Steps<Values> {
  const values: Record<string, Value> = {};
  for (const [name, field, answer] of slots) {
    if (!isStored(field)) continue;
    if (!field.fields || answer?.skipped) {
      values[name] = read(answer);
      continue;
    }
    const rows: Values[] = [];
    for (const row of answer?.rows ?? []) {
      if (!field.count && isUnused(row)) continue;
      const own = yield* valuesIn(slotsIn(field.fields, row), read, withIds);
      rows.push(withIds && row.id ? { [ROW_ID]: row.id, ...own } : own);
      yield;
    }
    values[name] = rows;
  }
  return values;
}

/** Returns the lookup that a field needs for its current value. */
export function lookupAt(answers: Answers, path: Path): Lookup {
  const lookup = { column: columnOf(path), value: valueAt(answers, path) };
  const filter = answers.screen.logic.rules.get(lookup.column)?.lookupFilter;
  const given = filter && givenTo(filter, contextAt(answers, path));
  return given && !(given instanceof Refusal) ? { ...lookup, given } : lookup;
}

/** Returns the lookup results for the fields' current values, by `lookupKey`. */
export function lookupsOf(answers: Answers): Record<string, Values> {
  const { totals } = answers.screen.logic;
  if (answers.found.size === 0 && totals.size === 0) return {};
  const found = collecting(answersIn(answers.tree), ([path, answer]): [string, Values][] => {
    const { found, decoded } = answer;
    if (!found || found instanceof Refusal) return [];
    const total = totals.get(columnOf(path));
    if (total)
      return totalKeysAt(answers, total, path, contextAt(answers, path)).map((key) => [key, found]);
    // The result is also kept under the value as it was entered, because a retried request sends
    // that spelling again.
    const values = [valueFrom(answer), valueFrom({ decoded })].filter((value) => value !== null);
    // A reader of the saved record does not work out a filter, so it needs the key without `given`.
    const { column, given } = lookupAt(answers, path);
    const lookups = [
      ...values.map((value) => ({ column, value, given })),
      { column, value: valueFrom(answer) },
    ];
    return lookups.map((lookup) => [lookupKey(lookup), found]);
  });
  return Object.fromEntries(pausable(found));
}

/** Whether the record is empty, apart from computed values and rows that hold only defaults. */
export function isBlank(answers: Answers): boolean {
  return answers.screen.fields.every((field) => {
    if (field.fields)
      return isSkipped(answers, field.id) || rowsAt(answers, field.id).every(isUnused);
    return (
      !isStored(field) ||
      field.compute ||
      field.once ||
      tidy(field, textAt(answers, field.id)) === ""
    );
  });
}

export function isBlankValue(value: Value | Refusal): boolean {
  return value === null || (Array.isArray(value) && value.length === 0);
}
