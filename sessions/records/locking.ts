// Locks and unlocks many records. One record is locked as it is voided, by an action of the gateway.

import { RULE_NAMES } from "../../screens/definition/access.ts";
import { OctetError } from "../../screens/errors.ts";
import {
  hasOpenQuery,
  type LockChange,
  type LockStore,
  type ScreenLock,
} from "../storage/locks.ts";
import type { RecordFilter, RecordReader, SavedRecord } from "../storage/records.ts";
import { type Rights, requireNo } from "./access/rights.ts";
import type { Action } from "./actions.ts";
import { requireLead } from "./actor.ts";
import { checkedReason } from "./reasons.ts";

/** The most records that a refusal lists. */
const MOST_NAMED = 100;

export class Locking {
  readonly #store: LockStore;
  readonly #records: RecordReader;
  readonly #rights: Rights;

  /** `records` are those that the user may see. */
  constructor(store: LockStore, records: RecordReader, rights: Rights) {
    [this.#store, this.#records, this.#rights] = [store, records, rights];
  }

  /** Each time that the screen was locked or unlocked as a whole, oldest first. */
  historyOf(screen: string): Promise<ScreenLock[]> {
    return this.#store.historyOf(screen);
  }

  async isLocked(screen: string): Promise<boolean> {
    return (await this.historyOf(screen)).at(-1)?.action === "locked";
  }

  /**
   * Locks or unlocks the records that pass a filter or, if it is empty, the whole screen. Returns
   * how many changed. Nothing changes if one of them is known to be barred. The work is done in short
   * transactions, so after a crash it has to be asked for again.
   */
  async change(
    action: LockChange["action"],
    screen: string,
    filter: Omit<RecordFilter, "screen">,
    why: string,
  ): Promise<number> {
    const change = { action, operator: this.#rights.user.operator, reason: checkedReason(why) };
    const due = { ...filter, screen, voided: false, locked: action === "unlocked" };
    const isWhole = Object.values(filter).every((part) => part === undefined);
    requireLead(this.#rights.user);
    if (isWhole) await this.#requireWholeScreen(screen);
    if (await this.#rights.rule("change", screen)) {
      for await (const page of this.#records.pages({ ...due, limit: Infinity }))
        await this.#requireRights(action, page);
    }
    requireNoQueries(await this.#records.list({ ...due, queried: true, limit: MOST_NAMED }));
    if (isWhole) await this.#store.changeScreen(screen, change);
    return this.#changeAll(due, change);
  }

  async #changeAll(due: RecordFilter & { screen: string }, change: LockChange): Promise<number> {
    for (let [count, after] = [0, 0]; ; ) {
      let isDone = true;
      for await (const page of this.#records.pages({ ...due, after, limit: Infinity })) {
        await this.#requireRights(change.action, page);
        requireNoQueries(page.filter(({ openQueries }) => openQueries));
        const changed = await this.#store.changeAll(due.screen, page, change);
        count += changed;
        // A record that was revised just now is read again, since it may no longer pass the filter.
        isDone = changed === page.length;
        if (!isDone) break;
        after = page.at(-1)?.id ?? after;
      }
      if (isDone) return count;
    }
  }

  async #requireRights(action: Action, records: readonly SavedRecord[]): Promise<void> {
    for (const record of records) requireNo(await this.#rights.refusalOf(action, record));
  }

  /** A whole screen's lock stops every site's entry, so it takes someone whom no rule holds back. */
  async #requireWholeScreen(screen: string): Promise<void> {
    for (const name of RULE_NAMES) {
      const rule = await this.#rights.rule(name, screen);
      if (!rule || rule.verdict === true) continue;
      const advice = 'Give "where", such as where=true, for the records that they allow.';
      throw new OctetError(
        "forbidden",
        `The access rules keep you from part of ${screen}. ${advice}`,
      );
    }
  }
}

function requireNoQueries(queried: readonly SavedRecord[]): void {
  const faults = queried.map(({ id }) => ({ record: id, message: hasOpenQuery(id).message }));
  if (faults[0]) throw new OctetError("conflict", faults[0].message, faults);
}
