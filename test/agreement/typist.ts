// Someone who enters a record at a terminal: she reads which field is asked, and answers it.
import { answersIn, ROW_KEY } from "./model.ts";
import { KEYS } from "./terminal.ts";

const MOST_STEPS = 200;

/** Counts the steps of a loop, and ends one that gets nowhere. */
export function* steps(aim) {
  for (let step = 0; step < MOST_STEPS; step++) yield step;
  throw new Error(`The typist could not ${aim}.`);
}

/** The groups around a field, outermost first, and its position among the fields at each depth. */
function locate(fields, id) {
  for (const [at, field] of fields.entries()) {
    if (field.id === id) return { field, groups: [], positions: [at] };
    const inner = field.fields && locate(field.fields, id);
    if (inner)
      return { ...inner, groups: [field, ...inner.groups], positions: [at, ...inner.positions] };
  }
}

export class Typist {
  #pages;
  /** The answers that are on the form already. */
  #entered = new Set();
  /** The keys of the rows that are on the form, for each group. */
  #rows = new Map();
  /** Whether the form has held another record, so that no default can be counted on. */
  #isCorrecting = false;
  #hasStrayed = false;
  #pageNumber = 1;
  /** The answers of the record that she is correcting, as `[path, answer]`. */
  #saved = [];

  /** `detour` is called before each answer that she types. It gives true if it has entered it. */
  constructor(terminal, screen, detour = () => false) {
    this.terminal = terminal;
    this.#pages = screen.pages;
    this.detour = detour;
  }

  /** Tells her that the form holds this entry. */
  startFrom(entry) {
    this.#isCorrecting = true;
    this.#saved = answersIn(entry);
    this.#entered = new Set(this.#saved.map(([, answer]) => answer));
    const noteRows = (parent) => {
      for (const [id, rows] of Object.entries(parent).filter(([, part]) => Array.isArray(part))) {
        this.#rows.set(
          `${parent[ROW_KEY]} ${id}`,
          rows.map((row) => row[ROW_KEY]),
        );
        rows.forEach(noteRows);
      }
    };
    noteRows(entry);
  }

  /** Whether these keys may leave a field as it is in the record that she is correcting. */
  mayRestore({ field }, keys) {
    const saved = this.#saved.filter(([path]) => path.split(".").at(-1) === field.id);
    if (keys === KEYS.clear)
      return this.#isCorrecting && (saved.length === 0 || saved.some(([, { text }]) => !text));
    return saved.some(([, { text, value }]) => [text, String(value)].includes(keys));
  }

  /** Makes the form hold this entry, and stops at the review of its last page. */
  async fill(entry) {
    for (const [at, page] of this.#pages.entries()) {
      if (at > 0) await this.terminal.type(KEYS.enter);
      [this.#pageNumber, this.firstId] = [at + 1, page.fields[0].id];
      // In a correction, a detour may end at the review before she has passed every field.
      do {
        this.#hasStrayed = false;
        if (this.terminal.isAtReview()) await this.#walkToTop();
        for (const _ of steps("reach the review")) {
          if (this.terminal.isAtReview()) break;
          await this.#answer(this.look(entry));
        }
      } while (this.#hasStrayed && this.#isCorrecting);
    }
  }

  /** Where the cursor is, and what the entry has there. Past its last row, it has no answer. */
  look(entry) {
    const { id, rows } = this.terminal.place();
    const found = locate(
      this.#pages.flatMap((page) => page.fields),
      id,
    );
    if (found?.groups.length !== rows.length) throw new Error("The typist is lost.");
    const { field, groups, positions } = found;
    const entries = [entry];
    for (const [depth, group] of groups.entries())
      entries.push(entries[depth]?.[group.id][rows[depth] - 1]);
    return {
      // Places sort by this as the cursor passes them.
      order: positions
        .flatMap((at, depth) => [at, rows[depth] ?? 0])
        .map((n) => 100 + n)
        .join(),
      answer: entries.at(-1)?.[id],
      field,
      group: groups.at(-1),
      parent: entries.at(-2),
      rowIndex: rows.at(-1) - 1,
      beginsRow: groups.length > 0 && positions.at(-1) === 0,
    };
  }

  async #answer(place) {
    const { answer } = place;
    if (place.beginsRow && (await this.#mendRows(place))) return;
    if (answer?.how === "computed") throw new Error("A computed or skipped field is asked.");
    const isThere =
      !answer ||
      this.#entered.has(answer) ||
      answer.how === "filled" ||
      (answer.how === "offered" && !this.#isCorrecting);
    if (isThere || (await this.detour(this, place))) await this.enter();
    else await this.give(answer);
    this.#entered.add(answer);
  }

  /** Deletes or inserts a row, if the one here is not the one that is meant. Gives whether she did. */
  async #mendRows({ group, parent, rowIndex }) {
    const name = `${parent[ROW_KEY]} ${group.id}`;
    const keys = this.#rows.get(name) ?? [];
    this.#rows.set(name, keys);
    const meant = parent[group.id].map((row) => row[ROW_KEY]);
    const here = keys[rowIndex];
    if (here === meant[rowIndex]) return false;
    if (here && !meant.includes(here)) {
      keys.splice(rowIndex, 1);
      await this.deleteRow();
      return true;
    }
    keys.splice(rowIndex, 0, meant[rowIndex]);
    if (here) await this.terminal.type(KEYS.insertRow);
    return Boolean(here);
  }

  async deleteRow() {
    await this.terminal.type(KEYS.deleteRow);
    if (this.terminal.text().includes("(y/n)")) await this.terminal.type("y");
  }

  /** Types an answer over whatever the field holds, and goes on. */
  async give({ text, advances }) {
    if (advances) await this.terminal.type(text);
    else await this.enter(text || KEYS.clear);
  }

  /** Types the keys and Enter, and confirms any warning. */
  async enter(keys = "") {
    await this.terminal.type(keys + KEYS.enter);
    if (this.terminal.text().includes("Enter confirms it")) await this.terminal.type(KEYS.enter);
  }

  /** Goes to the first field of the page that she is filling, by the index. */
  async goToTopByIndex() {
    await this.terminal.type(`${KEYS.index}${this.firstId}${KEYS.enter}`);
  }

  /** In a correction the index leads to one field, and Enter there back to the review. */
  async #walkToTop() {
    for (const _ of steps("reach the top")) {
      await this.terminal.type(KEYS.shiftTab);
      if (this.terminal.place().id === this.firstId) return;
    }
  }

  /** Walks back to a place, from wherever a detour has left the cursor. Gives whether she had to. */
  async returnTo({ order }) {
    this.#hasStrayed = true;
    for (const step of steps("come back from a detour")) {
      if (this.terminal.isAtReview() && !this.#isCorrecting) await this.goToTopByIndex();
      while (this.terminal.isAtReview())
        await this.terminal.type(
          this.terminal.pageNumber() < this.#pageNumber ? KEYS.enter : KEYS.up,
        );
      const now = this.look().order;
      if (now === order) return step > 0;
      if (now < order) await this.enter();
      else await this.terminal.type(KEYS.shiftTab);
    }
  }

  /** Accepts the last review. */
  async save() {
    await this.terminal.type(KEYS.enter);
    if (this.terminal.text().includes("Give a reason")) await this.terminal.type("Misread\r");
    if (!/Saved record|is unchanged/.test(this.terminal.text()))
      throw new Error("Nothing is saved.");
  }
}
