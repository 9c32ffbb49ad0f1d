#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { packagePath } from "../package-root.ts";
import { backupCommand } from "./backup-command.ts";
import { checkCommand } from "./check-command.ts";
import { importCommand } from "./import-command.ts";
import { schemaCommand } from "./schema-command.ts";
import { serveCommand } from "./serve-command.ts";
import { tokenCommand } from "./token-command.ts";
import { userCommand } from "./user-command.ts";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as {
  version: string;
  description: string;
};

const octet = new Command("octet").description(description).version(version);
octet.addCommand(serveCommand());
octet.addCommand(checkCommand());
octet.addCommand(importCommand());
octet.addCommand(schemaCommand());
octet.addCommand(userCommand());
octet.addCommand(tokenCommand());
octet.addCommand(backupCommand());

try {
  await octet.parseAsync();
} catch (error) {
  // What the user or the system caused takes one line. Only a bug deserves its stack.
  if (!(error instanceof OctetError || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`octet: ${messageOf(error)}`);
  process.exitCode = 1;
}
