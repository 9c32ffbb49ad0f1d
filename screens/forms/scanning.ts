// One GS1 scan, made in any `gs1` field, fills all the `gs1` fields of the same row or page.

import { type Answers, entryAt, rowsAt, valueAt } from "../answers/answers.ts";
import type { SetCell } from "../answers/apply.ts";
import { defaultEntry } from "../answers/new-row.ts";
import { labelText } from "../answers/questions.ts";
import { fieldAt, pathsOf } from "../definition/screen.ts";
import { decodeText } from "../fields/check-text.ts";
import { Refusal } from "../fields/field-type.ts";
import { isWithin, type Path, rowOf } from "../fields/path.ts";
import { holdsGtin, uniqueKey } from "../fields/unique-key.ts";
import type { Value } from "../fields/value.ts";
import type { Scan } from "../gs1/scan.ts";
import { scannedText } from "../gs1/scanned-text.ts";
import { say } from "../messages/message.ts";
import { isEntered, isUnsaved } from "../tree/entry.ts";
import { cellsOf, hasRoom, isStop } from "./cursor.ts";
import { type Entering, type Form, pageOf } from "./form.ts";

/** Marks a scan that begins a new row: it adds nothing to the cursor's row, or contradicts it. */
export const FOR_NEXT_ROW = Symbol("for the next row");

/** The entries that a scan gives. */
export function scanEntries(
  form: Form,
  mode: Entering,
  scan: Scan,
): SetCell[] | Refusal | typeof FOR_NEXT_ROW {
  const { answers } = form;
  const given = new Map<Path, string>();
  const targets = scannable(form, mode.path);
  for (const path of targets) {
    const field = fieldAt(answers.screen, path);
    const text = scannedText(field, field.gs1 ?? "", scan);
    if (text instanceof Refusal) return text;
    if (!entryAt(answers, path)?.fixed && text !== undefined) given.set(path, text);
    else if (!agrees(answers, path, text))
      return new Refusal(say("scan-for-other-form", { label: labelText(answers, path) }));
  }
  if (given.size === 0) return new Refusal(say("scan-has-nothing"));

  // If the scan gives the cursor's field no value, its raw text must not stay pending there.
  const isPending = entryAt(answers, mode.path)?.pending;
  const isSpent = isPending && !given.has(mode.path);
  const entries = [...given].map(([path, text]): SetCell => [path, { text, origin: "scanned" }]);
  if (isSpent) entries.push([mode.path, undefined]);
  const held = targets.filter((path) => isHeld(answers, path));
  // A scan over an earlier one replaces it whole. A scan in a blank field may only add to it.
  const isItem = (path: Path): boolean => holdsGtin(fieldAt(answers.screen, path));
  const isOver = held.includes(mode.path) || (isPending && isItem(mode.path));
  if (isOver && given.has(mode.path)) {
    // A lone element, as when a lot is typed as `(10)AB7`, changes only its own field. A label's
    // second barcode has no GTIN, so it leaves the item in place.
    if (scan.size === 1 && !isItem(mode.path)) return entries;
    const hasItem = [...given.keys()].some(isItem);
    const stale = held.filter((path) => !given.has(path) && (hasItem || !isItem(path)));
    const emptied = (path: Path): SetCell => [
      path,
      defaultEntry(fieldAt(answers.screen, path), answers.now),
    ];
    return [...entries, ...stale.map(emptied)];
  }
  const other = held.find((path) => !agrees(answers, path, given.get(path)));
  const adds = !other && [...given.keys()].some((path) => !held.includes(path));
  if (!adds && given.has(targets[0] ?? "") && isLastRow(form, mode)) return FOR_NEXT_ROW;
  if (!other) return entries;
  const label = labelText(answers, other);
  return new Refusal(
    say(rowOf(mode.path) ? "scan-for-other-row" : "scan-for-other-form", { label }),
  );
}

/** Whether a field has a value of this record's own, and not a default or one that is carried. */
export function isHeld(answers: Answers, path: Path): boolean {
  const entry = entryAt(answers, path);
  const isSaved = answers.original !== undefined && !answers.original.blind;
  const isOwn = isUnsaved(entry) || isSaved || rowOf(path) !== undefined;
  return valueAt(answers, path) !== null && isEntered(entry) && isOwn;
}

function agrees(answers: Answers, path: Path, text: string | undefined): boolean {
  if (text === undefined) return true;
  const field = fieldAt(answers.screen, path);
  const value = decodeText(field, text);
  const keyOf = (each: Value): string => uniqueKey(each, holdsGtin(field));
  return !(value instanceof Refusal) && keyOf(value) === keyOf(valueAt(answers, path));
}

/** Whether Enter at the end of the cursor's row would open a new one. */
function isLastRow(form: Form, { path, correcting }: Entering): boolean {
  const row = rowOf(path);
  if (!row || form.partial || (correcting && !isWithin(row.group, correcting))) return false;
  return row.number === rowsAt(form.answers, row.group).length && hasRoom(form.answers, row.group);
}

/** The fields that a scan made in this one can fill. */
export function scannable(form: Form, path: Path): Path[] {
  return neighbours(form, path).filter((each) => fieldAt(form.answers.screen, each).gs1);
}

/** Returns the first field that a scan has left unanswered, up to and including the cursor's. */
export function firstUnanswered(
  form: Form,
  mode: Entering,
  filled: readonly Path[],
): Path | undefined {
  const fields = neighbours(form, mode.path);
  const isLeft = (path: Path): boolean =>
    isStop(form, path) &&
    !fieldAt(form.answers.screen, path).fields &&
    !filled.includes(path) &&
    (path === mode.path || !entryAt(form.answers, path));
  const first = form.partial || mode.correcting === mode.path ? fields.indexOf(mode.path) : 0;
  return fields.slice(first, fields.indexOf(mode.path) + 1).find(isLeft);
}

function neighbours(form: Form, path: Path): readonly Path[] {
  const row = rowOf(path);
  return row ? cellsOf(form, row) : pathsOf(pageOf(form).page);
}
