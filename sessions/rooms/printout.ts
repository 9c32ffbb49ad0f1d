import type { Audience } from "../display/audience.ts";

/** The most characters that a printout keeps. Past this, its oldest pages are dropped. */
const MOST_KEPT = 1_000_000;

/** What a room has printed: text, in memory. */
export class Printout {
  /** Whether each accepted page is printed. */
  on = false;
  #pages: { readonly text: string; readonly audience: Audience }[] = [];
  #length = 0;

  print(text: string, audience: Audience): void {
    this.#pages.push({ text, audience });
    this.#length += text.length;
    while (this.#length > MOST_KEPT && this.#pages.length > 1) {
      this.#length -= this.#pages.shift()?.text.length ?? 0;
    }
  }

  /** Drops the pages that may show anything from a screen's records. */
  forget(screen: string): void {
    this.#pages = this.#pages.filter(({ audience }) => !audience.touches(screen));
    this.#length = this.#pages.reduce((length, { text }) => length + text.length, 0);
  }

  text(admits: (audience: Audience) => boolean = () => true): string {
    return this.#pages.flatMap(({ text, audience }) => (admits(audience) ? text : [])).join("\n");
  }
}
