import { readScreen } from "../../screens/files/read-screen.ts";
import type { ScreenLibrary, ServedScreen } from "../../sessions/storage/library.ts";
import type { ScreenVersions } from "../store/screens.ts";

/** Reads screens back from the store. A version never changes, so each is read only once. */
export function storedScreens(versions: ScreenVersions): ScreenLibrary["version"] {
  const cache = new Map<string, ServedScreen>();
  return async (name, version) => {
    const key = `${version}/${name}`;
    if (!cache.has(key)) {
      const source = await versions.source(name, version);
      if (source !== undefined) cache.set(key, { ...readScreen(name, source), version });
    }
    return cache.get(key);
  };
}
