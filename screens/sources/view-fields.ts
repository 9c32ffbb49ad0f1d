// The fields that a view's lines have before anything is computed, and how a record gives its
// lines.

import type { MergedField } from "../definition/all-versions.ts";
import type { Field } from "../fields/field.ts";
import { FormulaError } from "../logic/term.ts";
import { RecordFields, type Stored } from "../searching/record-fields.ts";
import { collecting, type Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import type { Tree } from "../tree/tree.ts";

/** One record or row of a view's screen, with the values of the record and the rows around it. */
export interface ViewRow {
  /** The record's id, and then the position of each row on the way, as in `17.2`. */
  readonly key: string;
  readonly tree: Tree;
}

export class ViewFields {
  /**
   * The fields by which a line is known: a row's own, then those of the rows and the record around
   * it.
   */
  readonly fields: readonly MergedField[];
  readonly reader: RecordFields;
  readonly #groups: readonly MergedField[];

  /** `rows` are the ids of the groups whose rows are the lines. @throws FormulaError */
  constructor(all: readonly MergedField[], rows: readonly string[]) {
    this.reader = new RecordFields(all, false);
    const groups: MergedField[] = [];
    let [own, fields] = [this.reader.all, this.reader.all];
    for (const id of rows) {
      const group = own.find((field) => field.id === id && field.fields);
      if (!group?.fields) throw new FormulaError(`the screen has no rows called ${quote(id)}`);
      own = group.fields;
      const isShadowed = (outer: Field): boolean => own.some((inner) => inner.id === outer.id);
      fields = [...own, ...fields.filter((outer) => !isShadowed(outer))];
      groups.push(group);
    }
    this.reader.names().note({ depth: 0, fields: groups });
    [this.fields, this.#groups] = [fields, groups];
  }

  /** Returns a field that holds one value, and has it read from now on. @throws FormulaError */
  named(id: string): MergedField {
    const names = this.reader.names(this.fields);
    const field = names.find(id);
    if (!field) throw new FormulaError(names.unknown(id));
    if (field.fields) throw new FormulaError(`${id} is rows: compute a total of them`);
    names.note({ depth: 0, fields: [field] });
    return field;
  }

  *rowsOf(record: Stored): Steps<ViewRow[]> {
    let reached = [{ key: String(record.id), tree: yield* this.reader.treeOf(record) }];
    for (const { id } of this.#groups) {
      reached = yield* collecting(reached, ({ key, tree }) =>
        (tree.get(id)?.rows ?? []).map((row, at) => ({
          key: `${key}.${at + 1}`,
          tree: new Map([...tree, ...row]),
        })),
      );
    }
    return reached;
  }
}
