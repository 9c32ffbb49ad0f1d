import fc from "fast-check";
import { test } from "vitest";

/** OCTET_FUZZ_RUNS multiplies every test's usual number of runs. */
export const SCALE = setting("OCTET_FUZZ_RUNS", 1);
export const SEED = setting("OCTET_FUZZ_SEED", 1);

function setting(name, usual) {
  const value = Number(process.env[name] || usual);
  if (Number.isInteger(value) && value > 0) return value;
  throw new Error(`${name} must be a whole number above 0.`);
}

/** A test of a property. Its name gives the seed that repeats it. */
export function fuzz(name, runs, property) {
  test(`${name} (seed ${SEED})`, { timeout: SCALE * 120_000 }, () =>
    fc.assert(property, { seed: SEED, numRuns: SCALE * runs }),
  );
}

/** The same values on every run with one seed, for a test that is too slow to shrink. */
export const sample = (arbitrary, count) => fc.sample(arbitrary, { seed: SEED, numRuns: count });

export const oneOf = (words) => fc.constantFrom(...words.split(" "));

/** One of `texts`, with a few stretches replaced by `pieces`. */
export function damaged(texts, pieces) {
  const edit = fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(8), pieces);
  const apply = (text, [place, length, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + length);
  };
  return fc
    .tuple(texts, fc.array(edit, { maxLength: 4 }))
    .map(([text, edits]) => edits.reduce(apply, text));
}
