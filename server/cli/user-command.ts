import { Command, Option } from "commander";
import { OctetError } from "../../screens/errors.ts";
import { plural, quote } from "../../screens/text/phrases.ts";
import type { Role } from "../../sessions/role.ts";
import { ROLES } from "../../sessions/role.ts";
import { checkedName, foldName } from "../endpoints/access/names.ts";
import { hashPassword } from "../endpoints/access/passwords.ts";
import type { Account } from "../store/accounts.ts";
import { readSmallFile } from "../util/disk/small-text.ts";
import { addSetFlag, attributesInWords, withSettings } from "./attributes.ts";
import { printColumns } from "./columns.ts";
import { type ChosenPassword, choosePassword } from "./password-input.ts";
import { addStoreFlags, type StoreFlags, withStore } from "./store-flags.ts";

interface Flags extends StoreFlags {
  readonly role?: Role;
  readonly set?: string[];
  readonly key?: string[];
  /** False for `--no-keys`. */
  readonly keys?: boolean;
  /** True for `--password`, and false for `--no-password`. */
  readonly password?: boolean;
  readonly passwordStdin?: boolean;
}

export function userCommand(): Command {
  const user = new Command("user").description("add, list, change and remove accounts");
  addAccountFlags(user.command("add <name>"))
    .description("add an account, an operator unless --role says otherwise")
    .action(add);
  user.command("list").description("list the accounts").action(list);
  addAccountFlags(user.command("set <name>"))
    .description(
      "change an account's role, attributes, password or keys; --key replaces all its keys",
    )
    .addOption(new Option("--no-password", "take its password away").conflicts("passwordStdin"))
    .addOption(new Option("--no-keys", "take its keys away").conflicts("key"))
    .action(set);
  user.command("remove <name>").description("remove an account; its records stay").action(remove);
  return addStoreFlags(user);
}

function addAccountFlags(command: Command): Command {
  const collect = (file: string, earlier: string[] = []): string[] => [...earlier, file];
  return addSetFlag(command)
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES))
    .option("--key <file>", "file of SSH public keys; may be repeated", collect)
    .option("--password", "ask for a password or, with no terminal, generate one")
    .option("--password-stdin", "read the password from standard input");
}

async function add(given: string, flags: Flags): Promise<void> {
  const name = checkedName(given);
  const attributes = withSettings({}, flags.set);
  const keys = await readKeys(flags.key ?? []);
  const chosen = await passwordFor({ password: keys.length === 0, ...flags });
  const passwordHash = chosen ? await hashPassword(chosen.password) : null;
  const account = {
    id: foldName(name),
    name,
    role: flags.role ?? "operator",
    passwordHash,
    keys,
    attributes,
  };
  await withStore(flags, async ({ accounts }) => {
    await accounts.add(account);
    report("Added", account, chosen);
    if ((await accounts.list()).some(({ role }) => role === "supervisor")) return;
    console.error("The join password now makes operators, and no account is a supervisor yet.");
  });
}

async function set(name: string, flags: Flags): Promise<void> {
  const keys = flags.keys === false ? [] : flags.key && (await readKeys(flags.key));
  const chosen = await passwordFor(flags);
  const changes: Partial<Account> = {
    ...(flags.role && { role: flags.role }),
    ...(keys && { keys }),
    ...(flags.password === false && { passwordHash: null }),
    ...(chosen && { passwordHash: await hashPassword(chosen.password) }),
  };
  if (Object.keys(changes).length === 0 && !flags.set) {
    throw new OctetError("bad-request", "Say what to change: --role, --set, --password or --key.");
  }
  const account = await withStore(flags, ({ accounts }) =>
    accounts.change(foldName(name), (old) =>
      usable({ ...old, ...changes, attributes: withSettings(old.attributes, flags.set) }),
    ),
  );
  if (!account) throw noAccount(name);
  report("Changed", account, chosen);
}

async function list(flags: StoreFlags): Promise<void> {
  const accounts = await withStore(flags, (store) => store.accounts.list());
  const rows = accounts.map((account) => [
    account.name,
    account.role,
    waysIn(account),
    attributesInWords(account.attributes),
  ]);
  printColumns(rows, "There are no accounts.");
}

async function remove(name: string, flags: StoreFlags): Promise<void> {
  await withStore(flags, async ({ accounts }) => {
    if (!(await accounts.remove(foldName(name)))) throw noAccount(name);
    console.log(`Removed ${name}.`);
    if ((await accounts.list()).length > 0) return;
    console.error("No account is left, so the join password makes supervisors again.");
  });
}

async function passwordFor(flags: Flags): Promise<ChosenPassword | undefined> {
  const { password, passwordStdin = false } = flags;
  return password || passwordStdin ? choosePassword(passwordStdin) : undefined;
}

async function readKeys(files: readonly string[]): Promise<string[]> {
  if (files.length === 0) return [];
  // This module is imported on demand, because ssh2 is slow to load.
  const { readPublicKeys } = await import("../endpoints/access/key-files.ts");
  const read = async (file: string): Promise<string[]> =>
    readPublicKeys(await readSmallFile(file), file);
  return [...new Set((await Promise.all(files.map(read))).flat())];
}

function usable(account: Account): Account {
  if (account.passwordHash || account.keys.length > 0) return account;
  throw new OctetError("bad-request", "An account needs a password or a key.");
}

function report(deed: string, account: Account, chosen: ChosenPassword | undefined): void {
  const role = [account.role, attributesInWords(account.attributes)].filter(Boolean).join(", ");
  console.log(`${deed} ${account.name}: ${role}, with ${waysIn(account)}.`);
  if (chosen?.generated) console.log(`Password, shown only now: ${chosen.password}`);
}

function waysIn({ passwordHash, keys }: Account): string {
  const ways = [passwordHash && "a password", keys.length > 0 && plural(keys.length, "key")];
  return ways.filter(Boolean).join(" and ");
}

function noAccount(name: string): OctetError {
  return new OctetError("not-found", `There is no account ${quote(name)}.`);
}
