// Keeps the menu's count of queries up to date. The entry is there only while some query is.
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import type { Program, Room } from "../programs/room.ts";
import type { InboxCount } from "../programs/services.ts";
import { queries } from "./records/queries.ts";

const POLL_MS = 2000;

/** How long the menu waits for the count. If the database is slower, the entry follows later. */
const PATIENCE_MS = 200;

/** The real timers are captured here, in case the test of a program mocks them. */
const { setTimeout, clearTimeout } = globalThis;

export class InboxWatch {
  count: InboxCount = { all: 0, waiting: 0 };
  readonly #room: Room;
  #counting: Promise<void> | undefined;
  #last = { at: 0, holder: undefined as string | undefined };

  constructor(room: Room) {
    this.#room = room;
  }

  get entries(): (readonly [title: Text, program: Program, keyword: string])[] {
    const { all, waiting: count } = this.count;
    return all > 0 ? [[say("menu-queries", { count }), queries, "queries"]] : [];
  }

  /** The entry is the menu's last, so a small terminal may not show it. */
  get notice(): Text | undefined {
    const { waiting: count } = this.count;
    return count > 0 ? say("queries-waiting", { count }) : undefined;
  }

  /** Counts again in the background, if the count is old or is somebody else's. */
  poll(): void {
    const isOld = performance.now() - this.#last.at > POLL_MS;
    if (isOld || this.#holder() !== this.#last.holder) void this.#recount();
  }

  refresh(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS);
      void this.#recount().then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  #holder(): string | undefined {
    return this.#room.seated().find(({ hasControl }) => hasControl)?.operator;
  }

  #recount(): Promise<void> {
    this.#counting ??= (async (): Promise<void> => {
      this.#last = { at: performance.now(), holder: this.#holder() };
      // While the database is away, the last count stays.
      this.count = await this.#room.records.countInbox().catch(() => this.count);
      this.#counting = undefined;
    })();
    return this.#counting;
  }
}
