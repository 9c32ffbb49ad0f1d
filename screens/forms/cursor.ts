// Moves the cursor. A row that is opened for it is removed if it leaves with nothing typed.

import { type Answers, entryAt, isSkipped, rowsAt, textAt } from "../answers/answers.ts";
import { apply } from "../answers/apply.ts";
import { fieldAt, pathsOf } from "../definition/screen.ts";
import { Refusal } from "../fields/field-type.ts";
import { isTypable } from "../fields/field-types.ts";
import { isWithin, type Path, type RowPlace, rowOf, rowPath, shifted } from "../fields/path.ts";
import { capacityOf, spaceOfRow, spaceTaken } from "../tree/capacity.ts";
import { answerAt, isUnused } from "../tree/tree.ts";
import { editorOf } from "./editor.ts";
import { type Form, pageOf, restingMode } from "./form.ts";

/** A field at which the cursor can stop, and the form with its row open. */
export interface Stop {
  readonly form: Form;
  readonly path: Path;
}

/** Whether the cursor stops in a field, or in the rows of a group. */
export function isStop({ answers }: Form, path: Path): boolean {
  return (
    isTypable(fieldAt(answers.screen, path)) &&
    !isSkipped(answers, path) &&
    !entryAt(answers, path)?.fixed
  );
}

/** The fields of a row. */
export function cellsOf({ answers }: Form, { group, number }: RowPlace): readonly Path[] {
  return pathsOf(fieldAt(answers.screen, group), rowPath(group, number));
}

/** The first stop in any of these fields, groups or rows. */
export function firstStop(form: Form, paths: readonly Path[]): Stop | undefined {
  for (const path of paths) {
    const row = path.endsWith("]") ? rowOf(path) : undefined;
    if (!row && !isStop(form, path)) continue;
    const isGroup = fieldAt(form.answers.screen, path).fields !== undefined;
    if (!isGroup) return { form, path };
    const stop = row
      ? firstStop(form, cellsOf(form, row))
      : stopFromRow(form, { group: path, number: 1 });
    if (stop) return stop;
  }
  return undefined;
}

/** The first stop in this row or a later one, or else in a new one. */
export function stopFromRow(form: Form, { group, number: from }: RowPlace): Stop | undefined {
  const { length } = rowsAt(form.answers, group);
  for (let number = from; number <= length; number++) {
    const stop = firstStop(form, cellsOf(form, { group, number }));
    if (stop) return stop;
  }
  return stopInNewRow(form, { group, number: length + 1 });
}

export function stopInNewRow(form: Form, row: RowPlace): Stop | undefined {
  if (!hasRoom(form.answers, row.group)) return undefined;
  return firstStop(withRowInserted(form, row), cellsOf(form, row));
}

/** Returns the last stop in these fields or groups. In a group with room, that is in a new row. */
export function lastStop(form: Form, paths: readonly Path[]): Stop | undefined {
  for (const path of paths.toReversed()) {
    if (!isStop(form, path)) continue;
    if (!fieldAt(form.answers.screen, path).fields) return { form, path };
    const end = { group: path, number: rowsAt(form.answers, path).length + 1 };
    const stop = stopInNewRow(form, end) ?? stopBeforeRow(form, end);
    if (stop) return stop;
  }
  return undefined;
}

export function stopBeforeRow(form: Form, { group, number: end }: RowPlace): Stop | undefined {
  for (let number = end - 1; number >= 1; number--) {
    const stop = lastStop(form, cellsOf(form, { group, number }));
    if (stop) return stop;
  }
  return undefined;
}

/** Whether the operator may add a row to a group. */
export function hasRoom(answers: Answers, group: Path): boolean {
  const { screen, tree, original } = answers;
  const field = fieldAt(screen, group);
  if (field.count || rowsAt(answers, group).length >= Number(field.max ?? Infinity)) return false;
  const needed = spaceTaken(screen.fields, tree) + spaceOfRow(field);
  return needed <= capacityOf(screen.fields, original?.tree);
}

