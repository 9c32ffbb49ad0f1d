import { fieldAt, findField, type Screen } from "../definition/screen.ts";
import { textInEachLanguage } from "../definition/translated.ts";
import { brokenRule } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import type { Moment } from "../fields/moment.ts";
import { columnOf, type Path, rowOf, rowPath, splitPath } from "../fields/path.ts";
import { sameValue, type Value } from "../fields/value.ts";
import { workOn } from "../fields/work.ts";
import { firstDuplicate } from "../logic/repeats.ts";
import { holds, passes } from "../logic/rules.ts";
import type { Text } from "../messages/locale.ts";
import { sameText, say } from "../messages/message.ts";
import { type Answer, answerAt, outcomeOf, type Tree } from "../tree/tree.ts";
import { type Answers, contextAt, entryAt, isBlankValue, rowCount, valueAt } from "./answers.ts";
import { piped } from "./questions.ts";
import { answersWorded } from "./translated.ts";

/** Why an answer cannot be accepted. A soft objection is a warning that can be confirmed. */
export interface Objection {
  readonly reason: Text;
  readonly soft?: boolean;
  /** The record that has the same identity, which the operator may ask to see. */
  readonly record?: number;
}

const NOT_ACCEPTED = new Refusal(say("not-accepted"));

/**
 * Returns what is wrong with the answer at a path, if anything. An unchanged value in a saved
 * record is good if it passes as of either the first save or its own last correction. A check that
 * it has always failed gives only a warning, or else the record could never be corrected.
 */
export function objectionTo(answers: Answers, path: Path): Objection | undefined {
  const { original } = answers;
  const objection = objectionAt((original ?? answers).now, answers, path);
  if (!objection || !original || objection instanceof Refusal) return objection;
  const was = originalPath(original, answers, path);
  if (was === undefined) return objectionAt(answers.now, answers, path);
  const row = idAt(original.tree, was);
  const keys = row === undefined ? [was] : [`#${row}.${splitPath(was).id}`, `#${row}`];
  const [correctedAt] = keys.flatMap((key) => original.correctedAt.get(key) ?? []);
  if (correctedAt && !objectionAt(correctedAt, answers, path)) return undefined;
  const isOld = sameText(objectionAt(original.now, original, was)?.reason, objection.reason);
  return isOld ? { ...objection, soft: true } : objection;
}

/** Like `objectionTo`, but ignores a warning that the operator has confirmed. */
export function openObjectionTo(answers: Answers, path: Path): Objection | undefined {
  const objection = objectionTo(answers, path);
  const settled = objection?.soft && sameText(objection.reason, entryAt(answers, path)?.confirmed);
  return settled ? undefined : objection;
}

/** Returns this answer's path in the saved record, if the same row has the same value there. */
function originalPath(original: Original, answers: Answers, path: Path): Path | undefined {
  if (fieldAt(answers.screen, path).fields || !findField(original.screen, path)) return undefined;
  const value = valueAt(answers, path);
  const row = rowOf(path) && rowPaths(original.tree).get(idAt(answers.tree, path));
  const was = row ? `${row}.${splitPath(path).id}` : path;
  // A row that is keyed again blind has no id until it is saved, so any row with its value will do.
  if (!row && rowOf(path) && !original.blind) return undefined;
  if (sameValue(valueAt(original, was), value)) return was;
  const fields = fieldsTo(answers.screen, path);
  const first = original.blind && rowOf(path) && firstDuplicate(original.tree, fields, value);
  return first ? pathOf(first, original.tree, fields) : undefined;
}

type Original = NonNullable<Answers["original"]>;

/** The id of the row that a path is in. */
function idAt(tree: Tree, path: Path): number | undefined {
  const row = rowOf(path);
  return row && answerAt(tree, row.group).rows?.[row.number - 1]?.id;
}

const rowsById = new WeakMap<Tree, ReadonlyMap<number | undefined, Path>>();

function rowPaths(tree: Tree): ReadonlyMap<number | undefined, Path> {
  const within = (outer: Tree, prefix: string): [number, Path][] =>
    [...outer].flatMap(([group, { rows = [] }]) =>
      rows.flatMap((row, at): [number, Path][] => {
        const path = rowPath(prefix + group, at + 1);
        return [[row.id ?? 0, path], ...within(row, `${path}.`)];
      }),
    );
  const known = rowsById.get(tree) ?? new Map(within(tree, ""));
  rowsById.set(tree, known);
  return known;
}

