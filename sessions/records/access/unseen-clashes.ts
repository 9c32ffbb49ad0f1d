// A unique value is taken whoever has it, but a refusal names only a record that the user may see.

import { type Fault, OctetError } from "../../../screens/errors.ts";
import { withoutUnseen } from "../../storage/clashes.ts";
import type { RecordReader } from "../../storage/records.ts";

export async function namingOnlySeen(
  records: RecordReader,
  faults: readonly Fault[],
): Promise<Fault[]> {
  const named: Fault[] = [];
  for (const fault of faults)
    named.push(await withoutUnseen(fault, async (id) => !!(await records.get(id))));
  return named;
}

/** Throws a write's error again, without the numbers of the records that the user may not see. */
export async function rethrowNamingOnlySeen(records: RecordReader, error: unknown): Promise<never> {
  if (!(error instanceof OctetError)) throw error;
  const faults = await namingOnlySeen(records, error.faults);
  if (faults.every((fault, at) => fault === error.faults[at])) throw error;
  const message = error.faults.reduce(
    (text, { field, message }, at) =>
      text.replace(`${field} is ${message}`, () => `${field} is ${faults[at]?.message}`),
    error.message,
  );
  throw new OctetError(error.code, message, faults);
}
