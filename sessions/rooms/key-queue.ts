import type { Click, Key } from "../../screens/keys/key.ts";
import { invalidKey } from "../../screens/keys/key.ts";
import { ENGLISH, type Locale } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { Terminal } from "../terminals/terminal.ts";
import type { Author } from "./member.ts";

export interface QueuedClick extends Click {
  /** Whether the clicked target is still in the same place, after the keys that came before. */
  isCurrent(): boolean;
}

export interface Stroke {
  readonly key: Key | QueuedClick;
  readonly author: Author;
  /**
   * The terminal's locale when the key was typed. By the time that the key is handled, the locale
   * may have changed or the terminal may have gone.
   */
  readonly locale: Locale;
}

/**
 * A pause this long ends a burst of input. A scanner's pauses are far shorter, a person's longer.
 */
export const BURST_PAUSE_MS = 100;
/** Someone who has not typed for this long has stopped, and looked up. */
const TYPING_PAUSE_MS = 600;
/** The most keys that wait while a program is busy. */
export const MOST_KEYS_WAITING = 65_536;

const OVERFLOW = invalidKey(say("too-much-typed-ahead"));

interface Dropping {
  readonly author: Author;
  readonly since: number;
  /** Keys are dropped until there is a pause of this many ms between two of them. */
  untilPause: number;
  /** Whether the keys that arrive were typed before the terminal could show why they are dropped. */
  isUnseen?: boolean;
  /** Called at the first key that is dropped. */
  onDrop?: () => void;
}

/** The keys of whoever holds control, waiting in order for the room's program. */
export class KeyQueue {
  #waiting: Stroke[] = [];
  #head = 0;
  #lastArrival = Number.NEGATIVE_INFINITY;
  /** Set while the rest of a burst is being dropped. */
  #dropping: Dropping | undefined;
  /** Each typist's latest refusal. One that she has yet to see outlasts another typist's turn. */
  readonly #latest = new WeakMap<Author, Dropping>();

  get waiting(): number {
    return this.#waiting.length - this.#head;
  }

  /** Queues the keys of one read from a terminal. */
  push(keys: readonly Stroke["key"][], author: Author, locale = ENGLISH): void {
    if (keys.length === 0) return;
    const now = performance.now();
    const pause = now - this.#lastArrival;
    this.#lastArrival = now;
    const own = this.#latest.get(author);
    if (own?.isUnseen) this.#dropping = own;
    const dropping = this.#dropping;
    if (dropping?.author === author && (dropping.isUnseen || pause < dropping.untilPause)) {
      // She was typing on by hand, so the rest of her value is still to come.
      if (dropping.isUnseen && now - dropping.since >= BURST_PAUSE_MS)
        dropping.untilPause = TYPING_PAUSE_MS;
      this.#dropped();
      return;
    }
    this.#dropping = undefined;
    for (const key of keys) {
      const room = MOST_KEYS_WAITING - this.waiting;
      if (room >= 0) this.#waiting.push({ key: room > 0 ? key : OVERFLOW, author, locale });
    }
  }

  /**
   * Drops what `author` has typed ahead, and what follows until the next pause. After a refusal,
   * that input was meant for fields which the cursor never reached.
   */
  dropBurst(author: Author, onDrop?: () => void, terminal?: Pick<Terminal, "whenSeen">): void {
    const waiting = this.#waiting.slice(this.#head);
    this.#waiting = waiting.filter((stroke) => stroke.author !== author);
    this.#head = 0;
    const dropping: Dropping = {
      author,
      onDrop,
      since: performance.now(),
      untilPause: BURST_PAUSE_MS,
    };
    this.#dropping = dropping;
    this.#latest.set(author, dropping);
    dropping.isUnseen = terminal !== undefined;
    terminal?.whenSeen(() => {
      dropping.isUnseen = false;
    });
    if (this.#waiting.length < waiting.length) this.#dropped();
  }

  /** Drops what `author` types, until she has seen what is shown and has stopped. */
  dropTyping(author: Author, terminal: Pick<Terminal, "whenSeen">): void {
    this.dropBurst(author, undefined, terminal);
    this.#lastArrival = performance.now();
    if (this.#dropping) this.#dropping.untilPause = TYPING_PAUSE_MS;
  }

  /** Whether the next key from `author` would be dropped, if it came within the same burst. */
  mayDrop(author: Author): boolean {
    return this.#dropping?.author === author || this.#latest.get(author)?.isUnseen === true;
  }

  /** Makes the next input start a new burst, however soon it comes. */
  endBurst(): void {
    if (this.#dropping) this.#latest.delete(this.#dropping.author);
    this.#dropping = undefined;
  }

  /** Calls the `onDrop` that `dropBurst` was given, at most once. */
  #dropped(): void {
    const dropping = this.#dropping;
    const onDrop = dropping?.onDrop;
    if (dropping) dropping.onDrop = undefined;
    onDrop?.();
  }

  shift(): Stroke | undefined {
    const stroke = this.#waiting[this.#head];
    if (stroke && ++this.#head * 2 >= this.#waiting.length) {
      this.#waiting = this.#waiting.slice(this.#head);
      this.#head = 0;
    }
    return stroke;
  }
}