function objectionAt(now: Moment, answers: Answers, path: Path): Objection | undefined {
  const answer = answerAt(answers.tree, path);
  if (answer.skipped) return undefined;
  if (answer.entry?.pending) return NOT_ACCEPTED;
  const column = columnOf(path);
  const field = fieldAt(answers.screen, column);
  const value = outcomeOf(answer);
  workOn(path, column);
  if (value instanceof Refusal) return value;
  const hard = field.fields ? miscount(field, answer, rowCount(answers, path)) : undefined;
  if (hard) return { reason: hard };
  const rules = answers.screen.logic.rules.get(column);
  if (!field.fields && isBlankValue(value) && !answer.code) {
    const isRequired =
      field.required ||
      (rules?.requiredWhen && holds(rules.requiredWhen, contextAt(answers, path, now)));
    if (isRequired instanceof Refusal) return isRequired;
    if (isRequired)
      return field.requiredMessage
        ? worded(answers, path, "requiredMessage")
        : { reason: say("required") };
  }
  const passed = rules?.check ? passes(rules, contextAt(answers, path, now)) : true;
  if (passed instanceof Refusal) return passed;
  const broken = value === null ? undefined : brokenRule(field, value, now);
  const reason =
    broken ??
    (passed ? undefined : (field.message ?? say("check-fails", { check: field.check ?? "" })));
  // A code with a wrong pattern or check digit is reported as mistyped rather than as not found.
  if (answer.found instanceof Refusal && (field.soft || !broken)) return answer.found;
  const repeat = field.unique && path.includes("[") && repeatOf(answers, path, value);
  if (repeat) return { reason: repeat };
  if (reason === undefined) return undefined;
  return {
    ...(reason === field.message ? worded(answers, path, "message") : { reason }),
    soft: field.soft,
  };
}

/**
 * Returns the field's own message with the answers that it quotes filled in. They are filled in at
 * once, because a form does not keep answers that it refuses.
 */
function worded(answers: Answers, path: Path, name: "message" | "requiredMessage"): Objection {
  const reason = textInEachLanguage(answers.screen, (language) => {
    const read = answersWorded(answers, language);
    return piped(read, path, fieldAt(read.screen, path)[name] ?? "");
  });
  return { reason };
}

function miscount(
  { min, max, required }: Field,
  { count }: Answer,
  rows: number,
): Text | undefined {
  const least = Math.max(Number(min ?? 0), required ? 1 : 0);
  if (count !== undefined && rows !== count)
    return say("wrong-row-count", { count: rows, wanted: count });
  if (rows < least) return say("too-few-rows", { count: least });
  return rows > Number(max ?? Infinity) ? say("rows-over-max", { count: Number(max) }) : undefined;
}

function repeatOf({ tree, screen }: Answers, path: Path, value: Value): Text | undefined {
  const fields = fieldsTo(screen, path);
  const first = firstDuplicate(tree, fields, value);
  if (!first || first === answerAt(tree, path)) return undefined;
  const row = pathOf(first, tree, fields)?.match(/(?<=\[)\d+/g) ?? [];
  return say("used-in-row", { row: row.join(".") });
}

/** Returns the groups that enclose a path, outermost first, followed by the path's own field. */
function fieldsTo(screen: Screen, path: Path): Field[] {
  const row = rowOf(path);
  return [...(row ? fieldsTo(screen, row.group) : []), fieldAt(screen, path)];
}

const paths = new WeakMap<Tree, Map<Field, ReadonlyMap<Answer, Path>>>();

/** The path of an answer in the column that these fields lead to. */
function pathOf(answer: Answer, tree: Tree, fields: readonly Field[]): Path | undefined {
  const byField = paths.get(tree) ?? new Map<Field, ReadonlyMap<Answer, Path>>();
  const field = fields.at(-1) as Field;
  const index = byField.get(field) ?? new Map(columnIn(tree, fields));
  paths.set(tree, byField.set(field, index));
  return index.get(answer);
}

function columnIn(tree: Tree, [field, ...inner]: readonly Field[], prefix = ""): [Answer, Path][] {
  const answer = field && tree.get(field.id);
  if (!answer) return [];
  const path = prefix + field.id;
  if (inner.length === 0) return [[answer, path]];
  return (answer.rows ?? []).flatMap((row, at) =>
    columnIn(row, inner, `${rowPath(path, at + 1)}.`),
  );
}
