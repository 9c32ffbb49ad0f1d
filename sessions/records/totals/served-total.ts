import { mergingFields } from "../../../screens/definition/all-versions.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import type { Refusal } from "../../../screens/fields/field-type.ts";
import type { Total } from "../../../screens/logic/totals.ts";
import { type BoundTotal, bindTotal } from "../../../screens/sources/bound-total.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog } from "../../storage/catalog.ts";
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
