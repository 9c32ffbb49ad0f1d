import Big from "big.js";
import { approximately, MAX_EXPONENT, modulo, squareRoot, ZERO } from "../numbers.ts";
import { numeric } from "../operators.ts";
import { constant } from "../term.ts";
import type { Definition, Definitions } from "./definition.ts";

export const MATHEMATICS: Definitions = {
  round: rounding(Big.roundHalfUp, Big.roundHalfUp),
  floor: rounding(Big.roundDown, Big.roundUp),
  ceil: rounding(Big.roundUp, Big.roundDown),
  trunc: rounding(Big.roundDown, Big.roundDown),
  abs: ofOne((number) => number.abs()),
  sqrt: ofOne(squareRoot),
  ln: ofOne((number) => approximately(Math.log(number.toNumber()))),
  log10: ofOne((number) => approximately(Math.log10(number.toNumber()))),
  exp: ofOne((number) => approximately(Math.exp(number.toNumber()))),
  number: ofOne((number) => number),
  mod: { takes: [2, 2], compile: (a, b) => numeric([a, b], modulo) },
  pi: {
    takes: [0, 0],
    compile: () => constant("number", new Big("3.141592653589793238462643383279503")),
  },
};

function ofOne(calculate: (number: Big) => Big | null): Definition {
  return { takes: [1, 1], compile: (term) => numeric([term], calculate) };
}

/** big.js rounds towards or away from zero, so floor and ceil need a mode for each sign. */
function rounding(positive: Big.RoundingMode, negative: Big.RoundingMode): Definition {
  function round(number: Big, places: Big = ZERO): Big | null {
    if (!places.round().eq(places) || places.abs().gt(MAX_EXPONENT)) return null;
    return number.round(places.toNumber(), number.lt(0) ? negative : positive);
  }
  return { takes: [1, 2], compile: (...terms) => numeric(terms, round) };
}
