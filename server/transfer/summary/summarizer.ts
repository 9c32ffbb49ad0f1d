import { callsIn } from "../../../screens/logic/functions/calls-in.ts";
import { Queue } from "../../../sessions/queue.ts";
import type { RecordAccess } from "../../../sessions/records/lookups.ts";
import { type Selection, SummaryScan } from "./scan.ts";
import type { Summary } from "./summary.ts";

/** The most scans that can be running or cached. Other requests wait, which bounds the memory. */
const LANES = 4;
/** A scan that nobody has asked for in this time gives its memory back. */
const KEEP_MS = 15 * 60_000;

interface Lane {
  readonly requests: Queue;
  /** The selection that was last assigned to this lane, as JSON. */
  key?: string;
  scan?: SummaryScan;
  expiry?: NodeJS.Timeout;
}

/**
 * Makes summaries. Requests for the same summary share a scan. Different scans take turns batch by
 * batch, so any number of them delay the rooms no more than one does, and a long scan does not hold
 * up a short one.
 */
export class Summarizer {
  readonly #turns = new Queue();
  /** The lanes, with the most recently used one last. */
  #lanes = Array.from({ length: LANES }, (): Lane => ({ requests: new Queue() }));

  async summarize(
    access: RecordAccess,
    selection: Selection,
    signal: AbortSignal,
  ): Promise<Summary> {
    const [{ where = "" }, scope] = [selection, await access.records.scopeOf(selection.screen)];
    // What a formula selects by the clock or by queries is counted afresh, since no change tells of it.
    const isFleeting =
      callsIn(where, ["today", "now"]).length > 0 || `${where} ${scope}`.includes("_openQueries");
    const key = JSON.stringify([selection, scope, isFleeting && performance.now()]);
    const lane =
      this.#lanes.find((each) => each.key === key) ??
      this.#lanes.reduce((best, each) => (each.requests.size < best.requests.size ? each : best));
    this.#lanes = [...this.#lanes.filter((each) => each !== lane), lane];
    const scan = (lane.key === key && lane.scan) || new SummaryScan(selection, this.#turns);
    clearTimeout(lane.expiry);
    const expiry = setTimeout(() => (lane.scan = undefined), KEEP_MS).unref();
    Object.assign(lane, { key, scan, expiry });
    return lane.requests.add(() => {
      signal.throwIfAborted();
      return scan.summary(access, signal);
    });
  }

  close(): void {
    for (const { expiry } of this.#lanes) clearTimeout(expiry);
  }
}
