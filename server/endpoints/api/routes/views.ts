import { type Static, Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import { boundView } from "../../../../sessions/records/views/live-view.ts";
import { viewNamed } from "../../../../sessions/records/views/view-pages.ts";
import type { Catalog, ServedScreen } from "../../../../sessions/storage/catalog.ts";
import { FORMATS } from "../../../transfer/export/formats.ts";
import { viewTable } from "../../../transfer/export/view-table.ts";
import type { Backend } from "../backend.ts";
import { VALUES } from "../record-schema.ts";
import { type Api, answers, exactly, NAME, nullable, operation } from "../schemas.ts";
import { sendTable } from "../send-file.ts";
import { sendJson } from "../send-json.ts";

const SEARCH = Type.Optional(
  Type.String({ maxLength: 200, description: "Words that a line has to have" }),
);

const VIEW = Type.Object({
  name: Type.String(),
  title: Type.String(),
  view: Type.String({ description: "The screen, or its rows, that the lines come from" }),
  opens: Type.Optional(Type.String({ description: "The screen that a work list opens" })),
  columns: Type.Array(
    Type.Object(
      { id: Type.String(), type: Type.String(), label: Type.String() },
      { additionalProperties: true },
    ),
  ),
  faults: Type.Optional(Type.Array(Type.String())),
});

export function addViewRoutes(api: Api, { catalog, log }: Backend): void {
  api.get(
    "/views",
    operation("listViews", "Every view, in order of name", {
      response: answers(Type.Object({ views: Type.Array(VIEW) })),
    }),
    async () => ({
      views: await Promise.all(catalog.views().map((file) => described(catalog, file))),
    }),
  );

  api.get(
    "/views/:name",
    operation("getViewLines", "A page of a view's lines, as they are now", {
      params: exactly({ name: NAME }),
      querystring: exactly({
        q: SEARCH,
        after: Type.Optional(Type.String({ description: "The next of the page before" })),
        limit: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000, default: 100 })),
      }),
      response: answers(Type.Object({ lines: Type.Array(VALUES), next: nullable(Type.String()) })),
    }),
    async ({ params, query: { q, after, limit = 100 }, gateway }, reply) => {
      const { lines, next, count } = await gateway.lines(params.name.normalize("NFC"), {
        search: q,
        after,
        limit,
      });
      const parts = lines.map(({ values }, at) => (at > 0 ? "," : "") + JSON.stringify(values));
      return sendJson(reply.header("x-total-count", count), [
        '{"lines":[',
        ...parts,
        `],"next":${JSON.stringify(next)}}`,
      ]);
    },
  );

  for (const format of FORMATS.filter(({ isWhole }) => !isWhole)) {
    api.get(
      `/views/:name/lines.${format.extension}`,
      operation(
        `exportView${format.name.replaceAll(" ", "")}`,
        `A view's lines as ${format.name}`,
        {
          params: exactly({ name: NAME }),
          querystring: exactly({
            q: SEARCH,
            plain: Type.Optional(
              Type.Boolean({ description: "CSV with no BOM and no formula guard" }),
            ),
          }),
          response: answers(Type.String({ format: "binary" }), format.mediaType),
        },
      ),
      async ({ params, query: { q, plain }, gateway }, reply) => {
        const file = viewNamed(catalog, params.name.normalize("NFC"));
        const page = await gateway.lines(file.name, { search: q, limit: Infinity });
        return sendTable(reply, log, { name: file.name, format, plain }, viewTable(file, page));
      },
    );
  }
}

async function described(catalog: Catalog, file: ServedScreen): Promise<Static<typeof VIEW>> {
  const { name, title, view } = file;
  const facts = { name, title, view: view?.of ?? "", opens: view?.opens?.screen };
  try {
    return { ...facts, columns: [...(await boundView(catalog, file)).columns] };
  } catch (error) {
    if (!(error instanceof OctetError) || error.code !== "bad-screen") throw error;
    return { ...facts, columns: [], faults: error.faults.map(({ message }) => message) };
  }
}
