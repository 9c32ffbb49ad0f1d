import Big from "big.js";
import { DateTime } from "luxon";
import { commonKind, describe, kindAsMoment } from "../kinds.ts";
import { isMoment, toMoment } from "../moments.ts";
import { divide } from "../numbers.ts";
import { FormulaError, type Result, type Term } from "../term.ts";
import type { Definition, Definitions } from "./definition.ts";

const DAY = 86_400_000;

/** Milliseconds in each unit. The year and the month are REDCap's, so that results agree. */
const UNITS = new Map<Result | undefined, Big>([
  ["y", new Big(DAY).times("365.2425")],
  ["M", new Big(DAY).times("30.44")],
  ["d", new Big(DAY)],
  ["h", new Big(3_600_000)],
  ["m", new Big(60_000)],
  ["s", new Big(1000)],
]);

export const DATES: Definitions = {
  today: {
    takes: [0, 0],
    compile: () => ({ kind: "date", evaluate: () => DateTime.now().toISODate() }),
  },
  days: onCalendar((from, to) => (to.toMillis() - from.toMillis()) / DAY),
  years: onCalendar((from, to) => (to < from ? -yearsDone(to, from) : yearsDone(from, to))),
  datediff: {
    takes: [3, 3],
    compile(from, to, unit): Term {
      const length = UNITS.get(unit.literal);
      if (!length) {
        throw new FormulaError('the unit of datediff must be "y", "M", "d", "h", "m" or "s"');
      }
      return between(from, to, (a, b) => divide(new Big(b.toMillis() - a.toMillis()), length));
    },
  },
};

/** A count between two dates, in which the time of day plays no part. */
function onCalendar(count: (from: DateTime, to: DateTime) => number): Definition {
  function compile(from: Term, to: Term): Term {
    if (kindAsMoment(from) === "time") throw new FormulaError("use datediff between two times");
    return between(from, to, (a, b) => new Big(count(a.startOf("day"), b.startOf("day"))));
  }
  return { takes: [2, 2], compile };
}

function between(from: Term, to: Term, measure: (a: DateTime, b: DateTime) => Result): Term {
  const wrong = [from, to].find((term) => !isMoment(kindAsMoment(term)));
  if (wrong) throw new FormulaError(`${describe(wrong)} is not a date or a time`);
  commonKind({ ...from, kind: kindAsMoment(from) }, { ...to, kind: kindAsMoment(to) });
  return {
    kind: "number",
    evaluate(lookup): Result {
      const [a, b] = [toMoment(from.evaluate(lookup)), toMoment(to.evaluate(lookup))];
      return a && b && measure(a, b);
    },
  };
}

/** A year from 29 February is complete on 1 March. */
function yearsDone(from: DateTime, to: DateTime): number {
  const isShort = (to.month - from.month || to.day - from.day) < 0;
  return to.year - from.year - (isShort ? 1 : 0);
}
