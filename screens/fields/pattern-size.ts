const TOKEN =
  /\\Q.*?(?:\\E|$)|\(\?[\w-]*\)|\\[pPx]\{\w*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]?|\{(\d+)(?:,(\d*))?\}|./gs;

/** A class such as `\pL` is hundreds of ranges. */
const NAMED_CLASS = { token: /\\[pP]/g, steps: 200 };
/** To ignore case, the compiler visits every character of a range. */
const WIDE_RANGE = { token: /-(?:\\x\{|[\u0800-\uffff])/g, steps: 2000 };

/** About how many steps a pattern compiles to, found without compiling it: `(ab){3}` is six. */
export function patternSize(pattern: string): number {
  const outer: number[] = [];
  let [size, last] = [0, 0];
  for (const [token, least, most] of pattern.matchAll(TOKEN)) {
    if (token === "(") {
      outer.push(size);
      [size, last] = [2, 0];
    } else if (token === ")") [size, last] = [size + (outer.pop() ?? 0), size];
    // Quoted text and flags leave `last` alone: a repeat after them may apply to what came before.
    else if (/^(\\Q|\(\?)/.test(token)) size += token.length;
    else if (least === undefined) [size, last] = [size + 1, 1];
    else {
      // RE2 refuses a count above 1,000, with a clearer message than the size limit would give.
      const times = Math.max(1, Math.min(1000, Number(most || least)));
      [size, last] = [size + last * (times - 1), last * times];
    }
  }
  const costly = /\(\?\w*i/.test(pattern) ? [NAMED_CLASS, WIDE_RANGE] : [NAMED_CLASS];
  const classes = costly.map(({ token, steps }) => (pattern.match(token)?.length ?? 0) * steps);
  return [...outer, ...classes].reduce((sum, each) => sum + each, size);
}
