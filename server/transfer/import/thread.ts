import { on } from "node:events";
import { OctetError } from "../../../screens/errors.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { isOutOfMemory, startThread } from "../../util/threads.ts";
import { answer, type Question, type Responder } from "./channel.ts";
import { IMPORT_LIMITS } from "./limits.ts";
import type { CheckedFile, ImportJob } from "./worker.ts";

/** @throws OctetError (`too-large`) if the thread needs more than `megabytes` of heap. */
export async function checkInThread(
  job: ImportJob,
  signal: AbortSignal,
  responder: Responder,
  megabytes: number = IMPORT_LIMITS.heapMegabytes,
): Promise<CheckedFile> {
  const limits = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: megabytes };
  const worker = startThread("transfer/import", limits, job);
  try {
    for await (const [sent] of on(worker, "message", { signal })) {
      const message: Question | CheckedFile = sent;
      if (!("answered" in message)) return message;
      await answer(worker, message, responder);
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
