// The file that is chosen for an import: its type, and the key under which it is sent.
import { ApiError } from "../api.ts";
import type { Imported } from "./outcome.ts";

export const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Media types by file extension. The type that a browser reports depends on what is installed. */
export const MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  ["csv", "text/csv"],
  ["tsv", "text/csv"],
  ["txt", "text/csv"],
  ["xlsx", WORKBOOK],
  ["xlsm", WORKBOOK],
  ["jsonl", "application/x-ndjson"],
  ["ndjson", "application/x-ndjson"],
]);

export function mediaTypeOf({ name }: File): string | undefined {
  return MEDIA_TYPES.get(name.replace(/.*\./s, "").toLowerCase());
}

/**
 * Calls `send` with the file's `Idempotency-Key`. The key is kept, even across a reload, until the
 * import is seen to succeed, so that a retry gets the lost response again, with its remarks.
 */
export async function withKey(
  file: string,
  send: (key: string) => Promise<Imported>,
): Promise<Imported> {
  const kept = sessionStorage.getItem(file);
  const key = kept ?? newKey();
  sessionStorage.setItem(file, key);
  try {
    const answer = await send(key);
    sessionStorage.removeItem(file);
    return answer;
  } catch (error) {
    if (!kept || !(error instanceof ApiError) || error.code !== "conflict") throw error;
    // The key was already used with another sheet or other ignored columns. A new key is safe,
    // because the server still recognises the file.
    sessionStorage.removeItem(file);
    return withKey(file, send);
  }
}

/** Makes a random key without `randomUUID`, which a page has only over HTTPS. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * Whether the file has changed on disk since it was chosen. A browser refuses to read such a file,
 * and the failed upload would look like a lost link.
 */
export function hasChanged(file: File): Promise<boolean> {
  const start = file.slice(0, 1).arrayBuffer();
  return start.then(() => false).catch(() => true);
}
