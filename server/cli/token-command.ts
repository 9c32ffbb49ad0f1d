import { Command, Option } from "commander";
import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/text/phrases.ts";
import { checkedName, foldName } from "../endpoints/access/names.ts";
import { hashToken, OWN_TOKEN_NAME, SCOPES } from "../endpoints/access/tokens.ts";
import type { TokenScope } from "../store/tables.ts";
import { newToken } from "../util/secrets.ts";
import { addSetFlag, attributesInWords, withSettings } from "./attributes.ts";
import { printColumns } from "./columns.ts";
import { addStoreFlags, type StoreFlags, withStore } from "./store-flags.ts";

export function tokenCommand(): Command {
  const token = new Command("token").description("add, list and revoke API tokens");
  addSetFlag(token.command("add <name>"))
    .alias("create")
    .description("make a token, and print it once")
    .addOption(new Option("--scope <scope>", "what it may do").choices(SCOPES).default("read"))
    .action(add);
  token.command("list").description("list the tokens").action(list);
  token.command("remove <name>").alias("revoke").description("revoke a token").action(remove);
  return addStoreFlags(token);
}

/** Only the token goes to standard output, so that a script can capture it. */
async function add(
  given: string,
  flags: StoreFlags & { readonly scope: TokenScope; readonly set?: string[] },
): Promise<void> {
  const name = checkedName(given);
  const id = foldName(name);
  if (id === OWN_TOKEN_NAME) {
    throw new OctetError("conflict", `The name ${quote(name)} is taken by OCTET_TOKEN.`);
  }
  const secret = newToken();
  const [{ scope }, attributes] = [flags, withSettings({}, flags.set)];
  const token = {
    id,
    name,
    scope,
    attributes,
    hash: hashToken(secret),
    createdAt: new Date().toISOString(),
  };
  await withStore(flags, ({ tokens }) => tokens.add(token));
  console.error(`Added ${name}, with the scope ${scope}. It is shown only now.`);
  console.log(secret);
}

async function list(flags: StoreFlags): Promise<void> {
  const tokens = await withStore(flags, (store) => store.tokens.list());
  const rows = tokens.map(({ name, scope, createdAt, attributes }) => [
    name,
    scope,
    createdAt,
    attributesInWords(attributes),
  ]);
  printColumns(rows, "There are no tokens but OCTET_TOKEN.");
}

async function remove(name: string, flags: StoreFlags): Promise<void> {
  const removed = await withStore(flags, ({ tokens }) => tokens.remove(foldName(name)));
  if (!removed) throw new OctetError("not-found", `There is no token ${quote(name)}.`);
  console.log(`Revoked ${name}.`);
}
