// A field as the operator sees it: other answers are filled into its `${id}` placeholders, and it
// has only the choices that are allowed now.

import { fieldAt, findField, type Screen } from "../definition/screen.ts";
import { languageOf } from "../definition/translated.ts";
import { choiceWithCode, quotingLabels } from "../fields/choices.ts";
import type { Choice, Field } from "../fields/field.ts";
import { PIPED } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { encode } from "../fields/field-types.ts";
import { beside, columnOf, type Path, rowOf } from "../fields/path.ts";
import { valueIn } from "../fields/value.ts";
import { sharingLimit } from "../fields/work.ts";
import { choicesLeft, type Rules, variantLeft } from "../logic/rules.ts";
import { localized, type Text } from "../messages/locale.ts";
import { pausable, type Steps } from "../steps.ts";
import { shorten } from "../text/width.ts";
import { answerAt, type Tree } from "../tree/tree.ts";
import { type Answers, contextAt, valueAt } from "./answers.ts";
import { answersWorded } from "./translated.ts";

const questions = new WeakMap<Tree, Map<Screen, { path: Path; field: Field }>>();
const lists = new WeakMap<Tree, { path: Path; left: readonly Choice[] }>();

/** Returns the field as the operator sees it. The result is cached, as every keystroke needs it. */
export function questionAt(answers: Answers, path: Path): Field {
  const field = fieldAt(answers.screen, path);
  if (answerAt(answers.tree, path).entry?.fixed) return { ...field, readOnly: true };
  const rules = answers.screen.logic.rules.get(columnOf(path));
  const isSifted = rules?.filter || rules?.choices;
  if (!isSifted && !isPiped(field)) return field;
  const left = isSifted ? pausable(filteringChoices(answers, path, rules)) : field.choices;
  const byScreen = questions.get(answers.tree) ?? new Map();
  const known = byScreen.get(answers.screen);
  if (known?.path === path) return known.field;
  const question = {
    ...field,
    label: labelAt(answers, path),
    help: field.help && piped(answers, path, field.help),
    choices: left && worded(answers, path, left),
  };
  questions.set(answers.tree, byScreen.set(answers.screen, { path, field: question }));
  return question;
}

/** Returns the choices that are allowed now. One cached result serves every language. */
function* filteringChoices(answers: Answers, path: Path, rules: Rules): Steps<readonly Choice[]> {
  const known = lists.get(answers.tree);
  if (known?.path === path) return known.left;
  const left = yield* sharingLimit(choicesLeft(rules, path, contextAt(answers, path)));
  lists.set(answers.tree, { path, left });
  return left;
}

/** Returns the field with only the choices that were picked, labelled as the operator saw them. */
export function questionAnswered(answers: Answers, path: Path): Field {
  const field = fieldAt(answers.screen, path);
  const filter = answers.screen.logic.rules.get(columnOf(path))?.filter;
  const named = [valueAt(answers, path)]
    .flat()
    .map(String)
    .flatMap(
      (code) =>
        variantLeft({ field, filter }, code, contextAt(answers, path)) ??
        choiceWithCode(field, code) ??
        [],
    );
  return { ...field, choices: worded(answers, path, named) };
}

function worded(answers: Answers, path: Path, choices: readonly Choice[]): readonly Choice[] {
  const field = fieldAt(answers.screen, path);
  // A filter works on the default language's choices, so its results have to be translated.
  const translated = answers.screen.translated
    ? choices.map((each) => choiceWithCode(field, each.code) ?? each)
    : choices;
  if (quotingLabels(field).length === 0) return translated;
  return translated.map((choice) => ({
    ...choice,
    label: piped(answers, path, choice.label, MOST_QUOTED_IN_CHOICE),
  }));
}

export function isPiped(field: Field): boolean {
  const { label, help = "" } = field;
  return label.includes("${") || help.includes("${") || quotingLabels(field).length > 0;
}

export function labelAt(answers: Answers, path: Path): string {
  return piped(answers, path, fieldAt(answers.screen, path).label);
}

const shownByGroup = new WeakMap<Field, readonly Field[]>();

/**
 * Returns the fields to show in a group's rows. A column heading cannot quote each row's answer, so
 * a hidden field that a label quotes is shown in its row.
 */
export function shownInRows(group: Field): readonly Field[] {
  const known = shownByGroup.get(group);
  if (known) return known;
  const { fields = [] } = group;
  const labels = fields.flatMap(({ hidden, label }) => (hidden ? [] : [...label.matchAll(PIPED)]));
  const quoted = new Set(labels.flatMap(([, id, member]) => (member ? [] : id)));
  const shown = fields.filter(({ id, hidden }) => !hidden || quoted.has(id));
  shownByGroup.set(group, shown);
  return shown;
}

/** Replaces each `${id}` with `...`, for text that belongs to no one record, such as a heading. */
export function elided(words: string): string {
  return words.replace(PIPED, "...");
}

/**
 * The most characters of quoted answers in one label or help text. The text is wrapped again
 * whenever one of those answers changes.
 */
const MOST_QUOTED = 1000;
const MOST_QUOTED_IN_CHOICE = 80;

/** Replaces each `${id}` that names a field with the field's current value. */
export function piped(answers: Answers, from: Path, words: string, most = MOST_QUOTED): string {
  let room = most;
  return words.replace(PIPED, (written, id: string, member: string | undefined) => {
    const path = nearest(answers, from, id);
    const field = path === undefined ? undefined : findField(answers.screen, path);
    if (path === undefined || !field || (member && !field.lookup)) return written;
    if (field.secret) return "***";
    if (room <= 0) return "...";
    const { found } = answerAt(answers.tree, path);
    const value = !member || !found || found instanceof Refusal ? null : valueIn(found, member);
    const said = member ? String(value ?? "...") : spoken(answers, path, most) || "...";
    const text = shorten(said.replace(/\s+/g, " "), Math.max(room, "...".length));
    room -= text.length;
    return text;
  });
}

/** Finds the field `id` in the row of `from`, or else in the nearest enclosing row or record. */
function nearest(answers: Answers, from: Path, id: string): Path | undefined {
  const path = beside(from, id);
  if (findField(answers.screen, path)) return path;
  const row = rowOf(from);
  return row && nearest(answers, row.group, id);
}

function spoken(answers: Answers, path: Path, most: number): string {
  const [field, value] = [fieldAt(answers.screen, path), valueAt(answers, path)];
  if (!field.choices || value === null) return encode(field, value);
  const labelOf = (code: unknown): string => {
    const label = choiceWithCode(field, String(code))?.label ?? String(code);
    // Two choices' labels may quote each other, so quoting stops at the second level.
    return most > MOST_QUOTED_IN_CHOICE
      ? piped(answers, path, label, MOST_QUOTED_IN_CHOICE)
      : label;
  };
  return [value].flat().map(labelOf).join(", ");
}

/** A field's label, for a message that each reader gets in their own language. */
export function labelText(answers: Answers, path: Path): Text {
  return localized((locale) =>
    labelAt(answersWorded(answers, languageOf(answers.screen, locale)), path),
  );
}
