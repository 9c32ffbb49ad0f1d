// The query-string filters shared by all the routes that read many records.
import { type Static, type TObject, Type } from "@sinclair/typebox";
import { OctetError } from "../../../screens/errors.ts";
import { moment } from "../../../screens/fields/types/datetime.ts";
import { quote } from "../../../screens/text/phrases.ts";
import type { RecordFilter } from "../../../sessions/storage/records.ts";
import { NAME } from "./schemas.ts";

/** The longest search text, far below the longest pattern that SQLite will match. */
const MAX_SEARCH = 1000;

const DAY_MS = 86_400_000;

/** Times are compared as text, which is in order only while years have four digits. */
const END_OF_TIME = Date.UTC(10_000, 0, 1);

const DATE = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):?[0-5]\d)$/;

const TIME = Type.String({ description: "A day in UTC, or an instant with its zone. Inclusive" });

const VOIDED = [Type.Literal("true"), Type.Literal("false"), Type.Literal("any")];

export const FILTER = {
  operator: Type.Optional(NAME),
  from: Type.Optional(TIME),
  to: Type.Optional(TIME),
  verified: Type.Optional(Type.Boolean()),
  voided: Type.Optional(Type.Union(VOIDED)),
  q: Type.Optional(
    Type.String({
      maxLength: MAX_SEARCH,
      description: "Part of a value or a label, a date, or a record's number",
    }),
  ),
  where: Type.Optional(Type.String({ description: "A formula that the record has to pass" })),
};

/**
 * The filters of an export or a summary, which leave void records out unless they are requested.
 */
export const LIVE_FILTER = {
  ...FILTER,
  voided: Type.Optional(Type.Union(VOIDED, { default: "false" })),
};

export type FilterQuery = Static<TObject<typeof FILTER>>;

/**
 * Converts query parameters to a record filter.
 * @throws OctetError (`bad-request`) if `from` or `to` is invalid, or `from` is later than `to`.
 */
export function filterOf({
  operator,
  from,
  to,
  verified,
  voided = "any",
  q,
  where,
}: FilterQuery): RecordFilter {
  const start = from === undefined ? undefined : spanOf("from", from).start;
  const end = to === undefined ? END_OF_TIME : spanOf("to", to).end;
  if (start !== undefined && start >= end)
    throw new OctetError("bad-request", 'The parameter "from" is later than "to".');
  return {
    operator: operator?.normalize("NFC"),
    from: start === undefined ? undefined : new Date(start).toISOString(),
    until: end < END_OF_TIME ? new Date(end).toISOString() : undefined,
    verified,
    voided: voided === "any" ? undefined : voided === "true",
    where,
    search: q?.normalize("NFC") || undefined,
  };
}

export function liveFilterOf({ voided = "false", ...query }: FilterQuery): RecordFilter {
  return filterOf({ ...query, voided });
}

/** The day or the millisecond that a parameter names. `end` is the first moment after it. */
function spanOf(name: string, text: string): { start: number; end: number } {
  const isDay = DATE.test(text);
  if ((isDay || INSTANT.test(text)) && isOnCalendar(text.slice(0, 10))) {
    const { clock, offset = 0 } = moment(isDay ? `${text}T00:00` : text);
    const start = clock - offset;
    if (start < END_OF_TIME) return { start, end: start + (isDay ? DAY_MS : 1) };
  }
  const advice = text.includes(" ") ? " In a URL, write + as %2B." : "";
  throw new OctetError(
    "bad-request",
    `The parameter "${name}" is wrong: ${quote(text)} is not a date such as 2026-03-01, ` +
      `or an instant with its zone such as 2026-03-01T09:30:00Z.${advice}`,
  );
}

/** Whether the day exists. `Date` would read 31 February as a day in March. */
function isOnCalendar(day: string): boolean {
  return new Date(day).getUTCDate() === Number(day.slice(8));
}
