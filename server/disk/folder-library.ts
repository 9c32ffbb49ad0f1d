import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { OctetError } from "../../screens/errors.ts";
import { readScreen } from "../../screens/files/read-screen.ts";
import type { Screen } from "../../screens/files/screen.ts";
import type { Log } from "../../sessions/log.ts";
import type { ScreenLibrary, ServedScreen } from "../../sessions/storage/library.ts";
import { packagePath } from "../package-root.ts";
import type { Store } from "../store/store.ts";
import { writeAtomically } from "./atomic-write.ts";
import { faultLines, loadScreen, screenFilesIn } from "./screen-files.ts";
import { checkScreenName, screenNameOf } from "./screen-names.ts";
import { storedScreens } from "./stored-screens.ts";

/** Gives a first start something to try. A folder that exists is left alone. */
export async function fillWithExamples(folder: string): Promise<void> {
  if (!existsSync(folder))
    await cp(packagePath("server", "examples", "screens"), folder, { recursive: true });
}

/** The screens of a folder. A faulty file is reported, and does not stop the others. */
export async function openLibrary(folder: string, store: Store, log: Log): Promise<ScreenLibrary> {
  const screens = new Map<string, ServedScreen>();
  const faults = new Map<string, string[]>();
  const register = async (screen: Screen): Promise<ServedScreen> => {
    const uniqueIds = screen.fields.filter(({ unique }) => unique).map(({ id }) => id);
    return {
      ...screen,
      version: await store.screens.register(screen.name, screen.source, uniqueIds),
    };
  };
  const files = await screenFilesIn(folder);
  for (const file of files) {
    const path = join(folder, file);
    const screen = await loadScreen(path, files).catch((error: unknown) => {
      const lines = faultLines(path, error);
      faults.set(screenNameOf(file), lines);
      for (const line of lines) log.warn(line);
    });
    if (!screen) continue;
    screens.set(screen.name, await register(screen));
  }
  const stored = storedScreens(store.screens);
  return {
    list: () => [...screens.values()],
    get: (name) => screens.get(name),
    async version(name, version): Promise<ServedScreen | undefined> {
      const current = screens.get(name);
      return current?.version === version ? current : stored(name, version);
    },
    async put(name: string, source: string, base?: number | null): Promise<ServedScreen> {
      checkScreenName(name);
      const screen = readScreen(name, source);
      if (
        base !== undefined &&
        base !== (screens.get(name)?.version ?? (faults.has(name) ? 0 : null))
      ) {
        throw new OctetError("conflict", `The screen ${name} exists or has changed.`);
      }
      await writeAtomically(join(folder, `${name}.yaml`), source);
      const served = await register(screen);
      screens.set(name, served);
      return served;
    },
    adopt: register,
    faultsOf: (name) => faults.get(name) ?? [],
  };
}
