// Accumulates the distribution of a field's answers, in a way that depends on the field's type.

import Big from "big.js";
import { choiceWithCode } from "../../../screens/fields/choices.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { picksSeveral, typeOf } from "../../../screens/fields/field-types.ts";
import { rowsIn, type Value } from "../../../screens/fields/value.ts";
import type { Steps } from "../../../screens/steps.ts";
import { Ends } from "./ends.ts";
import { NumberCounts } from "./histogram.ts";
import { Relabelled } from "./relabelled.ts";
import { finite } from "./round-numbers.ts";
import type { CodeCount, Distribution } from "./summary.ts";
import { type Allowance, type Sign, TextCounts } from "./text-counts.ts";

/**
 * Every field can count this many distinct codes without drawing on the shared allowance. A field
 * with at most this many choices also lists the ones that nobody picked.
 */
const FREE_CODES = 32;

/**
 * Sums are scaled by this factor so that they cannot overflow. A power of two loses no precision.
 */
const SUM_SCALE = 2 ** -40;

/** A number that was this many times larger than the rest may have taken their digits out of the sum. */
const MOST_DWARFED = 1e9;

type Answer = NonNullable<Value>;

export interface Distributor {
  /** Counts one answer. `field` is the definition from the version of the answer's record. */
  add(value: Answer, field: Field, by: Sign): void;
  /** Whether answers have been taken back in such a way that the rest have to be counted afresh. */
  isSpoilt?(): boolean;
  describe(): Steps<Distribution>;
}

/** The limits on one field's memory: distinct codes, and histogram cells. */
export interface Budget {
  readonly codes: Allowance;
  readonly cells: number;
}

/**
 * Returns a field's family. Answers from two versions are counted together only within a family.
 */
export function familyOf(field: Field): string {
  const { kind, picks } = typeOf(field);
  if (field.fields) return "rows";
  return picks ? "choices" : kind;
}

/**
 * Returns a field's distributor, or undefined for text. `versions` has the field's definitions that
 * are of the same family, latest first.
 */
export function distributorFor(
  field: Field,
  versions: readonly Field[],
  budget: Budget,
): Distributor | undefined {
  const family = familyOf(field);
  if (family === "rows") return rowCounts(budget);
  if (family === "choices") return choices(field, versions, budget);
  if (family === "number") return numbers(budget);
  if (family === "boolean") return booleans();
  return typeOf(field).compare && span(field);
}

function choices(field: Field, versions: readonly Field[], { codes }: Budget): Distributor {
  const picked = new TextCounts(codes, FREE_CODES);
  const relabelled = new Relabelled(versions, choiceWithCode);
  let noneTicked = 0;
  const addCode = (code: string, own: Field, by: Sign): void => {
    if (!relabelled.takes(code, own, by)) picked.add(code, by);
  };
  return {
    add(value: Answer, own: Field, by: Sign): void {
      if (typeof value === "string") addCode(value, own, by);
      else if ((value as string[]).length === 0) noneTicked += by;
      else for (const code of value as string[]) addCode(code, own, by);
    },
    *describe(): Steps<Distribution> {
      const [counts, { others }] = [picked.counts(), picked];
      const offered = field.choices ?? [];
      const isShort = offered.length <= FREE_CODES && others === 0;
      const listed: CodeCount[] = isShort
        ? offered.map(({ code, label }) => ({ code, label, count: counts.get(code) ?? 0 }))
        : [];
      const rest = relabelled.counts();
      for (const [code, count] of counts) {
        if (isShort && choiceWithCode(field, code)) continue;
        const label = versions.map((each) => choiceWithCode(each, code)).find(Boolean)?.label;
        rest.push({ code, label: label ?? code, count });
        yield;
      }
      return {
        choices: [...listed, ...rest.sort((a, b) => b.count - a.count)],
        ...(others > 0 && { otherChoices: others }),
        ...((picksSeveral(field) || noneTicked > 0) && { noneTicked }),
      };
    },
  };
}

function booleans(): Distributor {
  let [yes, no] = [0, 0];
  return {
    add(value: Answer, _: Field, by: Sign): void {
      if (value) yes += by;
      else no += by;
    },
    *describe(): Steps<Distribution> {
      yield;
      return {
        choices: [
          { code: true, label: "Yes", count: yes },
          { code: false, label: "No", count: no },
        ],
      };
    },
  };
}

function numbers({ cells }: Budget): Distributor {
  const counts = new NumberCounts(cells);
  const ends = new Ends(compareNumbers);
  let [count, sum, lost, largestGone] = [0, 0, 0, 0];
  return {
    add(value: Answer, _: Field, by: Sign): void {
      const number = finite(Number(value));
      counts.add(number, by);
      ends.add(value as string | number, by);
      count += by;
      if (by < 0) largestGone = Math.max(largestGone, Math.abs(number));
      // Neumaier's sum, which keeps what each addition rounds away.
      const term = by * number * SUM_SCALE;
      const next = sum + term;
      lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
      sum = next;
    },
    isSpoilt(): boolean {
      const largest = Math.max(Math.abs(Number(ends.min ?? 0)), Math.abs(Number(ends.max ?? 0)));
      return !ends.areKnown || counts.isTooCoarse || largestGone > MOST_DWARFED * largest;
    },
    *describe(): Steps<Distribution> {
      if (count === 0) return {};
      yield;
      const mean = finite(Number(((sum + lost) / count / SUM_SCALE).toPrecision(15)));
      return { min: ends.min, max: ends.max, mean, histogram: counts.histogram() };
    },
  };
}

/** Two decimals may differ only in digits that a double lacks. */
function compareNumbers(a: string | number, b: string | number): number {
  return a === b ? 0 : Number(a) - Number(b) || new Big(a).cmp(b);
}

function rowCounts(budget: Budget): Distributor {
  const lengths = numbers(budget);
  let rows = 0;
  return {
    add(value: Answer, field: Field, by: Sign): void {
      rows += by * rowsIn(value).length;
      lengths.add(rowsIn(value).length, field, by);
    },
    isSpoilt: lengths.isSpoilt,
    *describe(): Steps<Distribution> {
      return { rows, ...(yield* lengths.describe()) };
    },
  };
}

function span(field: Field): Distributor {
  const ends = new Ends((a, b) => typeOf(field).compare?.(a, b) ?? 0);
  return {
    add: (value, _, by) => ends.add(value as string, by),
    isSpoilt: () => !ends.areKnown,
    *describe(): Steps<Distribution> {
      yield;
      return { min: ends.min, max: ends.max };
    },
  };
}
