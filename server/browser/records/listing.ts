import { plural } from "../../../screens/text/phrases.ts";
import { byId } from "../elements.ts";
import { type ApiClient, causeOf, type RecordPage, screenPath, type UrlQuery } from "./api.ts";
import { offerGroups } from "./downloads.ts";
import { currentFilter, filtersInWords } from "./filters.ts";
import { fillPaperTable } from "./paper-table.ts";
import { Refresher } from "./refresher.ts";
import type { VersionCache } from "./screen-versions.ts";
import { sortingOf } from "./sorting.ts";
import { RecordTable, type TableListener } from "./table.ts";

const PAGE_SIZE = 100;

/**
 * Keeps one page of records up to date. It asks for the page again after a change, and does not
 * apply events itself, so that the server alone decides what a filter matches.
 */
export class RecordListing {
  readonly #api: ApiClient;
  readonly #table: RecordTable;
  readonly #refresher = new Refresher({
    leastRestMs: 250,
    load: async (signal) => this.#versions && this.#load(this.#versions, signal),
    onFailure: (error) => this.#fail(error),
  });
  /** Counting may take much longer than finding the first page, so it has its own pace. */
  readonly #counter = new Refresher({
    leastRestMs: 1000,
    load: async (signal) => this.#versions && this.#count(this.#versions, signal),
    onFailure: () => this.#matches.replaceChildren(),
  });
  readonly #matches = byId("matches", HTMLElement);
  readonly #notice = byId("notice", HTMLElement);
  readonly #problem = byId("list-problem", HTMLElement);
  readonly #extent = byId("extent", HTMLElement);
  readonly #newest = byId("newest", HTMLButtonElement);
  readonly #newer = byId("newer", HTMLButtonElement);
  readonly #older = byId("older", HTMLButtonElement);
  #versions: VersionCache | undefined;
  /** The column to sort by, with `-` before it for descending. With none, the newest come first. */
  #sort = "";
  /** The last record before each page up to the current one. The first page has none. */
  #trail: readonly number[] = [];
  #next: number | null = null;

  constructor(api: ApiClient, listener: TableListener) {
    this.#api = api;
    this.#table = new RecordTable(listener);
    this.#newest.addEventListener("click", () => this.#turnTo([]));
    this.#newer.addEventListener("click", () => this.#turnTo(this.#trail.slice(0, -1)));
    this.#older.addEventListener("click", () => {
      if (this.#next !== null) this.#turnTo([...this.#trail, this.#next]);
    });
  }

  /** Empties the table for another screen. The next refresh fills it. */
  start(versions: VersionCache | undefined): void {
    this.stop();
    this.#versions = versions;
    this.#trail = [];
    this.#showNothing("Loading…");
  }

  /** Goes back to the newest page. The next refresh shows it. */
  rewind(): void {
    if (this.#versions) this.#goTo([]);
    this.#matches.replaceChildren();
  }

  sortBy(sort: string): void {
    if (sort === this.#sort) return;
    this.#sort = sort;
    const words = sort ? ["First", "Previous", "Next"] : ["Newest", "Newer", "Older"];
    for (const [at, button] of [this.#newest, this.#newer, this.#older].entries())
      button.textContent = words[at] ?? "";
    if (this.#versions) this.#goTo([]);
  }

  refresh(): void {
    this.#refresher.refresh();
    this.#counter.refresh();
  }

  stop(): void {
    this.#refresher.stop();
    this.#counter.stop();
  }

  redraw(): void {
    this.#table.redraw();
  }

  /**
   * Fills the printout. With no records the page prints as it is, with its notice of the reason.
   */
  putOnPaper(): void {
    const rows = this.#table.wholeRows();
    if (!this.#versions || rows.length < 2) return;
    const { title, mayHaveSecrets } = this.#versions;
    const more =
      this.#next === null
        ? []
        : [`${this.#sort ? "Further" : "Older"} records are not on these sheets`];
    const about = [this.#extent.textContent, ...more, ...filtersInWords(mayHaveSecrets)];
    fillPaperTable(title, about.join(". "), rows);
  }

  #turnTo(trail: readonly number[]): void {
    this.#goTo(trail);
    this.refresh();
  }

  #goTo(trail: readonly number[]): void {
    this.stop();
    this.#next = null;
    this.#trail = trail;
    this.#extent.textContent = "Loading…";
    byId("sheet", HTMLElement).scrollTop = 0;
  }

  async #load(versions: VersionCache, signal: AbortSignal): Promise<void> {
    const [last, sorting] = [this.#trail.at(-1), sortingOf(this.#sort, versions)];
    const narrowing: UrlQuery = {
      ...currentFilter(),
      ...(last && { [sorting.order === "asc" ? "after" : "before"]: `${last}` }),
    };
    const query = {
      ...narrowing,
      ...sorting.query,
      order: sorting.order,
      screen: versions.name,
      limit: `${PAGE_SIZE}`,
    };
    const { records, next } = await this.#api.get<RecordPage>("records", query, signal);
    await versions.learn(records);
    signal.throwIfAborted();
    this.#table.show(records, versions, this.#sort);
    offerGroups(versions.groups);
    const isNarrowed = Object.keys(narrowing).length > 0;
    const none = isNarrowed
      ? "No records match."
      : "No records yet. They appear as they are saved.";
    const count = plural(records.length, "record");
    this.#notice.textContent = records.length === 0 ? none : "";
    this.#extent.textContent = `Page ${this.#trail.length + 1}: ${count}, ${sorting.words}`;
    this.#problem.textContent = "";
    this.#offerPages(next);
  }

  async #count({ name }: VersionCache, signal: AbortSignal): Promise<void> {
    const filter = currentFilter();
    const { count } = await this.#api.get<{ count: number }>(
      `${screenPath(name)}/count`,
      filter,
      signal,
    );
    const verb = count === 1 ? "matches" : "match";
    this.#matches.textContent = `${plural(count, "record")} ${Object.keys(filter).length > 0 ? verb : "in all"}`;
  }

  /** Shows an error and clears the rows, which could be taken for the results of a new filter. */
  #fail(error: unknown): void {
    this.#showNothing("");
    this.#problem.textContent = causeOf(error);
  }

  #showNothing(notice: string): void {
    this.#table.clear();
    this.#notice.textContent = notice;
    this.#extent.textContent = this.#problem.textContent = this.#matches.textContent = "";
    this.#offerPages(null);
  }

  #offerPages(next: number | null): void {
    this.#next = next;
    this.#older.disabled = next === null;
    this.#newer.disabled = this.#newest.disabled = this.#trail.length === 0;
  }
}
