import { setImmediate as nextTurn } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Kept } from "../../../screens/answers/lookups.ts";
import type { Steps } from "../../../screens/steps.ts";
import type { Queue } from "../../../sessions/queue.ts";
import type { RecordAccess } from "../../../sessions/records/lookups.ts";
import { inSlices } from "../../../sessions/slices.ts";
import type { Change, RecordFilter, SavedRecord } from "../../../sessions/storage/records.ts";
import type { Summary } from "./summary.ts";
import { Tally } from "./tally.ts";

/**
 * A keystroke waits while a batch is read, so batches are small. Each record counts as
 * `VALUES_PER_RECORD` extra values, for its metadata.
 */
const VALUES_PER_BATCH = 700;
const VALUES_PER_RECORD = 8;
/**
 * A batch spans at most this many ids, so that a search that finds nothing can still be stopped.
 */
const IDS_PER_BATCH = 20_000;
const CHANGES_PER_BATCH = 20;
/** Reading one change costs about as much as counting this many records. */
const RECORDS_PER_CHANGE = 4;

export type Selection = RecordFilter & { readonly screen: string };

/** A tally, and how far it has come. */
interface Progress {
  readonly tally: Tally;
  readonly versions: number;
  /** Every record up to this id has been counted or passed over. */
  lastId: number;
  /** The changes up to this number have been checked, and none of them invalidates the tally. */
  lastChange: number;
  batchSize: number;
  summary?: Summary;
}

/**
 * One pass over the records that a filter selects. Each call resumes where the last one stopped, so
 * keeping a summary up to date costs only the new records. The scan starts afresh if the screen or
 * an already scanned record has changed, because a minimum or maximum cannot be taken back.
 */
export class SummaryScan {
  /** That of the latest caller. Callers share a scan only if they may see the same records. */
  #access!: RecordAccess;
  readonly #selection: Selection;
  readonly #turns: Queue;
  #progress: Progress | undefined;

  /** Each batch waits for its turn in `turns`. */
  constructor(selection: Selection, turns: Queue) {
    this.#selection = selection;
    this.#turns = turns;
  }

  /**
   * Returns the summary. Calls must not overlap. An aborted call's counts are kept for the next.
   */
  async summary(access: RecordAccess, signal: AbortSignal): Promise<Summary> {
    this.#access = access;
    const { records, catalog } = access;
    const { screen } = this.#selection;
    // A faulty formula is refused even if there is no record to count.
    await records.list({ ...this.#selection, limit: 0 });
    const lastChange = await records.lastChange();
    const [last] = await records.list({ screen, order: "desc", limit: 1 });
    // The versions are read after the last id, so that every counted record's version is among
    // them.
    const versions = await catalog.versions(screen);
    const end = last?.id ?? 0;
    const kept = this.#progress;
    if (kept?.versions !== versions.length || !(await this.#holds(kept, lastChange, signal)))
      this.#progress = undefined;
    this.#progress ??= {
      tally: await this.#inTurn(signal, () => inSlices(Tally.of(versions))),
      versions: versions.length,
      lastId: 0,
      lastChange,
      batchSize: 1,
    };
    const progress = this.#progress;
    while (progress.lastId < end) await this.#inTurn(signal, () => this.#countBatch(progress, end));
    progress.summary ??= await this.#inTurn(signal, () => inSlices(progress.tally.describe()));
    return progress.summary;
  }

  #inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    return this.#turns.add(() => {
      signal.throwIfAborted();
      return work();
    });
  }

  async #countBatch(progress: Progress, end: number): Promise<void> {
    const { records } = this.#access;
    const { tally, lastId: after, batchSize: limit } = progress;
    const reach = Math.min(end, after + IDS_PER_BATCH);
    const batch = await records.list({ after, before: reach + 1, limit, ...this.#selection });
    const lookups: (Kept | undefined)[] = [];
    for (const record of batch)
      lookups.push(tally.needsLookups(record) ? await records.lookups(record) : undefined);
    // Keystrokes are handled between reading a batch and counting it.
    await nextTurn();
    // If counting fails midway, the half-updated tally must not be reused.
    this.#progress = undefined;
    const largest = await inSlices(count(tally, batch, lookups));
    this.#progress = progress;
    progress.lastId = batch[limit - 1]?.id ?? reach;
    if (batch.length === 0) return;
    progress.summary = undefined;
    const fit = Math.ceil(VALUES_PER_BATCH / (largest + VALUES_PER_RECORD));
    progress.batchSize = Math.min(2 * limit, fit);
  }

  /** Whether the tally is still valid: no change up to `latest` alters a record already scanned. */
  async #holds(progress: Progress, latest: number, signal: AbortSignal): Promise<boolean> {
    const behind = latest - progress.lastChange;
    const isFar = behind > Math.max(CHANGES_PER_BATCH, progress.lastId / RECORDS_PER_CHANGE);
    // `behind` is negative if the database has been restored from a backup.
    if (behind < 0 || isFar) return false;
    // The changes below leave out one that has taken its record out of the reader's sight.
    const { records } = this.#access;
    if ((await records.scopeOf(this.#selection.screen)) !== undefined) {
      const revised = await records.changedSince(progress.lastChange);
      if (revised.some((id) => id <= progress.lastId)) return false;
    }
    while (progress.lastChange < latest) {
      const changes = await this.#inTurn(signal, () =>
        this.#access.records.changes(progress.lastChange, CHANGES_PER_BATCH),
      );
      for (const change of changes) if (await this.#invalidates(change, progress)) return false;
      progress.lastChange = changes.at(-1)?.seq ?? latest;
    }
    return true;
  }

  async #invalidates({ action, record }: Change, { lastId }: Progress): Promise<boolean> {
    const { screen, verified, where } = this.#selection;
    if (action === "saved" || record.screen !== screen || record.id > lastId) return false;
    if (action !== "verified" || verified !== undefined || where) return true;
    // Verifying may go on all day and rarely alters a value, so the two revisions are compared.
    const earlier = { id: record.id, revision: record.revision - 1 };
    const before = (await this.#access.records.change(earlier))?.record;
    return !before || !isDeepStrictEqual(counted(before), counted(record));
  }
}

/** Adds a batch to the tally. Returns the number of values in its largest record. */
function* count(
  tally: Tally,
  batch: readonly SavedRecord[],
  lookups: readonly (Kept | undefined)[],
): Steps<number> {
  let largest = 0;
  for (const [at, record] of batch.entries()) {
    const before = tally.values;
    yield* tally.add(record, lookups[at]);
    largest = Math.max(largest, tally.values - before);
  }
  return largest;
}

function counted({ screenVersion, values, missing, warnings, retired }: SavedRecord): unknown[] {
  return [screenVersion, values, missing, warnings, retired];
}
