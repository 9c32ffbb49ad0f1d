import { messageOf } from "../../screens/errors.ts";
import { plural, wrap } from "../../screens/grid/text.ts";
import { actionOf } from "../../screens/keys/bindings.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import { Driver } from "./driver.ts";
import type { Host } from "./host.ts";
import { ProgramRoom } from "./program-room.ts";
import type { Program, Room } from "./room.ts";

const FIRST_PAUSE_MS = 1000;
/** The pause doubles up to this. A run that lasts as long starts it from the beginning again. */
const LONGEST_PAUSE_MS = 60_000;

/** Keeps a program running in a room, whatever it throws. */
export class Supervisor {
  readonly #live: LiveRoom;
  readonly #host: Host;
  #driver: Driver;
  #stopped = false;

  constructor(live: LiveRoom, host: Host) {
    this.#live = live;
    this.#host = host;
    this.#driver = new Driver(live, host);
  }

  /** Never rejects, and never resolves once the program is running. */
  async run(program: Program): Promise<void> {
    for (
      let pause = FIRST_PAUSE_MS;
      !this.#stopped;
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS)
    ) {
      const started = performance.now();
      try {
        await program(new ProgramRoom(this.#driver));
        await this.#idle(Number.POSITIVE_INFINITY, "The program has ended");
      } catch (error) {
        if (performance.now() - started > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS;
        await this.#recover(error, pause);
      }
    }
  }

  /** The program gets no more keys and changes the room no more. Its drafts are written. */
  stop(): Promise<void> {
    this.#stopped = true;
    return this.#driver.retire();
  }

  async #recover(error: unknown, pause: number): Promise<void> {
    if (this.#stopped) return;
    const stack = error instanceof Error ? error.stack : undefined;
    this.#host.log.error(`program failed: ${messageOf(error)}`, { room: this.#live.name, stack });
    await this.#renew();
    const room: Room = new ProgramRoom(this.#driver);
    room.say(1, 1, "The program has failed:", { color: "red", bold: true });
    room.say(2, 1, wrap(messageOf(error), 78).slice(0, 15).join("\n"));
    room.say(room.cursor().row + 2, 1, `It starts again in ${plural(pause / 1000, "second")}.`);
    await this.#idle(pause, "The program is about to start again");
    await this.#renew();
  }

  async #renew(): Promise<void> {
    await this.#driver.retire();
    if (this.#stopped) return;
    this.#driver = new Driver(this.#live, this.#host);
    this.#driver.refresh();
  }

  /** Answers keys that nothing is waiting for, so that they cannot land in a later form. */
  async #idle(duration: number, message: string): Promise<void> {
    const driver = this.#driver;
    const end = performance.now() + duration;
    while (performance.now() < end) {
      const key = await driver.keyWithin(end - performance.now());
      if (key && actionOf(key) === "discard") driver.cancel();
      else if (key) {
        driver.tellAuthor(message);
        driver.refuse(message, () => {});
      }
    }
  }
}
