import { entriesOf, lookupsOf } from "../answers/answers.ts";
import { apply, type SetCell } from "../answers/apply.ts";
import { withFound } from "../answers/new-answers.ts";
import { findField } from "../definition/screen.ts";
import type { Path } from "../fields/path.ts";
import type { Values } from "../fields/value.ts";
import { collecting, pausable, type Steps } from "../steps.ts";
import type { Entry } from "../tree/entry.ts";
import { given } from "../tree/entry.ts";
import { goTo, toReview } from "./cursor.ts";
import { editorOf, textOf } from "./editor.ts";
import { type Form, restingMode } from "./form.ts";
import { type OldEntry, upgraded } from "./old-drafts.ts";
import { typedEntry } from "./typed.ts";

type Stored = readonly [Path, Entry | OldEntry];
type Brief = readonly [Path, Entry | OldEntry | string];

/** What a draft keeps. Stored drafts outlive releases, so only optional parts may be added. */
interface Content {
  readonly entries: readonly Stored[];
  /** The index in the route of the current page. */
  readonly leg: number;
  /** The path of the field that had the cursor, if any. */
  readonly field?: Path;
  /** Whether typing had begun in that field, so that further keys add to the text. */
  readonly typing?: boolean;
  /**
   * The text at the cursor. It is kept apart from the entries, or a `once` formula would be
   * evaluated from half-typed text.
   */
  readonly words?: { readonly text: string; readonly language?: string };
  readonly reviewing?: boolean;
  /** The indexes of the accepted pages. If absent, the pages before `leg` count as accepted. */
  readonly accepted?: readonly number[];
  readonly lookups?: Readonly<Record<string, Values>>;
  /** The operator who last typed on the form. */
  readonly operator?: string;
}

const ENTRIES_A_LINE = 200;

export function draftOf(form: Form, operator?: string): string {
  const mode = restingMode(form);
  const { answers } = form;
  const content: Content = {
    entries: entriesOf(answers),
    ...(answers.found.size > 0 && { lookups: lookupsOf(answers) }),
    operator,
    leg: form.page,
    accepted: (form.accepted ?? []).map((page) => answers.screen.pages.indexOf(page)),
    reviewing: mode.kind === "reviewing",
    ...(mode.kind === "entering" && { field: mode.path, typing: !mode.editor.selected }),
    ...(mode.kind === "entering" &&
      (!mode.editor.selected || typedEntry(form, mode)) && {
        words: { text: textOf(mode.editor), language: form.language },
      }),
  };
  return pausable(writing(content));
}

/**
 * Writes a draft as JSON. Its entries go on separate lines, in batches, so that it can be written
 * and read in steps.
 */
function* writing({ entries, ...rest }: Content): Steps<string> {
  const lines: string[] = [];
  for (let at = 0; at < entries.length; at += ENTRIES_A_LINE) {
    lines.push(JSON.stringify(entries.slice(at, at + ENTRIES_A_LINE).map(inBrief)).slice(1, -1));
    yield;
  }
  return `{"entries":[\n${lines.join(",\n")}\n],${JSON.stringify(rest).slice(1)}`;
}

/** Most entries of a large correction are the saved record's, so those are written as their text. */
function inBrief([path, entry]: Stored): Brief {
  const { text, origin, ...rest } = entry as Entry;
  return [path, origin === "given" && !Object.values(rest).some(Boolean) ? text : entry];
}

function inFull([path, entry]: Brief): Stored {
  return [path, typeof entry === "string" ? given(entry) : entry];
}

/** Reads a draft's lookups and its operator, without going through its entries. */
export function notesIn(draft: string): Pick<Content, "lookups" | "operator"> {
  const last = draft.lastIndexOf("\n");
  return JSON.parse(last < 0 ? draft : `{"entries":[${draft.slice(last + 1)}`);
}

/** Parses what `writing` wrote, or a draft that is all on one line. */
function* reading(draft: string): Steps<Content> {
  const [first, ...lines] = draft.split("\n");
  const content: Content = JSON.parse(first + (lines.pop() ?? ""));
  const entriesIn = (line: string): Stored[] =>
    JSON.parse(`[${line.replace(/,$/, "")}]`).map(inFull);
  return { ...content, entries: content.entries.concat(yield* collecting(lines, entriesIn)) };
}

/**
 * Fills a fresh form from its draft. A program's screen may have changed since the draft was made,
 * so entries for unknown fields are dropped.
 */
export function restoreDraft(fresh: Form, draft: string): Form {
  const content = pausable(reading(draft));
  const { entries, leg, field, typing, words, reviewing, lookups = {} } = content;
  const exists = (path: Path): boolean => findField(fresh.answers.screen, path) !== undefined;
  const found = withFound(fresh.answers, new Map(Object.entries(lookups)));
  const own = pausable(collecting(entries, (entry) => (exists(entry[0]) ? [entry] : [])));
  const isCurrent = own.every(([, entry]) => "origin" in entry);
  const answers = apply(found, isCurrent ? (own as SetCell[]) : upgraded(found, own));
  const accepted = answers.screen.pages.filter(
    (_, at) => content.accepted?.includes(at) ?? at < leg,
  );
  const form = { ...fresh, answers, accepted, page: Math.min(leg, fresh.route.length - 1) };
  if (field === undefined || !exists(field)) return reviewing ? toReview(form) : form;
  const placed = goTo({ form, path: field });
  if (placed.mode.kind !== "entering" || !(typing || words)) return placed;
  const editor = editorOf(words?.text ?? textOf(placed.mode.editor), !typing);
  return { ...placed, language: words?.language, mode: { ...placed.mode, editor } };
}
