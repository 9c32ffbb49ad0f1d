import Big from "big.js";
import type { Choice, Field } from "../fields/field.ts";
import type { ValueKind } from "../fields/field-type.ts";
import type { Moment } from "../fields/moment.ts";
import { grouped } from "../text/phrases.ts";
import type { Answer, Tree } from "../tree/tree.ts";
import type { SeededRandom } from "./chance.ts";

/** All that a formula can see. */
export interface Context {
  readonly now: Moment;
  /** The record, and then each row that the formula is in. */
  readonly scopes: readonly Tree[];
  /** The number of the innermost row in `scopes`. */
  readonly row?: number;
  /** During a loop over a column, the current row in each of the column's groups. */
  readonly each?: RowChain;
  /** In a `filter`, the choice that is being tested. */
  readonly choice?: Choice;
  /** In a lookup's `filter`, the results of its parts that read this record. */
  readonly given?: readonly Result[];
  readonly chance?: SeededRandom;
}

/** A row with the rows that enclose it, outermost first. Each is numbered within its own group. */
export type RowChain = readonly { readonly tree: Tree; readonly number: number }[];

/** What a formula gives. Blank is `null`, never "". Dates and times are ISO text. */
export type Result = Big | string | boolean | readonly string[] | null;

/**
 * The type of a result, as known at compile time. `blank` is the literal "". A value that is looked
 * up in another screen is `unknown`, which is compatible with every kind.
 */
export type Kind = ValueKind | "blank" | "unknown";

/** A compiled part of a formula. */
export interface Term {
  readonly kind: Kind;
  /** The field, if the term is only its id. */
  readonly field?: Field;
  /** The value, if the term is written out in the formula. */
  readonly literal?: Result;
  /**
   * Set if the term is only the id of a field in a row. `fields` are the field's groups and then
   * the field itself.
   */
  readonly cell?: {
    readonly fields: readonly Field[];
    answerIn(context: Context): Answer | undefined;
  };
  /** If the term is only a field's id: whether a `when` has skipped that field. */
  readonly isSkipped?: (context: Context) => boolean;
  /** If the term is only a field's id: the missing code that the field has. */
  readonly missingCode?: (context: Context) => string | undefined;
  /** Set if the term is a column: it then has a result for each of these rows. */
  readonly over?: Rows;
  /** The parts of a column that are the same for every row, other than literals. */
  readonly outside?: readonly Term[];
  /** The name as it is written, if the term is only a column. */
  readonly column?: string;
  /** Whether the term is only the number of each row, as `row(lines)` is. */
  readonly isPosition?: boolean;
  /** The two sides of a `where`. A row counts if it meets every condition. */
  readonly filtered?: { readonly column: Term; readonly conditions: readonly Term[] };
  /** The conditions that an `and` joins. */
  readonly conjuncts?: readonly Term[];
  /**
   * Set for a comparison that an index can serve. The comparison is `key operator value`, and only
   * `key` is a column.
   */
  readonly compares?: { readonly key: Term; readonly operator: string; readonly value: Term };
  /** Whether the term reads anything besides the innermost row that it is over. */
  readonly readsOutsideRow?: boolean;
  evaluate(context: Context): Result;
}

/**
 * The steps that lead from a formula to some rows, as in `orders[1].lines`. A step with an index
 * selects one row of its group, and a step without selects them all.
 */
export interface Rows {
  /** The index in `Context.scopes` of the record or row at which the steps start. */
  readonly depth: number;
  /** For a list, which is in no scope, returns the tree that holds its rows. */
  readonly root?: () => Tree;
  readonly steps: readonly { readonly group: Field; readonly index?: Term }[];
  /** The name of the rows, as the formula writes it. */
  readonly name: string;
}

/** A mistake in a formula, in words for its author. Only compiling throws it. */
export class FormulaError extends Error {
  /** The index in the formula of the character at which the mistake is, if that is known. */
  at: number | undefined;

  constructor(message: string, at?: number) {
    super(message);
    this.at = at;
  }
}

/** Keeps the recursion of parsing, compiling and evaluating well inside the stack. */
const MAX_DEPTH = 500;

export function limitDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new FormulaError(`the formula nests or chains more than ${MAX_DEPTH} operations`);
}

export function limitLength(formula: string, most: number): void {
  if (formula.length <= most) return;
  throw new FormulaError(`the formula is longer than ${grouped(most)} characters`);
}

/** Estimates the digits or characters in a result. Work on the result is charged by this size. */
export function sizeOf(result: Result): number {
  if (result instanceof Big) return result.c.length + Math.abs(result.e);
  if (Array.isArray(result)) return result.reduce((size, code) => size + 10 + code.length, 0);
  return typeof result === "string" ? result.length : 0;
}

export function constant(kind: Kind, literal: Result): Term {
  return { kind, literal, evaluate: () => literal };
}
