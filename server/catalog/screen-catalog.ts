import type { Screen } from "../../screens/definition/screen.ts";
import { checkScreenName } from "../../screens/definition/screen-name.ts";
import { withSecrets } from "../../screens/definition/secrecy.ts";
import { type Perform, performHere } from "../../screens/designer/tasks.ts";
import { OctetError } from "../../screens/errors.ts";
import { uniqueIdsOf } from "../../screens/fields/unique-key.ts";
import { sameValue } from "../../screens/fields/value.ts";
import { readScreen } from "../../screens/formats/yaml/read-screen.ts";
import { brokenLookups, unservedLookups } from "../../screens/sources/broken-lookups.ts";
import { quote } from "../../screens/text/phrases.ts";
import type { Log } from "../../sessions/log.ts";
import { Queue } from "../../sessions/queue.ts";
import type { Catalog, ServedScreen } from "../../sessions/storage/catalog.ts";
import type { Condition, ScreenStore } from "../store/screens.ts";
import type { Store } from "../store/store.ts";
import { repeat } from "../util/repeat.ts";
import { isExample } from "./example-screens.ts";
import { FolderFeed } from "./folder-feed.ts";
import { watchFolder } from "./folder-watch.ts";
import { fileToReplace } from "./screen-folder.ts";
import { plainText } from "./screen-text.ts";
import { secretsOf } from "./secrets.ts";
import { type Base, checkBase, isStill } from "./stale-edit.ts";
import { perform, readScreenOffThread } from "./thread/perform.ts";
import { warnOfClashes, warnOfLookups } from "./warnings.ts";

/** How often a server checks which screens other servers have published. */
const FOLLOW_MS = 500;

/**
 * Holds every screen. On a lone server, the folder is the source of truth. Where servers share a
 * database, the database is, and a file counts only when its text is new, since any folder may hold
 * an old copy.
 */
export class ScreenCatalog implements Catalog {
  readonly read: typeof readScreenOffThread = async (...given) => readScreen(...given);
  readonly perform: Perform = performHere;
  readonly #store: ScreenStore;
  readonly #records: Store["records"];
  readonly #shared: boolean;
  readonly #log: Log;
  readonly #feed: FolderFeed | undefined;
  readonly #queue = new Queue();
  readonly #stops: (() => void)[] = [];
  readonly #served = new Map<string, ServedScreen>();
  /** Screens that programs supply. `adopt` runs for each record, and must not write each time. */
  readonly #adopted = new Map<string, ServedScreen>();
  /** Stored versions, by `VERSION/NAME`. A version never changes, so each is read only once. */
  readonly #stored = new Map<string, Promise<ServedScreen | undefined>>();
  readonly #latest = new Map<string, Promise<number>>();
  /** The published version of each screen that was last handled, even if it could not be read. */
  readonly #followed = new Map<string, number | null>();

