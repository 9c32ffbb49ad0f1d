import { OctetError } from "../../screens/errors.ts";
import type { Host } from "../../sessions/programs/host.ts";
import type { Draft } from "../../sessions/storage/drafts.ts";
import type { NewRecord, SavedRecord } from "../../sessions/storage/records.ts";

/**
 * The host of a room that another server may take over. It asks `isStillHere` before each write,
 * so that a form which was left behind cannot replace the draft or the record of its successor.
 */
export function fencedHost(host: Host, isStillHere: () => Promise<boolean>): Host {
  const { records, drafts } = host;
  return {
    ...host,
    records: {
      ...records,
      async save(record: NewRecord): Promise<SavedRecord> {
        if (await isStillHere()) return records.save(record);
        throw new OctetError("conflict", "The room has moved to another server.");
      },
    },
    drafts: {
      ...drafts,
      async keep(room: string, draft: Draft): Promise<void> {
        if (await isStillHere()) await drafts.keep(room, draft);
      },
      async drop(key: string): Promise<void> {
        if (await isStillHere()) await drafts.drop(key);
      },
    },
  };
}
