import { type FastifyInstance, type FastifyServerOptions, fastify } from "fastify";
import { gated } from "../../../sessions/records/gateway.ts";
import type { Services } from "../../../sessions/storage/services.ts";
import { requireToken } from "./authorization.ts";
import type { Backend } from "./backend.ts";
import { readJsonBodies } from "./json-body.ts";
import { limitPipelining } from "./pipelining.ts";
import { errorHandler, refuseUnknownRoute } from "./problems.ts";
import { followProxies } from "./proxies.ts";
import { addCorrectionRoutes } from "./routes/corrections.ts";
import { addErasureRoute } from "./routes/erasure.ts";
import { addEventRoute } from "./routes/events.ts";
import { addExportRoutes } from "./routes/exports.ts";
import { addHealthRoute } from "./routes/health.ts";
import { addLockRoutes } from "./routes/locks.ts";
import { addNewRecordRoute } from "./routes/new-records.ts";
import { addOpenApiRoute, collectRouteSchemas } from "./routes/openapi.ts";
import { addParkedRoute } from "./routes/parked.ts";
import { addQueryRoutes } from "./routes/queries.ts";
import { addRecordRoutes } from "./routes/records.ts";
import { addReportRoute } from "./routes/report.ts";
import { addRoomRoutes } from "./routes/rooms.ts";
import { addScreenChangeRoutes } from "./routes/screen-changes.ts";
import { addScreenRoutes } from "./routes/screens.ts";
import { addSignInRoutes } from "./routes/sign-in.ts";
import { addSummaryRoute } from "./routes/summary.ts";
import { addViewRoutes } from "./routes/views.ts";
import { compileValidator } from "./validation.ts";

/**
 * The longest path parameter. It is far longer than any valid name, so that an overlong name gets
 * an error that states the rule, not "no route".
 */
const MAX_PARAMETER = 2000;

/**
 * These compilers are passed to Fastify's constructor, so that it never loads its default ones. The
 * cast is needed because Fastify's types describe only Ajv's compilers.
 */
const COMPILERS = {
  buildValidator: () => compileValidator,
  // Fastify's serialiser coerces a response to its schema. Values must be sent as they were saved.
  buildSerializer: () => () => (answer: unknown) => JSON.stringify(answer),
} as never;

/** Builds the HTTP side of a server. The caller may add routes of its own, and then listens. */
export async function buildApp(
  parts: Omit<Backend, "gatewayFor"> & Services,
  listener: FastifyServerOptions = {},
): Promise<FastifyInstance> {
  const backend = gated(parts);
  const handleError = errorHandler(backend.log);
  const app = fastify({
    ...listener,
    forceCloseConnections: true,
    frameworkErrors: handleError,
    routerOptions: { maxParamLength: MAX_PARAMETER },
    schemaController: { compilersFactory: COMPILERS },
  });
  limitPipelining(app);
  followProxies(app);
  app.setErrorHandler(handleError);
  app.setNotFoundHandler(refuseUnknownRoute);
  await collectRouteSchemas(app);

  addHealthRoute(app, backend);
  await app.register(async (api) => addApi(api, backend), { prefix: "/api" });
  await app.register(async (open) => addSignIn(open, backend), { prefix: "/api" });
  return app;
}

/** Adds the API. The token check is a hook on the Fastify scope, so no route here can omit it. */
function addApi(api: FastifyInstance, backend: Backend): void {
  api.decorateRequest("operator", "");
  api.decorateRequest("gateway");
  api.addHook("onRequest", requireToken(backend));
  api.setNotFoundHandler(refuseUnknownRoute);
  takeOnlyJson(api);
  addRecordRoutes(api);
  api.register(async (scope) => addNewRecordRoute(scope, backend));
  addCorrectionRoutes(api);
  addQueryRoutes(api);
  addLockRoutes(api);
  addErasureRoute(api);
  addEventRoute(api, backend);
  addReportRoute(api);
  addParkedRoute(api, backend);
  addExportRoutes(api, backend);
  addSummaryRoute(api);
  addViewRoutes(api, backend);
  addRoomRoutes(api, backend);
  addScreenRoutes(api, backend);
  api.register(async (scope) => addScreenChangeRoutes(scope, backend));
  addOpenApiRoute(api);
}

/** Adds the routes that issue and revoke sign-in tokens. Each authenticates its own caller. */
function addSignIn(open: FastifyInstance, backend: Backend): void {
  takeOnlyJson(open);
  addSignInRoutes(open, backend);
}

function takeOnlyJson(scope: FastifyInstance): void {
  scope.removeContentTypeParser("text/plain");
  readJsonBodies(scope);
}
