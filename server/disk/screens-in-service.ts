import { OctetError } from "../../screens/errors.ts";
import type { Screen } from "../../screens/files/screen.ts";
import type { ScreenLibrary, ServedScreen } from "../../sessions/storage/library.ts";
import type { ScreenVersions } from "../store/screens.ts";
import { latestVersion, storedScreens } from "./stored-screens.ts";

/** Which version of each screen is on offer. It knows the store, and nothing of files. */
export class ScreensInService {
  readonly #versions: ScreenVersions;
  readonly #stored: ScreenLibrary["version"];
  readonly #served = new Map<string, ServedScreen>();
  /** A program's screen is adopted for each record, which must not cost a second write. */
  readonly #adopted = new Map<string, ServedScreen>();

  constructor(versions: ScreenVersions) {
    this.#versions = versions;
    this.#stored = storedScreens(versions);
  }

  list(): ServedScreen[] {
    return [...this.#served.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  get(name: string): ServedScreen | undefined {
    return this.#served.get(name);
  }

  async version(name: string, version: number): Promise<ServedScreen | undefined> {
    const current = this.get(name);
    return current?.version === version ? current : this.#stored(name, version);
  }

  /** Gives a screen its version, without offering it yet. */
  async register(screen: Screen): Promise<ServedScreen> {
    const { name, source, fields } = screen;
    const uniqueIds = fields.filter(({ unique }) => unique).map(({ id }) => id);
    this.#adopted.delete(name);
    return { ...screen, version: await this.#versions.register(name, source, uniqueIds) };
  }

  async adopt(screen: Screen): Promise<ServedScreen> {
    const last = this.#adopted.get(screen.name);
    if (last?.source === screen.source) return last;
    const adopted = await this.register(screen);
    this.#adopted.set(screen.name, adopted);
    return adopted;
  }

  offer(screen: ServedScreen): void {
    this.#served.set(screen.name, screen);
  }

  /** Offers the last stored version, if there is one that can still be read. */
  async offerLatest(name: string): Promise<void> {
    try {
      const screen = await this.#stored(name, await latestVersion(this.#versions, name));
      if (screen) this.offer(screen);
    } catch (error) {
      if (!(error instanceof OctetError && error.code === "bad-screen")) throw error;
    }
  }

  withdraw(name: string): void {
    this.#served.delete(name);
  }
}
