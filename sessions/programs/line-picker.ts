// Shows a view as a menu that follows saves. A number picks a line, and any other text is searched
// for.

import { OctetError, wordsOf } from "../../screens/errors.ts";
import { foldCase } from "../../screens/fields/characters.ts";
import { toAscii } from "../../screens/fields/numerals.ts";
import { type Menu, pressInMenu, textAfter } from "../../screens/forms/menu.ts";
import { actionOf } from "../../screens/keys/bindings.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { ViewLine } from "../../screens/sources/view-line.ts";
import { quote } from "../../screens/text/phrases.ts";
import { shorten } from "../../screens/text/width.ts";
import { lineItems, viewTitle } from "../../screens/views/line-items.ts";
import { withDropped } from "../../screens/views/message.ts";
import { disclosureOf } from "../records/access/disclosure.ts";
import { screenOfView } from "../records/views/live-view.ts";
import { type LinePage, viewNamed } from "../records/views/view-pages.ts";
import type { Run } from "../run/run.ts";
import type { ServedScreen } from "../storage/catalog.ts";

const PAGE = 99;
const REFRESH_MS = 500;
const LONGEST_SEARCH = 120;

/** PostgreSQL cannot index a much longer name. */
const LONGEST_KEY = 500;

export interface PickOptions {
  /** The search to start with. It is dropped if it finds nothing. */
  readonly search?: string;
  readonly notice?: Text;
}

export interface PickedLine extends ViewLine {
  /** The search that the list had. */
  readonly search: string;
  /** The name under which `room.hold` marks the line as taken. */
  readonly hold: string;
}

export class LinePicker {
  readonly #run: Run;
  readonly #file: ServedScreen;
  #search: string;
  #notice: Text | undefined;
  /** The cursor of each page up to the one on show. The first has none. */
  #trail: readonly string[] = [];
  #page: LinePage = { columns: [], lines: [], count: 0, next: null };
  /** The page as JSON, to tell whether it has changed. */
  #drawn = "";
  /** The items that follow the lines, and the pages that they lead to. The way back has none. */
  #turns: [label: Text, trail?: readonly string[]][] = [];
  #menu: Menu = { title: "", items: [], highlight: 0, typed: "", prompt: say("view-prompt") };

  constructor(run: Run, view: string, { search = "", notice }: PickOptions) {
    [this.#run, this.#search, this.#notice] = [run, search, notice];
    this.#file = viewNamed(run.services.catalog, view);
  }

  async read(): Promise<PickedLine> {
    const run = this.#run;
    if (this.#notice) run.room?.narrate(this.#notice);
    // The first reading of a large view takes seconds.
    const slow = setTimeout(() => run.tellAuthor(say("view-loading")), REFRESH_MS);
    await this.#load().finally(() => clearTimeout(slow));
    if (this.#page.count === 0 && this.#search) await this.#turnTo([], "");
    run.scene.writing = false;
    for (;;) {
      const key = await run.readWithin<Key | Click>(REFRESH_MS, (finish) => ({
        press: finish,
        click: finish,
      }));
      // The lines stay still while something is being typed, or nobody is there.
      const line = key
        ? await this.#press(key)
        : this.#menu.typed === "" && run.room?.seating.holder && (await this.#follow());
      if (line) return { ...line, search: this.#search, hold: this.#holdOf(line) };
    }
  }

  async #press(key: Key | Click): Promise<ViewLine | undefined> {
    const [run, menu] = [this.#run, this.#menu];
    const typed = key.name === "click" ? undefined : textAfter(menu.typed, key);
    const action = key.name === "click" ? undefined : actionOf(key);
    if (typed !== undefined) {
      const text = shorten(typed.trimStart(), LONGEST_SEARCH);
      return this.#show({
        typed: text,
        highlight: this.#numbered(text) ?? menu.highlight,
        message: undefined,
      });
    }
    if (action === "enter" && menu.typed !== "" && this.#numbered(menu.typed) === undefined)
      return this.#find(menu.typed.replace(/^\//, "").trim());
    if (action === "discard" && this.#search) return this.#turnTo([], "");
    const { menu: next, outcome } = pressInMenu({ ...menu, typed: menu.typed.trim() }, key);
    if (outcome === "refused") return this.#refuse(next.message ?? "");
    this.#show(next);
    if (outcome === undefined) return undefined;
    const { lines } = this.#page;
    if (outcome !== "cancelled" && lines[outcome]) return lines[outcome];
    const trail = outcome !== "cancelled" && this.#turns[outcome - lines.length]?.[1];
    return trail ? this.#turnTo(trail) : void run.cancel();
  }

  /** Returns the index of the item that a text numbers. A code such as 007 is no item's number. */
  #numbered(typed: string): number | undefined {
    const text = toAscii(typed).trim();
    return /^[1-9]\d*$/.test(text) && Number(text) <= this.#menu.items.length
      ? Number(text) - 1
      : undefined;
  }

  /**
   * Narrows the list. If one line has the text as a whole value, as it has a scanned code, it is
   * picked.
   */
  async #find(search: string): Promise<ViewLine | undefined> {
    const { lines, count } = await this.#run.gateway.lines(this.#file.name, {
      search,
      limit: PAGE,
    });
    if (count === 0) return this.#refuse(say("no-line-matches", { text: quote(search) }));
    const isExact = ({ values }: ViewLine): boolean =>
      Object.values(values).some((value) => foldCase(String(value)) === foldCase(search));
    const [exact, other] = count <= PAGE && this.#file.view?.opens ? lines.filter(isExact) : [];
    return exact && !other ? exact : this.#turnTo([], search);
  }

