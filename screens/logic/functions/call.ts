import { quote } from "../../text/phrases.ts";
import { didYouMean } from "../../text/spelling.ts";
import { overAll } from "../columns.ts";
import { FormulaError, type Term } from "../term.ts";
import { CALENDAR } from "./calendar.ts";
import { DATES } from "./dates.ts";
import { functionName, type Purpose } from "./definition.ts";
import { DIGEST } from "./digest.ts";
import { GENERAL } from "./general.ts";
import { MATHEMATICS } from "./mathematics.ts";
import { ONCE } from "./once.ts";
import { PLACES } from "./places.ts";
import { ROWS } from "./rows.ts";
import { STATISTICS } from "./statistics.ts";
import { TEXT } from "./text.ts";

const FUNCTIONS = new Map(
  Object.entries({
    ...GENERAL,
    ...MATHEMATICS,
    ...STATISTICS,
    ...DATES,
    ...ROWS,
    ...ONCE,
    ...TEXT,
    ...DIGEST,
    ...CALENDAR,
    ...PLACES,
  }),
);

export function call(written: string, terms: readonly Term[], purpose: Purpose): Term {
  const name = functionName(written);
  const definition = FUNCTIONS.get(name);
  if (!definition) {
    const suggestion = didYouMean(name, FUNCTIONS.keys());
    throw new FormulaError(`there is no function ${quote(written)}${suggestion}`);
  }
  const [least, most] = definition.takes;
  if (terms.length < least || terms.length > most) {
    throw new FormulaError(`${name} takes ${countInWords(least, most)}, not ${terms.length}`);
  }
  const term = definition.compile.call(purpose, ...terms);
  return definition.aggregates || terms.length === 0
    ? { ...term, readsOutsideRow: true }
    : overAll(term, terms);
}

function countInWords(least: number, most: number): string {
  if (least === most) return least === 1 ? "1 argument" : `${least} arguments`;
  return `${least} or ${Number.isFinite(most) ? most : "more"} arguments`;
}

/** Whether a function reduces a whole column to one result. */
export function isAggregate(written: string): boolean {
  return FUNCTIONS.get(functionName(written))?.aggregates === true;
}
