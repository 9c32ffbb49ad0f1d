// Decides what the text in the editor means. Every way of leaving a field comes through here, so
// text becomes a value by one set of rules.

import { type Answers, codedAt, entryAt, lookupAt } from "../answers/answers.ts";
import { apply, type SetCell } from "../answers/apply.ts";
import { type Objection, openObjectionTo } from "../answers/objections.ts";
import { fieldAt } from "../definition/screen.ts";
import { codeOf, decodeText, redact, tidy } from "../fields/check-text.ts";
import { quotingLabels } from "../fields/choices.ts";
import { Refusal } from "../fields/field-type.ts";
import { encode, typeOf } from "../fields/field-types.ts";
import { isWithin, type Path } from "../fields/path.ts";
import { sameText } from "../messages/message.ts";
import type { Entry } from "../tree/entry.ts";
import { answerAt } from "../tree/tree.ts";
import { consequencesOf } from "./consequences.ts";
import {
  type Deletion,
  type Entering,
  type Form,
  fieldOf,
  type Query,
  replyTo,
  type ScanReading,
} from "./form.ts";
import { checksOfFields, completedBy, outcomeOfChecks, withSources } from "./outside-checks.ts";
import { objectionToPlain } from "./plain-values.ts";
import { type Doubt, readingOf } from "./readings.ts";
import { FOR_NEXT_ROW, scanEntries } from "./scanning.ts";
import { typedEntry } from "./typed.ts";

/** The answers as they would be, if the editor's text were accepted. */
interface Proposal {
  readonly answers: Answers;
  /** The cursor's field, or those to which a scan gives a value. */
  readonly filled: readonly Path[];
  readonly isScan: boolean;
}

export interface Accepted extends Omit<Proposal, "answers"> {
  readonly kind: "accepted";
  readonly form: Form;
  /** The other answers of the cursor's row or page that have changed. */
  readonly others: readonly Path[];
}

/** Why the text cannot be accepted yet. */
export type Unaccepted = { readonly proposed?: Answers } & (
  | { readonly kind: "queries"; readonly queries: readonly Query[] }
  /** The text itself is at fault. `mayBeName` is set unless a lookup found a record for it. */
  | { readonly kind: "objection"; readonly objection: Objection; readonly mayBeName?: boolean }
  /** A value that the text gives is at fault, and confirming cannot help. */
  | { readonly kind: "refusal"; readonly objection: Objection; readonly path: Path }
  | { readonly kind: "doubt"; readonly doubt: Doubt }
  | { readonly kind: "next-row"; readonly reading: ScanReading }
  | { readonly kind: "deletion"; readonly deleting: Deletion }
);

export function interpret(form: Form, mode: Entering): Accepted | Unaccepted {
  const reading = readingOf(form, mode);
  if (reading instanceof Refusal) return { kind: "objection", objection: reading };
  if (reading !== "plain" && "readings" in reading) return { kind: "doubt", doubt: reading };
  const isScan = reading !== "plain";
  const edits = isScan ? scanEntries(form, mode, reading) : ownEntries(form, mode);
  if (edits === FOR_NEXT_ROW) return { kind: "next-row", reading };
  if (edits instanceof Refusal) return { kind: "objection", objection: edits };
  const filled = isScan
    ? edits.flatMap(([path, entry]) => (entry?.origin === "scanned" ? path : []))
    : [mode.path];
  const proposal = { answers: apply(form.answers, edits), filled, isScan };
  const unaccepted =
    unanswered(form, lookupsOf(proposal)) ??
    brokenRules(form, mode, proposal) ??
    refusedOutside(form, proposal);
  return unaccepted
    ? { ...unaccepted, proposed: proposal.answers }
    : accepted(form, mode, proposal);
}

function ownEntries(form: Form, mode: Entering): SetCell[] | Refusal {
  const entry = typedEntry(form, mode);
  if (!entry) return [];
  const field = fieldOf(form, mode);
  const { inEnglish } = typeOf(field);
  if (form.typist && inEnglish && !codeOf(field, entry.text)) {
    const text = inEnglish(tidy(field, entry.text), form.typist);
    return text instanceof Refusal ? redact(field, text) : [[mode.path, { ...entry, text }]];
  }
  const isQuoting = quotingLabels(fieldAt(form.answers.screen, mode.path)).length > 0;
  if (
    (!(field.filter && field.choices) && !field.choicesFrom && !isQuoting) ||
    codeOf(field, entry.text)
  )
    return [[mode.path, entry]];
  // A partial label must be matched against the choices as shown, which only the form knows.
  const value = decodeText(field, entry.text);
  return value instanceof Refusal ? value : [[mode.path, { ...entry, text: encode(field, value) }]];
}

