// Every change to a record's answers is made here, whether it comes from a key, a scan, a program,
// a draft, a request or a file. Everything that depends on the change is updated here too.

import { fieldAt, findField, type Screen } from "../definition/screen.ts";
import { screenIn } from "../definition/translated.ts";
import { isOnlyScanned } from "../fields/field-types.ts";
import { beside, type Path, type RowPlace, rowOf } from "../fields/path.ts";
import { holdsGtin, uniqueKey } from "../fields/unique-key.ts";
import { pausable, type Steps } from "../steps.ts";
import { cellOf, type Entry } from "../tree/entry.ts";
import { answerAt, rowWith, type Tree, TreeCopy, valueFrom } from "../tree/tree.ts";
import { type Answers, rowsAt } from "./answers.ts";
import { deriving } from "./derive.ts";
import { defaultEntry, newRow } from "./new-row.ts";
import { followingSubjects } from "./subjects.ts";

/**
 * Sets or clears a field's entry. A group's entry is its number of rows. The rows start empty,
 * except for existing rows that the entry names in `rowIds`.
 */
export type SetCell = readonly [Path, Entry | undefined];

export type Edit =
  SetCell | { readonly insert: RowPlace } | { readonly remove: RowPlace; readonly count?: number };

/**
 * Applies the edits in order, and recomputes whatever depends on them. A source that searches long for
 * its next edit yields `undefined` meanwhile, so that the work can pause.
 */
export function apply(answers: Answers, edits: Iterable<Edit | undefined>): Answers {
  return pausable(applying(answers, edits, answers.tree));
}

/**
 * `apply` in steps. Given the tree as it was `before`, it recomputes only the formulas that the
 * edits affect. Otherwise it recomputes them all.
 */
export function* applying(
  answers: Answers,
  edits: Iterable<Edit | undefined>,
  before?: Tree,
): Steps<Answers> {
  const copy = new TreeCopy(answers.tree);
  const current = { ...answers, tree: copy.tree };
  const [scannable, replacedItems] = [new Set<Path>(), [] as Path[]];
  for (const edit of edits) {
    yield;
    if (!edit) continue;
    if ("insert" in edit) insertRow(current, copy, edit.insert);
    else if ("remove" in edit) removeRows(current, copy, edit.remove, edit.count);
    else {
      const [path, entry] = edit;
      const field = fieldAt(answers.screen, path);
      const was = field.gs1 && holdsGtin(field) && itemAt(copy.tree, path);
      setCell(answers.screen, copy, path, entry);
      if (field.gs1) scannable.add(path);
      if (was && was !== itemAt(copy.tree, path)) replacedItems.push(path);
    }
  }
  for (const path of replacedItems.flatMap((item) => fieldsScannedWith(current, item))) {
    const entry = defaultEntry(fieldAt(answers.screen, path), answers.now);
    if (!scannable.has(path)) setCell(answers.screen, copy, path, entry);
  }
  return yield* followingSubjects(yield* deriving(answers, copy, before));
}

function setCell(screen: Screen, copy: TreeCopy, path: Path, entry: Entry | undefined): void {
  const field = fieldAt(screenIn(screen, entry?.language), path);
  if (field.fields) {
    copy.change(path, { rows: rowsFor(entry, answerAt(copy.tree, path).rows) });
    return;
  }
  // The cell's parts are named one by one, because V8 is slow to add to an object that it has spread.
  const { entry: kept, decoded, code } = cellOf(field, entry);
  copy.change(path, { entry: kept, decoded, code, triggers: undefined, meaning: undefined });
}

function rowsFor(entry: Entry | undefined, before: readonly Tree[] = []): Tree[] {
  const byId = new Map(before.map((row) => [row.id, row]));
  return Array.from({ length: Number(entry?.text ?? 0) }, (_, at) => {
    const id = entry?.rowIds?.[at] ?? undefined;
    return (id !== undefined && byId.get(id)) || rowWith(id);
  });
}

function insertRow(answers: Answers, copy: TreeCopy, row: RowPlace): void {
  const rows = rowsAt(answers, row.group);
  const added = newRow(answers, row, rows[row.number - 2]);
  copy.change(row.group, { rows: rows.toSpliced(row.number - 1, 0, added) });
}

function removeRows(
  answers: Answers,
  copy: TreeCopy,
  { group, number }: RowPlace,
  count = 1,
): void {
  copy.change(group, { rows: rowsAt(answers, group).toSpliced(number - 1, count) });
}

/** Returns a field's GTIN in comparable form. A scan pads it with zeros that typists omit. */
function itemAt(tree: Tree, path: Path): string | undefined {
  const value = valueFrom({ decoded: answerAt(tree, path).decoded });
  return value === null ? undefined : uniqueKey(value, true);
}

/**
 * Returns the `gs1` fields of an item's row or page whose values came with the item, such as its
 * scanned lot. They are reset when the item is replaced.
 */
function fieldsScannedWith({ screen, tree }: Answers, item: Path): Path[] {
  const row = rowOf(item);
  const around = row
    ? fieldAt(screen, row.group)
    : screen.pages.find((page) => findField(page, item));
  return (around?.fields ?? []).flatMap((field) => {
    const path = beside(item, field.id);
    const { origin } = answerAt(tree, path).entry ?? {};
    const cameWithIt = isOnlyScanned(field) || origin === "scanned" || origin === "carried";
    return field.gs1 && origin && cameWithIt ? path : [];
  });
}
