import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A place for a database, which is removed after the test. */
export function scratchFile(): string {
  const folder = mkdtempSync(join(tmpdir(), "octet-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "octet.db");
}
