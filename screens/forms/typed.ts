// What the operator has typed, whether or not it has been accepted.

import { type Answers, entryAt, outcomeAt } from "../answers/answers.ts";
import { apply } from "../answers/apply.ts";
import { fieldAt } from "../definition/screen.ts";
import { codeOf, decodeText } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { encode, isTypable } from "../fields/field-types.ts";
import { rowOf } from "../fields/path.ts";
import { type Entry, isEntered, isUnsaved } from "../tree/entry.ts";
import { type Tree, TreeCopy } from "../tree/tree.ts";
import { textOf } from "./editor.ts";
import { type Entering, type Form, fieldOf, restingMode } from "./form.ts";

/** Returns the editor's text as an entry, or `undefined` if the field holds that entry already. */
export function typedEntry(form: Form, mode: Entering): Entry | undefined {
  const [{ answers, language }, { path, editor }] = [form, mode];
  if (!isTypable(fieldAt(answers.screen, path)) || entryAt(answers, path)?.fixed) return undefined;
  const text = textOf(editor);
  const entry = entryAt(answers, path);
  if (entry?.pending && editor.selected && text === entry.text) return { ...entry, pending: false };
  // Typing out a default makes it a real answer, so that its row counts as used.
  const isRetyped = entry?.pending || (!isEntered(entry) && !editor.selected && rowOf(path));
  const isWorded = answers.screen.languages && fieldAt(answers.screen, path).choices;
  const isReworded = isWorded && !editor.selected && outcomeAt(answers, path) instanceof Refusal;
  if (text === entry?.text && !entry.unasked && !isRetyped && !isReworded) return undefined;
  if (!isWorded) return { text, origin: "typed" };
  const coded = codedText(fieldOf(form, mode), text);
  return coded === undefined
    ? { text, origin: "typed", language }
    : { text: coded, origin: "typed" };
}

/** The codes of the choices that a text names, which read the same in every language. */
export function codedText(field: Field, text: string): string | undefined {
  const value = codeOf(field, text) ?? decodeText(field, text);
  if (value instanceof Refusal) return undefined;
  return encode(field, value);
}

/** Stores the editor's text as a pending entry, which stays in the field but gives no value. */
export function withPendingText(form: Form, mode: Entering): Form {
  const entry = typedEntry(form, mode);
  if (!entry) return form;
  return { ...form, answers: apply(form.answers, [[mode.path, { ...entry, pending: true }]]) };
}

/** The answers, with the text that is still being typed. */
export function answersSoFar(form: Form): Answers {
  const mode = restingMode(form);
  return mode.kind === "entering" ? withPendingText(form, mode).answers : form.answers;
}

/** Whether the form holds anything that the operator would have to type again. */
export function holdsTyping(form: Form): boolean {
  const { original } = form.answers;
  // In blind entry, the answer must not give away which fields the record has filled.
  const saved = original?.blind ? undefined : original?.tree;
  return form.hasDeleted === true || hasTyping(treeSoFar(form), saved);
}

/** Returns the tree with the text that is still being typed, without evaluating any formulas. */
function treeSoFar(form: Form): Tree {
  const mode = restingMode(form);
  const entry = mode.kind === "entering" && typedEntry(form, mode);
  if (!entry) return form.answers.tree;
  const copy = new TreeCopy(form.answers.tree);
  copy.change(mode.path, { entry });
  return copy.tree;
}

/** A blank counts as typing only where it clears a value of the `saved` record. */
function hasTyping(tree: Tree, saved?: Tree): boolean {
  for (const [id, { entry, rows }] of tree) {
    const was = saved?.get(id);
    if (rows) {
      const savedRows = new Map(was?.rows?.map((row) => [row.id, row]));
      if (rows.some((row) => hasTyping(row, savedRows.get(row.id)))) return true;
    } else if (isUnsaved(entry) && (entry?.text || was?.entry?.text)) return true;
  }
  return false;
}
