import { type Values, valueIn } from "../../../screens/fields/value.ts";
import { plural } from "../../../screens/text/phrases.ts";
import { byId, create } from "../elements.ts";
import { type ApiClient, ApiError, type ApiField, causeOf } from "./api.ts";
import { saveAs } from "./downloads.ts";
import { Refresher } from "./refresher.ts";
import { createCell } from "./table.ts";
import { labelOf, showValue } from "./values.ts";

const PAGE_SIZE = 100;

/**
 * A view follows several screens, and asking costs the server little, so the page simply asks
 * again.
 */
const POLL_MS = 1500;

export interface ApiView {
  readonly name: string;
  readonly title: string;
  readonly columns: readonly ApiField[];
}

/** Shows the lines of a view, and keeps them up to date. */
export class ViewLines {
  readonly #api: ApiClient;
  readonly #onLink: (state: "live" | "lost") => void;
  readonly #search = byId("lines-search", HTMLInputElement);
  readonly #problem = byId("list-problem", HTMLElement);
  readonly #body = byId("lines", HTMLElement);
  readonly #previous = byId("lines-previous", HTMLButtonElement);
  readonly #next = byId("lines-next", HTMLButtonElement);
  readonly #refresher = new Refresher({
    leastRestMs: 250,
    load: async (signal) => this.#view && this.#load(this.#view, signal),
    onFailure: (error) => this.#fail(error),
  });
  #view: ApiView | undefined;
  /** The cursor of each page up to the current one. The first page has none. */
  #trail: readonly string[] = [];
  /** The page on show, as JSON. An unchanged page is not drawn again, so that a selection stays. */
  #drawn = "";

  constructor(api: ApiClient, onLink: (state: "live" | "lost") => void) {
    this.#api = api;
    this.#onLink = onLink;
    this.#search.addEventListener("input", () => this.#turnTo([]));
    this.#previous.addEventListener("click", () => this.#turnTo(this.#trail.slice(0, -1)));
    for (const button of byId("lines-downloads", HTMLElement).querySelectorAll("button"))
      button.addEventListener("click", () => this.#download(button.value));
    setInterval(() => this.#view && !document.hidden && this.#refresher.refresh(), POLL_MS);
  }

  /** Shows a view in the place of a screen's records or, with none, makes way for them again. */
  show(view: ApiView | undefined): void {
    if (view === this.#view) return;
    this.#view = view;
    byId("records-view", HTMLElement).classList.toggle("of-view", view !== undefined);
    byId("lines-view", HTMLElement).hidden = !view;
    this.#search.value = this.#problem.textContent = this.#drawn = "";
    this.#body.replaceChildren();
    byId("lines-count", HTMLElement).textContent = "Loading…";
    byId("lines-headings", HTMLElement).replaceChildren(
      ...(view?.columns ?? []).map((field) => createCell("th", field, labelOf(field))),
    );
    this.#turnTo([]);
  }

  #turnTo(trail: readonly string[]): void {
    this.#trail = trail;
    this.#refresher.stop();
    this.#refresher.refresh();
  }

  async #load({ name, columns }: ApiView, signal: AbortSignal): Promise<void> {
    const after = this.#trail.at(-1);
    const query = { q: this.#search.value, limit: `${PAGE_SIZE}`, ...(after && { after }) };
    const response = await this.#api.fetch(`views/${encodeURIComponent(name)}`, query, signal);
    const json = await response.text();
    const { lines, next }: { lines: Values[]; next: string | null } = JSON.parse(json);
    this.#onLink("live");
    this.#problem.textContent = "";
    byId("lines-count", HTMLElement).textContent = plural(
      Number(response.headers.get("x-total-count")),
      "line",
    );
    this.#previous.disabled = after === undefined;
    this.#next.disabled = next === null;
    this.#next.onclick = () => next && this.#turnTo([...this.#trail, next]);
    if (json === this.#drawn) return;
    this.#drawn = json;
    const rows = lines.map((line) => {
      const row = create("tr", "");
      row.append(
        ...columns.map((field) =>
          createCell("td", field, showValue(valueIn(line, field.id), field)),
        ),
      );
      return row;
    });
    this.#body.replaceChildren(...rows);
  }

  #fail(error: unknown): void {
    if (!(error instanceof ApiError)) {
      this.#onLink("lost");
      return;
    }
    this.#body.replaceChildren();
    this.#drawn = byId("lines-count", HTMLElement).textContent = "";
    this.#problem.textContent = causeOf(error);
  }

  async #download(format: string): Promise<void> {
    const [name, problem] = [this.#view?.name ?? "", byId("download-problem", HTMLElement)];
    problem.textContent = "";
    try {
      const path = `views/${encodeURIComponent(name)}/lines.${format}`;
      await saveAs(`${name}.${format}`, await this.#api.fetch(path, { q: this.#search.value }));
    } catch (error) {
      problem.textContent = `Nothing was downloaded. ${causeOf(error)}`;
    }
  }
}