function unanswered(form: Form, queries: readonly Query[]): Unaccepted | undefined {
  const open = queries.filter((query) => !replyTo(form, query));
  return open.length > 0 ? { kind: "queries", queries: open } : undefined;
}

/**
 * Returns the lookups to make. Failed ones are retried: the record may have been entered since, or
 * the store may be working again.
 */
function lookupsOf({ answers, filled }: Proposal): Query[] {
  const again = [...filled, ...completedBy(answers, filled).map(({ path }) => path)]
    .filter((path) => answerAt(answers.tree, path).found instanceof Refusal)
    .map((path) => lookupAt(answers, path));
  return [...answers.pendingLookups.values(), ...again].map((lookup) => ({
    kind: "lookup",
    ...lookup,
  }));
}

function brokenRules(form: Form, mode: Entering, proposal: Proposal): Unaccepted | undefined {
  const { answers, filled, isScan } = proposal;
  for (const path of filled) {
    const own = openObjectionTo(answers, path);
    const asPlain = isScan ? undefined : objectionToPlain(form, mode, answers);
    // Confirming a warning must not pass over a refusal.
    const objection = own?.soft && asPlain && !asPlain.soft ? asPlain : (own ?? asPlain);
    if (!objection) continue;
    // A scan's warnings are raised as its row or its page ends.
    if (objection.soft && (isScan || sameText(objection.reason, mode.confirming))) continue;
    if (isScan) return { kind: "refusal", objection, path };
    const { found } = answerAt(answers.tree, path);
    return { kind: "objection", objection, mayBeName: !found || found instanceof Refusal };
  }
  for (const computed of completedBy(answers, filled)) {
    const { found } = answerAt(answers.tree, computed.path);
    if (!(found instanceof Refusal) || filled.includes(computed.path)) continue;
    const objection = { reason: withSources(answers, computed, found.reason) };
    return { kind: "refusal", objection, path: computed.path };
  }
  return undefined;
}

function refusedOutside(form: Form, { answers, filled }: Proposal): Unaccepted | undefined {
  const outcome = outcomeOfChecks({ ...form, answers }, checksOfFields(answers, filled));
  if (Array.isArray(outcome)) return unanswered(form, outcome);
  return { kind: "refusal", objection: outcome.objection, path: outcome.path };
}

function accepted(form: Form, mode: Entering, proposal: Proposal): Accepted | Unaccepted {
  const { filled, isScan } = proposal;
  const edits = filled
    .map((path) => [path, understood(proposal.answers, mode, path)] as const)
    .filter(([path, entry]) => !isSameEntry(entry, entryAt(proposal.answers, path)));
  const answers = edits.length > 0 ? apply(proposal.answers, edits) : proposal.answers;
  const { deleting, asked, others } = consequencesOf(mode.path, form.answers, answers);
  if (deleting) {
    if (!mode.shortening?.includes(deleting.group)) return { kind: "deletion", deleting };
    const remove = { group: deleting.group, number: deleting.first };
    return accepted(form, mode, {
      ...proposal,
      answers: apply(answers, [{ remove, count: Infinity }]),
    });
  }
  const newlyAsked = [...(form.newlyAsked ?? []), ...asked].filter(
    (other) => !filled.some((each) => isWithin(each, other)),
  );
  const entered = { ...form, answers, newlyAsked, begun: true };
  return { kind: "accepted", form: entered, filled, isScan, others };
}

/** Rewrites an entry as its parsed value, so that the operator can see a misreading. */
function understood(answers: Answers, mode: Entering, path: Path): Entry {
  const [field, entry] = [fieldAt(answers.screen, path), entryAt(answers, path)];
  const isBlank = tidy(field, entry?.text ?? "") === "";
  const confirmed = (path === mode.path && mode.confirming?.toString()) || entry?.confirmed;
  return {
    origin: "typed",
    ...entry,
    text: isBlank ? "" : encode(field, codedAt(answers, path)),
    ...(confirmed && { confirmed }),
  };
}

function isSameEntry(a: Entry, b: Entry | undefined): boolean {
  return a.text === b?.text && a.confirmed === b.confirmed;
}
