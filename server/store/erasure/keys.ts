import { createHash } from "node:crypto";

/**
 * Returns a key as an erased record keeps it. The key has to stay, or a retry would save the record
 * again. A client chooses its own keys, which have a slash, and may have put a value in one.
 */
export function maskedKey(key: string): string {
  return key.includes("/") ? createHash("sha256").update(key).digest("hex") : key;
}
