// Holds an import to the access rules. Its rows are checked on another thread, which knows no rules.

import { type Fault, OctetError } from "../../../screens/errors.ts";
import type { Values } from "../../../screens/fields/value.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import type { Steps } from "../../../screens/steps.ts";
import { oversees } from "../../role.ts";
import { filtered, inSlices } from "../../slices.ts";
import type { ServedScreen } from "../../storage/catalog.ts";
import {
  type Batch,
  type BatchRecord,
  type Correctable,
  type Corrections,
  type ImportReader,
  type NewImport,
  recordsIn,
} from "../../storage/imports.ts";
import { noRecord, type RecordReader } from "../../storage/records.ts";
import type { Rights } from "./rights.ts";
import { namingOnlySeen } from "./unseen-clashes.ts";

/** The most rows that a refusal lists. */
const MOST_FAULTS = 100;

export class GuardedImports implements ImportReader {
  readonly receipt: ImportReader["receipt"];
  readonly refuseKnownFile: ImportReader["refuseKnownFile"];
  readonly #store: ImportReader;
  readonly #records: RecordReader;
  readonly #rights: Rights;

  /** `records` are those that the user may see. */
  constructor(store: ImportReader, records: RecordReader, rights: Rights) {
    [this.#store, this.#records, this.#rights] = [store, records, rights];
    this.receipt = (key) => store.receipt(key);
    this.refuseKnownFile = (...given) => store.refuseKnownFile(...given);
  }

  async clashes(screen: string, batch: Batch): Promise<Fault[]> {
    return this.#named(screen, await this.#store.clashes(screen, batch));
  }

  async clashesOfCorrections(
    screen: string,
    given: Pick<Corrections, "batches">,
  ): Promise<Fault[]> {
    return this.#named(screen, await this.#store.clashesOfCorrections(screen, given));
  }

  async identified(
    screen: string,
    ids: readonly string[],
    sought: readonly Values[],
  ): Promise<number[][]> {
    const found = await this.#store.identified(screen, ids, sought);
    for (const [at, own] of (await this.#rights.limit(screen)) ? found.entries() : [])
      found[at] = await filtered(own, async (id) => !!(await this.#records.get(id)));
    return found;
  }

  async correctable(screen: string, ids: readonly number[]): Promise<(Correctable | null)[]> {
    const found = await this.#store.correctable(screen, ids);
    const sieve = await this.#rights.sieve(screen);
    function* hiding(): Steps<void> {
      for (const [at, each] of found.entries())
        if (each?.record.erased || (each && sieve && !(yield* sieve.keeps(each.record))))
          found[at] = null;
    }
    await inSlices(hiding());
    return found;
  }

  /** @throws OctetError unless the user may save all of these records, with a fault for each row. */
  async requireRights(
    screen: ServedScreen,
    rows: Pick<NewImport, "batches" | "corrections">,
  ): Promise<void> {
    const faults: Fault[] = [];
    const note = ({ row }: BatchRecord, refusal: Text | undefined): void => {
      if (refusal && faults.length < MOST_FAULTS) faults.push({ row, message: String(refusal) });
    };
    for await (const batch of (await this.#rights.rule("add", screen.name)) ? rows.batches() : []) {
      for (const record of recordsIn(batch))
        note(record, await this.#rights.refusalToAdd(screen, record));
    }
    const isBound =
      !oversees(this.#rights.user) || (await this.#rights.rule("change", screen.name));
    for await (const batch of (isBound && rows.corrections?.batches()) || []) {
      for (const record of recordsIn(batch)) note(record, await this.#refusalToCorrect(record));
    }
    if (faults[0])
      throw new OctetError("forbidden", `Nothing was imported. ${faults[0].message}`, faults);
  }

  async #named(screen: string, clashes: Fault[]): Promise<Fault[]> {
    return (await this.#rights.limit(screen)) ? namingOnlySeen(this.#records, clashes) : clashes;
  }

  async #refusalToCorrect({ id = 0, values, missing }: BatchRecord): Promise<Text | undefined> {
    const before = (await this.#records.get(id)) ?? noRecord(id);
    return (
      (await this.#rights.refusalOf("corrected", before)) ??
      this.#rights.refusalAfter("corrected", { ...before, values, missing })
    );
  }
}
