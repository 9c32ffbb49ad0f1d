// Adds to the store's queries what needs the screens: `search`, `where` and `sort`.

import type { Catalog } from "../../storage/catalog.ts";
import type { RecordQuery, RecordReader, RecordStore, SavedRecord } from "../../storage/records.ts";
import { formulaFor } from "./formulas.ts";
import { storeFilterOf } from "./sieves.ts";
import { sortedPages } from "./sorting.ts";

export function searchingReader(
  store: Omit<RecordReader, "list" | "pages" | "count"> & Pick<RecordStore, "pages" | "count">,
  catalog: Catalog,
): RecordReader {
  async function* pages({ sort, ...query }: RecordQuery): AsyncGenerator<readonly SavedRecord[]> {
    const sieved = { ...query, ...(await storeFilterOf(catalog, query)) };
    if (sort === undefined) return yield* store.pages(sieved);
    yield* sortedPages(store, sieved, await formulaFor(catalog, query, "sort", sort));
  }
  return {
    ...store,
    pages,
    async list(query): Promise<SavedRecord[]> {
      const records: SavedRecord[] = [];
      for await (const page of pages(query)) records.push(...page);
      return records;
    },
    count: async (filter) => store.count(await storeFilterOf(catalog, filter)),
  };
}
