import type { Answers } from "../answers/answers.ts";
import type { Lookup } from "../answers/lookups.ts";
import type { Objection } from "../answers/objections.ts";
import { questionAt } from "../answers/questions.ts";
import { answersWorded } from "../answers/translated.ts";
import type { Page } from "../definition/screen.ts";
import type { Choice, Field } from "../fields/field.ts";
import type { Path } from "../fields/path.ts";
import { sameValue, type Values } from "../fields/value.ts";
import type { Scan } from "../gs1/scan.ts";
import type { Click, Key } from "../keys/key.ts";
import type { Locale, Text } from "../messages/locale.ts";
import { type Editor, editorOf, textOf } from "./editor.ts";
import type { Menu } from "./menu.ts";

/** A form being filled in. It is immutable: each key gives a new form and a list of effects. */
export interface Form {
  readonly answers: Answers;
  /** The fields that are asked for, page by page. */
  readonly route: readonly RoutePage[];
  /** Whether the route is only some fields that a program has asked for, and not a whole record. */
  readonly partial?: boolean;
  /** The index in the route of the page on show. */
  readonly page: number;
  /** Whether each page ends with a review. */
  readonly review: boolean;
  readonly opensAtReview?: boolean;
  /** Whether going back from the first field ends the read. */
  readonly canGoBack?: boolean;
  /** Whether the program came straight back to this screen after its last save. */
  readonly repeats?: boolean;
  /**
   * The fields and rows that another answer has made necessary. A page is not accepted until those
   * on it have been visited.
   */
  readonly newlyAsked?: readonly Path[];
  /** The pages that have been accepted for this record. */
  readonly accepted?: readonly Page[];
  readonly mode: Mode;
  /**
   * The language in which the form was last typed, if not the default one. `answers` is always in
   * the default language.
   */
  readonly language?: string;
  /** The reader's locale. Only a form that `formFor` has prepared for display has one. */
  readonly locale?: Locale;
  /** The locale of whoever typed last, if Octet's own words are translated in it. */
  readonly typist?: Locale;
  /** Why the last input was refused. The message stays until the cursor leaves the field. */
  readonly message?: FormMessage;
  /** The values of the record saved before this one, with missing codes in place of their nulls. */
  readonly previous: Values;
  /** Whether a field has been accepted since the last save. */
  readonly begun?: boolean;
  /** Whether a row has been deleted since the last save. */
  readonly hasDeleted?: boolean;
  /** The fields that a scan has filled, which Enter will pass over. */
  readonly scanned?: readonly Path[];
  /** The queries whose replies have yet to come. Later keys have to wait for them. */
  readonly awaiting?: Awaiting;
  /** The replies that a key needed. Present only while that key is being replayed. */
  readonly replies?: readonly Reply[];
}

export interface Awaiting {
  readonly queries: readonly Query[];
  /** The key to replay when the replies come, and its earlier replies. It has had no effect yet. */
  readonly again?: {
    readonly key: Key | Click;
    readonly keyContext: KeyContext;
    readonly replies: readonly Reply[];
  };
}

/** What a key means depends a little on what its terminal shows. */
export interface KeyContext {
  /** The typist's locale, if it has words for yes, no and the months besides the English. */
  readonly typist?: Locale;
  /** In line mode each line answers one prompt, so text must never move on by itself. */
  readonly byLine?: boolean;
  /** The language of the labels that the typist reads, if not the default one. */
  readonly language?: string;
  /** Whether the terminal shows the cursor in a table, where Up and Down keep to a column. */
  isTable?(): boolean;
}

export interface RoutePage {
  readonly page: Page;
  readonly paths: readonly Path[];
}

/** A refusal or a warning on a form. A view composes the final text from it. */
export interface FormMessage extends Pick<Objection, "reason" | "record"> {
  /** The answer that the message is about. */
  readonly path?: Path;
  /** Whether Enter would confirm that answer. */
  readonly soft?: boolean;
  /** Whether input has been dropped because of the refusal. */
  readonly dropped?: boolean;
}

export type Mode = Idle | Entering | Reviewing | Indexing | Confirming | Clarifying;

/** The form is on show, but takes no input. */
export interface Idle {
  readonly kind: "idle";
}

export interface Entering {
  readonly kind: "entering";
  /** The field that has the cursor. */
  readonly path: Path;
  readonly editor: Editor;
  /** The field, row or group that is being corrected. The review returns when it is left. */
  readonly correcting?: Path;
  /** The warning that the operator is being asked to confirm. */
  readonly confirming?: Text;
  /** The groups whose count this text lowers, if the operator has agreed to lose their rows. */
  readonly shortening?: readonly Path[];
  /** The reading that the operator has picked for an ambiguous scan. */
  readonly reading?: ScanReading;
  /** The index of the highlighted choice, once the operator has moved into the list. */
  readonly highlight?: number;
  /** In a lookup: the records that a search for the text has found. */
  readonly matches?: readonly Choice[];
  /**
   * For a watcher who reads another language: the choices that the text lists and ticks in the
   * typist's language.
   */
  readonly listing?: { readonly choices: readonly Choice[]; readonly ticked: readonly string[] };
}

export interface Reviewing {
  readonly kind: "reviewing";
  /** The field number, as far as it has been typed. */
  readonly editor: Editor;
  /** The field or row to which a long page is scrolled. */
  readonly focus?: Path;
}

