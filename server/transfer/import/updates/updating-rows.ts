// Checks the rows of an updating import, each as a correction of the record that it names.

import { type Lookup, lookupKey } from "../../../../screens/answers/lookups.ts";
import type { CheckedRecord } from "../../../../screens/checking/check-record.ts";
import { OctetError } from "../../../../screens/errors.ts";
import { differences } from "../../../../screens/records/differences.ts";
import type { Correctable } from "../../../../sessions/storage/imports.ts";
import type { Ask } from "../channel.ts";
import { lookingUp } from "../channel.ts";
import { type CheckedRow, distinctLookups } from "../lookups.ts";
import type { FileRow } from "../record-file.ts";
import { type Named, namesOf } from "./naming.ts";
import { type Plan, Planner, type Updating, withFaults } from "./planner.ts";

/** The most rows, and about the most of their texts, whose records are asked for at once. */
const AT_ONCE = { rows: 400, texts: 20_000 };

export function* updatingRows(updating: Updating, rows: Iterable<FileRow>): Generator<CheckedRow> {
  const { target, ask, tally } = updating;
  const planner = new Planner(updating);
  for (const some of inRuns(rows)) {
    for (const run of withRecords(namesOf(some, target, ask), ask)) {
      const plans = run.map(([named, saved]) => planner.plan(named, saved));
      const outcomes = settled(plans, updating);
      for (const [at, { source, record, before = {} }] of plans.entries()) {
        const outcome = outcomes[at];
        const checked = outcome instanceof OctetError ? undefined : outcome;
        const changes = record && checked ? differences(before, checked.identified ?? {}) : [];
        tally.note(source, record, checked, changes);
        if (outcome instanceof OctetError) yield [withFaults(source, outcome.faults)];
        else if (!record) yield [source, checked];
        else
          yield changes.length === 0
            ? [source]
            : [source, checked, { record, changed: changes.length }];
      }
    }
  }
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

/** Yields the rows with their records, in as many runs as the records' sizes need. */
function* withRecords(rows: Named[], ask: Ask): Generator<[Named, Correctable | null][]> {
  while (rows.length > 0) {
    const saved = ask(
      "correctable",
      rows.map(({ id = 0 }) => id),
    );
    yield rows.splice(0, saved.length).map((row, at) => [row, saved[at] ?? null]);
  }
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
  const neededBy = ({ outcome }: (typeof rows)[number]): readonly Lookup[] =>
    outcome && !(outcome instanceof OctetError) ? outcome.pendingLookups : [];
  for (;;) {
    const waiting = rows.filter((row) => neededBy(row).length > 0);
    const version = waiting[0]?.version;
    if (version === undefined) return rows.map(({ outcome }) => outcome);
    const own = waiting.filter((row) => row.version === version);
    const results = lookingUp(ask, version)(distinctLookups(own.flatMap(neededBy)));
    for (const row of own) {
      for (const key of neededBy(row).map(lookupKey)) row.found.set(key, results.get(key));
      row.outcome = row.check?.(row.found);
    }
  }
}
