// Loads what a saved record is checked against: its version of its screen, and its own dates.

import type { Original } from "../../screens/answers/new-answers.ts";
import { OctetError } from "../../screens/errors.ts";
import type { Moment } from "../../screens/fields/moment.ts";
import type { Values } from "../../screens/fields/value.ts";
import { identified } from "../../screens/records/coded.ts";
import { type Difference, differences } from "../../screens/records/differences.ts";
import { cellKey } from "../../screens/records/row-ids.ts";
import { collecting, pausable } from "../../screens/steps.ts";
import { momentOf } from "../clock.ts";
import { sliced } from "../slices.ts";
import type { Catalog, ServedScreen } from "../storage/catalog.ts";
import type { WholeParkedForm } from "../storage/parked.ts";
import {
  type Change,
  noRecord,
  type RecordReader,
  type RecordRevision,
  type SavedRecord,
} from "../storage/records.ts";

export async function screenOf(
  catalog: Catalog,
  record: Pick<SavedRecord, "screen" | "screenVersion">,
): Promise<ServedScreen> {
  const { screen: name, screenVersion } = record;
  const screen = await catalog.version(name, screenVersion);
  if (screen) return catalog.masked(screen);
  throw new OctetError("not-found", `Version ${screenVersion} of ${name} is missing.`);
}

/** Yields the changes that led to a revision, oldest first. Each is read only when it is needed. */
export async function* changesUpTo(
  records: RecordReader,
  { id, revision: last }: RecordRevision,
): AsyncGenerator<Change> {
  for (let revision = 1; revision <= last; revision++)
    yield (await records.change({ id, revision })) ?? noRecord(id);
}

export async function originalOf(records: RecordReader, record: SavedRecord): Promise<Original> {
  const correctedAt = new Map<string, Moment>();
  let before: Values | undefined;
  for await (const change of record.revision > 1 ? changesUpTo(records, record) : []) {
    const after = await sliced(() => identified(change.record));
    const keyOf = (each: Difference): string[] =>
      "removed" in each ? [] : [cellKey(after, each.field)];
    const keys = await sliced(() =>
      pausable(collecting(differences(before ?? after, after), keyOf)),
    );
    const moment = momentOf(change.at);
    for (const key of keys) correctedAt.set(key, moment);
    before = after;
  }
  const lookups = await records.lookups(record);
  const values = await sliced(() => identified(record));
  const { id, submittedAt } = record;
  return { id, values, lookups, savedAt: momentOf(submittedAt), correctedAt };
}

/** A program's own screen has no version until a record is saved on it, so its form has its text. */
export async function screenOfForm(
  catalog: Catalog,
  form: Pick<WholeParkedForm, "screen" | "screenVersion" | "source">,
): Promise<ServedScreen> {
  const { screen: name, screenVersion, source } = form;
  if (source !== undefined) return { ...(await catalog.read(name, source)), version: 0 };
  const screen = await catalog.version(name, screenVersion);
  if (screen) return screen;
  throw new OctetError("not-found", `Version ${screenVersion} of ${name} is missing.`);
}
