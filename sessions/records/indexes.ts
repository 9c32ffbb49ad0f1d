import type { Screen } from "../../screens/definition/screen.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { columnsCompared } from "../../screens/searching/access-rule.ts";
import type { Catalog } from "../storage/catalog.ts";
import type { RecordReader } from "../storage/records.ts";
import { servedTotal } from "./totals/served-total.ts";

/** The indexes that a screen's totals and its `see` rule use: a screen's name, and some columns. */
type Index = readonly [screen: string, columns: readonly string[]];

/** By a screen in service. What its totals are indexed by also hangs on their sources' versions. */
const needed = new WeakMap<Screen, { readonly basis: string; readonly indexes: Index[] }>();

/** Brings the indexes of the screens in service up to date, so that no typist waits for one. */
export async function keepIndexes(
  catalog: Catalog,
  records: Pick<RecordReader, "index">,
): Promise<void> {
  for (const screen of catalog.list()) {
    const basis = Object.values(screen.sources ?? {})
      .map((name) => catalog.get(name)?.version)
      .join();
    if (needed.get(screen)?.basis !== basis)
      needed.set(screen, { basis, indexes: await indexesOf(catalog, screen) });
    for (const index of needed.get(screen)?.indexes ?? []) await records.index(...index);
  }
}

async function indexesOf(catalog: Catalog, screen: Screen): Promise<Index[]> {
  const columns = columnsCompared(screen.access?.see ?? "", screen.fields);
  const indexes = columns.map((column): Index => [screen.name, [column]]);
  for (const total of screen.logic.totals.values()) {
    const bound = await servedTotal(catalog, screen, total);
    if (!(bound instanceof Refusal) && bound.keyColumns.length > 0)
      indexes.push([total.screen, bound.keyColumns]);
  }
  return indexes;
}
