import { grouped, plural } from "../../../../screens/text/phrases.ts";
import { byId, createButton } from "../../elements.ts";
import { type ApiClient, ApiError, screenPath } from "../api.ts";
import { share } from "../numbers.ts";
import type { VersionCache } from "../screen-versions.ts";
import { reworded, unknownColumns } from "./advice.ts";
import { hasChanged, MEDIA_TYPES, mediaTypeOf, WORKBOOK, withKey } from "./file.ts";
import { changeTable, countsIn, faultTable, type Imported, remarksOn } from "./outcome.ts";

const UNSURE = "It may have been imported. Import it again to find out: it will not go in twice.";

interface Try {
  /** Whether to import a file that the screen has already imported. */
  readonly again?: boolean;
  /** The preview that has been confirmed. Without one, an update is only tried. */
  readonly preview?: string;
}

/** The dialog that uploads a file of records, and shows the progress and the outcome. */
export class ImportDialog {
  readonly #api: ApiClient;
  readonly #dialog = byId("import", HTMLDialogElement);
  readonly #file = byId("import-file", HTMLInputElement);
  readonly #ignore = byId("import-ignore", HTMLTextAreaElement);
  readonly #sheet = byId("import-sheet", HTMLInputElement);
  readonly #mode = byId("import-mode", HTMLSelectElement);
  readonly #reason = byId("import-reason", HTMLInputElement);
  readonly #controls = byId("import-controls", HTMLFieldSetElement);
  readonly #stop = byId("import-stop", HTMLButtonElement);
  readonly #progress = byId("import-progress", HTMLProgressElement);
  readonly #sent = byId("import-sent", HTMLElement);
  readonly #state = byId("import-state", HTMLElement);
  readonly #outcome = byId("import-outcome", HTMLElement);
  #versions: VersionCache | undefined;
  /** The name of the file for which the sheet and the columns were given. */
  #tried: string | undefined;
  #sending: AbortController | undefined;

  constructor(api: ApiClient) {
    this.#api = api;
    this.#file.accept = [...MEDIA_TYPES.keys()].map((ending) => `.${ending}`).join();
    this.#file.addEventListener("change", () => {
      const [file] = this.#file.files ?? [];
      // A corrected file of the same name keeps the sheet and the ignored columns.
      if (file && this.#tried !== undefined && file.name !== this.#tried) this.#clearOptions();
      this.#offerSheet();
      this.#say("");
    });
    this.#mode.addEventListener("change", () => this.#offerReason());
    // A preview holds only for the options with which it was made.
    for (const option of [this.#mode, this.#ignore, this.#sheet])
      option.addEventListener(
        "input",
        () => this.#outcome.querySelector(".confirm") && this.#say(""),
      );
    this.#stop.addEventListener("click", () => this.#sending?.abort());
    byId("import-form", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#import();
    });
    window.addEventListener("beforeunload", (event) => this.#sending && event.preventDefault());
  }

  /** Opens the dialog. An import continues if the dialog is closed, and reopens it when it ends. */
  open(versions: VersionCache): void {
    if (!this.#sending && versions.name !== this.#versions?.name) {
      const { title } = versions;
      this.#versions = versions;
      byId("import-heading", HTMLElement).textContent = `Import into ${title}`;
      this.#clear();
      this.#say("");
    }
    this.#dialog.showModal();
  }

  async #import(trying: Try = {}): Promise<void> {
    const [file] = this.#file.files ?? [];
    if (!file || this.#sending) return;
    this.#tried = file.name;
    const type = mediaTypeOf(file);
    if (!type) return this.#say("Choose a .csv, .xlsx or .jsonl file.", "bad");
    const pending = JSON.stringify([
      location.pathname,
      this.#versions?.name,
      file.name,
      file.lastModified,
    ]);
    const sending = new AbortController();
    this.#showBusy(sending);
    try {
      if (await hasChanged(file)) {
        this.#file.value = "";
        return this.#say("The file has changed since you chose it. Choose it again.", "bad");
      }
      const answer = await withKey(pending, (key) =>
        this.#send(file, type, key, trying, sending.signal),
      );
      if (answer.preview) return await this.#showPreview(answer);
      this.#clear();
      const done =
        answer.updated === undefined
          ? `Imported ${plural(answer.imported, "record")}`
          : `${countsIn(answer)},`;
      this.#say(`${done} from ${file.name}.`, "good");
      this.#outcome.append(remarksOn(answer));
    } catch (error) {
      this.#showFailure(error, sending.signal.aborted);
    } finally {
      this.#showBusy(undefined);
    }
  }

  #send(
    file: File,
    type: string,
    key: string,
    { again, preview }: Try,
    signal: AbortSignal,
  ): Promise<Imported> {
    const columns = this.#ignore.value.split("\n").flatMap((line) => line.trim() || []);
    const query = columns.map((column) => ["ignore", column]);
    query.push(["cells", "true"], ["once", `${!again}`]);
    if (this.#mode.value)
      query.push(
        ["mode", this.#mode.value],
        ["reason", this.#reason.value],
        preview ? ["preview", preview] : ["dryRun", "true"],
      );
    if (type === WORKBOOK && this.#sheet.value) query.push(["sheet", this.#sheet.value]);
    this.#say(`Sending ${file.name}…`);
    return this.#api.upload(`${screenPath(this.#versions?.name ?? "")}/records`, file, {
      query,
      headers: { "content-type": type, "idempotency-key": key },
      signal,
      onProgress: (sent) => {
        this.#progress.value = sent / (file.size || 1);
        this.#sent.textContent = share(sent, file.size);
      },
      onSent: () => {
        this.#progress.removeAttribute("value");
        this.#sent.textContent = "";
        this.#say(`Checking every row of ${file.name}…`);
      },
    });
  }

  async #showPreview(answer: Imported): Promise<void> {
    const { imported, updated = 0, changes = [], changeCount = 0, preview } = answer;
    // A newer version of the screen may have made a field secret.
    await this.#versions?.catchUp();
    if (imported + updated === 0)
      return this.#say("The records are already as the file has them.", "good");
    const listed =
      changeCount > changes.length
        ? ` The first ${grouped(changes.length)} of ${plural(changeCount, "change")} are listed.`
        : "";
    this.#say(`Nothing is changed yet: ${countsIn(answer, "would be ")}.${listed}`);
    if (this.#versions && changes.length > 0)
      this.#outcome.append(changeTable(changes, this.#versions));
    const confirm = (): unknown => this.#reason.reportValidity() && this.#import({ preview });
    this.#outcome.append(
      remarksOn(answer),
      createButton("primary confirm", "Make these changes", confirm),
    );
  }

  #showFailure(error: unknown, wasStopped: boolean): void {
    if (!(error instanceof ApiError)) {
      this.#say(`${wasStopped ? "Stopped." : "The link was lost."} ${UNSURE}`, "bad");
    } else if (error.code === "already-imported") {
      this.#say(error.message, "bad");
      this.#offer("Import every row a second time", () => this.#import({ again: true }));
    } else if (error.code === "conflict" && this.#mode.value) {
      this.#say(error.message, "bad");
      this.#offer("Preview again", () => this.#import());
    } else if (error.status >= 500) {
      this.#say(`${error.message} ${UNSURE}`, "bad");
    } else if (error.faults.every(({ row }) => row === undefined)) {
      this.#say(reworded(error.message), "bad");
    } else {
      // The message ends by quoting the first fault, which the table has.
      const lead = /^(Nothing was imported.*?\.) Row \d/s.exec(error.message)?.[1];
      this.#say(lead ?? "Nothing was imported.", "bad");
      this.#outcome.append(faultTable(error.faults));
      this.#offerToPassOver(unknownColumns(error.faults));
    }
  }

