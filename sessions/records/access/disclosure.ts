// What has been read of records, and so may be on a room's picture.
import type { Screen } from "../../../screens/definition/screen.ts";
import { type AccessRule, SEES_NONE } from "../../../screens/searching/access-rule.ts";
import { finish } from "../../../screens/steps.ts";
import { momentOf } from "../../clock.ts";
import type { User } from "../../role.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { SavedRecord } from "../../storage/records.ts";
import type { RecordAccess } from "../lookups.ts";
import { limitOf, rulingVersion } from "./rules.ts";

/** Past this many records of one screen, a read counts as one of all that its reader may see. */
const MOST_RECORDS = 1000;

interface ReadOn {
  readonly screen: Screen;
  /** The signature of the `see` rule of the latest reader. */
  readonly scope: string | undefined;
  /** By id and revision. */
  readonly records: ReadonlyMap<string, SavedRecord>;
  /** The signature of each `see` rule under which the records were read in bulk. */
  readonly scopes: ReadonlySet<string | undefined>;
  /** Whether a user may see all of this, by the signature of her rule. */
  readonly verdicts: Map<string, boolean>;
}

/** It is immutable, so a printed page can keep the one that its picture had. */
export class Disclosure {
  static readonly NONE = new Disclosure(new Map());
  readonly #byScreen: ReadonlyMap<string, ReadOn>;

  constructor(byScreen: ReadonlyMap<string, ReadOn>) {
    this.#byScreen = byScreen;
  }

  get screens(): Iterable<string> {
    return this.#byScreen.keys();
  }

  and(later: Disclosure): Disclosure {
    const both = new Map(this.#byScreen);
    for (const [name, read] of later.#byScreen) {
      const known = both.get(name);
      const records = new Map([...(known?.records ?? []), ...read.records]);
      const scopes = new Set([...(known?.scopes ?? []), ...read.scopes]);
      if (records.size > MOST_RECORDS) scopes.add(read.scope);
      const kept = records.size > MOST_RECORDS ? (known?.records ?? new Map()) : records;
      both.set(name, { ...read, records: kept, scopes, verdicts: new Map() });
    }
    return new Disclosure(both);
  }

  hasAnyOf(ids: ReadonlySet<number>): boolean {
    const has = ({ records }: ReadOn): boolean =>
      [...records.values()].some(({ id }) => ids.has(id));
    return ids.size > 0 && [...this.#byScreen.values()].some(has);
  }

  /** Whether the rules, as they are now, let a user see all of this. */
  isOpenTo(catalog: Catalog, user: User): boolean {
    for (const read of this.#byScreen.values()) {
      const limit = limitOf(catalog, read.screen, user);
      if (limit && !passes(read, limit)) return false;
    }
    return true;
  }
}

/** Describes a read of these records or, without them, of all that the reader may see on a screen. */
export async function disclosureOf(
  access: RecordAccess,
  name: string,
  some?: readonly SavedRecord[],
): Promise<Disclosure> {
  const [screen, scope] = [
    await rulingVersion(access.catalog, name),
    await access.records.scopeOf(name),
  ];
  const records = new Map(some?.map((record) => [`${record.id}/${record.revision}`, record]));
  const scopes = new Set(some ? [] : [scope]);
  return new Disclosure(
    new Map(screen && [[name, { screen, scope, records, scopes, verdicts: new Map() }]]),
  );
}

function passes({ records, scopes, verdicts }: ReadOn, limit: AccessRule): boolean {
  const verdict =
    verdicts.get(limit.signature) ??
    ([...scopes].every((scope) => scope === limit.signature || scope === SEES_NONE) &&
      [...records.values()].every((record) => finish(limit.holdsFor(record, momentOf()))));
  verdicts.set(limit.signature, verdict);
  return verdict;
}
