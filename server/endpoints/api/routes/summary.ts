import { type TSchema, Type } from "@sinclair/typebox";
import type { Summarizer } from "../../../transfer/summary/summarizer.ts";
import type { FieldSummary, Summary } from "../../../transfer/summary/summary.ts";
import { whenGone } from "../client-gone.ts";
import { knownScreen } from "../lookups.ts";
import { LIVE_FILTER, liveFilterOf } from "../record-filter.ts";
import { type Api, answers, exactly, NAME, operation } from "../schemas.ts";
import { sendJson } from "../send-json.ts";

const COUNT = Type.Integer();
const SOME = Type.Optional(COUNT);
const FLAG = Type.Optional(Type.Literal(true));
const END = Type.Optional(Type.Union([Type.String(), Type.Number()]));
const CODES = Type.Optional(
  Type.Array(
    Type.Object({
      code: Type.Union([Type.String(), Type.Boolean()]),
      label: Type.String(),
      count: COUNT,
    }),
  ),
);
const BIN = Type.Object({ from: Type.Number(), to: Type.Number(), count: COUNT });

const FIELD = Type.Object({
  id: Type.String({ description: "A column, such as age or lines.qty" }),
  label: Type.String(),
  type: Type.String(),
  answered: COUNT,
  blank: COUNT,
  skipped: COUNT,
  missing: COUNT,
  absent: COUNT,
  missingCodes: CODES,
  warned: SOME,
  retired: SOME,
  ofOtherType: SOME,
  secret: FLAG,
  removed: FLAG,
  choices: CODES,
  otherChoices: SOME,
  noneTicked: SOME,
  min: END,
  max: END,
  mean: Type.Optional(Type.Number()),
  histogram: Type.Optional(Type.Object({ bins: Type.Array(BIN), below: COUNT, above: COUNT })),
  rows: SOME,
} satisfies Record<keyof FieldSummary, TSchema>);

const SUMMARY = Type.Object({
  records: COUNT,
  days: Type.Array(Type.Object({ day: Type.String(), count: COUNT })),
  operators: Type.Array(Type.Object({ operator: Type.String(), count: COUNT })),
  otherDays: SOME,
  otherOperators: SOME,
  fields: Type.Array(FIELD),
} satisfies Record<keyof Summary, TSchema>);

export function addSummaryRoute(api: Api): void {
  let summarizer: Summarizer | undefined;
  api.addHook("onClose", async () => summarizer?.close());

  api.get(
    "/screens/:name/summary",
    operation("getSummary", "Counts of a screen's records, and of each field's answers", {
      params: exactly({ name: NAME }),
      querystring: exactly(LIVE_FILTER),
      response: answers(SUMMARY),
    }),
    async ({ params, query, gateway }, reply) => {
      const gone = whenGone(reply);
      const screen = await knownScreen(gateway, params.name);
      const selection = { ...liveFilterOf(query), screen };
      const { Summarizer } = await import("../../../transfer/summary/summarizer.ts");
      summarizer ??= new Summarizer();
      return sendJson(reply, partsOf(await summarizer.summarize(gateway, selection, gone)));
    },
  );
}

/** Yields JSON in short pieces, because one field alone may have ten thousand choices. */
function* partsOf(value: unknown): Generator<string> {
  const isList = Array.isArray(value);
  if (!isList && !Object.values(value as object).some(Array.isArray))
    return yield JSON.stringify(value);
  const members = Object.entries(value as object).filter(([, member]) => member !== undefined);
  yield isList ? "[" : "{";
  for (const [at, [name, member]] of members.entries()) {
    yield (at > 0 ? "," : "") + (isList ? "" : `"${name}":`);
    yield* typeof member === "object" ? partsOf(member) : [JSON.stringify(member)];
  }
  yield isList ? "]" : "}";
}
