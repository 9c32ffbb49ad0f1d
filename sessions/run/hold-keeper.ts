import type { Holder, HoldStore } from "../storage/holds.ts";

/** A hold lapses after this long without a key, since its clerk or its server may have gone. */
const LAPSE_MS = 5 * 60_000;
const RENEW_MS = 30_000;

/** Keeps a room's hold for as long as somebody types there. */
export class HoldKeeper {
  readonly #room: string;
  readonly #store: HoldStore;
  #held: { readonly name: string; readonly operator: string; readonly since: number } | undefined;

  constructor(room: string, store: HoldStore) {
    this.#room = room;
    this.#store = store;
  }

  /** Returns whoever has the name already, if this room cannot have it. */
  async take(name: string, operator: string): Promise<Holder | undefined> {
    const held = { name, operator, since: Date.now() };
    this.#held = held;
    const rival = await this.#store.take(name, { room: this.#room, operator }, LAPSE_MS);
    if (rival && this.#held === held) this.#held = undefined;
    return rival;
  }

  /** Is called at each key. A failure is ignored here, and shows when the work is saved. */
  renew(): void {
    const held = this.#held;
    if (held && Date.now() > held.since + RENEW_MS)
      this.take(held.name, held.operator).catch(() => {});
  }

  /** Never rejects: a hold that cannot be released lapses. */
  async release(): Promise<undefined> {
    if (!this.#held) return;
    this.#held = undefined;
    await this.#store.release(this.#room).catch(() => {});
  }
}
