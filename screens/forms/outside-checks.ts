// The checks that a form cannot make itself: that a value is unique, that no other record has the
// same identity, and that a terminal can take control. Each is made as early as it can be.

import { type Answers, isSkipped, valueAt } from "../answers/answers.ts";
import type { Objection } from "../answers/objections.ts";
import { labelText } from "../answers/questions.ts";
import { typedSources } from "../definition/identity.ts";
import { fieldAt, findField, type Screen } from "../definition/screen.ts";
import { typeOf } from "../fields/field-types.ts";
import { columnOf, type Path, rowPath, splitPath } from "../fields/path.ts";
import type { Logic } from "../logic/logic.ts";
import { joinedText, type Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { takenBy, UNSEEN } from "../records/taken.ts";
import { type Form, pageOf, type Query, replyTo } from "./form.ts";

export interface OutsideCheck {
  readonly query: Query;
  /** The answer that a refusal is about. */
  readonly path: Path;
  /** The fields in which a refusal can be put right, in order. */
  readonly sources: readonly Path[];
}

/** A computed unique value, a computed lookup or an identity, with the columns that decide it. */
interface Derived {
  readonly column: string | undefined;
  readonly sources: readonly string[];
}

const derived = new WeakMap<Logic, readonly Derived[]>();

function derivedIn(screen: Screen): readonly Derived[] {
  const { logic, identity } = screen;
  const known =
    derived.get(logic) ??
    logic.order
      .filter(({ field }) => (field.compute || field.once) && (field.unique || field.lookup))
      .map(({ column }): Derived => ({ column, sources: typedSources(screen, [column]) }))
      .concat(identity ? { column: undefined, sources: typedSources(screen, identity) } : []);
  derived.set(logic, known);
  return known;
}

/** Returns a column's path in the row of `path`, or in a row around it. Other rows give none. */
function pathBeside(path: Path, column: string): Path | undefined {
  const [{ rows }, ids] = [splitPath(path), column.split(".")];
  const id = ids.pop();
  if (ids.some((group, at) => rows[at]?.[0] !== group)) return undefined;
  return [...rows.slice(0, ids.length).map(([group, row]) => rowPath(group, row)), id].join(".");
}

type Due = Omit<OutsideCheck, "query"> & { readonly isIdentity: boolean };

/** Returns what is derived around `path`, and has a last source that passes `isReached`. */
function due(answers: Answers, path: Path, isReached: (sources: Path[]) => boolean): Due[] {
  return derivedIn(answers.screen).flatMap(({ column, sources: columns }) => {
    const all = columns.map((each) => pathBeside(path, each));
    const sources = all.filter((each): each is Path => !!each && !isSkipped(answers, each));
    const own = column === undefined ? sources.at(-1) : pathBeside(path, column);
    const isDue = own && !all.includes(undefined) && sources.length > 0 && isReached(sources);
    return isDue ? { path: own, sources, isIdentity: column === undefined } : [];
  });
}

/** Returns the computed values, and the identity, whose last source is among the `filled` fields. */
export function completedBy(answers: Answers, filled: readonly Path[]): Due[] {
  return due(answers, filled[0] ?? "", (sources) => filled.includes(sources.at(-1) as Path));
}

/** Returns the checks to make as these fields are accepted. */
export function checksOfFields(answers: Answers, filled: readonly Path[]): OutsideCheck[] {
  const own = filled.map((path) => ({ path, sources: [path], isIdentity: false }));
  return [...completedBy(answers, filled), ...own].flatMap((each) => checkOf(answers, each));
}

/**
 * Returns the checks to make as a page ends. A source may have been changed out of turn, or have
 * been passed over with its default.
 */
export function checksOfPage(form: Form): OutsideCheck[] {
  const { answers, accepted = [] } = form;
  const { page } = pageOf(form);
  const wasSeen = (path: Path): boolean =>
    answers.original !== undefined || [page, ...accepted].some((each) => findField(each, path));
  const isReached = (sources: Path[]): boolean =>
    sources.some((path) => findField(page, path)) && sources.every(wasSeen);
  return form.partial ? [] : due(answers, "", isReached).flatMap((each) => checkOf(answers, each));
}

function checkOf(answers: Answers, { isIdentity, ...check }: Due): OutsideCheck[] {
  if (isIdentity) {
    const given = (answers.screen.identity ?? []).map((id) => valueAt(answers, id));
    const query: Query = { kind: "identity", column: "", value: null, given };
    return given.includes(null) ? [] : [{ ...check, query }];
  }
  const [field, value] = [fieldAt(answers.screen, check.path), valueAt(answers, check.path)];
  const kind = typeOf(field).command ?? (field.unique && "unique");
  const column = columnOf(check.path);
  return kind && value !== null ? [{ ...check, query: { kind, column, value } }] : [];
}

/** Returns the first check whose reply is a refusal, or else the queries that have no reply yet. */
export function outcomeOfChecks(
  form: Form,
  checks: readonly OutsideCheck[],
): (OutsideCheck & { readonly objection: Objection }) | Query[] {
  for (const check of checks) {
    const { refusal, record } = replyTo(form, check.query) ?? {};
    if (!refusal) continue;
    const reason =
      record === undefined
        ? withSources(form.answers, check, refusal)
        : sameAs(form, check, record);
    return { ...check, objection: { reason, record: record === UNSEEN ? undefined : record } };
  }
  return checks.flatMap(({ query }) => (replyTo(form, query) ? [] : query));
}

function sameAs({ answers }: Form, { path }: OutsideCheck, id: number): Text {
  const others = (answers.screen.identity ?? []).filter((each) => each !== path);
  return takenBy(id, others.length > 0 ? labelsOf(answers, others) : "");
}

/** Adds to the fault of a computed value the fields that it comes from. */
export function withSources(
  answers: Answers,
  { path, sources }: Omit<OutsideCheck, "query">,
  cause: Text,
): Text {
  if (sources.includes(path)) return cause;
  return say("comes-from", { cause, fields: labelsOf(answers, sources) });
}

function labelsOf(answers: Answers, paths: readonly Path[]): Text {
  return joinedText(
    paths.map((path) => labelText(answers, path)),
    ", ",
  );
}
