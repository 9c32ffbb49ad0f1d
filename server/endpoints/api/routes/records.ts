import { Type } from "@sinclair/typebox";
import { identified } from "../../../../screens/records/coded.ts";
import { type Difference, differences } from "../../../../screens/records/differences.ts";
import { withoutRowIds } from "../../../../screens/records/row-ids.ts";
import { changesUpTo } from "../../../../sessions/records/originals.ts";
import { sliced } from "../../../../sessions/slices.ts";
import type {
  Change,
  RecordReader,
  RecordRevision,
  SavedRecord,
} from "../../../../sessions/storage/records.ts";
import { CHANGE_ACTIONS } from "../../../../sessions/storage/records.ts";
import { type Publishing, published, ROW_IDS } from "../../../transfer/published.ts";
import { whenGone } from "../client-gone.ts";
import { knownScreen } from "../lookups.ts";
import { FILTER, filterOf } from "../record-filter.ts";
import { MISSING, ONE_RECORD, RECORD, RETIRED, SERIAL, VALUES } from "../record-schema.ts";
import { type Api, answers, exactly, NAME, nullable, operation, VALUE } from "../schemas.ts";
import { sendJson } from "../send-json.ts";

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 1000;

const REVISION = Type.Object({
  revision: Type.Integer(),
  action: Type.String({ enum: CHANGE_ACTIONS }),
  operator: Type.String(),
  reason: nullable(Type.String()),
  at: Type.String({ format: "date-time" }),
  screenVersion: Type.Integer(),
  values: VALUES,
  missing: Type.Optional(MISSING),
  retired: RETIRED,
  changed: Type.Array(Type.String(), { description: "Paths, such as lines[2].qty or lines[3]" }),
  changes: Type.Array(
    Type.Union([
      Type.Object({ field: Type.String(), from: VALUE, to: VALUE }),
      Type.Object({ field: Type.String(), added: VALUES }),
      Type.Object({ field: Type.String(), removed: VALUES }),
    ]),
    { description: "The same, with their values. A missing code is in the place of its null" },
  ),
});

export function addRecordRoutes(api: Api): void {
  api.get(
    "/records",
    operation("listRecords", "A page of records, oldest first unless order is desc", {
      querystring: exactly({
        screen: Type.Optional(NAME),
        after: Type.Optional(SERIAL),
        before: Type.Optional(SERIAL),
        order: Type.Optional(Type.Union([Type.Literal("asc"), Type.Literal("desc")])),
        sort: Type.Optional(Type.String({ description: "A field, or a formula, to order by" })),
        limit: Type.Optional(
          Type.Integer({ minimum: 1, maximum: MAX_LIMIT, default: DEFAULT_LIMIT }),
        ),
        ...FILTER,
        ...ROW_IDS,
      }),
      response: answers(Type.Object({ records: Type.Array(RECORD), next: nullable(SERIAL) })),
    }),
    async ({ query, gateway }, reply) => {
      const { after, before, order, sort, limit = DEFAULT_LIMIT } = query;
      const filter = { ...filterOf(query), screen: await knownScreen(gateway, query.screen) };
      // One extra record is fetched, to tell whether another page follows.
      const found = gateway.records.pages({
        ...filter,
        after,
        before,
        order,
        sort,
        limit: limit + 1,
        signal: whenGone(reply),
      });
      return sendJson(reply, pageText(found, limit, query));
    },
  );

  api.get(
    "/screens/:name/count",
    operation("countRecords", "How many of a screen's records pass the filters", {
      params: exactly({ name: NAME }),
      querystring: exactly(FILTER),
      response: answers(Type.Object({ count: Type.Integer() })),
    }),
    async ({ params, query, gateway }, reply) => {
      const filter = { ...filterOf(query), screen: await knownScreen(gateway, params.name) };
      return { count: await gateway.records.count({ ...filter, signal: whenGone(reply) }) };
    },
  );

  api.get(
    "/records/:id",
    operation("getRecord", "One record", {
      params: ONE_RECORD,
      querystring: Type.Object(ROW_IDS),
      response: answers(RECORD),
    }),
    async ({ params, query, gateway }) => {
      const record = await gateway.record(params.id);
      return sliced(() => published(record, query));
    },
  );

  api.get(
    "/records/:id/history",
    operation("getRecordHistory", "Every revision of a record, oldest first", {
      params: ONE_RECORD,
      querystring: Type.Object(ROW_IDS),
      response: answers(Type.Object({ revisions: Type.Array(REVISION) })),
    }),
    async ({ params, query, gateway }, reply) => {
      const { id, revision } = await gateway.record(params.id);
      return sendJson(reply, historyText(gateway.records, { id, revision }, query));
    },
  );
}

/** A page of large records may come to a gigabyte, so it is sent as it is read. */
async function* pageText(
  found: AsyncIterable<readonly SavedRecord[]>,
  limit: number,
  wanted: Publishing,
): AsyncGenerator<string> {
  let [count, last] = [0, 0];
  yield '{"records":[';
  for await (const records of found) {
    const shown = await sliced(() =>
      records.slice(0, limit - count).map((each) => published(each, wanted)),
    );
    if (shown.length > 0) yield (count > 0 ? "," : "") + JSON.stringify(shown).slice(1, -1);
    count += records.length;
    last = shown.at(-1)?.id ?? last;
  }
  yield `],"next":${count > limit ? last : null}}`;
}

async function* historyText(
  records: RecordReader,
  latest: RecordRevision,
  wanted: Publishing,
): AsyncGenerator<string> {
  let previous: Change | undefined;
  yield '{"revisions":[';
  for await (const change of changesUpTo(records, latest)) {
    yield (previous ? "," : "") +
      JSON.stringify(await sliced(() => describeRevision(change, previous, wanted)));
    previous = change;
  }
  yield "]}";
}

function describeRevision(
  change: Change,
  previous: Change | undefined,
  wanted: Publishing,
): object {
  const { action, operator, reason, at } = change;
  const { revision, screenVersion, values, missing, retired } = published(change.record, wanted);
  const found = previous ? differences(identified(previous.record), identified(change.record)) : [];
  const changes = wanted.rowIds ? found : found.map(withPlainRow);
  return {
    revision,
    action,
    operator,
    reason,
    at,
    screenVersion,
    values,
    missing,
    retired,
    changed: changes.map(({ field }) => field),
    changes,
  };
}

function withPlainRow(change: Difference): Difference {
  if ("added" in change) return { ...change, added: withoutRowIds(change.added) };
  return "removed" in change ? { ...change, removed: withoutRowIds(change.removed) } : change;
}
