import { Refusal } from "../fields/field-type.ts";
import { type Path, rowPath, splitPath } from "../fields/path.ts";
import type { Value, Values } from "../fields/value.ts";
import { type Cell, isEntered } from "./entry.ts";

/** The state of a record at one path. */
export interface Answer extends Cell {
  /** What a formula gives, in place of an entry. */
  readonly computed?: Value | Refusal;
  /** Whether the field is blank because its `when` fails. Its entry stays, in case that changes. */
  readonly skipped?: boolean;
  /** The result of the field's lookup, once it is known. */
  readonly found?: Values | Refusal;
  readonly rows?: readonly Tree[];
  /** The number of rows that the group's `count` asks for. */
  readonly count?: number;
  /** The values that the fields named in `trigger` had when they were last checked. */
  readonly triggers?: readonly Value[];
  /** Whether a trigger has emptied the field. It then takes `defaultFrom` even in a correction. */
  readonly isTriggered?: boolean;
  /**
   * What the value meant when it was answered: the labels of its codes, if a filter picks among
   * choices that share a code. For the subject field of a counted row, it is the subject.
   */
  readonly meaning?: readonly string[];
}

/** The answers of a record or of one row, by field id. An absent answer is blank. */
export interface Tree extends ReadonlyMap<string, Answer> {
  /** The id of a row that is stored. A new row gets one when it is saved. */
  readonly id?: number;
}

/** Creates a mutable row with this id, holding a copy of `answers` if they are given. */
export function rowWith(id: number | undefined, answers?: Tree): Map<string, Answer> {
  const row = new Map(answers);
  return id === undefined ? row : Object.assign(row, { id });
}

/** A blank answer has every key, so that all answers have one shape and V8 reads them quickly. */
const BLANK: Answer = {
  entry: undefined,
  decoded: undefined,
  code: undefined,
  computed: undefined,
  skipped: undefined,
  found: undefined,
  rows: undefined,
  count: undefined,
  triggers: undefined,
  isTriggered: undefined,
  meaning: undefined,
};

export function answerAt(tree: Tree, path: Path): Answer {
  if (!path.includes("[")) return tree.get(path) ?? BLANK;
  const { rows, id } = splitPath(path);
  let inner: Tree | undefined = tree;
  for (const [group, row] of rows) inner = inner?.get(group)?.rows?.[row - 1];
  return inner?.get(id) ?? BLANK;
}

export function outcomeOf({ skipped, computed, decoded = null }: Answer = BLANK): Value | Refusal {
  if (skipped) return null;
  return computed === undefined ? decoded : computed;
}

export function valueFrom(answer?: Answer): Value {
  const value = outcomeOf(answer);
  return value instanceof Refusal ? null : value;
}

/** The value, or the missing code that stands in its place. */
export function codedFrom(answer: Answer = BLANK): Value {
  return answer.code === undefined || answer.skipped ? valueFrom(answer) : answer.code;
}

/**
 * Whether a row holds nothing but defaults and skipped fields. Unless its group has a `count`, such
 * a row is not saved.
 */
export function isUnused(row: Tree): boolean {
  for (const { entry, rows, skipped } of row.values()) {
    if (skipped) continue;
    if ((entry?.text && isEntered(entry)) || rows?.every(isUnused) === false) return false;
  }
  return true;
}

/** A copy-on-write version of a tree. The original is untouched, and unchanged rows are shared. */
export class TreeCopy {
  readonly tree: Map<string, Answer>;
  /** The rows that only the copy has. */
  readonly #own = new Set<unknown>();
  /** Each list of rows changed since the last `settle`, with its parent and its group's id. */
  readonly #unsettled = new Map<readonly Tree[], [Map<string, Answer>, string]>();

  constructor(from: Tree) {
    this.tree = new Map(from);
  }

  change(path: Path, change: Answer): void {
    const { rows, id } = splitPath(path);
    let inner = this.tree;
    for (const [group, row] of rows) inner = this.#row(inner, group, row);
    inner.set(id, { ...(inner.get(id) ?? BLANK), ...change });
  }

  /**
   * Formulas cache what they have read by the identity of each list of rows. A list that has been
   * changed in place is therefore replaced by a copy before any other formula reads it.
   */
  settle(): void {
    for (const [rows, [outer, id]] of this.#unsettled) {
      const group = outer.get(id);
      if (group?.rows === rows) outer.set(id, { ...group, rows: [...rows] });
    }
    this.#unsettled.clear();
  }

  #row(outer: Map<string, Answer>, id: string, number: number): Map<string, Answer> {
    const group = outer.get(id);
    let rows = (group?.rows ?? []) as Tree[];
    if (!this.#unsettled.has(rows)) {
      rows = [...rows];
      this.#unsettled.set(rows, [outer, id]);
      outer.set(id, { ...group, rows });
    }
    while (rows.length < number) rows.push(new Map());
    const row = rows[number - 1];
    if (this.#own.has(row)) return row as Map<string, Answer>;
    const own = rowWith(row?.id, row);
    rows[number - 1] = own;
    this.#own.add(own);
    return own;
  }
}

/** Yields every answer with its path, except those that `tree` shares with `unlike`. */
export function* answersIn(tree: Tree, unlike?: Tree, prefix = ""): Generator<[Path, Answer]> {
  for (const [id, answer] of tree) {
    const other = unlike?.get(id);
    if (answer === other) continue;
    yield [prefix + id, answer];
    for (const [at, row] of answer.rows?.entries() ?? []) {
      const was = other?.rows?.[at];
      if (row !== was) yield* answersIn(row, was, `${rowPath(prefix + id, at + 1)}.`);
    }
  }
}
