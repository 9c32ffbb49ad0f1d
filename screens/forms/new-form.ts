import { type Answers, entriesOf, textAt } from "../answers/answers.ts";
import { apply, type SetCell } from "../answers/apply.ts";
import {
  answersOf,
  atMoment,
  type Circumstances,
  withFound,
  withNothingTyped,
} from "../answers/new-answers.ts";
import { firstEntry } from "../answers/new-row.ts";
import { fieldAt, pathsOf, type Screen } from "../definition/screen.ts";
import { defaultText, followsClock, type Moment } from "../fields/moment.ts";
import { columnOf, type Path } from "../fields/path.ts";
import { type Values, valueIn } from "../fields/value.ts";
import { editorOf, textOf } from "./editor.ts";
import type { Form, RoutePage } from "./form.ts";
import { holdsTyping } from "./typed.ts";

export interface Start extends Circumstances {
  readonly previous?: Values;
}

/**
 * Gives every form every key from the start. In Node 20, each spread that adds a key makes an
 * object of a new shape, and all code that reads such objects then takes V8's slowest path.
 */
const UNSET: Partial<Form> = {
  partial: undefined,
  opensAtReview: undefined,
  canGoBack: undefined,
  newlyAsked: undefined,
  accepted: undefined,
  language: undefined,
  message: undefined,
  begun: undefined,
  hasDeleted: undefined,
  scanned: undefined,
  awaiting: undefined,
  replies: undefined,
};

/** A form that holds its defaults, and what it carries over from the previous record. */
export function newForm(screen: Screen, start: Start): Form {
  const { previous = {}, now } = start;
  const entries = screen.fields.flatMap((field): SetCell[] => {
    const entry = firstEntry(field, valueIn(previous, field.id), now);
    return entry ? [[field.id, entry]] : [];
  });
  return {
    answers: answersOf(screen, { ...start, takesDefaults: !start.original }, entries),
    route: routeOf(screen),
    page: 0,
    review: screen.review,
    mode: { kind: "idle" },
    previous,
    ...UNSET,
  };
}

export function routeOf(screen: Screen): RoutePage[] {
  return screen.pages.map((page) => ({ page, paths: pathsOf(page) }));
}

/** Moves the form's clock on. Until the record is begun, defaults such as `today` move with it. */
export function later(form: Form, now: Moment): Form {
  if (now === form.answers.now) return form;
  const moved = { ...form, answers: atMoment(form.answers, now) };
  if (form.begun || holdsTyping(form)) return moved;
  const defaults = entriesOf(form.answers).flatMap(([path, entry]): SetCell[] => {
    const field = fieldAt(form.answers.screen, path);
    const moves = entry.origin === "default" && followsClock(field, field.default);
    return moves ? [[path, { ...entry, text: defaultText(field, now) }]] : [];
  });
  const { logic } = form.answers.screen;
  const timed = keptPaths(form.answers).filter(
    (path) => logic.rules.get(columnOf(path))?.readsClock,
  );
  const answers = apply(moved.answers, [...defaults, ...timed.map(emptied)]);
  const { mode } = form;
  if (mode.kind !== "entering" || textOf(mode.editor) !== textAt(form.answers, mode.path)) {
    return { ...form, answers };
  }
  const editor = editorOf(textAt(answers, mode.path), mode.editor.selected);
  return { ...form, answers, mode: { ...mode, editor } };
}

/** Marks a form as saved. Its values stay on show, but do not count as unsaved typing. */
export function afterSave(form: Form, previous: Values): Form {
  // Lookup results and `once` values, such as random draws, must be fresh for the next record.
  const kept = withFound(withNothingTyped(form.answers));
  const answers = apply(
    kept,
    keptPaths(kept)
      .filter((path) => fieldAt(kept.screen, path).once)
      .map(emptied),
  );
  const unbegun = { begun: false, hasDeleted: false, scanned: undefined, accepted: undefined };
  return { ...form, ...unbegun, answers, previous };
}

/** Returns the paths that `once` or `defaultFrom` has filled, and nobody has typed over. */
function keptPaths(answers: Answers): Path[] {
  return entriesOf(answers).flatMap(([path, { origin }]) => (origin === "once" ? path : []));
}

function emptied(path: Path): SetCell {
  return [path, undefined];
}
