// Checks values that are about to be saved, and resolves their lookups in other records.

import type { Circumstances } from "../../screens/answers/new-answers.ts";
import type { CheckedRecord } from "../../screens/checking/check-record.ts";
import { checkValues } from "../../screens/checking/check-values.ts";
import type { GivenCodes } from "../../screens/checking/given-codes.ts";
import { restoreCodesAndIds } from "../../screens/checking/given-rows.ts";
import { OctetError } from "../../screens/errors.ts";
import type { Given, Values } from "../../screens/fields/value.ts";
import { identifying } from "../../screens/records/row-matching.ts";
import { pausable } from "../../screens/steps.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { SavedRecord, WriteCheck } from "../storage/records.ts";
import type { Actor } from "./actor.ts";
import { resolvingLookups, type Sources } from "./lookups.ts";
import { originalOf, screenOf } from "./originals.ts";
import type { Upgrade } from "./upgrade.ts";

/** Thrown when a record that a check looked up has changed before the write began. */
class OutOfDate extends OctetError {}

/** Runs `write`, and runs it afresh whenever its transaction finds that a check is out of date. */
export async function withChecker<Result>(
  sources: Sources,
  actor: Actor,
  write: (checker: Checker) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    try {
      return await write(new Checker(sources, actor));
    } catch (error) {
      if (!(error instanceof OutOfDate)) throw error;
    }
  }
}

/**
 * Runs the checks for one write. They are too slow to run inside its transaction, where they would
 * hold up every other save. So they run first, and `confirm` then makes sure, inside the
 * transaction, that the records they looked up have not changed.
 */
export class Checker {
  readonly #sources: Sources;
  readonly #actor: Actor;
  readonly #lookedUp = new Set<number>();
  /** The number of the store's latest change just before the first lookup. */
  #asOf: number | undefined;

  constructor({ catalog, records }: Sources, actor: Actor) {
    const watcher = {
      starting: async (): Promise<void> => {
        this.#asOf ??= await records.lastChange();
      },
      found: (id: number): void => void this.#lookedUp.add(id),
    };
    this.#sources = { catalog, records, watcher };
    this.#actor = actor;
  }

  readonly confirm: WriteCheck = async (transaction) => {
    if (this.#asOf === undefined) return;
    const id = (await transaction.changedSince(this.#asOf)).find((each) =>
      this.#lookedUp.has(each),
    );
    if (id !== undefined) throw new OutOfDate("conflict", `Record ${id} has changed.`);
  };

  /** Checks the values of a record. */
  check(
    screen: ServedScreen,
    given: Given,
    circumstances: Circumstances,
    codes?: GivenCodes,
  ): Promise<CheckedRecord> {
    return resolvingLookups(this.#sources, screen, circumstances.found, async (found) => {
      const known = { ...circumstances, found };
      const checked = await sliced(() => checkValues(screen, given, known, codes));
      return [checked, checked.pendingLookups];
    });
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
    const screen = upgrade?.screen ?? (await screenOf(this.#sources.catalog, record));
    const original = upgrade?.original ?? (await originalOf(this.#sources.records, record));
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
