import { clamp, type Size } from "../../screens/grid/geometry.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import type { Key } from "../../screens/keys/key.ts";
import { ANSI } from "./dialect.ts";
import { KeyDecoder } from "./key-decoder.ts";
import type { Ending, Link, Newcomer } from "./link.ts";
import { Painter } from "./painter.ts";

const USUAL_SIZE: Size = { cols: 80, rows: 24 };
/** A larger terminal is used up to this size, which bounds the memory and time that it can cost. */
export const LARGEST_SIZE: Size = { cols: 500, rows: 200 };

const encoder = new TextEncoder();

/** One terminal's bytes, both ways: keys come out of it, and pictures go in. */
export class Terminal {
  readonly link: Link;
  size: Size;
  readonly #onKeys: (keys: Key[]) => void;
  readonly #dialect = ANSI;
  readonly #characters = new TextDecoder();
  readonly #keys = new KeyDecoder(this.#dialect.keys);
  #painter: Painter;
  #started = false;
  #ringing = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(link: Link, newcomer: Newcomer, onKeys: (keys: Key[]) => void) {
    this.link = link;
    this.size = usableSize(newcomer.size);
    this.#onKeys = onKeys;
    this.#painter = new Painter(this.#dialect, this.size);
  }

  receive(bytes: Uint8Array): void {
    clearTimeout(this.#timer);
    const keys = this.#keys.push(this.#characters.decode(bytes, { stream: true }));
    const { patience } = this.#keys;
    if (patience) this.#timer = setTimeout(() => this.#onKeys(this.#keys.giveUp()), patience);
    this.#onKeys(keys);
  }

  resize(size: Size): void {
    this.size = usableSize(size);
    this.forget();
  }

  /** Assumes nothing of the display, so that the next picture is painted whole. */
  forget(): void {
    this.#painter = new Painter(this.#dialect, this.size);
  }

  /** Rings with the next picture. */
  ring(): void {
    this.#ringing = true;
  }

  show(picture: Picture): void {
    const start = this.#started ? "" : this.#dialect.start;
    const output = start + this.#painter.paint(picture) + (this.#ringing ? this.#dialect.bell : "");
    this.#started = true;
    this.#ringing = false;
    if (output) this.link.write(encoder.encode(output));
  }

  /** Gives the terminal back as it was found, says why, and hangs up. */
  close(ending: Ending): void {
    this.dispose();
    const restore = this.#started ? this.#dialect.stop : "";
    this.link.write(encoder.encode(`${restore}\r${ending.reason}\r\n`));
    this.link.close(ending);
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }
}

/** A client that does not know its size reports 0. */
function usableSize({ cols, rows }: Size): Size {
  return {
    cols: cols >= 1 ? clamp(Math.floor(cols), 2, LARGEST_SIZE.cols) : USUAL_SIZE.cols,
    rows: rows >= 1 ? clamp(Math.floor(rows), 2, LARGEST_SIZE.rows) : USUAL_SIZE.rows,
  };
}
