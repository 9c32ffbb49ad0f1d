import { OctetError } from "../../../screens/errors.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { checkedReason } from "../reasons.ts";
import { OutOfDate } from "../totals/ledger.ts";
import { type Erased, type ErasedForm, type ErasureAccess, ErasurePlan } from "./plan.ts";

export interface ErasureRequest {
  /** Only a dry run needs none. */
  readonly reason?: string;
  /** Whether the records and the unsaved forms that look the record up go with it. */
  readonly cascade?: boolean;
  readonly dryRun?: boolean;
}

/** The most records and forms that a refusal's message names. Its faults have them all. */
const MOST_NAMED = 20;

/** `find` reads the record. It is called again whenever the plan has to be made afresh. */
export async function erase(
  access: ErasureAccess,
  find: () => Promise<SavedRecord>,
  { reason: why = "", cascade, dryRun, operator }: ErasureRequest & { readonly operator: string },
): Promise<Erased> {
  const reason = dryRun ? "" : checkedReason(why);
  for (;;) {
    const plan = await ErasurePlan.of(access, find);
    const erased = plan.described();
    if (dryRun) return erased;
    if (!cascade) refuseOthers(erased, "Add ?cascade=true");
    try {
      await access.erasures.erase({ ...(await plan.work()), operator, reason }, plan.confirm);
      return erased;
    } catch (error) {
      if (!(error instanceof OutOfDate)) throw error;
    }
  }
}

export function formInWords({ screen, room, operator, record }: ErasedForm): string {
  if (operator === undefined) return `a draft of ${screen} in the room ${room}`;
  return `${operator}'s parked ${record ? `correction of record ${record}` : `form of ${screen}`}`;
}

/** @throws OctetError (`conflict`) if more than the record itself and its corrections would go. */
export function refuseOthers({ records: [first, ...others], forms }: Erased, advice: string): void {
  const faults = [
    ...others.map(({ id, screen }) => ({ record: id, message: `record ${id} of ${screen}` })),
    ...forms
      .filter(({ record }) => record !== first?.id)
      .map((form) => ({ message: formInWords(form) })),
  ];
  if (faults.length === 0) return;
  const names = faults.slice(0, MOST_NAMED).map(({ message }) => message);
  const listed =
    names.join(", ") + (faults[MOST_NAMED] ? ` and ${faults.length - MOST_NAMED} more` : "");
  throw new OctetError(
    "conflict",
    `Nothing was erased: record ${first?.id} is looked up by ${listed}. ${advice} to erase those too.`,
    faults,
  );
}
