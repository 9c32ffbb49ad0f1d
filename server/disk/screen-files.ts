import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { readScreen } from "../../screens/files/read-screen.ts";
import type { Screen } from "../../screens/files/screen.ts";
import { printable } from "../../screens/grid/text.ts";

const ENDING = /\.ya?ml$/i;

export function isScreenFile(file: string): boolean {
  return ENDING.test(file) && !file.startsWith(".");
}

export function screenNameOf(path: string): string {
  return basename(path).replace(ENDING, "");
}

export async function loadScreen(path: string): Promise<Screen> {
  return readScreen(screenNameOf(path), await readFile(path, "utf8"));
}

/** `FILE:LINE: cause`, for each fault that kept a file from loading. */
export function faultLines(path: string, error: unknown): string[] {
  const faults = error instanceof OctetError ? error.faults : [];
  const all = faults.length > 0 ? faults : [{ line: 1, message: messageOf(error) }];
  return all.map(({ line, message }) => printable(`${path}:${line}: ${message}`));
}
