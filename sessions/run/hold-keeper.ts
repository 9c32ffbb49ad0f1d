import { Queue } from "../queue.ts";
import type { Holder, HoldStore } from "../storage/holds.ts";

/** A hold lapses after this long without a key, since its clerk may have gone. */
const IDLE_MS = 5 * 60_000;

/** The store keeps a hold only for this long, so the holds of a server that dies are soon free. */
const LEASE_MS = 30_000;
const RENEW_MS = LEASE_MS / 3;

/** Keeps a room's hold for as long as somebody types there. */
export class HoldKeeper {
  readonly #room: string;
  readonly #store: HoldStore;
  /** A renewal must not overtake the release that follows it. */
  readonly #writes = new Queue();
  #renewal: ReturnType<typeof setInterval> | undefined;
  #lastKey = 0;

  constructor(room: string, store: HoldStore) {
    this.#room = room;
    this.#store = store;
  }

  /** Returns whoever has the name already, if this room cannot have it. */
  async take(name: string, operator: string): Promise<Holder | undefined> {
    const take = (): Promise<Holder | undefined> =>
      this.#writes.add(() => this.#store.take(name, { room: this.#room, operator }, LEASE_MS));
    // A failure to renew is ignored here, and shows when the work is saved.
    const renew = (): unknown => Date.now() < this.#lastKey + IDLE_MS && take().catch(() => {});
    clearInterval(this.#renewal);
    const renewal = setInterval(renew, RENEW_MS).unref();
    [this.#renewal, this.#lastKey] = [renewal, Date.now()];
    const rival = await take();
    if (rival) clearInterval(renewal);
    return rival;
  }

  noteKey(): void {
    this.#lastKey = Date.now();
  }

  /** Never rejects: a hold that cannot be released lapses. */
  async release(): Promise<undefined> {
    if (!this.#renewal) return;
    clearInterval(this.#renewal);
    this.#renewal = undefined;
    await this.#writes.add(() => this.#store.release(this.#room)).catch(() => {});
  }
}
