import { isDeepStrictEqual } from "node:util";
import type { Screen } from "../../screens/definition/screen.ts";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { isAboutAccess } from "../../screens/formats/yaml/read-access.ts";
import type { Log } from "../../sessions/log.ts";
import { faultLines } from "./screen-files.ts";
import { isSame, type Reading, ScreenFolder } from "./screen-folder.ts";

/** Receives changes to screen files. If a call rejects, a later look at the folder repeats it. */
interface Listener {
  parse(name: string, source: string): Promise<Screen>;
  /** Reports a file that was there at the start. `screen` is undefined if the file is faulty. */
  found(name: string, screen: Screen | undefined): Promise<void>;
  changed(screen: Screen): Promise<void>;
  deleted(name: string, lastSoundText: string | undefined): Promise<void>;
}

interface Faults {
  readonly faults: string[];
  readonly hasFaultyRules?: boolean;
}

/** Reports each change to a folder's screens to a listener. Calls to it must not overlap. */
export class FolderFeed {
  readonly #folder: ScreenFolder;
  readonly #listener: Listener;
  readonly #log: Log;
  /** For each screen, the reading that was last reported, its faults, and the last valid text. */
  readonly #told = new Map<string, Faults & { reading: Reading; sound?: string }>();
  #lastLook = new Map<string, Reading>();
  #lastFailure: string | undefined;

  constructor(path: string, log: Log, listener: Listener) {
    this.#folder = new ScreenFolder(path);
    this.#listener = listener;
    this.#log = log;
  }

  async start(): Promise<void> {
    this.#lastLook = await this.#folder.readAll(this.#lastLook);
    for (const [name, reading] of this.#lastLook) await this.#tell(name, reading, true);
  }

  /**
   * Reads the folder and reports changes. A change counts only once two looks agree on it, since in
   * mid-save a file may be missing, or cut short and yet valid. Returns whether any change is still
   * waiting.
   */
  async look(): Promise<boolean> {
    try {
      const before = this.#lastLook;
      this.#lastLook = await this.#folder.readAll(before);
      let unsettled = false;
      for (const name of new Set([...this.#lastLook.keys(), ...this.#told.keys()])) {
        const reading = this.#lastLook.get(name);
        if (isSame(reading, before.get(name))) await this.#tell(name, reading);
        else unsettled ||= !isSame(reading, this.#told.get(name)?.reading);
      }
      this.#lastFailure = undefined;
      return unsettled;
    } catch (error) {
      // While the folder or the store is unavailable, the current screens stay in service.
      const cause = messageOf(error);
      if (cause !== this.#lastFailure) this.#log.error("Screens cannot be reloaded", { cause });
      this.#lastFailure = cause;
      return false;
    }
  }

  /** Reports one file's current state, without waiting for a second look. */
  async catchUp(name: string): Promise<void> {
    await this.#tell(name, await this.#folder.read(name, this.#lastLook.get(name)));
  }

  faultsOf(name: string): string[] {
    return this.#told.get(name)?.faults ?? [];
  }

  hasFaultyRules(name: string): boolean {
    return this.#told.get(name)?.hasFaultyRules ?? false;
  }

  /** Writes a screen's file. The listener is not told of changes made by `write` or `delete`. */
  async write({ name, source }: Screen, confirm: () => Promise<void>): Promise<void> {
    const reading = await this.#folder.write(name, source, confirm);
    this.#told.set(name, { reading, faults: [], sound: source });
    this.#lastLook.set(name, reading);
  }

  async delete(name: string): Promise<void> {
    await this.#folder.delete(name);
    this.#told.delete(name);
  }

  async #tell(name: string, reading: Reading | undefined, atStart = false): Promise<void> {
    const last = this.#told.get(name);
    if (isSame(reading, last?.reading)) return;
    if (!reading) {
      await this.#listener.deleted(name, last?.sound);
      this.#told.delete(name);
      return;
    }
    const { screen, faults, hasFaultyRules } = await this.#parse(name, reading);
    if (atStart) await this.#listener.found(name, screen);
    else if (screen) await this.#listener.changed(screen);
    if (!isDeepStrictEqual(faults, last?.faults)) for (const line of faults) this.#log.warn(line);
    this.#told.set(name, { reading, faults, hasFaultyRules, sound: screen?.source ?? last?.sound });
  }

  async #parse(name: string, reading: Reading): Promise<Faults & { screen?: Screen }> {
    if ("faults" in reading) return reading;
    try {
      return { screen: await this.#listener.parse(name, reading.source), faults: [] };
    } catch (error) {
      // A failure of the store is not the file's fault.
      if (error instanceof OctetError && error.code !== "bad-screen") throw error;
      const hasFaultyRules =
        error instanceof OctetError && isAboutAccess(reading.source, error.faults);
      return { faults: faultLines(reading.path, error), hasFaultyRules };
    }
  }
}
