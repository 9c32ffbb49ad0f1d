import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../screens/errors.ts";
import type { Change } from "../../../sessions/storage/records.ts";
import type { Progress, Webhook } from "../../store/webhooks.ts";
import { changeFeed } from "../changes/change-feed.ts";
import type { ChangeSource, ChangeWatcher } from "../changes/change-watcher.ts";
import { type Failure, failureIn, failureOf, LONGEST_RETRY_AFTER_MS, pauseMs } from "./failure.ts";
import { signedMessage } from "./message.ts";
import { Receiver } from "./receiver.ts";

export interface SenderServices extends Pick<ChangeSource, "records" | "log"> {
  readonly watcher: ChangeWatcher;
  /** Whether this server can still be sure that no other has taken the webhook over. */
  maySend(): boolean;
}

/**
 * Sends a webhook's changes, retrying each until it is accepted. It never writes to the database.
 */
export class Sender {
  readonly #webhook: Webhook;
  readonly #services: SenderServices;
  readonly #receiver: Receiver;
  readonly #ending = new AbortController();
  #progress: Progress;

  constructor(webhook: Webhook, services: SenderServices) {
    this.#webhook = webhook;
    this.#services = services;
    this.#receiver = new Receiver(webhook.url);
    this.#progress = webhook.progress;
    void this.#run();
  }

  /** The sender's progress. Each update makes a new object, so callers can compare by identity. */
  get progress(): Progress {
    return this.#progress;
  }

  get ended(): boolean {
    return this.#ending.signal.aborted;
  }

  /** Stops at once, even in the middle of a request, whose change then stays pending. */
  end(): void {
    this.#ending.abort();
    this.#receiver.close();
  }

  async #run(): Promise<void> {
    const { id, screen } = this.#webhook;
    const { records, watcher, log } = this.#services;
    // The feed covers every screen, so that the cursor also moves past other screens' changes.
    const subscription = { after: this.#progress.cursor, signal: this.#ending.signal };
    try {
      for await (const changes of changeFeed(records, watcher, subscription)) {
        for (const change of changes) {
          const isWanted = screen === null || change.record.screen === screen;
          if (isWanted && !(await this.#deliver(change))) return;
          this.#progress = { ...this.#progress, cursor: change.seq };
        }
      }
    } catch (error) {
      if (!this.ended) log.warn("webhook interrupted", { webhook: id, cause: messageOf(error) });
    } finally {
      this.end();
    }
  }

  /** Retries a change until it is accepted. Returns false if this sender must stop before that. */
  async #deliver(change: Change): Promise<boolean> {
    const { signal } = this.#ending;
    while (!this.#progress.stopped) {
      const { retryAt } = this.#progress;
      if (retryAt !== null) await sleep(timeUntil(retryAt), undefined, { signal });
      const erased = await this.#services.records.erasedSince(change.seq);
      if (this.ended || !this.#services.maySend()) return false;
      if (erased.some(({ id }) => id === change.record.id)) {
        const { error } = this.#progress;
        this.#progress = {
          ...this.#progress,
          error: error && { at: error.at, cause: error.cause },
        };
        return true;
      }
      const failure = await this.#receiver
        .post(signedMessage(this.#webhook, change), signal)
        .then((answer) => failureIn(answer, this.#webhook), failureOf);
      if (this.ended) return false;
      if (!failure) {
        this.#noteSuccess();
        return true;
      }
      this.#noteFailure(failure);
    }
    return false;
  }

  #noteSuccess(): void {
    if (this.#progress.failures === 0) return;
    this.#progress = { ...this.#progress, failures: 0, retryAt: null };
    this.#services.log.info("webhook recovered", { webhook: this.#webhook.id });
  }

  #noteFailure({ gone = false, retryAfter, ...error }: Failure): void {
    const failures = this.#progress.failures + 1;
    const now = Date.now();
    this.#progress = {
      ...this.#progress,
      failures,
      retryAt: gone ? null : new Date(now + pauseMs(failures, retryAfter)).toISOString(),
      stopped: gone,
      error: { at: new Date(now).toISOString(), ...error },
    };
    const details = { webhook: this.#webhook.id, cause: error.cause, failures };
    if (gone) this.#services.log.error("webhook stopped", details);
    else this.#services.log.warn("webhook failed", details);
  }
}

/** Returns the wait until `time`, capped because it may have been stored under a wrong clock. */
function timeUntil(time: string): number {
  return Math.max(0, Math.min(Date.parse(time) - Date.now(), LONGEST_RETRY_AFTER_MS));
}
