import { finished } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { OctetError } from "../../../screens/errors.ts";
import { quote } from "../../../screens/text/phrases.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";
import { QUERY_VERBS } from "../../../sessions/records/queries.ts";
import type { TokenScope } from "../../store/tables.ts";
import { isSignInToken } from "../access/sign-ins.ts";
import { type Bearer, SCOPES, userOf } from "../access/tokens.ts";
import type { Backend } from "./backend.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Under `/api`, the name of the request's token, or of the account that signed in. */
    operator: string;
    /** The gateway that reads and writes records on behalf of that operator. */
    gateway: Gateway;
  }
  interface FastifyContextConfig {
    /** The scope that a route needs, if not `read` for GET and `write` for the rest. */
    scope?: TokenScope;
  }
}

/** The only routes that a sign-in token may use. A new route is closed to it unless listed here. */
const RECORDS_PAGE_ROUTES = new Set([
  "GET /api/events",
  "GET /api/records",
  "GET /api/records/:id",
  "GET /api/records/:id/history",
  "GET /api/screens",
  "GET /api/screens/:name",
  "GET /api/screens/:name/count",
  "GET /api/screens/:name/summary",
  ...["csv", "jsonl", "xlsx", "zip"].map((format) => `GET /api/screens/:name/records.${format}`),
  "POST /api/screens/:name/records",
  "GET /api/screens/:name/history.csv",
  "GET /api/screens/:name/lock",
  ...["lock", "unlock"].flatMap((verb) => [
    `POST /api/records/:id/${verb}`,
    `POST /api/screens/:name/${verb}`,
  ]),
  "GET /api/queries",
  "POST /api/records/:id/queries",
  ...QUERY_VERBS.map((verb) => `POST /api/queries/:id/${verb}`),
  "GET /api/views",
  "GET /api/views/:name",
  ...["csv", "jsonl", "xlsx"].map((format) => `GET /api/views/:name/lines.${format}`),
]);

/** The `onRequest` hook of every route under `/api`. */
export function requireToken(
  backend: Pick<Backend, "authorize" | "signIns" | "gatewayFor">,
): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  return async (request, reply) => {
    reply.header("cache-control", "no-store");
    const token = bearerToken(request);
    const bearer = isSignInToken(token)
      ? onRecordsPage(await backend.signIns.holderOf(token), request)
      : await backend.authorize(token, request.ip);
    const { name, watch } = withinScope(bearer, request);
    request.operator = name;
    request.gateway = backend.gatewayFor(userOf(bearer));
    // If the token is revoked, the response is aborted, so a partial export never looks complete.
    const stopWatching = watch(() => reply.raw.destroy());
    finished(reply.raw, () => stopWatching());
  };
}

function onRecordsPage(bearer: Bearer, { method, routeOptions }: FastifyRequest): Bearer {
  if (RECORDS_PAGE_ROUTES.has(`${method} ${routeOptions.url}`)) return bearer;
  throw new OctetError("forbidden", "A sign-in is for the records page. This needs an API token.");
}

function withinScope(bearer: Bearer, request: FastifyRequest): Bearer {
  const { name, scope } = bearer;
  const needed = scopeNeeded(request);
  if (SCOPES.indexOf(scope) >= SCOPES.indexOf(needed)) return bearer;
  const lack = `This needs the scope ${needed}, and the token ${quote(name)} has ${scope}.`;
  throw new OctetError("forbidden", lack);
}

function scopeNeeded({ method, routeOptions }: FastifyRequest): TokenScope {
  return routeOptions.config.scope ?? (method === "GET" || method === "HEAD" ? "read" : "write");
}

export function bearerToken(request: FastifyRequest): string {
  const token = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
  if (token) return token;
  throw new OctetError("unauthorized", 'Send the API token as "Authorization: Bearer TOKEN".');
}
