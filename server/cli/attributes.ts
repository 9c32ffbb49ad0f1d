// `--set site=A`, which gives an account or a token an attribute for access rules to read.

import type { Command } from "commander";
import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/text/phrases.ts";
import { UNPRINTABLE } from "../../screens/text/width.ts";
import type { Attributes } from "../../sessions/role.ts";

const LONGEST_VALUE = 1000;

export function addSetFlag(command: Command): Command {
  return command.option(
    "--set <name=value>",
    "an attribute for access rules; no value removes it; may be repeated",
    (given: string, earlier: string[] = []) => [...earlier, given],
  );
}

/** Returns the attributes after these `--set` flags. @throws OctetError */
export function withSettings(
  attributes: Attributes = {},
  settings: readonly string[] = [],
): Attributes {
  const all = new Map(Object.entries(attributes));
  for (const setting of settings) {
    const [name = "", value] = setting
      .normalize("NFC")
      .split(/=(.*)/s)
      .map((part) => part.trim());
    const fault = faultIn(name, value);
    if (fault) throw new OctetError("bad-request", `--set ${quote(setting)}: ${fault}.`);
    if (value) all.set(name, value);
    else all.delete(name);
  }
  return Object.fromEntries(all);
}

export function attributesInWords(attributes: Attributes = {}): string {
  return Object.entries(attributes)
    .map((pair) => pair.join("="))
    .join(", ");
}

function faultIn(name: string, value: string | undefined): string | undefined {
  if (value === undefined) return "write it as site=A, or as site= to remove it";
  if (name === "name" || name === "role") return `user.${name} is there already, and cannot be set`;
  if (!/^\p{L}[\p{L}\p{M}\p{N}_]*$/u.test(name))
    return "a name is a letter, and then letters, digits or _";
  if (value.length > LONGEST_VALUE || UNPRINTABLE.test(value))
    return `a value has at most ${LONGEST_VALUE} characters, and no control characters`;
  return undefined;
}
