import type { Kept } from "../../../screens/answers/lookups.ts";
import type { Steps } from "../../../screens/steps.ts";
import type { Queue } from "../../../sessions/queue.ts";
import type { RecordAccess } from "../../../sessions/records/lookups.ts";
import { inSlices } from "../../../sessions/slices.ts";
import type { RecordFilter, SavedRecord } from "../../../sessions/storage/records.ts";
import { CountedRevisions } from "./counted-revisions.ts";
import type { Summary } from "./summary.ts";
import { Tally } from "./tally.ts";

/** Past this many changes since the last summary, counting afresh is no slower than going through them. */
const MOST_BEHIND = 20_000;

/** Taking one correction in costs about as much as counting this many records. */
const RECORDS_PER_CORRECTION = 100;

const NO_LOOKUPS: Kept = {};

export type Selection = RecordFilter & { readonly screen: string };

/** A tally, and how far it has come. */
interface Progress {
  readonly tally: Tally;
  readonly versions: number;
  readonly counted: CountedRevisions;
  /** Every record up to this id has been counted or passed over. */
  lastId: number;
  /** The tally has taken in every change up to this number, and perhaps some later ones. */
  lastChange: number;
  summary?: Summary;
}

/**
 * One pass over the records that a filter selects. Each call resumes where the last one stopped, so
 * keeping a summary up to date costs only the new records and the corrected ones.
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
    const kept = this.#progress;
    if (kept?.versions !== versions.length || !(await this.#caughtUp(kept, lastChange, signal)))
      this.#progress = undefined;
    this.#progress ??= {
      tally: await this.#inTurn(signal, () => inSlices(Tally.of(versions))),
      versions: versions.length,
      counted: new CountedRevisions(),
      lastId: 0,
      lastChange,
    };
    const progress = this.#progress;
    await this.#countUpTo(progress, last?.id ?? 0, signal);
    progress.summary ??= await this.#inTurn(signal, () => inSlices(progress.tally.describe()));
    return progress.summary;
  }

  #inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    return this.#turns.add(() => {
      signal.throwIfAborted();
      return work();
    });
  }

  async #countUpTo(progress: Progress, end: number, signal: AbortSignal): Promise<void> {
    if (progress.lastId >= end) return;
    const rest = { after: progress.lastId, before: end + 1, limit: Infinity, signal };
    for await (const page of this.#access.records.pages({ ...this.#selection, ...rest })) {
      await this.#inTurn(signal, () => this.#count(progress, page));
      progress.lastId = page.at(-1)?.id ?? progress.lastId;
    }
    progress.lastId = end;
  }

  /** Adds records to the tally, and takes back the revisions that are `gone`. */
  async #count(
    progress: Progress,
    added: readonly SavedRecord[],
    gone: readonly SavedRecord[] = [],
  ): Promise<void> {
    const lookups = new Map<SavedRecord, Kept>();
    for (const record of [...added, ...gone])
      if (progress.tally.needsLookups(record))
        lookups.set(record, await this.#access.records.lookups(record));
    // If counting fails midway, the half-updated tally must not be reused.
    [this.#progress, progress.summary] = [undefined, undefined];
    await inSlices(counting(progress, added, gone, lookups));
    this.#progress = progress;
  }

  /** Takes in the changes to records that have been scanned. Returns whether the tally is still valid. */
  async #caughtUp(progress: Progress, latest: number, signal: AbortSignal): Promise<boolean> {
    const [{ records }, { lastChange, lastId }] = [this.#access, progress];
    if (latest === lastChange) return true;
    // The latest change is earlier if the database has been restored from a backup.
    if (latest < lastChange || latest - lastChange > MOST_BEHIND) return false;
    const revised = new Set((await records.changedSince(lastChange)).filter((id) => id <= lastId));
    if (revised.size > 1 + lastId / RECORDS_PER_CORRECTION) return false;
    for (const id of revised)
      if (!(await this.#inTurn(signal, () => this.#recounted(progress, id)))) return false;
    // An erasure also rewrites earlier revisions, which would no longer be the ones that were counted.
    if (progress.tally.isSpoilt || (await records.erasedSince(lastChange)).length > 0) return false;
    progress.lastChange = latest;
    return true;
  }

  /** Counts a record as it now is. Returns false if what was counted of it can no longer be read. */
  async #recounted(progress: Progress, id: number): Promise<boolean> {
    const [{ records }, revision] = [this.#access, progress.counted.get(id)];
    const old = revision ? (await records.change({ id, revision }))?.record : undefined;
    if (!old && revision !== 0) return false;
    const now = await records.list({ ...this.#selection, after: id - 1, before: id + 1, limit: 1 });
    await this.#count(progress, now, old && [old]);
    return true;
  }
}

function* counting(
  { tally, counted }: Progress,
  added: readonly SavedRecord[],
  gone: readonly SavedRecord[],
  lookups: ReadonlyMap<SavedRecord, Kept>,
): Steps<void> {
  for (const { id } of gone) counted.set(id, 0);
  for (const record of added) {
    yield* tally.add(record, lookups.get(record) ?? NO_LOOKUPS, 1);
    counted.set(record.id, record.revision);
  }
  for (const record of gone) yield* tally.add(record, lookups.get(record) ?? NO_LOOKUPS, -1);
}
