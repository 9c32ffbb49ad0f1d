import { existsSync } from "node:fs";
import { cp, readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Log } from "../../sessions/log.ts";
import type { ScreenLibrary, ServedScreen } from "../../sessions/storage/library.ts";
import { packagePath } from "../package-root.ts";
import type { Store } from "../store/store.ts";
import { faultLines, isScreenFile, loadScreen } from "./screen-files.ts";

/** Gives a first start something to try. A folder that exists is left alone. */
export async function fillWithExamples(folder: string): Promise<void> {
  if (!existsSync(folder)) await cp(packagePath("server", "examples"), folder, { recursive: true });
}

/** The screens of a folder. A faulty file is reported, and does not stop the others. */
export async function openLibrary(folder: string, store: Store, log: Log): Promise<ScreenLibrary> {
  const screens = new Map<string, ServedScreen>();
  for (const file of (await readdir(folder)).filter(isScreenFile).sort()) {
    const path = join(folder, file);
    const screen = await loadScreen(path).catch((error: unknown) => {
      for (const line of faultLines(path, error)) log.warn(line);
    });
    if (!screen) continue;
    const version = await store.screens.register(screen.name, screen.source);
    screens.set(screen.name, { ...screen, version });
  }
  return { list: () => [...screens.values()], get: (name) => screens.get(name) };
}
