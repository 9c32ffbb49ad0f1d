// The store's reads, less the records that one user may not see. Every method is spelt out, so that
// the compiler refuses a new one until somebody has decided what it may show.

import { UNSEEN } from "../../../screens/records/taken.ts";
import { filtering } from "../../../screens/steps.ts";
import { filtered, inSlices } from "../../slices.ts";
import type {
  Change,
  KeyHolder,
  RecordReader,
  RecordStore,
  SavedRecord,
  StoreFilter,
} from "../../storage/records.ts";
import { wasErased } from "../../storage/records.ts";
import { allOf } from "../searching/sieves.ts";
import type { Rights } from "./rights.ts";

export type VisibleRecords = Omit<RecordStore, "save" | "amend"> &
  Pick<RecordReader, "scopeOf" | "isTaken">;

export function visibleRecords(store: RecordStore, rights: Rights): VisibleRecords {
  const seen = async (record: SavedRecord | undefined): Promise<SavedRecord | undefined> =>
    record && (await rights.sees(record)) ? record : undefined;
  const get = async (id: number): Promise<SavedRecord | undefined> => seen(await store.get(id));
  /** The latest revision decides for all of a record's revisions. */
  const isSeen = async (screen: string, id: number): Promise<boolean> =>
    !(await rights.limit(screen)) || (await get(id)) !== undefined;
  const scopeOf = async (screen?: string): Promise<string | undefined> =>
    screen === undefined ? undefined : (await rights.limit(screen))?.signature;
  const narrowed = async <Filter extends StoreFilter>(filter: Filter): Promise<Filter> => {
    const own = await rights.sieve(filter.screen);
    return own ? { ...filter, sieve: allOf([own, filter.sieve ?? []].flat()) } : filter;
  };
  const amongHolders = async (
    screen: string,
    holders: (KeyHolder | undefined)[],
  ): Promise<(KeyHolder | undefined)[]> => {
    for (const [at, holder] of (await rights.limit(screen)) ? holders.entries() : []) {
      const ids = holder ? [holder.id, holder.rival ?? []].flat() : [];
      const [first, second] = (await Promise.all(ids.map(get))).filter((each) => !!each);
      holders[at] = first && { id: first.id, values: first.values, rival: second?.id };
    }
    return holders;
  };

  return {
    get,
    async withKey(key): Promise<SavedRecord | undefined> {
      const record = await store.withKey(key);
      if (record?.erased) throw wasErased(record.id);
      return seen(record);
    },
    latest: async (...given) => seen(await store.latest(...given)),
    list: async (query) => store.list(await narrowed(query)),
    count: async (filter) => store.count(await narrowed(filter)),
    async *pages(query): AsyncGenerator<readonly SavedRecord[]> {
      const scope = await scopeOf(query.screen);
      for await (const page of store.pages(await narrowed(query))) {
        // A long read, such as an export, also keeps to a rule that has changed since it began.
        const sieve = scope !== (await scopeOf(query.screen)) && (await rights.sieve(query.screen));
        yield sieve ? await inSlices(filtering(page, sieve.keeps)) : page;
      }
    },
    async *searchByTerms(screen, terms): AsyncGenerator<readonly SavedRecord[]> {
      const sieve = await rights.sieve(screen);
      for await (const some of store.searchByTerms(screen, terms))
        yield sieve ? await inSlices(filtering(some, sieve.keeps)) : some;
    },
    report: async (screen) => store.report(screen, await rights.sieve(screen)),

    holders: async (key, values) => amongHolders(key.screen, await store.holders(key, values)),
    withIdentity: async (screen, ...given) =>
      amongHolders(screen, await store.withIdentity(screen, ...given)),
    isTaken: async (screen, ids, values) => !!(await store.withIdentity(screen, ids, [values]))[0],
    async holderOf(screen, ...given): Promise<number | undefined> {
      const id = await store.holderOf(screen, ...given);
      return id === undefined || (await isSeen(screen, id)) ? id : UNSEEN;
    },
    async clashes(screen, ids): Promise<number[][]> {
      const lists: number[][] = [];
      for (const all of await store.clashes(screen, ids))
        lists.push(await filtered(all, (id) => isSeen(screen, id)));
      return lists.filter(({ length }) => length > 1);
    },

    lookups: async (of) => ((await isSeen(of.screen, of.id)) ? store.lookups(of) : {}),
    history: async (id) => ((await get(id)) ? store.history(id) : []),
    async change(of): Promise<Change | undefined> {
      const change = await store.change(of);
      return change && (await isSeen(change.record.screen, of.id)) ? change : undefined;
    },
    async changes(from, limit): Promise<Change[]> {
      // Nothing is left of an erased record by which to tell who could see it.
      const isTold = async ({ record: { screen, id, erased } }: Change): Promise<boolean> =>
        erased ?? isSeen(screen, id);
      for (let after = from; ; ) {
        const all = await store.changes(after, limit);
        const [told, last] = [await filtered(all, isTold), all.at(-1)];
        if (told.length > 0 || !last) return told;
        after = last.seq;
      }
    },
    scopeOf,

    // These give only numbers, or serve totals, which count every record.
    lastChange: store.lastChange,
    lastChangeBy: store.lastChangeBy,
    changedSince: store.changedSince,
    erasedSince: store.erasedSince,
    countUpTo: store.countUpTo,
    index: store.index,
    postings: store.postings,
    postingsAsOf: store.postingsAsOf,
  };
}