  #offerToPassOver(columns: readonly string[]): void {
    if (columns.length === 0) return;
    const named = columns.length === 1 ? `"${columns[0]}"` : `these ${columns.length} columns`;
    this.#offer(`Import without ${named}`, () => {
      this.#ignore.value = [this.#ignore.value, ...columns].join("\n").trim();
      return this.#import();
    });
  }

  #offer(words: string, act: () => Promise<void>): void {
    this.#outcome.append(createButton("offer", words, act));
  }

  #offerSheet(): void {
    const [file] = this.#file.files ?? [];
    byId("import-workbook", HTMLElement).hidden = !file || mediaTypeOf(file) !== WORKBOOK;
  }

  #offerReason(): void {
    const isUpdate = this.#mode.value !== "";
    byId("import-why", HTMLElement).hidden = !isUpdate;
    byId("import-go", HTMLElement).textContent = isUpdate ? "Preview" : "Import";
    this.#reason.required = isUpdate;
  }

  #clear(): void {
    this.#mode.value = this.#reason.value = "";
    this.#offerReason();
    this.#file.value = "";
    this.#clearOptions();
    this.#offerSheet();
  }

  /**
   * Clears the options, so that columns ignored in one file are not silently lost from the next.
   */
  #clearOptions(): void {
    this.#ignore.value = this.#sheet.value = "";
    this.#tried = undefined;
  }

  #showBusy(sending: AbortController | undefined): void {
    this.#sending = sending;
    this.#controls.disabled = sending !== undefined;
    byId("import-busy", HTMLElement).hidden = !sending;
    this.#progress.value = 0;
    this.#sent.textContent = "";
    if (!this.#dialog.open) this.#dialog.showModal();
    (sending ? this.#stop : this.#file).focus();
    this.#outcome.scrollIntoView({ block: "nearest" });
  }

  #say(text: string, mood = ""): void {
    this.#state.textContent = text;
    this.#state.className = mood;
    this.#outcome.replaceChildren();
  }
}
