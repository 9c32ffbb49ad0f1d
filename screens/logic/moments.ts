import { DateTime } from "luxon";
import type { Kind, Result } from "./term.ts";

const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?$/;
const TIME = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

export function isMoment(kind: Kind): boolean {
  return kind === "date" || kind === "time" || kind === "datetime";
}

/** Reads ISO text in UTC, where no day is longer than another. Times all fall on one day. */
export function toMoment(result: Result): DateTime | null {
  if (typeof result !== "string") return null;
  const text = TIME.test(result) ? `1970-01-01T${result}` : result;
  if (!DATE.test(text)) return null;
  const moment = DateTime.fromISO(text.replace(" ", "T"), { zone: "utc" });
  return moment.isValid ? moment : null;
}

/** Which kind of moment ISO text is, if any. */
export function momentKind(result: Result): Kind | undefined {
  if (typeof result !== "string" || !toMoment(result)) return undefined;
  if (TIME.test(result)) return "time";
  return result.includes(":") ? "datetime" : "date";
}
