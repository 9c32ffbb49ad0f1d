import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import type { MenuEntry } from "../../sessions/built-in/main-menu.ts";
import type { Log } from "../../sessions/log.ts";
import type { Program } from "../../sessions/programs/room.ts";

export async function loadProgram(file: string): Promise<Program> {
  return (await loadModule(file)).program;
}

/**
 * Loads each module in a folder as an entry of the menu. One that cannot be loaded is logged, and
 * its entry gives the cause.
 */
export async function loadPrograms(folder: string, log: Log): Promise<MenuEntry[]> {
  const files = await readdir(folder).catch((error: unknown) => {
    throw new OctetError(
      "bad-setting",
      `Cannot read the programs folder ${folder}: ${messageOf(error)}`,
    );
  });
  const entries: MenuEntry[] = [];
  for (const file of files.filter((each) => /^[^._].*\.[cm]?js$/.test(each)).sort()) {
    const name = parse(file).name.normalize("NFC");
    try {
      const { program, title = name } = await loadModule(resolve(folder, file));
      entries.push([`${title} (${name})`, program, name]);
    } catch (error) {
      log.error(messageOf(error), { program: name });
      entries.push([say("program-not-loaded", { name }), () => Promise.reject(error), name]);
    }
  }
  return entries;
}

async function loadModule(file: string): Promise<{ program: Program; title?: string }> {
  const failure = (cause: string): OctetError =>
    new OctetError("bad-setting", `Cannot load the program ${file}: ${cause.split("\n", 1)[0]}`);
  if (!existsSync(file)) throw failure("there is no such file");
  const loaded: { default?: unknown; title?: unknown } = await import(
    pathToFileURL(file).href
  ).catch((error: unknown) => {
    throw failure(messageOf(error));
  });
  const title = typeof loaded.title === "string" ? loaded.title : undefined;
  if (typeof loaded.default === "function") return { program: loaded.default as Program, title };
  throw failure("its default export must be a function that takes the room");
}
