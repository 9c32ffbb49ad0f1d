import { type Expression, isComparison, RANKS } from "./expression.ts";
import { limitDepth, limitLength } from "./term.ts";

/**
 * Writes a syntax tree in Octet's notation.
 * @throws FormulaError if the formula is too long or too deep.
 */
export function write(
  tree: Expression,
  maxLength: number,
  spellId = (id: string): string => id,
): string {
  // A rewritten tree may hold the same node twice at every level. Without this cache, the work
  // would double at each level.
  const written = new Map<Expression, string>();

  /** Writes a node, in brackets unless it binds at least as tightly as `rank`. */
  function bound(node: Expression, rank: number, depth: number): string {
    limitDepth(depth);
    const formula = written.get(node) ?? spell(node, depth + 1);
    limitLength(formula, maxLength);
    written.set(node, formula);
    return rankOf(node) >= rank ? formula : `(${formula})`;
  }

  function spell(node: Expression, depth: number): string {
    if ("text" in node) return node.is === "text" ? quoted(node.text) : node.text;
    if (node.is === "field") {
      const spelt = (step: string | Expression): string =>
        typeof step === "string" ? `.${spellId(step)}` : `[${bound(step, 0, depth)}]`;
      return spellId(node.name) + (node.steps ?? []).map(spelt).join("");
    }
    if (node.is === "call") {
      return `${node.name}(${node.args.map((arg) => bound(arg, 0, depth)).join(", ")})`;
    }
    // `not (a == b)`, `(a < b) == c` and `a ^ (b ^ c)` get brackets for the reader's sake.
    const [{ operator }, rank] = [node, rankOf(node)];
    if (node.is === "prefix") {
      if (operator === "not") return `not ${bound(node.operand, Infinity, depth)}`;
      return operator + bound(node.operand, rank + 1, depth);
    }
    const leftRank = operator === "^" || isComparison(operator) ? rank + 1 : rank;
    return `${bound(node.left, leftRank, depth)} ${operator} ${bound(node.right, rank + 1, depth)}`;
  }

  return bound(tree, 0, 1);
}

/** Quotes text with JSON's escapes, except for `\u`, which Octet's notation lacks. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\t]/g, (sign) => JSON.stringify(sign).slice(1, -1))}"`;
}

function rankOf(node: Expression): number {
  return "operator" in node ? (RANKS[node.is].get(node.operator) ?? 0) : Infinity;
}

/** Spells a column, such as `lines.qty`, as a formula names it. */
export function formulaName(column: string): string {
  const isPlain = (id: string): boolean =>
    /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(id) && !/^(and|or|not|where|true|false)$/i.test(id);
  return column
    .split(".")
    .map((id) => (isPlain(id) ? id : `\`${id}\``))
    .join(".");
}
