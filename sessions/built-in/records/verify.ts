import type { Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { screenEntry } from "../dialogs.ts";
import { keyAgain } from "./key-again.ts";

/** The menu's "Verify" entry: double entry of a screen's records. */
export async function verify(room: Room): Promise<void> {
  for (let news: Text = ""; ; ) {
    const form = await room.show({
      title: say("verify-title"),
      review: false,
      fields: [
        screenEntry(room),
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
        },
      ],
    });
    room.announce(news);
    const { screen, every } = await form.read();
    news = (await room.run(() => verifyInTurn(room, String(screen), every))) ?? "";
  }
}

async function verifyInTurn(room: Room, screen: string, every: number): Promise<Text> {
  const { records } = room;
  // Sampling resumes after the last verified record. Verifying every record starts from the first,
  // to pick up those that a sample skipped.
  const [last] =
    every > 1 ? await records.list({ screen, verified: true, order: "desc", limit: 1 }) : [];
  for (let after = last?.id ?? 0, news: Text = ""; ; ) {
    const notBy = room.typist()?.operator;
    const due: SavedRecord[] = await records.list({
      screen,
      verified: false,
      voided: false,
      notBy,
      after,
      limit: every,
    });
    const record = due[every - 1];
    if (!record) return news ? say("no-more-due", { news }) : say("none-due");
    news = await keyAgain(room, record, news);
    after = record.id;
  }
}
