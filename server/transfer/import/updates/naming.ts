// Finds the saved record that each row of an updating import names.

import { checkTexts } from "../../../../screens/checking/check-record.ts";
import { namingIds, typedSources } from "../../../../screens/definition/identity.ts";
import { fieldAt } from "../../../../screens/definition/screen.ts";
import type { Fault } from "../../../../screens/errors.ts";
import { decodeText } from "../../../../screens/fields/check-text.ts";
import { Refusal } from "../../../../screens/fields/field-type.ts";
import { ANY_MOMENT } from "../../../../screens/fields/moment.ts";
import { AND } from "../../../../screens/fields/unique-key.ts";
import type { Values } from "../../../../screens/fields/value.ts";
import { valueIn } from "../../../../screens/fields/value.ts";
import { quote } from "../../../../screens/text/phrases.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import { sharedWith } from "../../../store/batch.ts";
import type { Ask } from "../channel.ts";
import { unreadable } from "../faults.ts";
import type { FileRow } from "../record-file.ts";
import type { ImportTarget } from "../target.ts";

/** A row with the id that it names, or else with the fault that it has if it may not be added. */
export interface Named {
  readonly source: FileRow;
  readonly id?: number;
  readonly unnamed?: Fault;
  readonly fault?: Fault;
}

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** Asks for the records that these rows name, and returns a function that waits for the answer. */
export function askForNames(
  rows: readonly FileRow[],
  target: ImportTarget,
  ask: Ask,
): () => Named[] {
  const ids = namingIds(target.screen) ?? [];
  const byIdentity = rows.filter((row) => row.texts && ownText(row, "_id", target) === "");
  const sought = byIdentity.map((row) => identityOf(row, ids, target));
  const answer = ids.length > 0 && sought.length > 0 ? ask("identified", ids, sought) : undefined;
  return () => {
    const found = answer?.() ?? [];
    return namesOf(rows, new Map(byIdentity.map((row, at) => [row, found[at] ?? []])), ids, target);
  };
}

function namesOf(
  rows: readonly FileRow[],
  holders: ReadonlyMap<FileRow, readonly number[]>,
  ids: readonly string[],
  target: ImportTarget,
): Named[] {
  const [field = "_id", others] = [ids.at(-1), sharedWith(ids.join(AND))];
  return rows.map((source): Named => {
    if (!source.texts) return { source };
    if (!holders.has(source)) return byId(source, ownText(source, "_id", target));
    const [id, rival] = holders.get(source) ?? [];
    if (rival)
      return {
        source,
        fault: {
          field,
          message: `records ${id} and ${rival} both have this identity: name one by _id`,
        },
      };
    const message =
      ids.length === 0
        ? "it is blank"
        : `no record has this value${others && `, with the same ${others}`}`;
    return { source, id, unnamed: { field, message } };
  });
}

function byId(source: FileRow, text: string): Named {
  const field = "_id";
  if (!/^[1-9]\d{0,14}$/.test(text))
    return { source, fault: { field, message: `${quote(text)} is not a record's number` } };
  return {
    source,
    id: Number(text),
    unnamed: { field, message: `this screen has no record ${text}` },
  };
}

/**
 * Returns the text in one of Octet's own columns, or "" if that is absent or ignored. Some programs
 * write 7 as 7.0 in a column that has blanks.
 */
export function ownText(row: FileRow, heading: string, { ignore }: ImportTarget): string {
  return ignore.has(heading) ? "" : String(row.cell?.(heading) ?? "").replace(/^(\d+)\.0+$/, "$1");
}

/** @throws OctetError (`bad-values`) if the file has no columns by which to name a record. */
function identityOf(
  row: FileRow,
  ids: readonly string[],
  { screen, ignore }: ImportTarget,
): Values {
  const texts = row.texts ?? new Map();
  const hasIds = row.cell?.("_id") !== undefined && !ignore.has("_id");
  if (
    !hasIds &&
    (ids.length === 0 ||
      !ids.every(
        (id) =>
          texts.has(id) ||
          typedSources(screen, [id]).every((source) => source !== id && texts.has(source)),
      ))
  ) {
    const other =
      ids.length > 0
        ? `, or else ${ids.join(" and ")}`
        : ", since the screen has no identity and no unique field";
    throw unreadable(row.row, `to name its record, a row needs _id${other}`);
  }
  const isComputed = (id: string): boolean =>
    !texts.get(id) && fieldAt(screen, id).compute !== undefined;
  const computed = ids.some(isComputed)
    ? checkTexts(screen, texts, { now: ANY_MOMENT }).values
    : {};
  const entries = ids.map((id) => {
    const text = texts.get(id) ?? "";
    const value = text instanceof Refusal ? text : decodeText(fieldAt(screen, id), text);
    return [id, value instanceof Refusal ? null : (value ?? valueIn(computed, id))];
  });
  return Object.fromEntries(entries);
}

/** Returns the reason why a row may not correct the record that it names, if there is one. */
export function barTo(
  row: FileRow,
  { id, revision, submittedAt, voided }: SavedRecord,
  target: ImportTarget,
): Fault | undefined {
  const [saved, read] = [ownText(row, "_submittedAt", target), ownText(row, "_revision", target)];
  // A spreadsheet may rewrite the time, and only an untouched one is compared.
  if (INSTANT.test(saved) && saved !== submittedAt && ownText(row, "_id", target))
    return {
      field: "_id",
      message: `record ${id} was saved at another time than _submittedAt says, so the row is of another record`,
    };
  if (voided) return { field: "_id", message: `record ${id} is void` };
  if (read === "" || read === String(revision)) return undefined;
  return {
    field: "_revision",
    message: `record ${id} has changed since the export: it is at revision ${revision}, not ${quote(read)}`,
  };
}
