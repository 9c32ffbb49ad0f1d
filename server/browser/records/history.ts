import { sameValue } from "../../../screens/fields/value.ts";
import { coded } from "../../../screens/records/coded.ts";
import { byId, create } from "../elements.ts";
import {
  type ApiClient,
  ApiError,
  type ApiQuery,
  type ApiRecord,
  causeOf,
  InputError,
  type Revision,
} from "./api.ts";
import { clearPrintout, fillPrintout } from "./printout.ts";
import { RecordQueries } from "./record-queries.ts";
import { RecordView } from "./record-view.ts";
import { Refresher } from "./refresher.ts";
import type { VersionCache } from "./screen-versions.ts";
import { showInstant } from "./values.ts";

interface Opened {
  readonly id: string;
  readonly versions: VersionCache;
  loaded?: { readonly record: ApiRecord; readonly revisions: readonly Revision[] };
  queries?: readonly ApiQuery[];
}

/** Keeps one record's revisions up to date, both in the dialog and in the printout. */
export class HistoryDialog {
  readonly #api: ApiClient;
  readonly #dialog = byId("history", HTMLDialogElement);
  readonly #state = byId("history-state", HTMLElement);
  readonly #list = byId("revisions", HTMLElement);
  readonly #printButton = byId("print", HTMLButtonElement);
  readonly #refresher = new Refresher({
    leastRestMs: 250,
    load: (signal) => this.#load(signal),
    onFailure: (error) => this.#fail(error),
  });
  readonly #queries: RecordQueries;
  #opened: Opened | undefined;

  /** `onClose` is called when the person closes it, and not when the page does. */
  constructor(api: ApiClient, onClose: () => void, onChange: () => void) {
    this.#api = api;
    this.#queries = new RecordQueries(api, onChange);
    this.#printButton.addEventListener("click", () => this.#print());
    this.#dialog.addEventListener("close", () => {
      if (this.#dialog.open || !this.#opened) return;
      this.close();
      onClose();
    });
  }

  get isOpen(): boolean {
    return this.#opened !== undefined;
  }

  open(id: string, versions: VersionCache): void {
    if (this.#opened?.id === id && this.#opened.versions === versions) return;
    this.close();
    this.#opened = { id, versions };
    byId("history-heading", HTMLElement).textContent = `Record ${id}`;
    this.#state.textContent = "Loading…";
    this.#dialog.showModal();
    this.refresh();
  }

  close(): void {
    this.#opened = undefined;
    this.#refresher.stop();
    this.#clear();
    this.#dialog.close();
  }

  #clear(): void {
    this.#printButton.disabled = true;
    this.#list.replaceChildren();
    this.#queries.clear();
    clearPrintout();
  }

  refresh(): void {
    if (this.#opened) this.#refresher.refresh();
  }

  redraw(): void {
    if (!this.#opened?.loaded) return;
    const { versions, loaded, queries = [] } = this.#opened;
    this.#queries.show(loaded.record, queries, new RecordView(loaded.record, versions));
    this.#list.replaceChildren(...createItems(loaded.record, loaded.revisions, versions));
    fillPrintout(loaded.record, loaded.revisions, versions);
  }

  async #load(signal?: AbortSignal): Promise<void> {
    const opened = this.#opened;
    if (!opened) return;
    const { id, versions, loaded } = opened;
    if (!/^\d+$/.test(id)) throw new InputError("That is not a record's number.");
    const record = await this.#api.get<ApiRecord>(`records/${id}`, {}, signal);
    // A record of another screen is refused, because `versions` does not know its secret fields.
    if (record.screen !== versions.name)
      throw new InputError(`Record ${id} belongs to the screen ${record.screen}.`);
    const { queries } = await this.#api.get<{ queries: ApiQuery[] }>(
      "queries",
      { record: id },
      signal,
    );
    const hasNews = !sameValue(queries, opened.queries);
    opened.queries = queries;
    if (record.revision > (loaded?.record.revision ?? 0)) {
      const path = `records/${id}/history`;
      const { revisions } = await this.#api.get<{ revisions: Revision[] }>(path, {}, signal);
      await versions.catchUp();
      await versions.learn(revisions.slice(-1));
      if (opened !== this.#opened || opened.loaded !== loaded) return;
      opened.loaded = { record, revisions };
      this.redraw();
    } else if (hasNews) this.redraw();
    if (opened !== this.#opened) return;
    this.#state.textContent = "";
    this.#printButton.disabled = false;
  }

  /** Reloads the record and then prints it, because a change's event may still be on its way. */
  async #print(): Promise<void> {
    const opened = this.#opened;
    this.#refresher.stop();
    try {
      await this.#load();
      await opened?.versions.catchUp();
      if (opened === this.#opened) window.print();
    } catch (error) {
      this.#state.textContent = `Nothing was printed. ${causeOf(error)}`;
    }
  }

  #fail(error: unknown): void {
    this.#state.textContent = causeOf(error);
    // The record has been erased, or the rules no longer let it be seen.
    const isGone = error instanceof ApiError && [404, 410].includes(error.status);
    if (!isGone || !this.#opened) return;
    this.#opened.loaded = undefined;
    this.#clear();
  }
}

/** Lists the revisions, newest first. The original is shown in full, and later ones as changes. */
function createItems(
  record: ApiRecord,
  revisions: readonly Revision[],
  versions: VersionCache,
): HTMLElement[] {
  const viewOf = ({ screenVersion, values, retired }: Revision): RecordView =>
    new RecordView({ ...record, screenVersion, values, retired }, versions);
  const items = revisions.map((revision, index) => {
    const view = viewOf(revision);
    const item = createRevision(revision, revisions[index - 1], view);
    if (revision.revision === record.revision) item.append(...view.warnings());
    return item;
  });
  // The records table shows only a group's number of rows, and changes alone do not show the
  // result. So a changed record with groups is also shown as it stands.
  const hasRows = versions.groups.length > 0;
  const last = revisions.at(-1);
  if (hasRows && last && revisions.slice(1).some(({ changes }) => changes.length > 0)) {
    const now = create("li", "");
    now.append(create("h3", "", "As it stands"), viewOf(last).whole(coded(last)));
    items.push(now);
  }
  if (last?.retired) {
    const retired = create("li", "");
    retired.append(create("h3", "", "Retired values"), viewOf(last).retired());
    items.push(retired);
  }
  return items.reverse();
}

function createRevision(
  { revision, action, operator, at, reason, screenVersion, changes, ...contents }: Revision,
  previous: Revision | undefined,
  view: RecordView,
): HTMLElement {
  const item = create("li", "");
  // An upgrade is shown as a whole record, because neither version's labels fit its changes.
  const isUpgrade = previous && previous.screenVersion !== screenVersion;
  const version = isUpgrade ? `, brought up to version ${screenVersion}` : "";
  item.append(
    create("h3", "", `${action} by ${operator}`),
    create("p", "", `Revision ${revision}, ${showInstant(at)} UTC${version}`),
    create("p", "", reason ? `Reason: ${reason}` : ""),
    previous && !isUpgrade ? view.changes(changes, previous.values) : view.whole(coded(contents)),
  );
  return item;
}
