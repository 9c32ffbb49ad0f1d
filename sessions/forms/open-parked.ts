import { restoreDraft } from "../../screens/forms/draft.ts";
import { newForm } from "../../screens/forms/new-form.ts";
import { say } from "../../screens/messages/message.ts";
import { changesBetween } from "../../screens/records/differences.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { originalOf, screenOfForm } from "../records/originals.ts";
import { Parking } from "../records/parking.ts";
import { Upgrade } from "../records/upgrade.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { WholeParkedForm } from "../storage/parked.ts";
import {
  noRecord,
  type RecordReader,
  type RecordRevision,
  type SavedRecord,
} from "../storage/records.ts";
import { FormSession } from "./form-session.ts";
import { previousValues } from "./previous-values.ts";

/** Takes up a parked form, where it was left and on the version that it began with. */
export async function openParked(run: Run, id: string): Promise<FormSession> {
  const taken = await run.drafts.inTurn(() => new Parking(run.services, run.actor).take(id));
  try {
    return await sessionOf(run, taken);
  } catch (error) {
    run.drafts.putBack(id, { ...taken, key: id });
    throw error;
  }
}

async function sessionOf(run: Run, taken: WholeParkedForm): Promise<FormSession> {
  const { records, catalog } = run.gateway;
  const screen = await catalog.masked(await screenOfForm(catalog, taken));
  const record = taken.record && (await recordToCorrect(records, taken.record));
  const isUpgrade = record && screen.version > record.screenVersion;
  const original = isUpgrade
    ? (await Upgrade.of(run.gateway, record, screen.version)).original
    : record && (await originalOf(records, record));
  // The room's previous values are added only afterwards: they are for its next form, not this one.
  const start = { original, now: momentOf(), seed: freshSeed() };
  const form = await sliced(() => restoreDraft(newForm(screen, start), taken.content));
  const previous = record ? {} : await previousValues(run, screen);
  return new FormSession(run, {
    screen,
    form: { ...form, previous, begun: true },
    restored: taken.id,
    taken,
    notice: {
      text: taken.note ? say("taken-up-with-note", { note: taken.note }) : say("taken-up"),
      fleeting: true,
    },
    keepsDraft: !record,
    scratch: record !== undefined,
    original,
    of: record && { record },
  });
}

/**
 * Returns the latest revision if it has the same values as the parked one. Otherwise returns the
 * parked revision, whose save will be refused as out of date.
 */
async function recordToCorrect(
  records: RecordReader,
  { id, revision }: RecordRevision,
): Promise<SavedRecord> {
  const history = await records.history(id);
  const then = history[revision - 1]?.record ?? noRecord(id);
  const now = history.at(-1)?.record ?? then;
  if (now === then || now.screenVersion !== then.screenVersion) return then;
  return (await sliced(() => changesBetween(then, now))).length === 0 ? now : then;
}
