// A lookup's filter and a total are worked out where the other records are. The parts of them that
// read this record are their inputs, and travel there as `given` values.

import Big from "big.js";
import type { Refusal } from "../fields/field-type.ts";
import type { Value } from "../fields/value.ts";
import { limited } from "../fields/work.ts";
import { resultOf } from "./names.ts";
import type { Context, Result, Term } from "./term.ts";

interface Split {
  readonly inputs: readonly Term[];
}

/** Adds a term to `inputs`, and returns one that reads it from `Context.given`. A literal stays. */
export function asGiven(term: Term, inputs: Term[]): Term {
  if (term.literal !== undefined) return term;
  const [at, { kind, field }] = [inputs.push(term) - 1, term];
  return { kind, field, readsOutsideRow: true, evaluate: ({ given }) => given?.[at] ?? null };
}

/** Works out the inputs, as values that can be stored and sent to another thread. */
export function givenTo({ inputs }: Split, context: Context): Value[] | Refusal {
  return limited(() => inputs.map((input) => asValue(input.evaluate(context))));
}

/** Turns the values of `givenTo` back into results. */
export function givenResults({ inputs }: Split, given: readonly Value[] = []): Result[] {
  return inputs.map(({ kind }, at) => resultOf(given[at] ?? null, kind));
}

/** A number that a double cannot hold exactly becomes text. */
export function asValue(result: Result): Value {
  if (!(result instanceof Big)) return result;
  const number = result.toNumber();
  return Number.isFinite(number) && result.eq(number) ? number : result.toString();
}
