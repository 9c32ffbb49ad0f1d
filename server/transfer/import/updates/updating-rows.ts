// Checks the rows of an updating import, each as a correction of the record that it names.

import { lookupKey } from "../../../../screens/answers/lookups.ts";
import type { CheckedRecord } from "../../../../screens/checking/check-record.ts";
import { OctetError } from "../../../../screens/errors.ts";
import { differences } from "../../../../screens/records/differences.ts";
import type { Correctable } from "../../../../sessions/storage/imports.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import { lookingUp } from "../channel.ts";
import { countRow, neededBy } from "../counting.ts";
import { type CheckedRow, distinctLookups } from "../lookups.ts";
import { rowInSheet } from "../places.ts";
import type { FileRow } from "../record-file.ts";
import { askForNames, type Named } from "./naming.ts";
import { type Plan, Planner, type Updating, withFaults } from "./planner.ts";

/** The most rows, and about the most of their texts, whose records are asked for at once. */
const AT_ONCE = { rows: 400, texts: 20_000 };

export function* updatingRows(updating: Updating, rows: Iterable<FileRow>): Generator<CheckedRow> {
  const planner = new Planner(updating);
  for (const run of withRecords(rows, updating)) {
    const plans = run.map(([named, saved]) => planner.plan(named, saved));
    // A row that counts those above it can be checked only once they have been.
    const outcomes = updating.countsItself ? [] : settled(plans, updating);
    for (const [at, plan] of plans.entries()) {
      const { source, record, before = {} } = plan;
      const outcome = updating.countsItself ? settled([plan], updating)[0] : outcomes[at];
      if (updating.countsItself) countRow(updating.ask, source.row, outcome, record);
      const checked = outcome instanceof OctetError ? undefined : outcome;
      const changes = record && checked ? differences(before, checked.identified ?? {}) : [];
      if (record?.locked && changes.length > 0) throw changesLocked(source, record);
      updating.tally.note(source, record, checked, changes);
      if (outcome instanceof OctetError) yield [withFaults(source, outcome.faults)];
      else if (!record) yield [source, checked];
      else if (changes.length === 0) yield [source];
      else yield [source, checked, { record, changed: changes.length }];
    }
  }
}

function changesLocked({ row }: FileRow, { id }: SavedRecord): OctetError {
  return new OctetError(
    "conflict",
    `row ${rowInSheet(row)} would change record ${id}, which is locked`,
  );
}

function* inRuns(rows: Iterable<FileRow>): Generator<FileRow[]> {
  let [run, texts]: [FileRow[], number] = [[], 0];
  for (const row of rows) {
    texts += row.texts?.size ?? 0;
    if (run.push(row) < AT_ONCE.rows && texts < AT_ONCE.texts) continue;
    yield run;
    [run, texts] = [[], 0];
  }
  if (run.length > 0) yield run;
}

/**
 * Yields the rows with their records, in as many runs as the records' sizes need. The main thread
 * fetches the next records while this one checks the last.
 */
function* withRecords(
  all: Iterable<FileRow>,
  { target, ask }: Updating,
): Generator<[Named, Correctable | null][]> {
  const askFor = (rows: readonly Named[]): (() => (Correctable | null)[]) =>
    ask(
      "correctable",
      rows.map(({ id = 0 }) => id),
    );
  const named = oneAhead(inRuns(all), (rows) => askForNames(rows, target, ask));
  const fetched = oneAhead(named, (names) => {
    const rows = names();
    return { rows, first: askFor(rows) };
  });
  for (const { rows, first } of fetched) {
    for (let saved = first(); ; saved = askFor(rows)()) {
      yield rows.splice(0, saved.length).map((row, at) => [row, saved[at] ?? null]);
      if (rows.length === 0) break;
    }
  }
}

/** Maps the items, and yields each result only once the next has been made. */
function* oneAhead<Item, Made>(items: Iterable<Item>, make: (item: Item) => Made): Generator<Made> {
  const made: Made[] = [];
  for (const item of items) if (made.push(make(item)) > 1) yield* made.splice(0, 1);
  yield* made;
}

/** Checks the rows, again and again until they need no more lookups. */
function settled(
  plans: readonly Plan[],
  { target, ask }: Updating,
): (CheckedRecord | OctetError | undefined)[] {
  const rows = plans.map(({ check, record }) => {
    const found = new Map();
    return {
      check,
      found,
      version: record?.screenVersion ?? target.version,
      outcome: check?.(found),
    };
  });
  for (;;) {
    const waiting = rows.filter((row) => neededBy(row.outcome).length > 0);
    const version = waiting[0]?.version;
    if (version === undefined) return rows.map(({ outcome }) => outcome);
    const own = waiting.filter((row) => row.version === version);
    const needed = distinctLookups(own.flatMap((row) => neededBy(row.outcome)));
    const results = lookingUp(ask, version)(needed);
    for (const row of own) {
      for (const key of neededBy(row.outcome).map(lookupKey)) row.found.set(key, results.get(key));
      row.outcome = row.check?.(row.found);
    }
  }
}