  async #turnTo(trail: readonly string[], search = this.#search): Promise<undefined> {
    [this.#trail, this.#search, this.#notice] = [trail, search, undefined];
    await this.#load();
    return this.#show({ highlight: 0, typed: "", message: undefined });
  }

  /** If the database is away, the lines stay, with a message that they may be out of date. */
  async #follow(): Promise<undefined> {
    await this.#load().catch((error: unknown) => {
      if (!(error instanceof OctetError) || error.code !== "store-failed") throw error;
      if (this.#drawn) this.#show({ message: say("view-outdated", { cause: wordsOf(error) }) });
      this.#drawn = "";
    });
  }

  async #load(): Promise<void> {
    const [{ gateway, services }, file, trail] = [this.#run, this.#file, this.#trail];
    const page = await gateway.lines(file.name, {
      search: this.#search,
      after: trail.at(-1),
      limit: PAGE,
    });
    const screen = await screenOfView(services.catalog, file);
    const reads = await disclosureOf(gateway, screen);
    const holds = file.view?.opens && (await services.holds.list());
    const lines = page.lines.map((line) => ({
      ...line,
      takenBy: holds?.get(this.#holdOf(line))?.operator,
    }));
    const drawn = JSON.stringify([lines, page.count, page.next, this.#search, trail]);
    // The list is all that this scene shows, and it changes together with who may see it.
    this.#run.scene.reads = reads;
    if (drawn === this.#drawn) return;
    const { key } = this.#page.lines[this.#menu.highlight] ?? {};
    this.#turns = [];
    if (page.next) this.#turns.push([say("next-page"), [...trail, page.next]]);
    if (trail.length > 0) this.#turns.push([say("previous-page"), trail.slice(0, -1)]);
    if (lines.length === 0) this.#turns.push([say("go-back")]);
    const digits = Math.max(2, String(lines.length + this.#turns.length).length);
    const items = [
      ...lineItems(file, page.columns, lines, digits),
      ...this.#turns.map(([label]) => ({ label })),
    ];
    const name = viewTitle(file);
    const facts = { title: name, count: page.count, search: quote(this.#search) };
    const kept = lines.findIndex((line) => line.key === key);
    const message = this.#drawn ? this.#menu.message : undefined;
    [this.#page, this.#drawn] = [page, drawn];
    this.#show({
      title: this.#search ? say("view-searched", facts) : say("view-title", facts),
      items,
      highlight: kept >= 0 ? kept : Math.min(this.#menu.highlight, items.length - 1),
      message,
    });
  }

  #holdOf({ key }: ViewLine): string {
    return `view/${this.#file.name}/${key.slice(0, LONGEST_KEY)}`;
  }

  #refuse(message: Text): undefined {
    this.#show({ typed: "", message });
    this.#run.refuse(message, () => this.#show({ message: withDropped(message) }));
  }

  #show(change: Partial<Menu>): undefined {
    this.#menu = { ...this.#menu, ...change };
    this.#run.scene.backdrop = { menu: this.#menu, notice: this.#notice };
    this.#run.refresh();
  }
}
