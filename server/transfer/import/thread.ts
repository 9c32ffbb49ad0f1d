import { on } from "node:events";
import { OctetError } from "../../../screens/errors.ts";
import { grouped } from "../../../screens/grid/text.ts";
import type { Found, Lookup } from "../../../screens/records/lookups.ts";
import { isOutOfMemory, startThread } from "../../threads.ts";
import { IMPORT_LIMITS } from "./limits.ts";
import { answer, type Question } from "./lookup-line.ts";
import type { CheckedFile, ImportJob } from "./worker.ts";

/** @throws OctetError (`too-large`) if the thread needs more than `megabytes` of heap. */
export async function checkInThread(
  job: ImportJob,
  signal: AbortSignal,
  lookUp: (lookups: readonly Lookup[]) => Promise<Found>,
  megabytes: number = IMPORT_LIMITS.heapMegabytes,
): Promise<CheckedFile> {
  const limits = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: megabytes };
  const worker = startThread("transfer/import", limits, job);
  try {
    for await (const [sent] of on(worker, "message", { signal })) {
      const message: Question | CheckedFile = sent;
      if (!("bell" in message)) return message;
      answer(worker, message, await lookUp(message.lookups));
    }
    throw new Error("The thread that checks a file gave no outcome.");
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const cause = `checking the file needs more than ${grouped(megabytes)} MiB of memory`;
    throw new OctetError("too-large", `Nothing was imported: ${cause}. Split it.`);
  } finally {
    await worker.terminate();
  }
}
