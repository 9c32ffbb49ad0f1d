/**
 * A formula's syntax tree, whatever notation it was read from. Operators are spelt as in Octet's
 * own notation.
 */
export type Expression = Readonly<
  | { is: "number" | "text" | "truth"; text: string }
  /**
   * A reference to a field. Its `steps` are ids and row numbers, as in `lines[2].qty`. With a
   * `code`, it refers to one tick box of a multi, which Octet's notation writes with `has`.
   */
  | {
      is: "field";
      name: string;
      steps?: readonly (string | Expression)[];
      code?: string | undefined;
    }
  | { is: "call"; name: string; args: readonly Expression[] }
  | { is: "prefix"; operator: string; operand: Expression }
  | { is: "infix"; operator: string; left: Expression; right: Expression }
>;

/** How tightly each operator binds: the higher, the tighter. */
export const RANKS = {
  prefix: ranks({ not: 4, "+ -": 8 }),
  infix: ranks({ where: 1, or: 2, and: 3, "== != < <= > >=": 5, "+ -": 6, "* /": 7, "^": 9 }),
};

export function ranks(rows: Readonly<Record<string, number>>): ReadonlyMap<string, number> {
  return new Map(
    Object.entries(rows).flatMap(([row, rank]) => row.split(" ").map((sign) => [sign, rank])),
  );
}

export function isComparison(operator: string): boolean {
  return RANKS.infix.get(operator) === RANKS.infix.get("==");
}

/** Returns the conditions that `and` joins, or else the whole formula. */
export function conjunctsOf(tree: Expression): Expression[] {
  const isAnd = tree.is === "infix" && tree.operator === "and";
  return isAnd ? [tree.left, tree.right].flatMap(conjunctsOf) : [tree];
}

/** Returns the sides of each `==` that has to hold for the formula to hold, both ways round. */
export function equalitiesOf(tree: Expression): [Expression, Expression][] {
  return conjunctsOf(tree).flatMap((node): [Expression, Expression][] =>
    node.is === "infix" && node.operator === "=="
      ? [
          [node.left, node.right],
          [node.right, node.left],
        ]
      : [],
  );
}
