import { OctetError } from "../../screens/errors.ts";
import type { Values } from "../../screens/fields/value.ts";
import { quote } from "../../screens/grid/text.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import type { SavedRecord } from "../storage/records.ts";
import { Cancelled, Console } from "./console.ts";
import { FormSession } from "./form-session.ts";
import type { Host } from "./host.ts";
import { runMenu } from "./menu-session.ts";
import type { Room } from "./room.ts";

/** The `Room` that one run of a program gets. */
export class ProgramRoom implements Room {
  readonly name: string;
  readonly #console: Console;
  readonly #host: Host;
  #session: FormSession | undefined;

  constructor(live: LiveRoom, host: Host) {
    this.name = live.name;
    this.#console = new Console(live);
    this.#host = host;
  }

  async show(name: string): Promise<void> {
    const screen = this.#host.library.get(name);
    if (!screen) throw new OctetError("not-found", `There is no screen ${quote(name)}.`);
    const notice = this.#session?.screen.name === name ? this.#session.notice : undefined;
    this.#session = new FormSession(this.#console, screen, notice);
    this.#session.show();
  }

  async read(): Promise<Values> {
    return this.#shown().read();
  }

  refuse(message: string): void {
    this.#shown().refuse(message);
  }

  async save(values: Values): Promise<SavedRecord> {
    const session = this.#shown();
    const { author } = this.#console;
    const record = await this.#host.records.save({
      screen: session.screen.name,
      screenVersion: session.screen.version,
      room: this.name,
      terminal: author?.number ?? null,
      operator: author?.operator ?? "program",
      values,
    });
    session.announce(`Saved record ${record.id}`);
    return record;
  }

  choose(title: string, items: readonly string[]): Promise<number> {
    return runMenu(this.#console, { title, items, highlight: 0, typed: "" });
  }

  async run<Result>(
    program: (room: Room) => Promise<Result> | Result,
  ): Promise<Result | undefined> {
    const { stage } = this.#console.live;
    const [showing, session] = [stage.showing, this.#session];
    this.#session = undefined;
    this.#console.depth++;
    try {
      return await program(this);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    } finally {
      this.#console.depth--;
      this.#session = session;
      stage.show(showing);
    }
  }

  #shown(): FormSession {
    if (this.#session) return this.#session;
    throw new OctetError("bad-request", "No screen is on show: call room.show first.");
  }
}
