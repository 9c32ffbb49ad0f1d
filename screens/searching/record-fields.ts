// The fields of a screen's saved records, as a formula from outside that screen names and reads
// them.

import { storedCode, storedTree } from "../answers/stored-tree.ts";
import type { MergedField } from "../definition/all-versions.ts";
import type { Field } from "../fields/field.ts";
import type { Value, Values } from "../fields/value.ts";
import { rowsIn, valueIn } from "../fields/value.ts";
import type { Names, Use } from "../logic/names.ts";
import { FormulaError } from "../logic/term.ts";
import type { Contents } from "../records/coded.ts";
import type { Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/spelling.ts";
import type { Answer, Tree } from "../tree/tree.ts";

/** What a formula can read of a saved record. */
export interface Stored extends Contents {
  readonly id: number;
  readonly revision: number;
  readonly operator: string;
  readonly submittedAt: string;
  readonly verifiedBy?: string;
  readonly locked?: boolean;
  readonly openQueries?: number;
  readonly retired?: readonly {
    readonly field: string;
    readonly value: Value;
    readonly missing?: true;
  }[];
}

const FACTS: Readonly<Record<string, readonly [Field["type"], (record: Stored) => Value]>> = {
  _id: ["integer", ({ id }) => id],
  _revision: ["integer", ({ revision }) => revision],
  _operator: ["text", ({ operator }) => operator],
  _submittedAt: ["datetime", ({ submittedAt }) => submittedAt],
  _verifiedBy: ["text", ({ verifiedBy = null }) => verifiedBy],
  _locked: ["boolean", ({ locked = false }) => locked],
  _openQueries: ["integer", ({ openQueries = 0 }) => openQueries],
};

const FACT_FIELDS = Object.entries(FACTS).map(([id, [type]]): Field => ({ id, type, label: id }));

/** Gives formulas their names, and reads from each record only the fields that they have named. */
export class RecordFields {
  /** The screen's fields, after the facts that every record has, such as `_id`. */
  readonly all: readonly MergedField[];
  readonly #secrets: boolean;
  readonly #used = new Set<Field>();
  #needed: readonly MergedField[] | undefined;

  /** `fields` are those of every version. Secret ones are refused, unless `secrets` is true. */
  constructor(fields: readonly MergedField[], secrets: boolean) {
    this.all = [...FACT_FIELDS, ...fields];
    this.#secrets = secrets;
  }

  /** Returns the names for a formula whose outermost fields are `top`. */
  names(top: readonly Field[] = this.all): Names {
    return {
      groups: [],
      find: (id, group) => (group?.fields ?? top).find((field) => field.id === id),
      list: () => undefined,
      unknown: (id, group) => unknownField(id, group?.fields ?? top),
      note: (use) => {
        refuseUnreadable(use, this.#secrets);
        for (const field of use.fields) this.#used.add(field);
      },
    };
  }

  /** The fields that formulas have named. No formula may be compiled once this has been read. */
  get needed(): readonly MergedField[] {
    this.#needed ??= this.#usedAmong(this.all);
    return this.#needed;
  }

  #usedAmong(fields: readonly MergedField[]): MergedField[] {
    return fields.flatMap((field) =>
      this.#used.has(field)
        ? { ...field, fields: field.fields && this.#usedAmong(field.fields) }
        : [],
    );
  }

  /**
   * Returns the record's tree at once, unless rows are needed. A view may ask this of millions of
   * records.
   */
  flatTreeOf(record: Stored): Tree | undefined {
    const tree = new Map<string, Answer>();
    for (const field of this.needed) {
      if (field.fields) return undefined;
      tree.set(field.id, { decoded: heldIn(record, field), code: storedCode(record, field.id) });
    }
    return tree;
  }

  /** Returns a tree with the facts of `record`, and with a form's answers in place of its values. */
  treeWith(answers: Tree, record: Stored): Tree {
    const answerTo = (field: MergedField): Answer =>
      Object.hasOwn(FACTS, field.id)
        ? { decoded: heldIn(record, field) }
        : (answers.get(field.id) ?? {});
    return new Map(this.needed.map((field) => [field.id, answerTo(field)]));
  }

  treeOf(record: Stored): Steps<Tree> {
    const values = Object.fromEntries(
      this.needed.map((field) => [field.id, heldIn(record, field)]),
    );
    return storedTree({ fields: this.needed }, { values, missing: record.missing });
  }
}

/** A field that the screen has lost gives its retired value, as its column in an export does. */
function heldIn(record: Stored, { id, isRemoved, fields }: MergedField): Value {
  const values: Values = record.values;
  const retired =
    isRemoved &&
    !Object.hasOwn(values, id) &&
    record.retired?.findLast(({ field }) => field === id);
  const value = Object.hasOwn(FACTS, id)
    ? (FACTS[id]?.[1](record) ?? null)
    : retired && !retired.missing
      ? retired.value
      : valueIn(values, id);
  // In another version the field may have been a group, whose rows are no value.
  return fields || rowsIn(value).length === 0 ? value : null;
}

function refuseUnreadable({ fields, member }: Use, secrets: boolean): void {
  const { id, secret } = fields.at(-1) ?? {};
  if (member)
    throw new FormulaError(
      `only the record's own values can be read here, and not what ${id} looks up`,
    );
  if (secret && !secrets) throw new FormulaError(`${id} is secret`);
}

function unknownField(id: string, fields: readonly Field[]): string {
  const owner = fields.find((group) => group.fields?.some((field) => field.id === id));
  const advice = owner
    ? `; for its rows, write any(${owner.id}.${id} == ...)`
    : didYouMean(
        id,
        fields.map((field) => field.id),
      );
  return `there is no field ${quote(id)}${advice}`;
}
