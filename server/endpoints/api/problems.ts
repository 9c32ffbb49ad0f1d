// Every HTTP error leaves through here, as a problem document (RFC 9457).
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { type ErrorCode, type Fault, OctetError } from "../../../screens/errors.ts";
import { quote } from "../../../screens/text/phrases.ts";
import type { Log } from "../../../sessions/log.ts";
import { StaleEdit } from "../../catalog/stale-edit.ts";
import { http } from "../../util/node-http.ts";
import { Throttled } from "../access/throttle.ts";

export const PROBLEM_TYPE = "application/problem+json";

const STATUS: Readonly<Record<ErrorCode, number>> = {
  "already-imported": 409,
  "bad-request": 400,
  "bad-screen": 422,
  "bad-setting": 400,
  "bad-values": 422,
  conflict: 409,
  erased: 410,
  forbidden: 403,
  "not-found": 404,
  "room-full": 409,
  "store-failed": 503,
  "too-large": 413,
  unauthorized: 401,
};

interface Problem {
  readonly status: number;
  readonly detail: string;
  readonly code?: ErrorCode;
  readonly errors?: readonly Fault[];
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (problem.status === 401) reply.header("www-authenticate", "Bearer");
  reply
    .code(problem.status)
    .type(PROBLEM_TYPE)
    .send(JSON.stringify({ title: http.STATUS_CODES[problem.status], ...problem }));
}

export function errorHandler(
  log: Log,
): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const problem = problemOf(error, request);
    if (problem.status >= 500) {
      // The route's pattern and not the URL, where a careless client may have put its token.
      log.error("request failed", {
        route: `${request.method} ${request.routeOptions.url}`,
        cause: error instanceof OctetError ? error.message : error.stack,
      });
    }
    if (error instanceof Throttled) reply.header("retry-after", error.seconds);
    sendProblem(reply, problem);
  };
}

function problemOf(error: FastifyError | OctetError, request: FastifyRequest): Problem {
  if (error instanceof OctetError) {
    const { code, message, faults } = error;
    const errors = faults.length > 0 ? faults : undefined;
    return { status: statusOf(error), detail: message, code, errors };
  }
  if (error.code === "FST_ERR_CTP_BODY_TOO_LARGE") {
    const limit = request.routeOptions.bodyLimit / 2 ** 20;
    return {
      status: 413,
      detail: `The body is over the limit of ${limit} MiB.`,
      code: "too-large",
    };
  }
  // Fastify's own refusals, such as of malformed JSON, are written for the client.
  const { statusCode = 500, message } = error;
  if (statusCode >= 400 && statusCode < 500) return { status: statusCode, detail: message };
  return { status: 500, detail: "The server failed. Its log says why." };
}

function statusOf(error: OctetError): number {
  if (error instanceof StaleEdit) return 412;
  return error instanceof Throttled ? 429 : STATUS[error.code];
}

export function refuseUnknownRoute({ method, url }: FastifyRequest): never {
  const [path = ""] = url.split("?");
  throw new OctetError("not-found", `There is no route ${method} ${quote(path)}.`);
}
