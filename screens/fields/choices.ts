import { quote, textWidth } from "../grid/text.ts";
import type { Choice, Field } from "./field.ts";
import { Refusal } from "./field-type.ts";
import { toAscii } from "./numerals.ts";

/** What is worked out once for a field, which may have thousands of choices. */
interface Index {
  readonly byCode: ReadonlyMap<string, Choice>;
  readonly folded: readonly Folded[];
  readonly columns: number;
}

/** A choice with its code and label as `fold` leaves them. */
interface Folded extends Choice {
  readonly choice: Choice;
}

/** How many of the choices that a text could mean are named in its refusal. */
const NAMED = 3;

const indexes = new WeakMap<Field, Index>();

function indexOf(field: Field): Index {
  const known = indexes.get(field);
  if (known) return known;
  const choices = field.choices ?? [];
  const index = {
    byCode: new Map(choices.map((choice) => [choice.code, choice])),
    folded: choices.map((choice) => ({
      choice,
      code: fold(choice.code),
      label: fold(choice.label),
    })),
    columns: choices.reduce((most, choice) => Math.max(most, textWidth(showChoice(choice))), 1),
  };
  indexes.set(field, index);
  return index;
}

function fold(text: string): string {
  return toAscii(text).normalize("NFC").toLowerCase();
}

function where(field: Field, test: (folded: Folded) => boolean): Choice[] {
  return indexOf(field)
    .folded.filter(test)
    .map(({ choice }) => choice);
}

export function choiceWithCode(field: Field, code: string): Choice | undefined {
  return indexOf(field).byCode.get(code);
}

/** The columns of the longest choice, as it is shown. */
export function choiceColumns(field: Field): number {
  return indexOf(field).columns;
}

export function showChoice({ code, label }: Choice): string {
  return label === code ? code : `${label} (${code})`;
}

/** The choice whose code this is, in any case, if there is just one. */
export function codedChoice(field: Field, text: string): Choice | undefined {
  const exact = choiceWithCode(field, text);
  if (exact) return exact;
  const matches = withCode(field, fold(text));
  return matches.length === 1 ? matches[0] : undefined;
}

/** The choice that an operator means by a code, a label or a part of a label. */
export function pickChoice(field: Field, text: string): Choice | Refusal {
  const coded = codedChoice(field, text);
  if (coded) return coded;
  const sought = fold(text);
  const tiers = [
    labelled(field, text),
    withCode(field, sought),
    where(field, ({ label }) => label === sought),
    withLabelPart(field, sought),
  ];
  return theOne(tiers.find((matches) => matches.length > 0) ?? [], text);
}

/** The choice with just this code or label: a program has no screen on which to see a bad guess. */
export function exactChoice(field: Field, text: string): Choice | Refusal {
  return choiceWithCode(field, text) ?? theOne(labelled(field, text), text);
}

/** The choices to list for what has been typed so far, best first. */
export function matchingChoices(field: Field, text: string): readonly Choice[] {
  const typed = text.trim();
  if (typed === "") return field.choices ?? [];
  const sought = fold(typed);
  const parts = withLabelPart(field, sought);
  const ranked = [
    ...where(field, ({ choice }) => choice.code === typed),
    ...withCode(field, sought),
    ...labelled(field, typed),
    ...where(field, ({ label }) => label === sought),
    ...parts.filter(({ label }) => fold(label).startsWith(sought)),
    ...parts,
    ...where(field, ({ code }) => code.startsWith(sought)),
  ];
  return [...new Set(ranked)];
}

function withCode(field: Field, sought: string): Choice[] {
  return where(field, ({ code }) => code === sought);
}

function labelled(field: Field, text: string): Choice[] {
  return where(field, ({ choice }) => choice.label === text);
}

function withLabelPart(field: Field, sought: string): Choice[] {
  // A mistyped code is not a search: 12 must not pick "Ward 120".
  if (/^[\d .-]+$/.test(sought)) return [];
  // Nor is a slip of a letter or two: "no" must not pick "Unknown".
  const start = /^[a-z]{1,2}$/.test(sought) && new RegExp(`(?<![\\p{L}\\p{M}])${sought}`, "u");
  return where(field, ({ label }) => (start ? start.test(label) : label.includes(sought)));
}

function theOne(matches: readonly Choice[], text: string): Choice | Refusal {
  const [first] = matches;
  if (!first) return notAChoice(text);
  if (matches.length === 1) return first;
  const named = matches.slice(0, NAMED).map(showChoice).join(", ");
  const more = matches.length > NAMED ? ` and ${matches.length - NAMED} more` : "";
  return new Refusal(`${quote(text)} is ambiguous: ${named}${more}`);
}

export function notAChoice(text: string): Refusal {
  return new Refusal(`${quote(text)} is not one of the choices`);
}
