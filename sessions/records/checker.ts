// Checks values that are about to be saved, and resolves their lookups in other records.

import type { Found, Lookup } from "../../screens/answers/lookups.ts";
import type { Circumstances } from "../../screens/answers/new-answers.ts";
import { withoutTotals } from "../../screens/answers/totals.ts";
import type { CheckedRecord } from "../../screens/checking/check-record.ts";
import { checkValues } from "../../screens/checking/check-values.ts";
import type { GivenCodes } from "../../screens/checking/given-codes.ts";
import { restoreCodesAndIds } from "../../screens/checking/given-rows.ts";
import type { Screen } from "../../screens/definition/screen.ts";
import type { Refusal } from "../../screens/fields/field-type.ts";
import type { Given, Values } from "../../screens/fields/value.ts";
import { sameValue } from "../../screens/fields/value.ts";
import { identifying } from "../../screens/records/row-matching.ts";
import { pausable } from "../../screens/steps.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { Queue } from "../queue.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { SavedRecord, WriteCheck } from "../storage/records.ts";
import type { Actor } from "./actor.ts";
import { type RecordAccess, resolvingLookups } from "./lookups.ts";
import { originalOf, screenOf } from "./originals.ts";
import { requireAsSeen } from "./totals/changed-totals.ts";
import { Ledger, OutOfDate } from "./totals/ledger.ts";
import type { Upgrade } from "./upgrade.ts";

/** Writes that have lost a race take turns, or all but one of them would lose again. */
const retries = new Queue();

/** Runs `write`, and runs it afresh whenever its transaction finds that a check is out of date. */
export async function withChecker<Result>(
  access: RecordAccess,
  actor: Actor,
  write: (checker: Checker) => Promise<Result>,
): Promise<Result> {
  const ledger = new Ledger(access);
  const attempt = async (): Promise<Result> => {
    await ledger.catchUp();
    return write(new Checker(access, actor, ledger));
  };
  for (let isRetry = false; ; isRetry = true) {
    try {
      return await (isRetry ? retries.add(attempt) : attempt());
    } catch (error) {
      if (!(error instanceof OutOfDate)) throw error;
    }
  }
}

/**
 * Runs the checks for one write. They are too slow to run inside its transaction, where they would
 * hold up every other save. So they run first, and `confirm` then makes sure, inside the
 * transaction, that the records they looked up and the totals they read have not changed.
 */
export class Checker {
  readonly #access: RecordAccess;
  readonly #actor: Actor;
  readonly #ledger: Ledger;
  /** The fresh results of the totals, by `lookupKey`. */
  readonly #totals = new Map<string, Values | Refusal>();
  /** The record that an earlier try at this save has made, which totals leave out. */
  #saved: number | undefined;
  readonly #lookedUp = new Set<number>();
  /** The number of the store's latest change just before the first lookup. */
  #asOf: number | undefined;

  constructor({ catalog, records }: RecordAccess, actor: Actor, ledger: Ledger) {
    const watcher = {
      starting: async (): Promise<void> => {
        this.#asOf ??= await records.lastChange();
      },
      found: (id: number): void => void this.#lookedUp.add(id),
    };
    const totals = async (screen: Screen, lookups: readonly Lookup[]): Promise<Found> => {
      const found = await ledger.resultsFor(screen, lookups, this.#saved);
      for (const [key, result] of found) this.#totals.set(key, result);
      return found;
    };
    this.#access = { catalog, records, watcher, totals };
    this.#ledger = ledger;
    this.#actor = actor;
  }

  readonly confirm: WriteCheck = async (transaction) => {
    await this.#ledger.confirm(transaction);
    if (this.#asOf === undefined) return;
    const id = (await transaction.changedSince(this.#asOf)).find((each) =>
      this.#lookedUp.has(each),
    );
    if (id !== undefined) throw new OutOfDate("conflict", `Record ${id} has changed.`);
  };

  /** Keeps a save that is sent again from counting its own first try. */
  async leaveOut(key: string): Promise<void> {
    await this.#ledger.start();
    this.#saved = (await this.#access.records.withKey(key))?.id;
  }

  /**
   * Checks the values of a record. Lookups in `circumstances.found` are used as they are. Totals
   * are worked out afresh, and if one has changed, the actor's form is given the new results.
   */
  async check(
    screen: ServedScreen,
    given: Given,
    circumstances: Circumstances,
    codes?: GivenCodes,
  ): Promise<CheckedRecord> {
    const checkFrom = (first: Found | undefined): Promise<CheckedRecord> =>
      resolvingLookups(this.#access, screen, first, async (found) => {
        const checked = await sliced(() =>
          checkValues(screen, given, { ...circumstances, found }, codes),
        );
        return [checked, checked.pendingLookups];
      });
    const { found: shown } = circumstances;
    if (screen.logic.totals.size === 0 || !shown) return checkFrom(shown);

    const hasChanged = (): boolean =>
      [...this.#totals].some(
        ([key, result]) => shown.has(key) && !sameValue(shown.get(key), result),
      );
    const checked = await checkFrom(withoutTotals(shown)).finally(
      () => hasChanged() && this.#actor.showTotals?.(this.#totals),
    );
    if (hasChanged()) {
      const seen = await checkFrom(shown);
      await sliced(() => requireAsSeen(screen, seen, checked));
    }
    return checked;
  }

  /** Refuses to bring a void record back if its checks fail with the totals as they now are. */
  async checkRestoring(record: SavedRecord): Promise<void> {
    const screen = await screenOf(this.#access.catalog, record);
    if (screen.logic.totals.size === 0) return;
    const original = { ...(await originalOf(this.#access.records, record)), isRestored: true };
    await this.check(screen, {}, { original, now: momentOf(), seed: freshSeed() });
  }

  /**
   * Merges `given` into a saved record's values and checks them, on its own version or a later one.
   */
  async checkChange(
    record: SavedRecord,
    given: Given,
    codes?: GivenCodes,
    upgrade?: Upgrade,
  ): Promise<CheckedRecord> {
    const screen = upgrade?.screen ?? (await screenOf(this.#access.catalog, record));
    const original = upgrade?.original ?? (await originalOf(this.#access.records, record));
    const { lookupsShown, valuesShown } = this.#actor;
    const found = new Map(Object.entries((await sliced(() => lookupsShown?.(record.id))) ?? {}));
    const shown = await sliced(() => valuesShown?.(record.id));
    const keeping = codes ?? (valuesShown ? "everywhere" : "in unchanged rows");
    let values = await sliced(() =>
      restoreCodesAndIds(screen.fields, given, shown?.values ?? original.values, keeping),
    );
    // Rows keyed in double entry have no ids, so they get those of the saved rows that they match.
    if (shown?.isBlind)
      values = await sliced(() => pausable(identifying(values as Values, original.values)));
    const circumstances = { original, found, now: momentOf(), seed: freshSeed() };
    return this.check(screen, values, circumstances, codes);
  }
}
