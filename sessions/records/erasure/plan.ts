// Works out all that an erasure covers.

import type { Lookup } from "../../../screens/answers/lookups.ts";
import { screensLookedUp } from "../../../screens/definition/lookup-target.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { notesIn } from "../../../screens/forms/draft.ts";
import type { ServedScreen } from "../../storage/catalog.ts";
import type {
  Erasing,
  ErasureReader,
  ErasureStore,
  LookupsMade,
  Redacted,
  UnsavedForm,
} from "../../storage/erasures.ts";
import { noRecord, type SavedRecord, type Transaction } from "../../storage/records.ts";
import type { RecordAccess } from "../lookups.ts";
import { OutOfDate } from "../totals/ledger.ts";
import { Doomed } from "./doomed.ts";
import { redacted } from "./redact.ts";

type Listed = Pick<SavedRecord, "id" | "screen">;

export interface Erased {
  /** The record itself, and then those that look it up, or look those up. */
  readonly records: readonly Listed[];
  /** The records that stay, but whose earlier revisions lose what they had looked up. */
  readonly redacted: readonly Listed[];
  /** The drafts and parked forms that correct one of the records, or look one up. */
  readonly forms: readonly ErasedForm[];
}

/** A parked form has an `operator`, and a correction has its `record`. */
export interface ErasedForm extends Pick<UnsavedForm, "screen" | "room"> {
  readonly operator?: string;
  readonly record?: number;
}

export interface ErasureAccess extends RecordAccess {
  readonly erasures: ErasureStore;
}

export class ErasurePlan {
  readonly #access: ErasureAccess;
  /** The plan has taken in every change up to this one. */
  readonly #asOf: number;
  readonly #doomed: Doomed;
  /** The versions of each screen that may look up one of the records. */
  readonly #askers = new Map<string, readonly ServedScreen[]>();
  /** By record, its screen, and by revision the lookups that it has since ceased to make. */
  readonly #earlier = new Map<number, { screen: string; named: Map<number, Lookup[]> }>();
  readonly #forms: (ErasedForm & { readonly key: string })[] = [];

  static async of(access: ErasureAccess, find: () => Promise<SavedRecord>): Promise<ErasurePlan> {
    const plan = new ErasurePlan(access, await access.records.lastChange());
    for (let found = [await find()]; found.length > 0; ) {
      for (const record of found) await plan.#doomed.add(record);
      found = await plan.#lookersUp(new Set(found.map(({ screen }) => screen)));
    }
    await plan.#findForms();
    return plan;
  }

  private constructor(access: ErasureAccess, asOf: number) {
    [this.#access, this.#asOf, this.#doomed] = [access, asOf, new Doomed(access)];
  }

  described(): Erased {
    return {
      records: this.#doomed.records.map(({ id, screen }) => ({ id, screen })),
      redacted: this.#staying().map(([id, { screen }]) => ({ id, screen })),
      forms: this.#forms.map(({ key: _, ...form }) => form),
    };
  }

  async work(): Promise<Pick<Erasing, "records" | "redacted" | "forms">> {
    const revisions: Redacted[] = [];
    for (const [id, { named }] of this.#staying())
      revisions.push(...(await redacted(this.#access, id, named)));
    const forms = this.#forms.map(({ key }) => key);
    return { records: this.#doomed.records, redacted: revisions, forms };
  }

  /**
   * Runs inside the transaction.
   * @throws OutOfDate if a save since the plan was begun may have made another copy.
   */
  readonly confirm = async (now: Transaction & ErasureReader): Promise<void> => {
    const isPlanned = (id: number): boolean => this.#doomed.has(id) || this.#earlier.has(id);
    let isOutdated = (await now.changedSince(this.#asOf)).some(isPlanned);
    for (const name of this.#askers.keys()) {
      for await (const [screen, { lookups }] of this.#lookupsOn(name, now, this.#asOf))
        isOutdated ||= (await this.#doomed.alikeAmong(screen, lookups)).length > 0;
    }
    if (isOutdated) throw new OutOfDate("conflict", "Records have changed during the erasure.");
  };

  #staying(): [number, { screen: string; named: Map<number, Lookup[]> }][] {
    return [...this.#earlier].filter(([id]) => !this.#doomed.has(id));
  }

  /** Returns the further records whose latest revisions look up a record on one of these screens. */
  async #lookersUp(screens: ReadonlySet<string>): Promise<SavedRecord[]> {
    const { catalog, records, erasures } = this.#access;
    const found: SavedRecord[] = [];
    const isAsking = (screen: Screen): boolean =>
      screensLookedUp(screen).some((name) => screens.has(name));
    for (const name of await catalog.names()) {
      const versions = await catalog.versions(name);
      if (!versions.some(isAsking)) continue;
      this.#askers.set(name, versions);
      for await (const [screen, made] of this.#lookupsOn(name, erasures, 0)) {
        const { id, revision, seq, lookups, isLatest } = made;
        const named = this.#doomed.has(id)
          ? []
          : await this.#doomed.namedAmong(screen, lookups, seq);
        if (named.length === 0) continue;
        if (isLatest) found.push((await records.get(id)) ?? noRecord(id));
        const earlier = this.#earlier.get(id) ?? { screen: name, named: new Map() };
        this.#earlier.set(id, earlier);
        earlier.named.set(revision, named);
      }
    }
    return found;
  }

  async *#lookupsOn(
    name: string,
    reader: ErasureReader,
    after: number,
  ): AsyncGenerator<[Screen, LookupsMade]> {
    const versions = this.#askers.get(name) ?? [];
    for await (const some of reader.lookupsMade(name, after)) {
      for (const made of some) {
        const screen =
          versions.find(({ version }) => version === made.screenVersion) ?? versions[0];
        if (screen) yield [screen, made];
      }
    }
  }

  async #findForms(): Promise<void> {
    const { catalog, erasures } = this.#access;
    for await (const form of erasures.unsavedForms()) {
      const { key, screen: name, screenVersion, source, content, room, operator, record } = form;
      const screen = await (source === null
        ? catalog.version(name, screenVersion)
        : catalog.read(name, source));
      const looksUp =
        screen &&
        (await this.#doomed.namedAmong(screen, notesIn(content).lookups ?? {})).length > 0;
      if (looksUp || this.#doomed.has(record ?? 0))
        this.#forms.push({
          key,
          screen: name,
          room,
          operator: operator ?? undefined,
          record: record ?? undefined,
        });
    }
  }
}
