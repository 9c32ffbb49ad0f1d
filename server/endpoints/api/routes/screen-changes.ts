import { Type } from "@sinclair/typebox";
import { checkScreenName } from "../../../../screens/definition/screen-name.ts";
import { messageOf, OctetError } from "../../../../screens/errors.ts";
import { brokenLookups } from "../../../../screens/sources/broken-lookups.ts";
import type { Catalog, ServedScreen } from "../../../../sessions/storage/catalog.ts";
import { MAX_MEGABYTES } from "../../../catalog/screen-files.ts";
import { StaleEdit } from "../../../catalog/stale-edit.ts";
import { perform } from "../../../catalog/thread/perform.ts";
import type { Backend } from "../backend.ts";
import { requiredVersion, requiresNew, tagOf } from "../preconditions.ts";
import { type Api, answers, operation } from "../schemas.ts";
import { sendJson } from "../send-json.ts";
import { YAML_TYPE, YAML_TYPES } from "../yaml-media.ts";
import { CLASHES, ONE_SCREEN, SCREEN, screenJson } from "./screens.ts";

const CONDITION = Type.Optional(Type.String());

const BROKEN_LOOKUP = Type.Object({
  screen: Type.String(),
  field: Type.String(),
  message: Type.String(),
});
const WRITTEN = Type.Object({
  ...SCREEN.properties,
  breaks: Type.Optional(
    Type.Array(BROKEN_LOOKUP, { description: "The lookups that this change has broken" }),
  ),
  clashes: Type.Optional(CLASHES),
});

/** Adds the routes that change screens. They need their own Fastify scope, to take YAML bodies. */
export function addScreenChangeRoutes(api: Api, { catalog }: Backend): void {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser(YAML_TYPES, { parseAs: "buffer" }, (_request: unknown, bytes: Buffer) =>
    perform("decodeScreenText", bytes),
  );
  const { 200: success, default: problem } = answers(WRITTEN);

  api.put(
    "/screens/:name",
    {
      config: { scope: "admin" },
      bodyLimit: MAX_MEGABYTES * 2 ** 20,
      ...operation("putScreen", "Write a screen's file and put it in service", {
        params: ONE_SCREEN,
        headers: Type.Object({ "if-match": CONDITION, "if-none-match": CONDITION }),
        consumes: [YAML_TYPE],
        body: Type.String(),
        response: { 200: success, 201: success, default: problem },
      }),
    },
    async ({ params, headers, body, gateway }, reply) => {
      const name = validName(params.name);
      const base = requiresNew(headers) ? null : requiredVersion(headers, versionOf(catalog, name));
      const before = catalog.get(name);
      const { screen, created } = await put(catalog, name, body, base);
      const breaks = before
        ? brokenLookups([...catalog.list(), ...catalog.views()], before, screen)
        : [];
      reply.code(created ? 201 : 200).header("etag", tagOf(screen.version));
      return sendJson(
        reply,
        screenJson(screen, { breaks, clashes: await gateway.clashes(screen) }),
      );
    },
  );

  api.delete(
    "/screens/:name",
    {
      config: { scope: "admin" },
      ...operation("deleteScreen", "Delete a screen's file. Its records and versions stay", {
        params: ONE_SCREEN,
        headers: Type.Object({ "if-match": CONDITION }),
        response: { 204: Type.Null({ description: "Deleted" }), default: problem },
      }),
    },
    async ({ params, headers }, reply) => {
      const name = validName(params.name);
      if (requiresNew(headers))
        throw new OctetError("bad-request", "DELETE takes no If-None-Match.");
      await catalog.remove(name, requiredVersion(headers, versionOf(catalog, name)));
      return reply.code(204).send(null);
    },
  );
}

/** Normalises and checks a screen's name. A bad name is a fault in the URL, so it gets 400. */
function validName(given: string): string {
  const name = given.normalize("NFC");
  try {
    checkScreenName(name);
    return name;
  } catch (error) {
    throw new OctetError("bad-request", `${messageOf(error)}.`);
  }
}

/**
 * Writes a screen, and reports whether it was created. With no precondition, a screen that is not
 * in service is first tried as a new one, because only the catalog can tell whether its file
 * exists.
 */
async function put(
  catalog: Catalog,
  name: string,
  source: string,
  base: number | null | undefined,
): Promise<{ screen: ServedScreen; created: boolean }> {
  if (base === undefined && catalog.get(name))
    return { screen: await catalog.put(name, source), created: false };
  try {
    return {
      screen: await catalog.put(name, source, base ?? null),
      created: typeof base !== "number",
    };
  } catch (error) {
    if (base !== undefined || !(error instanceof StaleEdit)) throw error;
    return { screen: await catalog.put(name, source), created: false };
  }
}

/** A view's file is written and deleted by the same routes as a screen's. */
function versionOf(catalog: Catalog, name: string): number | undefined {
  return (catalog.get(name) ?? catalog.views().find((view) => view.name === name))?.version;
}
