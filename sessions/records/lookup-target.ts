import {
  type LookupTarget,
  lookupTarget,
  noSuchScreen,
} from "../../screens/definition/lookup-target.ts";
import { fieldAt, type Screen } from "../../screens/definition/screen.ts";
import type { Field } from "../../screens/fields/field.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import type { LookupFilter } from "../../screens/logic/lookup-filter.ts";
import type { Catalog, ServedScreen } from "../storage/catalog.ts";

/** The screen and the key field in which a column looks its values up. */
export interface ServedTarget extends LookupTarget {
  /** The screen, with each field marked secret that is secret in any version. */
  readonly screen: ServedScreen;
  /** The field that makes the lookup. */
  readonly field: Field;
  readonly filter: LookupFilter | undefined;
}

export async function targetOf(
  catalog: Catalog,
  from: Screen,
  column: string,
): Promise<ServedTarget | Refusal> {
  const { lookup = "" } = fieldAt(from, column);
  const served = catalog.get(lookup);
  return served ? targetIn(await catalog.masked(served), from, column) : noSuchScreen(lookup);
}

export function targetIn(
  screen: ServedScreen,
  from: Screen,
  column: string,
): ServedTarget | Refusal {
  const field = fieldAt(from, column);
  const target = lookupTarget(from, column, screen);
  const filter = from.logic.rules.get(column)?.lookupFilter;
  return target instanceof Refusal ? target : { ...target, screen, field, filter };
}
