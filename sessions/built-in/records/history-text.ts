// Describes a record's history. Each revision uses the labels of its own version of the screen.

import { elided } from "../../../screens/answers/questions.ts";
import { findField } from "../../../screens/definition/screen.ts";
import { fieldsIn, inEachLanguage } from "../../../screens/definition/translated.ts";
import { choiceWithCode } from "../../../screens/fields/choices.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { isCode } from "../../../screens/fields/field-types.ts";
import type { Path } from "../../../screens/fields/path.ts";
import { rowsIn, type Value, type Values, valueIn } from "../../../screens/fields/value.ts";
import { joinedText, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { identified } from "../../../screens/records/coded.ts";
import { type Difference, differences } from "../../../screens/records/differences.ts";
import { valuesWhere } from "../../../screens/records/keyed-values.ts";
import { collecting, pausable } from "../../../screens/steps.ts";
import { convertValues } from "../../../screens/upgrades/convert.ts";
import type { TextPage } from "../../../screens/views/reader.ts";
import { isShown, labelOf, textOf } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import { timeOf } from "../../records/describe.ts";
import type { Change, Retired } from "../../storage/records.ts";
import { nameOf } from "./record-text.ts";

const DONE = {
  saved: "was-saved",
  corrected: "was-corrected",
  verified: "was-verified",
  voided: "was-voided",
  restored: "was-restored",
  locked: "was-locked",
  unlocked: "was-unlocked",
  erased: "was-erased",
} as const;

type Versioned = { readonly screenVersion: number };

type Versions = (of: Versioned) => ScreenVersion;

/** Loads the versions of a screen that `named` refers to, and returns a function that gets them. */
export async function versionsOf(
  room: Room,
  screen: string,
  named: readonly Versioned[],
): Promise<Versions> {
  const versions = new Map<number, ScreenVersion>();
  for (const screenVersion of new Set(named.map((each) => each.screenVersion)))
    versions.set(screenVersion, await room.records.screenOf({ screen, screenVersion }));
  return ({ screenVersion }) => versions.get(screenVersion) as ScreenVersion;
}

/** Builds a page about a record's history, in each language of the record's screen version. */
export function pageOf(
  title: Text,
  versions: Versions,
  record: Versioned,
  linesOf: (versions: Versions) => Text[],
): TextPage<Text> {
  return inEachLanguage(versions(record), (language) => {
    const worded = (of: Versioned): ScreenVersion => ({
      ...versions(of),
      fields: fieldsIn(versions(of).fields, language),
    });
    return { title, lines: linesOf(worded) };
  });
}

/**
 * Returns the lines that describe each revision. `versions` may be translated, so the untranslated
 * `plain` versions are used to work out which values an upgrade kept.
 */
export function historyLines(
  versions: Versions,
  history: readonly Change[],
  plain = versions,
  which: "all" | "but the first" = "all",
): Text[] {
  const revisions = history.map(({ action, operator, reason, at, record }, index) => {
    const [screen, last] = [versions(record), history[index - 1]?.record];
    const isUpgrade = last && last.screenVersion !== record.screenVersion;
    const held = isUpgrade
      ? convertValues(plain(last).fields, plain(record).fields, identified(last)).values
      : last && identified(last);
    // Filtering puts the values in the screen's order and drops empty groups, in the first revision
    // too.
    const shown = (values: Values = {}): Values => valuesWhere(screen.fields, values, isShown);
    const found = differences(shown(held), shown(identified(record)));
    const changes = pausable(
      collecting(found, (each) => indented(changeLines(screen, each, !last))),
    );
    const retired = retiredLines(
      versions,
      record.retired?.slice(last?.retired?.length) ?? [],
      "retired-from-version",
    );
    const version = isUpgrade
      ? [say("brought-up", { from: last.screenVersion, to: screen.version })]
      : [];
    const why = reason ? `: ${reason.replace(/\s+/g, " ")}` : "";
    return [
      joinedText([`${record.revision}. `, say(DONE[action], { operator, ...timeOf(at) }), why]),
      ...indented([...version, ...retired]),
    ].concat(changes);
  });
  return pausable(collecting(which === "all" ? revisions : revisions.slice(1), (lines) => lines));
}

function labelled(label: Text, value: Text): Text {
  return joinedText([label, value], ": ");
}

function indented(lines: readonly Text[]): Text[] {
  return lines.map((line) => joinedText(["   ", line]));
}

export function retiredLines(
  versions: Versions,
  retired: readonly Retired[],
  note: "from-version" | "retired-from-version" = "from-version",
): Text[] {
  return retired.flatMap((each) =>
    valueLines(versions(each), each.field, each.value, say(note, { version: each.screenVersion })),
  );
}

/**
 * Describes one value, or a group's rows, followed by a note. A choice is shown with its label as
 * well as its code, because the current screen may lack that choice.
 */
export function valueLines(screen: ScreenVersion, path: Path, value: Value, note: Text): Text[] {
  const field = findField(screen, path);
  if (!field) return [];
  const name = nameOf(screen, path);
  const isHidden = path
    .split(".")
    .some((_, at, ids) => findField(screen, ids.slice(0, at + 1).join("."))?.hidden);
  if (isHidden || field.secret)
    return [say("noted-value", { label: name, value: say(isHidden ? "hidden" : "secret"), note })];
  if (field.fields) {
    const rows = rowsIn(value).map((row) => valuesWhere(field.fields ?? [], row, isShown));
    return [
      joinedText([name, " (", note, ")"]),
      ...rows
        .flatMap((row, at) => rowLines(field, row, say("row-number", { row: at + 1 })))
        .map((line) => joinedText(["  ", line])),
    ];
  }
  const withLabel = (code: string, label = choiceWithCode(field, code)?.label ?? code): string =>
    label === code ? code : `${code} ${elided(label)}`;
  const text =
    field.choices && !isCode(field, value)
      ? [value]
          .flat()
          .map((code) => withLabel(String(code)))
          .join(", ")
      : textOf(field, value);
  return [say("noted-value", { label: name, value: text, note })];
}

function changeLines(screen: ScreenVersion, change: Difference, isFirst: boolean): Text[] {
  const path = change.field;
  const field = findField(screen, path);
  if (!field) return [];
  if ("removed" in change)
    return rowLines(field, change.removed, say("row-removed", { row: nameOf(screen, path) }));
  if ("added" in change)
    return rowLines(
      field,
      change.added,
      isFirst ? nameOf(screen, path) : say("row-added", { row: nameOf(screen, path) }),
    );
  const [from, to] = [change.from, change.to].map((value) => textOf(field, value) || say("blank"));
  const words = field.secret ? say("secret") : joinedText([!isFirst && from, to], " -> ");
  return [labelled(nameOf(screen, path), words)];
}

/** A row's heading, with its values beneath. */
function rowLines({ fields = [] }: Field, row: Values, heading: Text): Text[] {
  const lines = fields.flatMap((field): Text | Text[] => {
    const [value, label] = [valueIn(row, field.id), labelOf(field)];
    if (field.fields)
      return rowsIn(value).flatMap((each, at) =>
        rowLines(field, each, say("row-of-group", { group: label, row: at + 1 })),
      );
    const text = textOf(field, value);
    return text ? labelled(label, field.secret ? say("secret") : text) : [];
  });
  return [heading, ...lines.map((line) => joinedText(["  ", line]))];
}
