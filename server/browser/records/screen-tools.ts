// The toolbar's list of a screen's queries, and its locks of many records.

import { plural } from "../../../screens/text/phrases.ts";
import { byId, create, createButton } from "../elements.ts";
import { type ApiClient, type ApiQuery, InputError, screenPath } from "./api.ts";
import { filtersInWords, typedFilter } from "./filters.ts";
import { askNote } from "./note-dialog.ts";
import { Refresher } from "./refresher.ts";
import type { VersionCache } from "./screen-versions.ts";

interface Listener {
  onOpen(record: number): void;
  onChange(): void;
}

export class ScreenTools {
  readonly #api: ApiClient;
  readonly #listener: Listener;
  readonly #dialog = byId("queries", HTMLDialogElement);
  readonly #toQueries = byId("open-queries", HTMLButtonElement);
  readonly #locked = byId("screen-locked", HTMLElement);
  readonly #news = byId("lock-news", HTMLElement);
  readonly #refresher = new Refresher({
    leastRestMs: 1000,
    load: async (signal) => this.#versions && this.#load(this.#versions, signal),
    // The table says why the server cannot be asked.
    onFailure: () => {},
  });
  #versions: VersionCache | undefined;

  constructor(api: ApiClient, listener: Listener) {
    [this.#api, this.#listener] = [api, listener];
    this.#toQueries.addEventListener("click", () => {
      this.#dialog.showModal();
      this.refresh();
    });
    byId("lock-all", HTMLElement).addEventListener("click", () => this.#askToLock("lock", "Lock"));
    byId("unlock-all", HTMLElement).addEventListener("click", () =>
      this.#askToLock("unlock", "Unlock"),
    );
  }

  start(versions: VersionCache | undefined): void {
    this.#refresher.stop();
    this.#versions = versions;
    this.#showQueries([]);
    [this.#locked.hidden, this.#news.textContent] = [true, ""];
  }

  refresh(): void {
    this.#refresher.refresh();
  }

  async #load({ name: screen }: VersionCache, signal: AbortSignal): Promise<void> {
    const queriesIn = (state: string): Promise<{ queries: ApiQuery[] }> =>
      this.#api.get("queries", { screen, state }, signal);
    const [answered, open, { locked }] = await Promise.all([
      queriesIn("answered"),
      queriesIn("open"),
      this.#api.get<{ locked: boolean }>(`${screenPath(screen)}/lock`, {}, signal),
    ]);
    signal.throwIfAborted();
    this.#showQueries([...answered.queries, ...open.queries]);
    this.#locked.hidden = !locked;
  }

  #showQueries(queries: readonly ApiQuery[]): void {
    this.#toQueries.textContent = queries.length > 0 ? `Queries (${queries.length})` : "Queries";
    byId("no-queries", HTMLElement).hidden = queries.length > 0;
    const rows = queries.map(({ record, field, state, thread }) => {
      const open = (): void => {
        this.#dialog.close();
        this.#listener.onOpen(record);
      };
      const [row, number] = [create("tr", ""), create("td", "")];
      number.append(createButton("", `${record}`, open));
      row.append(
        number,
        ...[field, state, thread.at(-1)?.text].map((text) => create("td", "", text)),
      );
      return row;
    });
    byId("query-table", HTMLElement).hidden = queries.length === 0;
    byId("query-rows", HTMLElement).replaceChildren(...rows);
  }

  #askToLock(verb: "lock" | "unlock", button: string): void {
    const versions = this.#versions;
    if (!versions) return;
    const filters = filtersInWords(versions.mayHaveSecrets);
    const whole = `This covers every record of ${versions.title}, and ${verb === "lock" ? "none can" : "new ones can"} then be added.`;
    askNote({
      heading:
        filters.length > 0 ? `${button} the records that match` : `${button} the whole screen`,
      about: filters.length > 0 ? filters.join(". ") : whole,
      label: "Reason",
      button,
      send: async (reason) => {
        const { voided, ...filter } = typedFilter();
        if (voided === "true") throw new InputError("A void record is never locked.");
        const query = { where: "true", ...filter };
        const path = `${screenPath(versions.name)}/${verb}`;
        const counts = await this.#api.post<Record<string, number>>(
          path,
          { reason },
          filters.length > 0 ? query : {},
        );
        this.#news.textContent = `${button}ed ${plural(counts[`${verb}ed`] ?? 0, "record")}.`;
        this.#listener.onChange();
      },
    });
  }
}
