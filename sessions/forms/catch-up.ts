// Moves a correction onto the latest revision of its record, which somebody else has saved.

import { identifiedValuesOf } from "../../screens/answers/answers.ts";
import { type Dropped, merged } from "../../screens/records/merge.ts";
import { originalOf } from "../records/originals.ts";
import { Upgrade } from "../records/upgrade.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { SavedRecord } from "../storage/records.ts";
import type { FormSession } from "./form-session.ts";
import { formOf } from "./open-form.ts";

export interface CaughtUp {
  readonly record: SavedRecord;
  /** The operator's changes that were dropped, because the other change was in the same place. */
  readonly dropped: readonly Dropped[];
}

export async function catchUp(run: Run, session: FormSession): Promise<CaughtUp | undefined> {
  const [{ gateway }, { screen, record: opened, original: base, form }] = [run, session];
  const record = opened && (await gateway.records.get(opened.id));
  if (!record || !base || base.blind || record.revision === opened.revision) return undefined;
  if (record.voided || record.locked || record.screenVersion > screen.version) return undefined;
  const original =
    record.screenVersion < screen.version
      ? (await Upgrade.of(gateway, record, screen.version)).original
      : await originalOf(gateway.records, record);
  const { values, dropped } = await sliced(() =>
    merged(screen.fields, base.values, identifiedValuesOf(form.answers), original.values),
  );
  session.rebase(record, original, { ...(await formOf(screen, { original })), begun: true });
  await session.load(values);
  return { record, dropped };
}
