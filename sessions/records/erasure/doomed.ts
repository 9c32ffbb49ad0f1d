// The records that an erasure covers, and the test of whether a lookup has named one of them.

import { type Kept, type Lookup, lookupIn } from "../../../screens/answers/lookups.ts";
import { findField, type Screen } from "../../../screens/definition/screen.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { holdsGtin, uniqueKey } from "../../../screens/fields/unique-key.ts";
import { type Value, type Values, valueIn } from "../../../screens/fields/value.ts";
import { addTo } from "../../../screens/lists.ts";
import { isKept } from "../../../screens/logic/lookup-filter.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { candidatesOf, spellingsOf } from "../lookup-candidates.ts";
import { type ServedTarget, targetIn } from "../lookup-target.ts";
import type { RecordAccess } from "../lookups.ts";

/** One revision of such a record, and the changes between which it could be looked up. */
interface Held {
  readonly values: Values;
  readonly from: number;
  readonly until: number;
}

export class Doomed {
  readonly records: SavedRecord[] = [];
  readonly #access: RecordAccess;
  readonly #ids = new Set<number>();
  readonly #held = new Map<string, Held[]>();
  /** The revisions by their `uniqueKey`, for each screen and key field that has been asked about. */
  readonly #byKey = new Map<string, Map<string, Held[]>>();
  readonly #targets = new Map<Field, ServedTarget[]>();

  constructor(access: RecordAccess) {
    this.#access = access;
  }

  has(id: number): boolean {
    return this.#ids.has(id);
  }

  async add(record: SavedRecord): Promise<void> {
    const history = await this.#access.records.history(record.id);
    for (const [
      at,
      {
        seq,
        record: { values, voided },
      },
    ] of history.entries())
      addTo(this.#held, record.screen, {
        values,
        from: seq,
        until: voided ? seq : (history[at + 1]?.seq ?? Infinity),
      });
    this.records.push(record);
    this.#ids.add(record.id);
    this.#byKey.clear();
  }

  /** Returns the lookups that have the code of one of the records, as of any of its revisions. */
  async alikeAmong(from: Screen, lookups: Kept): Promise<[Lookup, ServedTarget, Held[]][]> {
    const alike: [Lookup, ServedTarget, Held[]][] = [];
    for (const lookup of Object.keys(lookups).map(lookupIn)) {
      for (const target of await this.#targetsOf(from, lookup.column)) {
        const held = target.keys
          .flatMap((key) => this.#holding(target, key, lookup.value))
          .filter(({ values }) => isKept(target.filter, values, lookup.given));
        if (held.length > 0) alike.push([lookup, target, held]);
      }
    }
    return alike;
  }

  /**
   * Returns the lookups, as of the change `seq`, that named one of the records. A code may pass from
   * one record to another, as when a void record is entered again. So a lookup is the other's if
   * that has the code now, and none of these had it at the time.
   */
  async namedAmong(from: Screen, lookups: Kept, seq = Number.MAX_SAFE_INTEGER): Promise<Lookup[]> {
    const named: Lookup[] = [];
    for (const [lookup, target, held] of await this.alikeAmong(from, lookups)) {
      const wasHeld = held.some(({ from, until }) => from < seq && seq < until);
      if (wasHeld || !(await this.#hasHeir(target, lookup))) named.push(lookup);
    }
    return named;
  }

  async #hasHeir(target: ServedTarget, lookup: Lookup): Promise<boolean> {
    for (const key of target.keys) {
      const [holders = []] = await candidatesOf(this.#access.records, target, key, [lookup]);
      if (holders.some(({ id }) => !this.has(id))) return true;
    }
    return false;
  }

  /** Which field is the key may differ between the versions of the other screen. */
  async #targetsOf(from: Screen, column: string): Promise<ServedTarget[]> {
    const field = findField(from, column);
    if (!field?.lookup || !this.#held.has(field.lookup)) return [];
    if (!this.#targets.has(field)) {
      const versions = await this.#access.catalog.versions(field.lookup);
      const all = versions.map((screen) => targetIn(screen, from, column));
      const usable = all.filter((each): each is ServedTarget => !(each instanceof Refusal));
      this.#targets.set(field, [
        ...new Map(usable.toReversed().map((each) => [each.key.id, each])).values(),
      ]);
    }
    return this.#targets.get(field) ?? [];
  }

  #holding({ screen, field }: ServedTarget, key: Field, value: Value): Held[] {
    const [name, isGtin] = [`${screen.name}/${key.id}/${key.checkDigit}`, holdsGtin(key)];
    const byKey = this.#byKey.get(name) ?? new Map<string, Held[]>();
    for (const held of (byKey.size === 0 && this.#held.get(screen.name)) || [])
      addTo(byKey, uniqueKey(valueIn(held.values, key.id), isGtin), held);
    this.#byKey.set(name, byKey);
    return spellingsOf(value, field, key).flatMap(
      (text) => byKey.get(uniqueKey(text, isGtin)) ?? [],
    );
  }
}
