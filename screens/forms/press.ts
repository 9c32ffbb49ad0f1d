import { lookupIn, lookupKey } from "../answers/lookups.ts";
import { withFound } from "../answers/new-answers.ts";
import { isTotalLookup } from "../answers/totals.ts";
import { wordsOf } from "../errors.ts";
import { Refusal } from "../fields/field-type.ts";
import { yesOrNo } from "../fields/typist-words.ts";
import { SEPARATOR } from "../gs1/separator.ts";
import { actionOf } from "../keys/bindings.ts";
import { type Click, type Key, keyText } from "../keys/key.ts";
import { ENGLISH } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { pressInQuestion } from "./clarifying.ts";
import { clickInForm } from "./clicking.ts";
import { actInField, pasteInField, typeInField } from "./entering.ts";
import {
  type Awaiting,
  type Confirming,
  type Form,
  fieldOf,
  type KeyContext,
  type Query,
  type Reply,
  refuse,
  type Step,
  selectAll,
  step,
} from "./form.ts";
import { openIndex, pressInIndex } from "./page-index.ts";
import { actAtReview, typeAtReview } from "./reviewing.ts";
import { deleteRows } from "./row-keys.ts";
import { holdsTyping } from "./typed.ts";
import { typedIn } from "./typist-language.ts";

/**
 * Handles a key, and returns the new form with its effects. A key that needs outside data only
 * emits a query. When the replies come, the key is replayed on the form as it is by then.
 */
export function press(
  form: Form,
  key: Key | Click,
  keyContext: KeyContext = {},
  replies?: readonly Reply[],
): Step {
  const { typist, language } = keyContext;
  const ready = replies || typist !== form.typist ? { ...form, replies, typist } : form;
  const { form: own, loss } = typedIn(ready, language);
  // If a change of language dropped the text, Enter must not accept a blank in its place.
  const isStopped =
    loss && own.mode.kind === "entering" && key.name !== "text" && key.name !== "paste";
  const next = isStopped ? refuse(own, loss, own.mode.path) : act(own, key, keyContext);
  const asked = next.effects.find((effect) => effect.type === "query")?.queries;
  const queries = asked ?? [...pendingLookupsOf(next.form), ...totalsToRenew(next, replies)];
  if (queries.length > 0)
    return awaiting(form, { queries, again: { key, keyContext, replies: replies ?? [] } });
  return replies ? { ...next, form: { ...next.form, replies: undefined } } : next;
}

/** Asks for the lookups of values that came from a program, a draft or a default, not a key. */
export function requestPendingLookups(form: Form): Step {
  const queries = pendingLookupsOf(form);
  return form.awaiting || queries.length === 0 ? step(form) : awaiting(form, { queries });
}

/** Resumes a form with the replies to its queries. Replies that it does not await are ignored. */
export function receive(form: Form, queries: readonly Query[], replies: readonly Reply[]): Step {
  if (form.awaiting?.queries !== queries) return step(form);
  const found = replies.flatMap(({ query, found, refusal = "" }) =>
    query.kind === "lookup" ? [[lookupKey(query), found ?? new Refusal(refusal)] as const] : [],
  );
  const answers = found.length > 0 ? withFound(form.answers, new Map(found)) : form.answers;
  const { again } = form.awaiting;
  const ready = { ...form, answers, awaiting: undefined };
  return again
    ? press(ready, again.key, again.keyContext, [...again.replies, ...replies])
    : requestPendingLookups(ready);
}

/**
 * Returns the totals to work out again before an answer is refused. Other records may have changed
 * since they were, or the database may be back.
 */
function totalsToRenew(
  { form: { answers, message }, effects }: Step,
  replies: readonly Reply[] = [],
): Query[] {
  const { screen, found } = answers;
  if (
    screen.logic.totals.size === 0 ||
    !message?.path ||
    !effects.some(({ type }) => type === "refused")
  )
    return [];
  if (replies.some(({ query }) => isTotalLookup(screen, query))) return [];
  // A correction's draft also keeps results by their rows' paths, which name no total to ask for.
  return [...found.keys()]
    .map(lookupIn)
    .filter((lookup) => isTotalLookup(screen, lookup))
    .map((lookup) => ({ kind: "lookup", ...lookup }));
}

function pendingLookupsOf({ answers: { pendingLookups } }: Form): Query[] {
  return pendingLookups.size === 0
    ? []
    : Array.from(pendingLookups.values(), (lookup) => ({ kind: "lookup", ...lookup }));
}

function awaiting(form: Form, awaiting: Awaiting): Step {
  return step({ ...form, awaiting }, { type: "query", queries: awaiting.queries });
}

function act(form: Form, key: Key | Click, keyContext: KeyContext): Step {
  if (key.name === "click") return clickInForm(form, key.target);
  const { mode } = form;
  if (mode.kind === "idle") return step(form);
  if (mode.kind === "confirming") return confirm(form, mode, key);
  if (mode.kind === "clarifying") return pressInQuestion(form, mode, key);
  if (mode.kind === "indexing") return pressInIndex(form, mode, key, keyContext);
  if (key.name === "invalid") return refuse(form, wordsOf(key, key.reason));
  if (key.name === "text" || key.name === "paste") {
    if (mode.kind === "reviewing") return typeAtReview(form, mode, key.text);
    if (key.name === "text" && !keyContext.byLine) return typeInField(form, mode, key.text);
    // A line copied from a file or a spreadsheet brings its line end along.
    return pasteInField(form, mode, key.text.replace(/\n$/, ""));
  }

  const action = actionOf(key, form.answers.screen.bindings);
  if (mode.kind === "entering") {
    if (key.name === "escape" && (mode.highlight !== undefined || mode.matches)) {
      return step({ ...form, mode: { ...mode, highlight: undefined, matches: undefined } });
    }
    if (key.name === "ctrl-]" && fieldOf(form, mode).gs1)
      return pasteInField(form, mode, SEPARATOR);
  }
  const { record } = form.message ?? {};
  if (action === "show" && record) return step(form, { type: "show", record });
  // Scanners separate the parts of a code with control characters. Ignoring one would join them.
  if (!action || action === "show")
    return refuse(form, say("key-has-no-use", { key: keyText(key.name) }));
  if (action === "go-to") return openIndex(form, mode);
  if (action === "park") return step(form, { type: "park" });
  if (action === "discard") {
    if (!holdsTyping(form)) return step(form, { type: "cancelled" });
    return step({ ...form, mode: { kind: "confirming", resume: mode }, message: undefined });
  }
  return mode.kind === "entering"
    ? actInField(form, mode, action, keyContext)
    : actAtReview(form, mode, action);
}

function confirm(form: Form, { resume, deleting }: Confirming, key: Key): Step {
  const isYes = key.name === "text" ? readYesOrNo(key.text, form.typist) : undefined;
  if (isYes) {
    return deleting && resume.kind === "entering"
      ? deleteRows(form, resume, deleting)
      : step(form, { type: "discarded" });
  }
  const kept = deleting?.byCount ? selectAll({ ...form, mode: resume }) : { ...form, mode: resume };
  if (isYes === false || key.name === "enter" || key.name === "escape") return step(kept);
  return refuse(kept, deleting ? say("nothing-deleted") : say("form-kept"));
}

/** A letter that is yes in one language and no in the other answers nothing. */
function readYesOrNo(letter: string, typist = ENGLISH): boolean | undefined {
  const [own, english] = [yesOrNo(letter, typist), yesOrNo(letter, ENGLISH)];
  return own !== undefined && english === !own ? undefined : (own ?? english);
}
