import { OctetError } from "../../screens/errors.ts";
import type { Values } from "../../screens/fields/value.ts";
import { checkValues } from "../../screens/forms/check-record.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import type { SavedRecord } from "../storage/records.ts";
import { Cancelled, Console } from "./console.ts";
import type { FormSession } from "./form-session.ts";
import type { Host } from "./host.ts";
import { runMenu } from "./menu-session.ts";
import { openForm } from "./open-form.ts";
import type { Room } from "./room.ts";

/** The `Room` that one run of a program gets. */
export class ProgramRoom implements Room {
  readonly name: string;
  readonly #console: Console;
  readonly #host: Host;
  #session: FormSession | undefined;

  constructor(live: LiveRoom, host: Host) {
    this.name = live.name;
    this.#console = new Console(live, host);
    this.#host = host;
  }

  async show(name: string): Promise<void> {
    const session = await openForm(this.#console, name, this.#session);
    this.#session?.end();
    this.#session = session;
    session.show();
  }

  async read(): Promise<Values> {
    return this.#shown().read();
  }

  refuse(id: string | null, message: string): void {
    const session = this.#shown();
    session.refuse(
      message,
      session.screen.fields.find((field) => field.id === id),
    );
  }

  /** Writes what is still to be written of the room's drafts. */
  close(): Promise<void> {
    return this.#console.drafts.flush();
  }

  async save(values: Values): Promise<SavedRecord> {
    const session = this.#shown();
    const { author } = this.#console;
    const checked = checkValues(session.screen, values);
    const record = await this.#host.records.save({
      screen: session.screen.name,
      screenVersion: session.screen.version,
      room: this.name,
      terminal: author?.number ?? null,
      operator: author?.operator ?? "program",
      key: session.key,
      values: checked.values,
      warnings: checked.warnings,
    });
    session.saved(record);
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
    this.#session = undefined as FormSession | undefined;
    this.#console.depth++;
    try {
      const result = await program(this);
      this.#session?.end();
      return result;
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      this.#session?.end();
      return undefined;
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
