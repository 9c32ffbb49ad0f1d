// Tells the rooms of erasures, which any server or `octet erase` may make, and has them look again
// at who may see their pictures, since a screen's rules may have changed.

import type { PostingReader } from "../../sessions/storage/postings.ts";
import { repeat } from "../util/repeat.ts";
import type { RoomKeeper } from "./room-keeper.ts";

const POLL_MS = 500;

/** Returns a function that stops the watch. */
export async function watchAccess(keeper: RoomKeeper, records: PostingReader): Promise<() => void> {
  let seen = await records.lastChange();
  return repeat(POLL_MS, async () => {
    // While the database is away, nothing can be erased.
    const erasures = await records.erasedSince(seen).catch(() => []);
    seen = erasures.at(-1)?.seq ?? seen;
    for (const { live } of keeper.rooms.values()) live.loop.post(() => live.review(erasures));
  });
}
