// The values of one record, whole or as changes, with a table for each group of rows.

import type { Value, Values } from "../../../screens/fields/value.ts";
import { rowsIn, valueIn } from "../../../screens/fields/value.ts";
import { create } from "../elements.ts";
import type { ApiRecord, Change } from "./api.ts";
import type { VersionCache } from "./screen-versions.ts";
import { isNumeric } from "./values.ts";
import { RecordWords } from "./words.ts";

export class RecordView {
  readonly #record: ApiRecord;
  readonly #versions: VersionCache;
  readonly #words: RecordWords;

  constructor(record: ApiRecord, versions: VersionCache) {
    this.#record = record;
    this.#versions = versions;
    this.#words = new RecordWords(record, versions);
  }

  /** Every value that is not blank. */
  whole(values: Values): HTMLElement {
    const list = create("dl", "");
    for (const [id, value] of Object.entries(values)) {
      if (value !== null)
        list.append(create("dt", "", this.#label(id)), this.#value("dd", id, value));
    }
    return list;
  }

  /** Lists the retired values, each with the label that it had in its own version of the screen. */
  retired(): HTMLElement {
    const list = create("dl", "");
    for (const { field, value, screenVersion } of this.#record.retired ?? []) {
      const view = this.#of({}, screenVersion);
      const name = `${view.#label(field)} (version ${screenVersion})`;
      list.append(create("dt", "", name), view.#value("dd", field, value));
    }
    return list;
  }

  /** Lists a revision's changes. A removed row's labels quote the values from `before`. */
  changes(changes: readonly Change[], before: Values): HTMLElement {
    const list = create("dl", "");
    for (const change of changes) {
      const { field } = change;
      if ("added" in change) list.append(...this.#row(field, change.added, "added"));
      else if ("removed" in change)
        list.append(...this.#of(before).#row(field, change.removed, "removed"));
      else
        list.append(
          create("dt", "", this.#label(field)),
          this.#change(field, change.from, change.to, before),
        );
    }
    return list;
  }

  /** Lists the path of each value that is not hidden, with its label and the value. */
  everyValue(values = this.#record.values, prefix = ""): [path: string, words: string][] {
    return Object.entries(values).flatMap(([id, value]): [string, string][] => {
      const [path, field] = [prefix + id, this.#words.field(prefix + id)];
      if (field.hidden) return [];
      if (!field.fields) return [[path, this.valueAt(path)]];
      return rowsIn(value).flatMap((row, at) => this.everyValue(row, `${path}[${at + 1}].`));
    });
  }

  valueAt(path: string): string {
    const { values, missing = {} } = this.#record;
    const value = valueIn(values, path) ?? (Object.hasOwn(missing, path) ? missing[path] : null);
    return `${this.#label(path)}: ${this.#words.value(path, value ?? null) || "blank"}`;
  }

  warnings(): HTMLElement[] {
    return (this.#record.warnings ?? []).map(({ field, message }) =>
      create("p", "warning", `${this.#label(field)}: ${this.#words.warning(field, message)}`),
    );
  }

  /** Returns the warnings on a field, or on the fields in a group's rows, one on each line. */
  warningsIn(id: string): string {
    const lines = (this.#record.warnings ?? []).flatMap(({ field, message }) => {
      if (field !== id && !field.startsWith(`${id}[`)) return [];
      const warning = this.#words.warning(field, message);
      return field === id ? warning : `${this.#label(field)}: ${warning}`;
    });
    return lines.join("\n");
  }

  #change(path: string, from: Value, to: Value, before: Values): HTMLElement {
    const [was, now] = [this.#of(before).#words.value(path, from), this.#words.value(path, to)];
    const change = create("dd", "");
    change.append(create("del", "", was), " → ", create("ins", "", now));
    return change;
  }

  #row(path: string, values: Values, action: "added" | "removed"): HTMLElement[] {
    const [, group = "", number] = /^(.+)\[(\d+)\]$/.exec(path) ?? [];
    const row = create("dd", `rows ${action}`);
    row.append(this.#table(group, [values], Number(number)));
    return [create("dt", "", `${this.#label(path)} ${action}`), row];
  }

  #value(tag: "dd" | "td", path: string, value: Value): HTMLElement {
    const [field, rows] = [this.#words.field(path), rowsIn(value)];
    if (rows.length === 0)
      return create(tag, isNumeric(field) ? "number" : "", this.#words.value(path, value));
    const holder = create(tag, "rows");
    holder.append(this.#table(path, rows));
    return holder;
  }

  #table(group: string, rows: readonly Values[], first = 1): HTMLElement {
    const ids = Object.keys(rows[0] ?? {});
    const headings = create("tr", "");
    headings.append(create("th", "", "Row"));
    for (const column of ids.map((id) => `${group}.${id}`)) {
      const style = isNumeric(this.#words.field(column)) ? "number" : "";
      headings.append(create("th", style, this.#words.label(column)));
    }
    const table = create("table", "");
    table.ariaLabel = this.#label(group);
    table.append(headings);
    for (const [at, values] of rows.entries()) {
      const [row, path] = [create("tr", ""), `${group}[${first + at}]`];
      row.append(
        create("th", "", `${first + at}`),
        ...ids.map((id) => this.#value("td", `${path}.${id}`, valueIn(values, id))),
      );
      table.append(row);
    }
    return table;
  }

  /** Returns the label of a path, such as "Lines, row 2, Quantity". */
  #label(path: string): string {
    const steps = path.split(".");
    const labels = steps.map((step, at) => {
      const label = this.#words.label(steps.slice(0, at + 1).join("."));
      return label + step.replace(/^[^[]*/, "").replace(/\[(\d+)\]/, ", row $1");
    });
    return labels.join(", ");
  }

  /** Returns a view of the record with earlier values, so that its labels quote those values. */
  #of(values: Values, screenVersion = this.#record.screenVersion): RecordView {
    return new RecordView({ ...this.#record, screenVersion, values }, this.#versions);
  }
}
