import type { Values } from "../../../screens/fields/value.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { screenEntry } from "../dialogs.ts";
import { keyAgain, takeToVerify } from "./key-again.ts";
import { verifyByPaper } from "./verify-by-paper.ts";

/** The menu's "Verify" entry: double entry of a screen's records. */
export async function verify(room: Room): Promise<void> {
  const skipped = new Set<number>();
  for (let news: Text = "", last: Values = {}; ; ) {
    const byPaper = room.screens.list().flatMap(({ name, identity }) => (identity ? name : []));
    const form = await room.show({
      title: say("verify-title"),
      review: false,
      ...(byPaper.length > 0 && { lists: { byPaper } }),
      fields: [
        screenEntry(room.screens.list()),
        {
          id: "every",
          label: say("verify-every"),
          type: "integer",
          width: 4,
          min: 1,
          max: 1000,
          default: 1,
          required: true,
          help: say("verify-every-help"),
          ...(byPaper.length > 0 && { when: "not any(byPaper.code == screen)" }),
        },
      ],
    });
    room.write(last);
    room.announce(news);
    const values: Values = await form.read();
    const [screen, every] = [String(values.screen), Number(values.every)];
    const work = (): Promise<Text> =>
      byPaper.includes(screen)
        ? verifyByPaper(room, screen)
        : verifyInTurn(room, screen, every, skipped);
    const before = skipped.size;
    news = (await room.run(work)) ?? "";
    last = skipped.size > before ? values : {};
  }
}

/** Offers records in order. One that is left with Ctrl-C joins `skipped`, and waits for the others. */
async function verifyInTurn(
  room: Room,
  screen: string,
  every: number,
  skipped: Set<number>,
): Promise<Text> {
  const { records } = room;
  // Sampling resumes after the last verified record. Verifying every record starts from the first,
  // to pick up those that a sample skipped.
  const [last] =
    every > 1 ? await records.list({ screen, verified: true, order: "desc", limit: 1 }) : [];
  /** Why the access rules have kept a record from the typist, if they have. */
  let refusal: Text | undefined;
  for (let after = last?.id ?? 0, news: Text = ""; ; ) {
    const notBy = room.typist()?.operator;
    const due: SavedRecord[] = await records.list({
      screen,
      verified: false,
      voided: false,
      locked: false,
      notBy,
      after,
      limit: every,
    });
    const next = due[every - 1];
    if (!next && !news && skipped.size > 0) {
      skipped.clear();
      return verifyInTurn(room, screen, every, skipped);
    }
    if (!next) return news ? say("no-more-due", { news }) : (refusal ?? say("none-due"));
    after = next.id;
    const own = await records.refusalOf("verified", next);
    refusal ??= own;
    const { record } = own || skipped.has(next.id) ? {} : await takeToVerify(room, next.id);
    if (!record) continue;
    const outcome: Text | undefined = await keyAgain(room, record, news);
    if (outcome === undefined) {
      skipped.add(record.id);
      return say("skipped-record", { id: record.id });
    }
    news = outcome;
  }
}
