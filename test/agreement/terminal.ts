// A terminal at a desk of its own. All that the typist knows of the form, she reads from it.
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { BURST_PAUSE_MS } from "../../sessions/rooms/key-queue.ts";
import { LiveRoom } from "../../sessions/rooms/live-room.ts";
import { joinByWebSocket } from "../helpers/terminals.ts";

export const KEYS = {
  enter: "\r",
  tab: "\t",
  shiftTab: "\x1b[Z",
  up: "\x1b[A",
  down: "\x1b[B",
  pageUp: "\x1b[5~",
  insertRow: "\x1b[2~",
  deleteRow: "\x0b",
  clear: "\x15",
  index: "\x06",
  review: "\x07",
  park: "\x02",
  back: "\x03",
};

/**
 * No client is told when a room has finished a save or a lookup, and waits for a key again. This
 * gives a function that waits for that, and is the test's only look inside a server.
 */
export function watchRooms() {
  const summary = vi.spyOn(LiveRoom.prototype, "summary");
  onTestFinished(() => summary.mockRestore());
  return (name) => summary.mock.contexts.findLast((room) => room.name === name).loop.settled();
}

export class Terminal {
  #server;
  #transcript;
  #link;
  #bellsHeard;
  /** In line mode, the number of chunks that had arrived before the last keys. */
  #chunksRead;

  constructor({ server, operator, transcript, terminals }, { isLineMode = false, languages } = {}) {
    terminals.push(this);
    this.#server = server;
    this.operator = operator;
    this.#transcript = transcript;
    this.isLineMode = isLineMode;
    this.languages = languages;
  }

  async join() {
    const term = this.isLineMode ? "dumb" : "xterm";
    const hello = { cols: 110, rows: 40, term, pointer: true, languages: this.languages };
    this.#link = await joinByWebSocket(this.#server, this.operator, hello);
    this.#bellsHeard = this.#chunksRead = 0;
    this.#link.xterm.onData(this.#link.type);
    await this.#settle();
    return this;
  }

  leave() {
    this.#link?.leave();
  }

  /** Leaves until the desk has closed, so that its form comes back from the stored draft. */
  async comeBackLater() {
    this.#transcript.push("(leaves, and comes back to the draft)");
    this.leave();
    const desk = async () => (await this.#server.api(`/api/rooms/desk-${this.operator}`)).status;
    await expect.poll(desk, { interval: 200 }).toBe(404);
    await this.join();
  }

  /** A pong comes after all that was sent before its ping has been received, both ways. */
  async #roundTrip() {
    this.#link.socket.ping();
    await once(this.#link.socket, "pong");
  }

  async #settle() {
    await this.#roundTrip();
    await this.#server.settled(`desk-${this.operator}`);
    await this.#roundTrip();
    await this.#link.write("");
    this.#transcript.picture = this.#link.text().replace(/\n+/g, "\n");
  }

  /** Resolves once the picture shows what came of the keys. */
  async type(keys) {
    const link = this.#link;
    // Keys that follow a refusal with no pause are dropped.
    if (link.bells > this.#bellsHeard) await delay(1.5 * BURST_PAUSE_MS);
    this.#bellsHeard = link.bells;
    this.#chunksRead = link.chunks.length;
    this.#transcript.push(JSON.stringify(keys));
    link.type(keys);
    await this.#settle();
  }

  /** The picture or, in line mode, what was said in answer to the last keys. */
  text() {
    if (!this.isLineMode) return this.#link.text();
    return Buffer.concat(this.#link.chunks.slice(this.#chunksRead)).toString();
  }

  /** Picks the numbered item that begins with these words. */
  async choose(words) {
    const [, number] = new RegExp(`(\\d+)\\.? ${words}`).exec(this.text()) ?? [];
    if (!number) throw new Error(`"${words}" is not on offer.`);
    await this.type(`${number}\r`);
  }

  async backToMenu() {
    for (let tries = 0; tries < 5 && !this.text().includes("Octet: room"); tries++)
      await this.type(KEYS.back);
  }

  async clickOn(pattern) {
    const row = this.#link.rows().findIndex((line) => pattern.test(line)) + 1;
    await this.type(`\x1b[<0;6;${row}M\x1b[<0;6;${row}m`);
  }

  #cursorLine() {
    return this.#link.rows()[this.#link.cursor().row];
  }

  pageNumber() {
    return Number(/\(page (\d+) of/.exec(this.text())?.[1] ?? 1);
  }

  isAtReview() {
    return /0 or Enter to accept/.test(this.#cursorLine());
  }

  /** The id of the field that has the cursor, and the numbers of the rows that it is in. */
  place() {
    if (this.isLineMode) {
      const [, numbers = "", id] = /^\d+((?:\.\d+)*)\.? (\w+)/.exec(this.#cursorLine()) ?? [];
      return { id, rows: numbers.split(".").slice(1).map(Number) };
    }
    const picture = this.text();
    // A refusal takes the place of the help, and begins with the field's id.
    const [, helped, refused] =
      /<(\w+)>|^(?:Warning\. )?(?!Sample)(\w+)[^:\n]*: /m.exec(picture) ?? [];
    const openedOut = [...picture.matchAll(/ Row (\d+) of /g)];
    const inTable = [...this.#cursorLine().matchAll(/^ +(\d+)(?: |$)/g)];
    return {
      id: helped ?? refused,
      rows: [...openedOut, ...inTable].map(([, row]) => Number(row)),
    };
  }
}
