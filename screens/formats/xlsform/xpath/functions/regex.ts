// Translates regex(). Collect's patterns have Java's syntax, and Octet's have RE2's.
import { patternFault } from "../../../../fields/pattern.ts";
import { patternSize } from "../../../../fields/pattern-size.ts";
import { FormulaError } from "../../../../logic/term.ts";
import { grouped } from "../../../../text/phrases.ts";
import { COSTS } from "../../../yaml/budget.ts";
import { asArgument } from "../conversions.ts";
import { call, differing, isBlank, type Phrase, text } from "../phrase.ts";

/** XPath's regex(), in which the whole value has to match. */
export function matched(value: Phrase, { kind, literal }: Phrase): Phrase {
  if (kind === "blank") return isBlank(asArgument(value));
  if (literal === undefined) throw new FormulaError("regex needs its pattern written out");
  const signs = literal.replace(/\\./gs, "x");
  if (/\[[^\]]*(\[|&&)/.test(signs))
    throw new FormulaError("a class within a class has another meaning in Octet's patterns");
  const pattern = literal.replace(/\\(?:u([\dA-Fa-f]{4})|.)/gs, (all, code) =>
    code ? `\\x{${code}}` : all,
  );
  const { most, of: steps } = COSTS.pattern;
  if (patternSize(pattern) > most) throw new FormulaError(`the limit is ${grouped(most)} ${steps}`);
  const fault = patternFault(pattern);
  if (fault) throw new FormulaError(fault);
  const whole = /^\^[^|?*][^|]*\$$/.test(signs) ? pattern : `^(?:${pattern})$`;
  const hasLetters = literal.match(/\\./gs)?.some((sign) => /[wb]/i.test(sign)) ?? false;
  return differing(
    call("boolean", "matches", asArgument(value), text(whole)),
    hasLetters && "letters",
  );
}
