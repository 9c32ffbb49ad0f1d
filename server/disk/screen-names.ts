import { basename } from "node:path";
import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/grid/text.ts";

const ENDING = /\.ya?ml$/i;

/** A name is part of paths and URLs. Some file systems drop a dot or a space from its end. */
const NAME = /^(?![. ])[\p{L}\p{M}\p{N}_. -]{1,100}(?<![. ])$/u;

export function hasScreenEnding(path: string): boolean {
  return ENDING.test(path);
}

/** Hidden files are editors' and systems' own. */
export function isScreenFile(file: string): boolean {
  return hasScreenEnding(file) && !file.startsWith(".");
}

/** In NFC, as people type it, however the file system spells its accents. */
export function screenNameOf(path: string): string {
  return basename(path).replace(ENDING, "").normalize("NFC");
}

export function checkScreenName(name: string): void {
  if (NAME.test(name)) return;
  const rule = "up to 100 letters, digits, _ or -, with dots and spaces only inside";
  throw new OctetError("bad-screen", `${quote(name)} cannot name a screen: use ${rule}`);
}
