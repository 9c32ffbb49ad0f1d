import type { FastifyReply } from "fastify";
import { OctetError } from "../../../screens/errors.ts";

/**
 * Returns a signal that aborts when the response is closed. Its reason is an `OctetError`, so that
 * a dropped connection is not logged as a bug.
 */
export function whenGone({ raw }: FastifyReply): AbortSignal {
  const gone = new AbortController();
  const abort = (): void => gone.abort(new OctetError("bad-request", "The connection was closed."));
  if (raw.closed) abort();
  raw.once("close", abort);
  return gone.signal;
}
