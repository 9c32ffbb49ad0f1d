import { type Answers, rowsAt } from "../answers/answers.ts";
import { apply, type SetCell } from "../answers/apply.ts";
import { JsonTexts } from "../checking/json-texts.ts";
import { fieldAt, findField, isPath, pathsOf, type Screen } from "../definition/screen.ts";
import { faultAt, OctetError } from "../errors.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import { textFromJson } from "../fields/json.ts";
import { isWithin, type Path, rowOf } from "../fields/path.ts";
import { type Values, valueIn } from "../fields/value.ts";
import { resultText } from "../logic/result-text.ts";
import type { Text } from "../messages/locale.ts";
import { collecting, pausable, type Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/spelling.ts";
import { type Entry, given } from "../tree/entry.ts";
import { reopen } from "./checking.ts";
import { firstStop, goTo, reach, toReview } from "./cursor.ts";
import { type Form, pageOf, type RoutePage, refuse, type Step, step } from "./form.ts";
import { begin, openPage } from "./navigation.ts";
import { routeOf } from "./new-form.ts";
import { withPendingText } from "./typed.ts";

/** What a program asks of a form. */
export interface ReadOptions {
  /** The fields to ask for, in the order in which to visit them. By default, all are asked for. */
  readonly paths?: readonly Path[];
  readonly opensAtReview?: boolean;
  readonly canGoBack?: boolean;
  /** The index in the route of the page to start at, unless that page has nothing to show. */
  readonly from?: number;
}

/** @throws OctetError if the path that a program has given names no field of the screen. */
export function checkedPath(screen: Screen, path: Path): Path {
  if (isPath(screen, String(path))) return path;
  const advice = didYouMean(String(path), pathsOf(screen)) || ".";
  throw new OctetError(
    "not-found",
    `The screen ${screen.name} has no field ${quote(String(path))}${advice}`,
  );
}

/** Starts asking for input. A form that is under way, after a refusal or from a draft, resumes. */
export function ask(
  form: Form,
  { paths, opensAtReview = false, canGoBack, from }: ReadOptions,
): Step {
  const { screen } = form.answers;
  const route = paths ? routeThrough(screen, paths) : routeOf(screen);
  const { mode, message } = form;
  const page = route.findIndex((each) =>
    mode.kind === "entering"
      ? each.paths.some((path) => isWithin(mode.path, path))
      : each.page === pageOf(form).page,
  );
  const review = opensAtReview || (!paths && screen.review);
  const routed = { ...form, route, partial: paths !== undefined, opensAtReview, canGoBack, review };
  if (page >= 0 && mode.kind !== "idle") return step({ ...routed, page });
  // A draft's cursor may be in a field that the program asks for later, so its text is kept.
  const left = mode.kind === "entering" ? withPendingText(routed, mode) : routed;
  const begun = (from && openPage({ ...left, page: from })) || begin({ ...left, page: 0 });
  return { ...begun, form: { ...begun.form, message: begun.form.message ?? message } };
}

/** Consecutive fields of one page make a page of the route. */
function routeThrough({ pages }: Screen, paths: readonly Path[]): RoutePage[] {
  const route: { page: RoutePage["page"]; paths: Path[] }[] = [];
  for (const path of new Set(paths)) {
    const page = pages.find((each) => findField(each, path));
    const last = route.at(-1);
    if (last && last.page === page) last.paths.push(path);
    else if (page) route.push({ page, paths: [path] });
  }
  return route;
}

/** Sends the form back to a field, or else to its review. */
export function sendBack(form: Form, reason: Text, path?: Path): Step {
  const { screen } = form.answers;
  const page = screen.pages.indexOf(pageOf(form).page);
  const whole = {
    ...form,
    route: routeOf(screen),
    partial: false,
    canGoBack: false,
    page,
    awaiting: undefined,
    scanned: undefined,
  };
  const reached = path && !fieldAt(screen, path).compute && reach(whole, path);
  return reached ? reopen(reached, path, { reason }, path) : refuse(toReview(whole), reason, path);
}

/** Puts a program's values in their fields. A value that its field cannot hold throws an error. */
export function fill(form: Form, values: Readonly<Record<Path, unknown>>): Form {
  const { mode } = form;
  const entries = pausable(entriesFor(form.answers, values));
  const filled = { ...form, answers: apply(form.answers, entries) };
  const written =
    mode.kind === "entering" && Object.keys(values).find((path) => isWithin(mode.path, path));
  if (!written) return filled;
  // The cursor stays in its field, so that a key which awaits a reply still moves on from there.
  // Otherwise the keys typed after it would land in the wrong field.
  const reached = reach({ ...filled, mode: { kind: "idle" } }, mode.path);
  const stop = reached
    ? { form: reached, path: mode.path }
    : firstStop({ ...filled, mode: { kind: "idle" } }, [written]);
  return stop ? { ...goTo(stop, mode.correcting), message: form.message } : toReview(filled);
}

function* entriesFor(
  answers: Answers,
  values: Readonly<Record<Path, unknown>>,
): Steps<[Path, Entry][]> {
  const { screen, original } = answers;
  const read = new JsonTexts(screen.fields, { saved: original?.tree, textOf: textFor });
  for (const [path, value] of Object.entries(values)) {
    yield* read.adding(fieldAt(screen, checkedPath(screen, path)), path, value);
    yield;
  }
  const faults = [...read.unknown];
  const entries = yield* collecting(read.texts, ([path, text]): [Path, Entry][] => {
    const row = rowOf(path);
    const rows = row && (read.texts.get(row.group) ?? rowsAt(answers, row.group).length);
    if (text instanceof Refusal) faults.push(faultAt(path, text.reason));
    else if (!row || row.number <= Number(rows))
      return [
        [
          path,
          {
            ...given(text, read.rowIds.get(path)),
            unasked: text === "" && valueIn(values as Values, path) === null,
          },
        ],
      ];
    else if (text !== "") faults.push({ field: path, message: "there is no such row" });
    return [];
  });
  const [fault] = faults;
  if (fault) throw new OctetError("bad-values", `Cannot write to ${fault.field}: ${fault.message}`);
  return entries;
}

/** Treats a program's number like a formula's result: rounded to suit, and blank if not finite. */
function textFor(field: Field, value: unknown): string | Refusal {
  if (typeof value !== "number") return textFromJson(field, value);
  if (!Number.isFinite(value)) return "";
  if (typeOf(field).approximate) return textFromJson(field, value);
  return typeOf(field).kind === "number" ? resultText(field, value) : String(value);
}

/** Like `fill`, for values that the operator cannot change. A blank leaves its field open. */
export function fix(form: Form, values: Readonly<Record<Path, unknown>>): Form {
  const entries = pausable(entriesFor(form.answers, values)).filter(([, { text }]) => text !== "");
  const fixed = entries.map(([path, entry]): SetCell => [path, { ...entry, fixed: true }]);
  return { ...form, answers: apply(form.answers, fixed) };
}
