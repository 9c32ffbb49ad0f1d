#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { plural } from "../../screens/text/phrases.ts";
import { printable } from "../../screens/text/width.ts";
import { packagePath } from "../util/package-root.ts";
import { backupCommand } from "./backup-command.ts";
import { copyCommand } from "./copy-command.ts";
import { eraseCommand } from "./erase-command.ts";
import { importCommand } from "./import-command.ts";
import { serveCommand } from "./serve-command.ts";
import { tokenCommand } from "./token-command.ts";
import { userCommand } from "./user-command.ts";
import { webhookCommand } from "./webhook-command.ts";
import { wordsCommand } from "./words-command.ts";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as {
  version: string;
  description: string;
};

const octet = new Command("octet").description(description).version(version);
octet.addCommand(serveCommand());
octet
  .command("check")
  .description("report each fault of screen files, as FILE:LINE: cause")
  .argument("<file...>", "screen files")
  .action(check);
octet.addCommand(importCommand());
octet
  .command("schema")
  .description("print the JSON Schema of screen files, for editors")
  .action(printSchema);
octet.addCommand(userCommand());
octet.addCommand(tokenCommand());
octet.addCommand(webhookCommand());
octet.addCommand(eraseCommand());
octet.addCommand(backupCommand());
octet.addCommand(copyCommand());
octet.addCommand(wordsCommand());

try {
  await octet.parseAsync();
} catch (error) {
  // An error caused by the user or the system takes one line. Only a bug prints its stack.
  if (!(error instanceof OctetError || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`octet: ${messageOf(error)}`);
  process.exitCode = 1;
}

// The next two functions import their modules on demand, so that other commands start faster.

async function check(paths: readonly string[]): Promise<void> {
  const { faultLines, loadScreen } = await import("../catalog/screen-files.ts");
  const { lookupFaults } = await import("../catalog/lookup-faults.ts");
  for (const path of paths) {
    try {
      const screen = await loadScreen(path);
      const faults = await lookupFaults(screen, path, paths);
      if (faults.length > 0) throw new OctetError("bad-screen", "a lookup is faulty", faults);
      console.log(
        `${printable(path)}: ok, ${screen.view ? "a view" : plural(screen.fields.length, "field")}`,
      );
    } catch (error) {
      console.log(faultLines(path, error).join("\n"));
      process.exitCode = 1;
    }
  }
}

async function printSchema(): Promise<void> {
  const { screenSchema } = await import("../../screens/formats/yaml/json-schema.ts");
  console.log(JSON.stringify(screenSchema(), null, 2));
}
