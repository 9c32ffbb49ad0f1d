import { mergingFields } from "../../../screens/definition/all-versions.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Total } from "../../../screens/logic/totals.ts";
import { type BoundTotal, bindTotal } from "../../../screens/sources/bound-total.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { RecordReader } from "../../storage/records.ts";
import { everyField } from "../searching/formulas.ts";

/**
 * Compiles a total against every version of its source. A source need not be in service, since its
 * records outlive its file.
 */
export async function servedTotal(
  catalog: Catalog,
  from: Screen,
  total: Total,
): Promise<BoundTotal | Refusal> {
  const versions = await catalog.versions(total.screen);
  // A program's screen, or one that is being designed, may read itself before it has a version.
  if (from.name === total.screen && !versions.some(({ source }) => source === from.source))
    return bindTotal(total, await inSlices(mergingFields([from, ...versions])));
  const isKnown = versions[0] !== undefined && !versions[0].view;
  return bindTotal(total, isKnown ? await everyField(catalog, total.screen) : undefined);
}

/**
 * Brings the indexes for the totals of the screens in service up to date, so that no typist waits
 * for one.
 */
export async function keepIndexes(catalog: Catalog, records: RecordReader): Promise<void> {
  for (const screen of catalog.list()) {
    for (const total of screen.logic.totals.values()) {
      const bound = await servedTotal(catalog, screen, total);
      if (!(bound instanceof Refusal) && bound.keyColumns.length > 0)
        await records.index(total.screen, bound.keyColumns);
    }
  }
}
