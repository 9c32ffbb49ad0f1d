// The fault of a unique value that another record has. The store names that record, and the gateway
// takes the name out again for someone who may not see it.

import { type Fault, faultAt } from "../../screens/errors.ts";
import { takenBy, UNSEEN } from "../../screens/records/taken.ts";

const clashes = new WeakMap<Fault, Clash>();

interface Clash extends Pick<Fault, "row"> {
  readonly field: string;
  readonly holder: number;
  /** The other fields of an identity, in words, or "" for a unique field. */
  readonly fields: string;
}

export function clashFault(clash: Clash): Fault {
  const { row, field, holder, fields } = clash;
  const own = faultAt(field, takenBy(holder, fields));
  const fault = row === undefined ? own : { row, ...own };
  clashes.set(fault, clash);
  return fault;
}

/** Returns the fault, or one that names no record if it is a clash with a record that is hidden. */
export async function withoutUnseen(
  fault: Fault,
  isSeen: (id: number) => Promise<boolean>,
): Promise<Fault> {
  const clash = clashes.get(fault);
  return !clash || (await isSeen(clash.holder)) ? fault : clashFault({ ...clash, holder: UNSEEN });
}
