// Finds the faults in a screen's lookups and totals, which show only when the target screens are
// read too.

import { dirname, join } from "node:path";
import { lookupTarget } from "../../screens/definition/lookup-target.ts";
import type { Screen } from "../../screens/definition/screen.ts";
import type { Fault } from "../../screens/errors.ts";
import { columnsOf } from "../../screens/fields/field.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { settingLines, sourceLines } from "../../screens/formats/yaml/read-screen.ts";
import { screensNamedBy } from "../../screens/sources/bound-view.ts";
import { totalFault, viewFaults } from "../../screens/sources/broken-lookups.ts";
import { loadScreen, screenFilesIn } from "./screen-files.ts";
import { screenNameOf } from "./screen-names.ts";

/**
 * Each target screen is sought in the folder of `path`, and then among the paths in `others`. A
 * target that is absent or faulty is ignored, except by a view, which is nothing without it.
 */
export async function lookupFaults(
  screen: Screen,
  path: string,
  others: readonly string[],
): Promise<Fault[]> {
  const columns = columnsOf(screen.fields).filter(([, { lookup }]) => lookup);
  const totals = [...screen.logic.totals.values()];
  if (columns.length + totals.length === 0 && !screen.view) return [];
  const beside = await screenFilesIn(dirname(path));
  const paths = [...beside.map((file) => join(dirname(path), file)), ...others];
  const targets = new Map<string | undefined, Screen | undefined>();
  for (const name of new Set([
    ...columns.map(([, { lookup }]) => lookup),
    ...totals.map((total) => total.screen),
    ...screensNamedBy(screen),
  ])) {
    const found = paths.find((each) => screenNameOf(each) === name);
    if (found) targets.set(name, await loadScreen(found).catch(() => undefined));
  }
  if (screen.view)
    return [
      ...viewFaults(
        screen,
        [...targets.values()].flatMap((each) => each ?? []),
      ),
    ];
  const faults = columns.flatMap(([field, { id, lookup }]) => {
    const other = targets.get(lookup);
    const target = other && lookupTarget(screen, field, other);
    return target instanceof Refusal ? { field, message: `${id}: lookup: ${target.reason}` } : [];
  });
  const lines = faults.length > 0 ? settingLines(screen, "lookup") : undefined;
  const ofTotals = totals.flatMap((total) => {
    const [source, field] = [targets.get(total.screen), total.owner];
    const fault = source && totalFault(total, source);
    return fault
      ? { field, message: `${field}: ${fault}`, line: sourceLines(screen).get(total.source) }
      : [];
  });
  return [...faults.map((fault) => ({ ...fault, line: lines?.get(fault.field) })), ...ofTotals];
}
