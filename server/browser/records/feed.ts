import { Retry } from "../retry.ts";
import type { ApiClient } from "./api.ts";

/** The server sends a comment while nothing happens, so this much silence is a lost link. */
const SILENCE_MS = 40_000;

/** After this many characters the stream is reopened, which skips any backlog of events. */
const MOST_CHARACTERS = 1_000_000;
const SKIP_MS = 1000;

const VERSION_EVENT = /^event: version\ndata: (\d+)$/;

interface Listener {
  /** Called when records may have changed. */
  readonly onChange: () => void;
  /** Called with the screen's current version. If it rejects, the stream is opened again. */
  readonly onVersion: (version: number) => Promise<void>;
  readonly onLink: (state: "live" | "lost") => void;
}

/**
 * Says when a screen's records may have changed. Each opening of the stream counts as a change, so
 * whatever happened while it was shut is fetched too: there is no gap, and no backlog to replay.
 */
export class Feed {
  readonly #api: ApiClient;
  readonly #listener: Listener;
  readonly #retry = new Retry(() => this.#connect());
  #screen = "";
  #link: AbortController | undefined;
  #timer: number | undefined;

  constructor(api: ApiClient, listener: Listener) {
    this.#api = api;
    this.#listener = listener;
  }

  follow(screen: string): void {
    this.#screen = screen;
    this.#retry.stop();
    this.#connect();
  }

  stop(): void {
    this.#retry.stop();
    this.#close();
  }

  #connect(): void {
    this.#close();
    const link = new AbortController();
    this.#link = link;
    this.#read(link.signal).catch(() => link.signal.aborted || this.#lose());
  }

  async #read(signal: AbortSignal): Promise<void> {
    this.#after(SILENCE_MS, () => this.#lose());
    const query = { screen: this.#screen, versions: "true" };
    const { body } = await this.#api.fetch("events", query, signal);
    if (!body) return this.#lose();
    this.#retry.stop();
    this.#listener.onLink("live");
    this.#listener.onChange();

    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let characters = 0; characters < MOST_CHARACTERS; ) {
      const { done, value } = await reader.read();
      signal.throwIfAborted();
      if (done) return this.#lose();
      this.#after(SILENCE_MS, () => this.#lose());
      const events = (unfinished + value).split("\n\n");
      unfinished = events.pop() ?? "";
      for (const event of events) {
        const [, version] = VERSION_EVENT.exec(event) ?? [];
        if (version) await this.#listener.onVersion(Number(version));
        signal.throwIfAborted();
      }
      if (events.some((event) => event.startsWith("id:") && event.includes("\ndata:")))
        this.#listener.onChange();
      characters += value.length;
    }
    this.#close();
    this.#after(SKIP_MS, () => this.#connect());
  }

  #lose(): void {
    this.#close();
    this.#listener.onLink("lost");
    this.#retry.later();
  }

  #close(): void {
    clearTimeout(this.#timer);
    this.#link?.abort();
  }

  #after(milliseconds: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, milliseconds);
  }
}