export function withRowInserted(form: Form, row: RowPlace): Form {
  return moved({ ...form, answers: apply(form.answers, [{ insert: row }]) }, row, 1);
}

export function withRowRemoved(form: Form, row: RowPlace): Form {
  return moved({ ...form, answers: apply(form.answers, [{ remove: row }]) }, row, -1);
}

/**
 * Shifts the form's paths after a row is inserted or removed. If the cursor's row is gone, the form
 * is idle until the caller places the cursor again.
 */
function moved(form: Form, row: RowPlace, by: 1 | -1): Form {
  const follow = (paths?: readonly Path[]): Path[] | undefined =>
    paths?.flatMap((path) => shifted(path, row, by) ?? []);
  const mode = restingMode(form);
  const path = mode.kind === "entering" ? shifted(mode.path, row, by) : undefined;
  const placed =
    mode.kind === "entering" && (path ? { ...mode, path } : ({ kind: "idle" } as const));
  return {
    ...form,
    newlyAsked: follow(form.newlyAsked),
    scanned: follow(form.scanned),
    mode: placed || mode,
  };
}

/** Whether a row is one that nothing has been typed in, and that a record would not keep. */
export function isSpare({ answers }: Form, { group, number }: RowPlace): boolean {
  const row = rowsAt(answers, group)[number - 1];
  return !!row && !fieldAt(answers.screen, group).count && isUnused(row);
}

/**
 * Drops the spare rows that the cursor is in, unless `target` is in them too. Returns the form, and
 * the path that `target` has afterwards.
 */
export function leaveRows(form: Form, target = ""): Stop {
  const mode = restingMode(form);
  let stop = { form, path: target };
  for (
    let row = mode.kind === "entering" ? rowOf(mode.path) : undefined;
    row;
    row = rowOf(row.group)
  ) {
    if (isWithin(stop.path, rowPath(row.group, row.number)) || !isSpare(stop.form, row)) break;
    stop = { form: withRowRemoved(stop.form, row), path: shifted(stop.path, row, -1) ?? "" };
  }
  return stop;
}

/** Opens any missing rows that a path is in. It fails unless each is the next row of its group. */
export function reach(form: Form, path: Path): Form | undefined {
  const row = rowOf(path);
  if (!row) return form;
  const outer = reach(form, row.group);
  if (!outer) return undefined;
  const { length } = rowsAt(outer.answers, row.group);
  if (row.number <= length) return outer;
  const isNext = row.number === length + 1 && hasRoom(outer.answers, row.group);
  return isNext ? withRowInserted(outer, row) : undefined;
}

/** Puts the cursor in a field of the route, where typing replaces what it holds. */
export function goTo(stop: Stop, correcting?: Path): Form {
  const { form, path } = leaveRows(stop.form, stop.path);
  const holds = ({ paths }: { paths: readonly Path[] }): boolean =>
    paths.some((each) => isWithin(path, each));
  const page = holds(pageOf(form)) ? form.page : form.route.findIndex(holds);
  const editor = editorOf(textAt(form.answers, path), true);
  const scope = correcting === stop.path ? path : correcting;
  const mode = { kind: "entering", path, editor, correcting: scope } as const;
  // A value that a filter has ruled out shows as a blank, so a message says why.
  const { computed } = answerAt(form.answers.tree, path);
  const message = computed instanceof Refusal ? { reason: computed.reason, path } : undefined;
  return { ...form, page: page < 0 ? form.page : page, mode, message };
}

export function toReview(form: Form, focus?: Path): Form {
  const last = focus ?? pageOf(form).paths.findLast((path) => isStop(form, path));
  const mode = { kind: "reviewing", editor: editorOf(""), focus: last } as const;
  return { ...leaveRows(form).form, mode, message: undefined, scanned: undefined };
}