  /** `folder` is watched until `close`. With no folder, as in tests, no timer or thread starts. */
  static async open(store: Store, log: Log, folder?: string): Promise<ScreenCatalog> {
    const catalog = new ScreenCatalog(store, log, folder);
    await catalog.#follow();
    if (folder !== undefined && catalog.#feed) await catalog.#watch(folder, catalog.#feed);
    warnOfLookups(log, unservedLookups(catalog.#files()));
    return catalog;
  }

  private constructor(store: Store, log: Log, folder: string | undefined) {
    this.#store = store.screens;
    this.#records = store.records;
    this.#shared = store.roomLocks !== undefined;
    this.#log = log;
    if (folder === undefined) return;
    this.read = readScreenOffThread;
    this.perform = perform;
    this.#feed = new FolderFeed(folder, log, {
      parse: (name, source) => this.#parse(name, source),
      found: (name, screen) => this.#fileFound(name, screen),
      changed: async (screen) => this.#serve(await this.#register(screen, () => true)),
      deleted: (name, text) => this.#fileDeleted(name, text),
    });
  }

  async close(): Promise<void> {
    for (const stop of this.#stops) stop();
    await this.#queue.idle();
  }

  list(): readonly ServedScreen[] {
    return this.#files().filter(({ view }) => !view);
  }

  views(): readonly ServedScreen[] {
    return this.#files().filter(({ view }) => view);
  }

  get(name: string): ServedScreen | undefined {
    const screen = this.#served.get(name);
    return screen?.view ? undefined : screen;
  }

  faultsOf(name: string): string[] {
    return this.#feed?.faultsOf(name) ?? [];
  }

  hasFaultyRules(name: string): boolean {
    return this.#feed?.hasFaultyRules(name) ?? false;
  }

  async version(name: string, version: number): Promise<ServedScreen | undefined> {
    if (this.#served.get(name)?.version === version) return this.#served.get(name);
    const key = `${version}/${name}`;
    // Callers share a pending read. One that began before the version was stored would find
    // nothing, and later callers would miss that version's secret fields.
    if (!this.#stored.has(key) && version > (await this.#latestOf(name))) return undefined;
    return remembered(this.#stored, key, async () => {
      const source = await this.#store.source(name, version);
      if (source === undefined) return undefined;
      return { ...(await this.read(name, source, "unlimited")), version };
    });
  }

  async versions(name: string): Promise<ServedScreen[]> {
    const all: ServedScreen[] = [];
    for (let version = await this.#latestOf(name); version > 0; version--)
      all.push((await this.version(name, version)) as ServedScreen);
    return all;
  }

  names(): Promise<string[]> {
    return this.#store.names();
  }

  async masked(screen: ServedScreen): Promise<ServedScreen> {
    return withSecrets(screen, await secretsOf(await this.versions(screen.name)));
  }

  async put(given: string, text: string, base?: Base): Promise<ServedScreen> {
    // Normalise the name and text as reading the file will, or the watcher would see another edit.
    const name = given.normalize("NFC");
    checkScreenName(name);
    const screen = await this.#parse(name, plainText(text));
    return this.#queue.add(async () => {
      await this.#catchUp(name);
      checkBase(name, base, this.#served.get(name)?.version, this.faultsOf(name)[0]);
      // The store registers the screen after the temporary file is written and before it is
      // renamed. If either the store or the disk refuses, neither has changed.
      let served!: ServedScreen;
      const confirm = async (): Promise<void> => {
        served = await this.#register(screen, isStill(name, base));
      };
      // Without a folder, refuse the same names as if these screens were files.
      const asFile = (other: string): string => `${other}.yaml`;
      if (!this.#feed) fileToReplace(name, [...this.#served.keys()].map(asFile));
      await (this.#feed?.write(screen, confirm) ?? confirm());
      this.#serve(served);
      return served;
    });
  }

  remove(given: string, base?: number): Promise<void> {
    const name = given.normalize("NFC");
    return this.#queue.add(async () => {
      await this.#catchUp(name);
      if (!this.#has(name)) throw new OctetError("not-found", `There is no screen ${quote(name)}.`);
      checkBase(name, base, this.#served.get(name)?.version, this.faultsOf(name)[0]);
      // Change the source of truth first, so that if it refuses, neither store nor folder changes.
      if (this.#shared) await this.#withdraw(name, isStill(name, base));
      await this.#feed?.delete(name);
      if (!this.#shared) this.#retire(name);
    });
  }

  async adopt(screen: Screen): Promise<ServedScreen> {
    if (this.#has(screen.name)) {
      const cause = `A screen file already has the name ${quote(screen.name)}`;
      throw new OctetError("conflict", `${cause}: give the program's screen another.`);
    }
    const last = this.#adopted.get(screen.name);
    const adopted = last?.source === screen.source ? last : await this.#register(screen);
    this.#adopted.set(screen.name, adopted);
    return adopted;
  }

  async #watch(folder: string, feed: FolderFeed): Promise<void> {
    await feed.start();
    this.#stops.push(watchFolder(folder, () => this.#queue.add(() => feed.look())));
    // While the store is unavailable the screens stay, and the room keeper logs the outage.
    const follow = (): Promise<void> => this.#queue.add(() => this.#follow()).catch(() => {});
    if (this.#shared) this.#stops.push(repeat(FOLLOW_MS, follow));
  }

  #files(): ServedScreen[] {
    return [...this.#served.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  #has(name: string): boolean {
    return this.#served.has(name) || this.faultsOf(name).length > 0;
  }

  /**
   * Returns the latest version's number. In a shared database, another server may have just made a
   * field secret. So a result is then reused only by callers that asked before the query was sent,
   * such as the records of one list.
   */
  #latestOf(name: string): Promise<number> {
    return remembered(this.#latest, name, async () => {
      if (this.#shared) await Promise.resolve().then(() => this.#latest.delete(name));
      return this.#store.latest(name);
    });
  }

  /** A text that is already a stored version is accepted, even if limits have since tightened. */
  #parse(name: string, source: string): Promise<Screen> {
    return this.read(name, source).catch(async (error) => {
      if (!(await this.#store.has(name, source))) throw error;
      return this.read(name, source, "unlimited");
    });
  }

  /** Picks up pending changes to the file and the store, so that an edit cannot overwrite them. */
  async #catchUp(name: string): Promise<void> {
    await this.#feed?.catchUp(name);
    await this.#follow();
  }

  /** Serves or retires screens to match what other servers have published. */
  async #follow(): Promise<void> {
    for (const { name, version } of this.#shared ? await this.#store.published() : []) {
      if (this.#followed.get(name) === version) continue;
      if (version === null) this.#retire(name);
      else await this.#serveStored(name, version);
      this.#followed.set(name, version);
    }
  }

  async #fileFound(name: string, screen: Screen | undefined): Promise<void> {
    if (!this.#shared) {
      if (screen) return this.#serve(await this.#register(screen));
      return this.#serveStored(name, await this.#latestOf(name));
    }
    if (!screen) return;
    const edited = !(await this.#store.has(name, screen.source)) && !(await isExample(screen));
    await this.#register(screen, (published) => edited || published === undefined);
    await this.#follow();
    if (this.#served.get(name)?.source === screen.source) return;
    const cause = this.#served.get(name)
      ? "the database has another text"
      : "the screen has been deleted";
    this.#log.warn(`A screen file is not in service: ${cause}`, { screen: name });
  }

  async #fileDeleted(name: string, text: string | undefined): Promise<void> {
    await this.#follow();
    const served = this.#served.get(name);
    if (!this.#shared) this.#retire(name);
    // Clearing away an old copy must not delete the newer screen that another server published.
    else if (served && served.source === text)
      await this.#withdraw(name, (published) => published === served.version);
  }

  /** Gives a screen its version, without serving it yet. */
  async #register(screen: Screen, publishIf?: Condition): Promise<ServedScreen> {
    const { name, source } = screen;
    const { uniqueIds, gtinIds } = uniqueIdsOf(screen);
    const version = await this.#store
      .register(name, source, uniqueIds, gtinIds, this.#shared ? publishIf : undefined)
      .finally(() => this.#latest.delete(name));
    return { ...screen, version };
  }

  async #withdraw(name: string, condition: Condition): Promise<void> {
    await this.#store.withdraw(name, condition);
    await this.#follow();
  }

  #retire(name: string): void {
    const before = this.#served.get(name);
    if (before) warnOfLookups(this.#log, brokenLookups(this.#files(), before));
    this.#served.delete(name);
  }

  #serve(screen: ServedScreen): void {
    const before = this.#served.get(screen.name);
    if (before) warnOfLookups(this.#log, brokenLookups(this.#files(), before, screen));
    if (!sameValue(before?.identity, screen.identity))
      void warnOfClashes(this.#log, this.#records, screen);
    this.#adopted.delete(screen.name);
    this.#served.set(screen.name, screen);
    this.#followed.set(screen.name, screen.version);
  }

  /** A newer Octet may store a screen that this one cannot read. It must not hold up others. */
  async #serveStored(name: string, version: number): Promise<void> {
    try {
      const screen = await this.version(name, version);
      if (screen) this.#serve(screen);
    } catch (error) {
      if (!(error instanceof OctetError && error.code === "bad-screen")) throw error;
      const details = { screen: name, cause: error.message };
      if (this.#shared) this.#log.error("A published screen cannot be read", details);
    }
  }
}

/** Caches a search. Concurrent callers share it, and a failed or empty result is not kept. */
async function remembered<T>(
  memory: Map<string, Promise<T>>,
  key: string,
  search: () => Promise<T>,
): Promise<T> {
  const found = memory.get(key) ?? search();
  memory.set(key, found);
  if (!(await found.catch(() => undefined))) memory.delete(key);
  return found;
}