/** The index of pages and fields is shown in place of the form. */
export interface Indexing {
  readonly kind: "indexing";
  readonly resume: Entering | Reviewing;
  readonly menu: Menu;
  /** Where each item of the menu leads. */
  readonly destinations: readonly Destination[];
}

/** A page's index in the route, with perhaps a field on that page; or the end of the form. */
export type Destination = { readonly page: number; readonly path?: Path } | "finish";

/** Asks before something typed is lost: the whole form, or else some rows. */
export interface Confirming {
  readonly kind: "confirming";
  readonly resume: Entering | Reviewing;
  readonly deleting?: Deletion;
}

/** A menu of the ways to read a field's text is shown in place of the form. */
export interface Clarifying {
  readonly kind: "clarifying";
  readonly resume: Entering;
  readonly menu: Menu;
  readonly readings: readonly ScanReading[];
  /** The move that the question has interrupted. */
  readonly move: Move;
}

/** Text in a `gs1` field is a scan, or else that field's own value. */
export type ScanReading = Scan | "plain";

/** Where the cursor goes from a field that is accepted. `below` is the next row of a table. */
export type Move = "enter" | "tab" | "below" | "transmit" | { readonly to: Path };

export interface Deletion {
  readonly group: Path;
  readonly first: number;
  readonly last: number;
  /** Whether the rows go because the value in the cursor's field lowers their group's `count`. */
  readonly byCount?: boolean;
  /** The rows' subjects, if any. `first` and `last` then differ from the row numbers on show. */
  readonly subjects?: readonly string[];
}

/**
 * A question about a value that the form cannot answer itself: whether it is `unique`, whether it
 * names a terminal that can take `control`, which record it names (`lookup`), or which records
 * contain it (`search`). An `identity` asks which record has the `given` values as its identity.
 */
export interface Query extends Lookup {
  readonly kind: "unique" | "identity" | "control" | "lookup" | "search";
}

export interface Reply {
  readonly query: Query;
  /** Why the value cannot be accepted, if it cannot. */
  readonly refusal?: Text;
  /** The record that has the identity. */
  readonly record?: number;
  readonly found?: Values;
  readonly matches?: readonly Choice[];
}

export type Effect =
  | { readonly type: "bell" }
  /** The bell rings, and whatever was typed ahead is dropped. */
  | { readonly type: "refused" }
  /** The caller must answer the queries and pass the replies to `receive`. */
  | { readonly type: "query"; readonly queries: readonly Query[] }
  /** A field was accepted. `others` are the answers in its row or page that changed as a result. */
  | { readonly type: "accepted"; readonly path: Path; readonly others: readonly Path[] }
  | { readonly type: "listed"; readonly matches: readonly Choice[] }
  | { readonly type: "page-accepted"; readonly page: Page }
  | { readonly type: "submitted" }
  | { readonly type: "discarded" }
  /** The operator wants to set the form aside, to finish it later. */
  | { readonly type: "park" }
  /** The operator wants to see a record that the form's message names. */
  | { readonly type: "show"; readonly record: number }
  /** The operator wants to go back from the first field that was asked for. */
  | { readonly type: "went-back" }
  /** The operator wants to leave a form on which nothing was typed. */
  | { readonly type: "cancelled" };

export interface Step {
  readonly form: Form;
  readonly effects: readonly Effect[];
}

export function pageOf(form: Form): RoutePage {
  const page = form.route[form.page];
  if (!page) throw new RangeError(`The form has no page ${form.page}`);
  return page;
}

/** Returns the cursor's field as the typist sees it, with its current text and choices. */
export function fieldOf(form: Form, { path }: Entering): Field {
  return questionAt(answersWorded(form.answers, form.language), path);
}

/** Returns the form's mode or, if a question or the index is open, the mode that it interrupted. */
export function restingMode({ mode }: Form): Idle | Entering | Reviewing {
  return "resume" in mode ? mode.resume : mode;
}

/** Returns the reply to a query, if the current key is being replayed with that reply. */
export function replyTo({ replies }: Form, query: Query): Reply | undefined {
  return replies?.find((reply) => sameValue(reply.query, query));
}

export function step(form: Form, ...effects: Effect[]): Step {
  return { form, effects };
}

/** Refuses the input with a message, and changes nothing else. */
export function refuse(form: Form, reason: Text, path?: Path): Step {
  return step({ ...form, message: { reason, path } }, { type: "refused" });
}

/** Refuses the text at the cursor, because of the answer at `path`. Typing replaces the text. */
export function refuseFor(form: Form, { reason, record }: Objection, path: Path): Step {
  return step({ ...selectAll(form), message: { reason, path, record } }, { type: "refused" });
}

export function ring(form: Form): Step {
  return step(form, { type: "bell" });
}

/** Makes the next thing typed replace the text of the field that has the cursor. */
export function selectAll(form: Form): Form {
  const { mode } = form;
  if (mode.kind !== "entering") return form;
  return { ...form, mode: { ...mode, editor: editorOf(textOf(mode.editor), true) } };
}

/** Refuses the field that has the cursor, or asks that a warning about it be confirmed. */
export function refuseOrWarn(form: Form, mode: Entering, { reason, soft }: Objection): Step {
  // The text stays, selected: it can be edited, but the next scan replaces it instead of appending.
  const asking = { ...mode, confirming: soft ? reason : mode.confirming };
  return step(selectAll({ ...form, mode: asking, message: { reason, soft, path: mode.path } }), {
    type: "refused",
  });
}
