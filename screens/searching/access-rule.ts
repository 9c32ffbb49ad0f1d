// An access rule, compiled for one user. Whatever is not plainly true denies.

import type { UserValues } from "../definition/access.ts";
import type { Field } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import { ANY_MOMENT, type Moment } from "../fields/moment.ts";
import { expectSingle } from "../logic/columns.ts";
import { compile } from "../logic/compile.ts";
import { type Expression, equalitiesOf } from "../logic/expression.ts";
import { callsIn, partsOf } from "../logic/functions/calls-in.ts";
import { functionName } from "../logic/functions/definition.ts";
import { expectCondition } from "../logic/kinds.ts";
import { read } from "../logic/read.ts";
import { holds } from "../logic/rules.ts";
import type { Term } from "../logic/term.ts";
import type { Steps } from "../steps.ts";
import type { Tree } from "../tree/tree.ts";
import { RecordFields, type Stored } from "./record-fields.ts";
import { refuseUnfit } from "./record-formula.ts";

const BLANK: Term = { kind: "unknown", evaluate: () => null };

/** The signature of a rule that holds for no record. */
export const SEES_NONE = JSON.stringify(false);

export class AccessRule {
  /** The result for every record, if the user's own values decide it. */
  readonly verdict: boolean | undefined;
  /** Two users whose rules have the same signature get the same result for every record. */
  readonly signature: string;
  /** A field outside rows, and the attribute's text that it has in every record that passes. */
  readonly required: readonly [column: string, text: string] | undefined;
  readonly #user: UserValues;
  readonly #fields: RecordFields;
  readonly #term: Term;
  #readsClock = false;

  /** A blank formula denies. @throws FormulaError */
  constructor(formula: string, fields: readonly Field[], user: UserValues, now: Moment) {
    const tree = read(formula.trim() || "false");
    refuseUnfit(formula);
    [this.#user, this.#fields] = [user, new RecordFields(fields, true)];
    this.#term = this.#compiled(tree);
    const open = this.#folded(tree, now);
    const own = attributesIn(tree).map((name) => this.#valueOf(name));
    this.verdict = typeof open === "boolean" ? open : undefined;
    this.signature = JSON.stringify(
      this.verdict ?? [formula, own, this.#readsClock && clockOf(formula, now)],
    );
    const [[column, name = ""] = []] = typeof open === "boolean" ? [] : comparedIn(open, fields);
    this.required = column === undefined ? undefined : [column, this.#valueOf(name) ?? ""];
  }

  *holdsFor(record: Stored, now: Moment): Steps<boolean> {
    if (this.verdict !== undefined) return this.verdict;
    return this.#holds(
      this.#fields.flatTreeOf(record) ?? (yield* this.#fields.treeOf(record)),
      now,
    );
  }

  /** Tests a form's answers so far, as if `record` had them. */
  holdsIn(answers: Tree, record: Stored, now: Moment): boolean {
    return this.verdict ?? this.#holds(this.#fields.treeWith(answers, record), now);
  }

  #holds(tree: Tree, now: Moment): boolean {
    return holds(this.#term, { now, scopes: [tree] }) === true;
  }

  #valueOf(attribute: string): string | undefined {
    return Object.hasOwn(this.#user, attribute) ? this.#user[attribute] : undefined;
  }

  #compiled(tree: Expression): Term {
    const substitute = (node: Expression): Term | undefined => {
      const name = attributeOf(node);
      // An attribute is text that may have to be compared with a number or a date.
      if (name !== undefined) return { ...BLANK, evaluate: () => this.#valueOf(name) ?? null };
      // Otherwise a blank attribute would equal a blank field, and differ from all others.
      return !handlesBlanks(node) && this.#lacks(node) ? BLANK : undefined;
    };
    const readsClock = (): void => {
      this.#readsClock = true;
    };
    const scope = { ...this.#fields.names(), inCheck: false, inRow: false, readsClock, substitute };
    const term = expectSingle(compile(tree, scope));
    expectCondition(term);
    return term;
  }

  /** Whether a part's result hangs on an attribute that the user does not have. */
  #lacks(node: Expression): boolean {
    const name = attributeOf(node);
    if (name !== undefined) return this.#valueOf(name) === undefined;
    if (isCallOf(node, "isblank")) return false;
    const lacking = partsOf(node).map((part) => this.#lacks(part));
    return isCallOf(node, "coalesce") ? !lacking.includes(false) : lacking.includes(true);
  }

  /** Decides the conditions that read no record, and returns what is left of the formula. */
  #folded(node: Expression, now: Moment): Expression | boolean {
    if (!isConnective(node)) {
      const isOpen = readsRecord(node) && (handlesBlanks(node) || !this.#lacks(node));
      return isOpen ? node : holds(this.#compiled(node), { now, scopes: [] }) === true;
    }
    const decisive = node.operator === "or";
    const [left, right] = [this.#folded(node.left, now), this.#folded(node.right, now)];
    if (left === decisive || right === decisive) return decisive;
    if (typeof left === "boolean") return right;
    return typeof right === "boolean" ? left : { ...node, left, right };
  }
}

/** Compiles a rule as for a user who has every attribute that it reads. @throws FormulaError */
export function checkRule(formula: string, fields: readonly Field[]): void {
  const names = formula.trim() ? attributesIn(read(formula)) : [];
  new AccessRule(
    formula,
    fields,
    Object.fromEntries(names.map((name) => [name, name])),
    ANY_MOMENT,
  );
}

/** Returns the columns that may be `required` by a valid rule, for one user or another. */
export function columnsCompared(formula: string, fields: readonly Field[]): string[] {
  const within = (node: Expression): string[] =>
    isConnective(node)
      ? partsOf(node).flatMap(within)
      : comparedIn(node, fields).map(([column]) => column);
  return formula.trim() ? [...new Set(within(read(formula)))] : [];
}

/** Returns as much of the time as can change a formula's result. */
export function clockOf(formula: string, now: Moment): string {
  return callsIn(formula, ["now"]).length > 0 ? now : now.slice(0, "yyyy-mm-dd".length);
}

/** Lists each field that has to equal an attribute, where equal values have equal `sourceKeys`. */
function comparedIn(tree: Expression, fields: readonly Field[]): [string, attribute: string][] {
  return equalitiesOf(tree).flatMap(([one, other]): [string, string][] => {
    const field = one.is === "field" && !one.steps && fields.find(({ id }) => id === one.name);
    const name = attributeOf(other);
    return field && name && ["text", "number"].includes(typeOf(field).kind)
      ? [[field.id, name]]
      : [];
  });
}

function attributeOf(node: Expression): string | undefined {
  const [name, more] = (node.is === "field" && node.name === "user" && node.steps) || [];
  return typeof name === "string" && !more ? name : undefined;
}

function attributesIn(node: Expression): string[] {
  return [attributeOf(node) ?? [], ...partsOf(node).map(attributesIn)].flat();
}

function readsRecord(node: Expression): boolean {
  return node.is === "field" ? !attributeOf(node) : partsOf(node).some(readsRecord);
}

function isConnective(node: Expression): node is Extract<Expression, { is: "infix" }> {
  return node.is === "infix" && ["and", "or"].includes(node.operator);
}

/** Whether a part can have a result of its own although one of its operands has none. */
function handlesBlanks(node: Expression): boolean {
  return isConnective(node) || isCallOf(node, "if") || isCallOf(node, "coalesce");
}

function isCallOf(node: Expression, name: string): boolean {
  return node.is === "call" && functionName(node.name) === name;
}
