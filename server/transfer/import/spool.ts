// An import waits on disk and not in memory: first the file as it came, then its checked batches.
import { createHash } from "node:crypto";
import type { FileHandle } from "node:fs/promises";
import type { Readable } from "node:stream";
import { messageOf, OctetError } from "../../../screens/errors.ts";
import type { Batch } from "../../../sessions/storage/imports.ts";
import { IMPORT_LIMITS } from "./limits.ts";

/** A batch in the spool: its number of records, and the lengths in bytes of its texts. */
export interface Spooled {
  readonly count: number;
  readonly records: number;
  readonly claims: number;
  readonly released?: number;
}

export type BatchKind = "new" | "corrections";

export interface Upload {
  readonly size: number;
  readonly digest: string;
}

/** @throws OctetError (`too-large`) */
export function checkSize(bytes: number): void {
  if (bytes <= IMPORT_LIMITS.megabytes * 2 ** 20) return;
  throw new OctetError(
    "too-large",
    `The file is over the limit of ${IMPORT_LIMITS.megabytes} MiB. Split it.`,
  );
}

/** Throws the error again, in plain words if it says that the spool has no room. */
export function explainSpoolFailure(error: unknown): never {
  if (!/^(?:ENOSPC|EDQUOT|EFBIG)\b/.test(messageOf(error))) throw error;
  const cause = "the server's temporary folder, where the file waits, is full";
  throw new OctetError("store-failed", `Nothing was imported: ${cause}.`);
}

export async function receiveUpload(body: Readable, spool: FileHandle): Promise<Upload> {
  const hash = createHash("sha256");
  let size = 0;
  // Destroying a request would close its connection before the refusal is sent.
  for await (const chunk of body.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    checkSize(size);
    hash.update(chunk);
    await spool.appendFile(chunk);
  }
  return { size, digest: hash.digest("hex") };
}

/** Yields the batches of new records, or those of corrections. */
export async function* batchesIn(
  spool: FileHandle,
  upload: Upload,
  batches: readonly Spooled[],
  kind: BatchKind,
): AsyncGenerator<Batch> {
  let position = upload.size;
  const next = async (length: number): Promise<string> => {
    const { buffer } = await spool.read(Buffer.alloc(length), 0, length, position);
    position += length;
    return buffer.toString();
  };
  for (const batch of batches) {
    const { count, records, claims, released } = batch;
    if (kindOf(batch) !== kind) position += records + claims + (released ?? 0);
    else
      yield {
        count,
        records: await next(records),
        claims: await next(claims),
        released: released === undefined ? undefined : await next(released),
      };
  }
}

export function countOf(batches: readonly Spooled[], kind: BatchKind): number {
  return batches.reduce((sum, batch) => sum + (kindOf(batch) === kind ? batch.count : 0), 0);
}

function kindOf({ released }: Spooled): BatchKind {
  return released === undefined ? "new" : "corrections";
}
