// Compiles the formulas of a query, against every version of its screen.

import { type MergedField, mergingFields } from "../../../screens/definition/all-versions.ts";
import { OctetError } from "../../../screens/errors.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { expectCondition } from "../../../screens/logic/kinds.ts";
import { FormulaError, type Result } from "../../../screens/logic/term.ts";
import {
  compileForRecords,
  type RecordFormula,
} from "../../../screens/searching/record-formula.ts";
import type { Steps } from "../../../screens/steps.ts";
import { quote, sentence } from "../../../screens/text/phrases.ts";
import { momentOf } from "../../clock.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog, ServedScreen } from "../../storage/catalog.ts";
import type { RecordFilter, SavedRecord } from "../../storage/records.ts";

export interface QueryFormula extends Omit<RecordFormula, "resultFor"> {
  readonly fields: readonly MergedField[];
  /** @throws OctetError (`bad-request`) if the formula takes too much work on this record. */
  resultFor(record: SavedRecord): Steps<Result>;
}

/** By a screen's latest version. An export asks again for each of its batches. */
const merged = new WeakMap<ServedScreen, Promise<MergedField[]>>();

/** Returns the stored fields that any version of a screen has. */
export async function everyField(catalog: Catalog, screen: string): Promise<MergedField[]> {
  const versions = await catalog.versions(screen);
  const [latest] = versions;
  if (!latest) throw new OctetError("not-found", `There is no screen ${quote(screen)}.`);
  const fields = merged.get(latest) ?? inSlices(mergingFields(versions));
  merged.set(latest, fields);
  return fields;
}

/** @throws OctetError (`bad-request`) that says where the formula is faulty. */
export async function formulaFor(
  catalog: Catalog,
  { screen, secrets = true }: RecordFilter,
  parameter: "where" | "sort",
  formula: string,
): Promise<QueryFormula> {
  if (screen === undefined)
    throw new OctetError("bad-request", `The parameter "${parameter}" needs a "screen".`);
  const [fields, now] = [await everyField(catalog, screen), momentOf()];
  const faulty = (message: string): OctetError =>
    new OctetError("bad-request", sentence(`The formula in "${parameter}" is faulty: ${message}`), [
      { message },
    ]);
  try {
    const compiled = compileForRecords(String(formula), fields, secrets);
    if (parameter === "where") expectCondition(compiled.term);
    return {
      ...compiled,
      fields,
      *resultFor(record): Steps<Result> {
        const result = yield* compiled.resultFor(record, now);
        if (result instanceof Refusal)
          throw faulty(`it takes too much work on record ${record.id}`);
        return result;
      },
    };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    // The parser's own messages count characters from 0.
    throw faulty(
      `at character ${(error.at ?? 0) + 1}, ${error.message.replace(/ at character \d+$/, "")}`,
    );
  }
}
