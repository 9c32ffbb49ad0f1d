// A screen's audit trail: a line for each value that was entered or changed, and for each other action.

import { findField, type Screen } from "../../../screens/definition/screen.ts";
import type { Value } from "../../../screens/fields/value.ts";
import { identified } from "../../../screens/records/coded.ts";
import { type Difference, differences } from "../../../screens/records/differences.ts";
import { collecting } from "../../../screens/steps.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";
import { changesUpTo, screenOf } from "../../../sessions/records/originals.ts";
import { inSlices, sliced } from "../../../sessions/slices.ts";
import type {
  Change,
  RecordFilter,
  RecordRevision,
  SavedRecord,
} from "../../../sessions/storage/records.ts";
import { BLANK, cellFor } from "./cells.ts";
import { csvHeader, csvLines, csvText } from "./csv.ts";

const HEADINGS = [
  "record",
  "revision",
  "action",
  "at",
  "operator",
  "reason",
  "field",
  "from",
  "to",
];

type Entry = Omit<Change, "seq" | "record"> & Partial<RecordRevision>;

type ChangedValue = Extract<Difference, { from: Value }>;

export class AuditTrail {
  readonly #gateway: Gateway;
  readonly #filter: RecordFilter & { readonly screen: string };
  readonly #plain: boolean;
  readonly #screens = new Map<number, Screen>();

  constructor(gateway: Gateway, filter: RecordFilter & { readonly screen: string }, plain = false) {
    [this.#gateway, this.#filter, this.#plain] = [gateway, filter, plain];
  }

  /** Yields CSV: each record's history in turn, and then what belongs to the screen as a whole. */
  async *csv(): AsyncGenerator<string> {
    const { records, locks } = this.#gateway;
    const { screen, secrets: _, signal: _s, ...narrowing } = this.#filter;
    yield csvHeader(HEADINGS, this.#plain);
    for await (const page of records.pages({ ...this.#filter, limit: Infinity })) {
      let text = "";
      for (const record of page) text += await this.#historyOf(record);
      yield text;
    }
    // No filter and no rule can tell anything about an erased record.
    if (Object.values(narrowing).some((part) => part !== undefined)) return;
    for (const erasure of (await records.scopeOf(screen)) ? [] : await records.erasedSince(0))
      if (erasure.screen === screen) yield this.#line({ ...erasure, action: "erased" });
    for (const lock of await locks.historyOf(screen)) yield this.#line(lock);
  }

  async #historyOf(latest: SavedRecord): Promise<string> {
    const { operator, submittedAt: at } = latest;
    const first = { action: "saved", operator, at, reason: null, record: latest } as const;
    let [text, last]: [string, SavedRecord | undefined] = ["", undefined];
    for await (const { record, ...change } of latest.revision > 1
      ? changesUpTo(this.#gateway.records, latest)
      : [first]) {
      const entry = { ...change, id: record.id, revision: record.revision };
      const [before, after] = [await this.#screenOf(last ?? record), await this.#screenOf(record)];
      const changes = await sliced(() =>
        differences(last ? identified(last) : {}, identified(record)),
      );
      const lineOf = ({ field, from, to }: ChangedValue): string[] => {
        const [was, now] = [findField(before, field), findField(after, field)];
        const isHidden = this.#filter.secrets === false && (was?.secret || now?.secret);
        return isHidden ? [] : [this.#line(entry, field, cellFor(was, from), cellFor(now, to))];
      };
      text +=
        (await inSlices(collecting(changedValues(changes), lineOf))).join("") || this.#line(entry);
      last = record;
    }
    return text;
  }

  async #screenOf(record: SavedRecord): Promise<Screen> {
    const screen =
      this.#screens.get(record.screenVersion) ?? (await screenOf(this.#gateway.catalog, record));
    this.#screens.set(record.screenVersion, screen);
    return screen;
  }

  #line(
    { id, revision, action, at, operator, reason }: Entry,
    field = "",
    from = BLANK,
    to = BLANK,
  ): string {
    const own = [id, revision, action, at, operator, reason, field].map((value) =>
      cellFor(undefined, value ?? null),
    );
    return csvLines([[...own, from, to].map((cell) => csvText(cell, this.#plain))]);
  }
}

/** Yields each changed value. A row that was added or removed gives each of its own. */
function* changedValues(changes: readonly Difference[]): Generator<ChangedValue> {
  for (const change of changes) {
    if ("from" in change) yield change;
    else {
      const rows =
        "added" in change ? differences({}, change.added) : differences(change.removed, {});
      for (const inner of changedValues(rows))
        yield { ...inner, field: `${change.field}.${inner.field}` };
    }
  }
}
