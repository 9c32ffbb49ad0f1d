// The database is the only queue, so a slow listener costs no memory and a restart loses nothing.
import type { Change, RecordReader } from "../../../sessions/storage/records.ts";
import { turnQueue } from "../../util/turns.ts";
import type { ChangeWatcher } from "./change-watcher.ts";

/** The most changes that one listener holds in memory. */
const PAGE = 50;

/**
 * One save wakes every listener. Only one of them starts reading in each turn of the event loop.
 */
const turnToRead = turnQueue();

interface Subscription {
  readonly after: number;
  readonly screen?: string;
  readonly signal: AbortSignal;
}

/**
 * Yields pages of changes, and an empty page at each heartbeat. A page is fetched only when the
 * consumer asks for it.
 */
export async function* changeFeed(
  records: Pick<RecordReader, "changes" | "lastChange">,
  watcher: Pick<ChangeWatcher, "listen">,
  { after, screen, signal }: Subscription,
  heartbeatMs?: number,
): AsyncGenerator<Change[]> {
  let [position, latest] = [after, after];
  let heartbeatDue = false;
  let wake = (): void => {};
  const stopListening = watcher.listen((seq) => {
    latest = seq;
    wake();
  });
  const beat = (): void => {
    heartbeatDue = true;
    wake();
  };
  const heartbeat = heartbeatMs && setInterval(beat, heartbeatMs);
  signal.addEventListener("abort", () => wake());

  try {
    while (!signal.aborted) {
      if (heartbeatDue) {
        heartbeatDue = false;
        yield [];
      } else if (position < latest) {
        await turnToRead();
        const [reached, page] = [latest, await records.changes(position, PAGE)];
        // A restore has removed these changes. The client finds out when it reconnects.
        if (page.length === 0 && (await records.lastChange()) < reached) return;
        // An empty page otherwise means that the reader may see none of them.
        position = page.at(-1)?.seq ?? reached;
        const wanted = page.filter(
          ({ record }) => screen === undefined || record.screen === screen,
        );
        if (wanted.length > 0) yield wanted;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    stopListening();
    clearInterval(heartbeat);
  }
}
