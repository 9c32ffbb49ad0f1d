import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { readScreen } from "../../screens/files/read-screen.ts";
import type { Screen } from "../../screens/files/screen.ts";
import { checkScreenName } from "../../screens/files/screen-name.ts";
import { quote } from "../../screens/grid/text.ts";
import type { Log } from "../../sessions/log.ts";
import type { ScreenLibrary, ServedScreen } from "../../sessions/storage/library.ts";
import { packagePath } from "../package-root.ts";
import type { Store } from "../store/store.ts";
import { watchFolder } from "./folder-watch.ts";
import { faultLines } from "./screen-files.ts";
import { type Reading, ScreenFolder } from "./screen-folder.ts";
import { decodeScreenText } from "./screen-text.ts";
import { ScreensInService } from "./screens-in-service.ts";
import { StaleEdit } from "./stale-edit.ts";

/** Gives a first start something to try. A folder that exists is left alone. */
export async function fillWithExamples(folder: string): Promise<void> {
  if (!existsSync(folder))
    await cp(packagePath("server", "examples", "screens"), folder, { recursive: true });
}

/** The screens of a folder, watched until `close`. A faulty file does not stop the others. */
export async function openLibrary(folder: string, store: Store, log: Log): Promise<FolderLibrary> {
  const library = new FolderLibrary(
    new ScreenFolder(folder),
    new ScreensInService(store.screens),
    log,
  );
  await library.start();
  return library;
}

/** Keeps the screens in service in step with the folder. */
class FolderLibrary implements ScreenLibrary {
  readonly #folder: ScreenFolder;
  readonly #service: ScreensInService;
  readonly #log: Log;
  /** The reading of each file that has been acted on, and its faults. */
  readonly #applied = new Map<string, { reading: Reading; faults: string[] }>();
  #lastLook = new Map<string, Reading>();
  #lastFailure: string | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #stopWatching: (() => void) | undefined;

  constructor(folder: ScreenFolder, service: ScreensInService, log: Log) {
    this.#folder = folder;
    this.#service = service;
    this.#log = log;
  }

  async start(): Promise<void> {
    for (const [name, reading] of await this.#folder.readAll()) {
      await this.#apply(name, reading);
      if (!this.get(name)) await this.#service.offerLatest(name);
    }
    this.#stopWatching = watchFolder(this.#folder.path, () => this.#inTurn(() => this.#look()));
  }

  async close(): Promise<void> {
    this.#stopWatching?.();
    await this.#queue;
  }

  list(): readonly ServedScreen[] {
    return this.#service.list();
  }

  get(name: string): ServedScreen | undefined {
    return this.#service.get(name);
  }

  version(name: string, version: number): Promise<ServedScreen | undefined> {
    return this.#service.version(name, version);
  }

  faultsOf(name: string): string[] {
    return this.#applied.get(name)?.faults ?? [];
  }

  async put(given: string, text: string, base?: number | null): Promise<ServedScreen> {
    // Name and text as they will be read back, or the watcher would take them for another edit.
    const name = given.normalize("NFC");
    checkScreenName(name);
    const screen = readScreen(name, decodeScreenText(Buffer.from(text)));
    return this.#inTurn(async () => {
      await this.#apply(name, await this.#folder.read(name));
      this.#checkBase(name, base);
      // The store is asked in mid-write, so that if it or the disk refuses, neither has changed.
      let served!: ServedScreen;
      const reading = await this.#folder.write(name, screen.source, async () => {
        served = await this.#service.register(screen);
      });
      this.#offer(served, reading);
      return served;
    });
  }

  remove(given: string, base?: number): Promise<void> {
    const name = given.normalize("NFC");
    return this.#inTurn(async () => {
      await this.#apply(name, await this.#folder.read(name));
      if (!this.#applied.has(name))
        throw new OctetError("not-found", `There is no screen ${quote(name)}.`);
      this.#checkBase(name, base);
      await this.#folder.delete(name);
      await this.#apply(name, undefined);
    });
  }

  async adopt(screen: Screen): Promise<ServedScreen> {
    if (!this.#applied.has(screen.name)) return this.#service.adopt(screen);
    const cause = `A screen file already has the name ${quote(screen.name)}`;
    throw new OctetError("conflict", `${cause}: give the program's screen another.`);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** A faulty edit has no version, so no `base` can show that its author knew of it. */
  #checkBase(name: string, base: number | null | undefined): void {
    if (base === undefined) return;
    const refuse = (cause: string): never => {
      throw new StaleEdit(`The screen ${quote(name)} ${cause}`);
    };
    const exists = this.#applied.has(name);
    const [fault] = this.faultsOf(name);
    if (base === null) {
      if (exists) refuse("already exists.");
    } else if (!exists) refuse("has been deleted.");
    else if (fault) refuse(`has changed on disk, where it has a fault: ${fault}`);
    else if (this.get(name)?.version !== base) refuse(`has changed since version ${base}.`);
  }

  /** While the folder or the store is away, the screens stay, and each later look tries again. */
  async #look(): Promise<boolean> {
    try {
      const unsettled = await this.#applySettled();
      this.#lastFailure = undefined;
      return unsettled;
    } catch (error) {
      const cause = messageOf(error);
      if (cause !== this.#lastFailure) this.#log.error("Screens cannot be reloaded", { cause });
      this.#lastFailure = cause;
      return false;
    }
  }

  /**
   * A change counts once two looks agree on it: in mid-save a file may be missing, or cut short
   * and yet valid. Gives whether any change is still waiting.
   */
  async #applySettled(): Promise<boolean> {
    const before = this.#lastLook;
    const now = await this.#folder.readAll();
    this.#lastLook = now;
    let unsettled = false;
    for (const name of new Set([...now.keys(), ...this.#applied.keys()])) {
      const reading = now.get(name);
      if (this.#isApplied(name, reading)) continue;
      if (isDeepStrictEqual(reading, before.get(name))) await this.#apply(name, reading);
      else unsettled = true;
    }
    return unsettled;
  }

  #isApplied(name: string, reading: Reading | undefined): boolean {
    return isDeepStrictEqual(reading, this.#applied.get(name)?.reading);
  }

  async #apply(name: string, reading: Reading | undefined): Promise<void> {
    if (this.#isApplied(name, reading)) return;
    if (!reading) {
      this.#applied.delete(name);
      this.#service.withdraw(name);
      return;
    }
    const { screen, faults } = parse(name, reading);
    if (screen) return this.#offer(await this.#service.register(screen), reading);
    if (!isDeepStrictEqual(faults, this.faultsOf(name)))
      for (const line of faults) this.#log.warn(line);
    this.#applied.set(name, { reading, faults });
  }

  #offer(screen: ServedScreen, reading: Reading): void {
    this.#service.offer(screen);
    this.#applied.set(screen.name, { reading, faults: [] });
    this.#lastLook.set(screen.name, reading);
  }
}

function parse(name: string, reading: Reading): { screen?: Screen; faults: string[] } {
  if ("faults" in reading) return reading;
  try {
    return { screen: readScreen(name, reading.source), faults: [] };
  } catch (error) {
    return { faults: faultLines(reading.path, error) };
  }
}
