import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Total } from "../../../screens/logic/totals.ts";
import { type BoundTotal, bindTotal } from "../../../screens/sources/bound-total.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { RecordReader } from "../../storage/records.ts";
import { everyField } from "../searching/formulas.ts";

/**
 * Compiles a total against every version of its source. A source need not be in service, since its
 * records outlive its file.
 */
export async function servedTotal(catalog: Catalog, total: Total): Promise<BoundTotal | Refusal> {
  const [latest] = await catalog.versions(total.screen);
  return bindTotal(
    total,
    latest && !latest.view ? await everyField(catalog, total.screen) : undefined,
  );
}

/** Brings the indexes for the totals of the screens in service up to date, so that no typist waits for one. */
export async function keepIndexes(catalog: Catalog, records: RecordReader): Promise<void> {
  for (const total of catalog.list().flatMap(({ logic }) => [...logic.totals.values()])) {
    const bound = await servedTotal(catalog, total);
    if (!(bound instanceof Refusal) && bound.keyColumns.length > 0)
      await records.index(total.screen, bound.keyColumns);
  }
}
