import { valueIn } from "../../../screens/fields/value.ts";
import { byId, create, createButton } from "../elements.ts";
import type { ApiField, ApiRecord } from "./api.ts";
import { pickedRange } from "./field-range.ts";
import { RecordView } from "./record-view.ts";
import type { VersionCache } from "./screen-versions.ts";
import { isSortable, makeSortable, OWN_COLUMNS } from "./sorting.ts";
import { isNumeric, labelOf, showInstant } from "./values.ts";
import { elided, RecordWords } from "./words.ts";

export interface TableListener {
  onOpen(id: number): void;
  onSort(sort: string): void;
}

/** Draws a page of records. */
export class RecordTable {
  readonly #headings = byId("headings", HTMLElement);
  readonly #body = byId("rows", HTMLElement);
  readonly #range = byId("columns", HTMLSelectElement);
  readonly #listener: TableListener;
  #sort = "";
  #rows = new Map<string, HTMLElement>();
  #columns: readonly ApiField[] = [];
  #shown: { readonly records: readonly ApiRecord[]; readonly versions: VersionCache } | undefined;

  constructor(listener: TableListener) {
    this.#listener = listener;
    this.#range.addEventListener("change", () => this.redraw());
  }

  clear(): void {
    this.#shown = undefined;
    this.#columns = [];
    this.#rows.clear();
    for (const part of [this.#headings, this.#body, this.#range]) part.replaceChildren();
    this.#range.hidden = true;
  }

  show(records: readonly ApiRecord[], versions: VersionCache, sort = this.#sort): void {
    const { columns } = versions;
    if (sort !== this.#sort || columns.some((field, index) => field !== this.#columns[index]))
      this.#rows.clear();
    this.#sort = sort;
    this.#columns = columns;
    this.#shown = { records, versions };

    const shown = pickedRange(this.#range, columns);
    if (this.#rows.size === 0) this.#showHeadings(shown, versions);
    const rows = new Map<string, HTMLElement>();
    for (const record of records) {
      const key = `${record.id}.${record.revision}.${record.openQueries}`;
      rows.set(key, this.#rows.get(key) ?? this.#createRow(record, shown, versions));
    }
    this.#rows = rows;
    this.#place([...rows.values()]);
  }

  redraw(): void {
    this.#rows.clear();
    if (this.#shown) this.show(this.#shown.records, this.#shown.versions);
  }

  /** Builds rows with every field, not only those in sight: the headings, and then the records. */
  wholeRows(): HTMLElement[] {
    if (!this.#shown) return [];
    const { records, versions } = this.#shown;
    const headings = create("tr", "");
    headings.append(...createHeadings(this.#columns, versions));
    return [headings, ...records.map((record) => this.#createRow(record, this.#columns, versions))];
  }

  #showHeadings(fields: readonly ApiField[], versions: VersionCache): void {
    const focused = [...this.#headings.children].findIndex((each) =>
      each.contains(document.activeElement),
    );
    const ids = [
      ...Object.keys(OWN_COLUMNS),
      false,
      ...fields.map((field) => isSortable(field, versions) && field.id),
    ];
    const headings = createHeadings(fields, versions);
    for (const [at, heading] of headings.entries()) {
      const id = ids[at];
      if (typeof id === "string") makeSortable(heading, id, this.#sort, this.#listener.onSort);
    }
    this.#headings.replaceChildren(...headings);
    headings[focused]?.querySelector("button")?.focus();
  }

  /** Rows that stay are not touched, so that the focus and a selection outlive an update. */
  #place(rows: readonly Element[]): void {
    for (const old of [...this.#body.children]) if (!rows.includes(old)) old.remove();
    for (const [index, row] of rows.entries()) {
      if (!row.isConnected) this.#body.insertBefore(row, this.#body.children.item(index));
    }
  }

  #createRow(record: ApiRecord, fields: readonly ApiField[], versions: VersionCache): HTMLElement {
    const open = createButton("", `${record.id}`, () => this.#listener.onOpen(record.id));
    open.title = open.ariaLabel = `History of record ${record.id}`;
    const number = create("td", "");
    number.append(open);
    const state = create("td", "about");
    state.append(...createMarks(record));
    const row = create("tr", record.voided ? "voided" : "");
    row.append(
      number,
      create("td", "about", showInstant(record.submittedAt)),
      create("td", "about", record.operator),
      state,
      ...fields.map(({ id }) => createValue(record, id, versions)),
    );
    return row;
  }
}

function createHeadings(fields: readonly ApiField[], { ids }: VersionCache): HTMLElement[] {
  return [
    ...[...Object.values(OWN_COLUMNS), "State"].map((text) => create("th", "", text)),
    ...fields.map((field) => createCell("th", field, elided(labelOf(field), ids))),
  ];
}

/** Creates a cell whose tooltip has the whole text, in case the column cuts it short. */
export function createCell(tag: "th" | "td", field: ApiField, text: string): HTMLElement {
  const cell = create(tag, isNumeric(field) ? "value number" : "value", text);
  cell.title = text;
  return cell;
}

function createValue(record: ApiRecord, id: string, versions: VersionCache): HTMLElement {
  const isGone = !Object.hasOwn(record.values, id);
  const retired = isGone ? record.retired?.findLast(({ field }) => field === id) : undefined;
  const words = new RecordWords(retired ? { ...retired, values: {} } : record, versions);
  const value = retired?.value ?? valueIn(record.values, id) ?? valueIn(record.missing ?? {}, id);
  const cell = createCell("td", words.field(id), words.value(id, value));
  const warning = new RecordView(record, versions).warningsIn(id);
  if (warning) {
    cell.classList.add("warned");
    cell.title = warning;
  }
  return cell;
}

function createMarks(record: ApiRecord): HTMLElement[] {
  const { voided, locked, openQueries, verifiedBy, revision, warnings } = record;
  const marks: HTMLElement[] = [];
  if (voided) marks.push(create("span", "mark void", "void"));
  if (locked) marks.push(create("span", "mark locked", "locked"));
  if (openQueries)
    marks.push(create("span", "mark open", openQueries > 1 ? `${openQueries} queries` : "query"));
  if (verifiedBy) marks.push(create("span", "mark verified", `verified by ${verifiedBy}`));
  if (warnings?.length) marks.push(create("span", "mark warning", "warning"));
  if (revision > 1) marks.push(create("span", "mark", `rev. ${revision}`));
  return marks;
}
