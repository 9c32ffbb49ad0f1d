import { OctetError } from "../../screens/errors.ts";
import { quote } from "../../screens/text/phrases.ts";
import type { Attributes, Role } from "../../sessions/role.ts";
import type { Database, Sql } from "./database.ts";
import type { Tables, TokenScope } from "./tables.ts";

export interface Account {
  /** The name after `foldName`, so that all spellings of a name have the same id. */
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly passwordHash: string | null;
  /** SSH public keys, each as a line of `authorized_keys`. */
  readonly keys: readonly string[];
  readonly attributes?: Attributes;
}

export interface Token {
  /** The name, folded like an account's. */
  readonly id: string;
  readonly name: string;
  readonly scope: TokenScope;
  readonly hash: string;
  readonly createdAt: string;
  readonly attributes?: Attributes;
}

/** The tables of accounts and of tokens are small, so `list` reads them whole. */
export interface AccountStore {
  list(): Promise<Account[]>;
  /** Rejects with `conflict` if the name is taken. */
  add(account: Account): Promise<void>;
  /** Returns the changed account, or `undefined` if no account has this id. */
  change(id: string, edit: (account: Account) => Account): Promise<Account | undefined>;
  /** Returns whether the account existed. */
  remove(id: string): Promise<boolean>;
}

export interface TokenStore {
  list(): Promise<Token[]>;
  /** Rejects with `conflict` if the name is taken. */
  add(token: Token): Promise<void>;
  /** Returns whether the token existed. */
  remove(id: string): Promise<boolean>;
}

export function accountStore(database: Database): AccountStore {
  return {
    list: () => database.read(listAccounts),
    add: (account) =>
      database.write(async (sql) => {
        await refuseTaken(sql, "accounts", account.id);
        await sql.insertInto("accounts").values(rowOf(account)).execute();
      }),
    change: (id, edit) =>
      database.write(async (sql) => {
        const account = (await listAccounts(sql)).find((each) => each.id === id);
        if (!account) return undefined;
        const changed = edit(account);
        await sql.updateTable("accounts").set(rowOf(changed)).where("id", "=", id).execute();
        return changed;
      }),
    remove: (id) => database.write((sql) => remove(sql, "accounts", id)),
  };
}

export function tokenStore(database: Database): TokenStore {
  return {
    list: () => database.read(listTokens),
    add: ({ createdAt, attributes = {}, ...token }) =>
      database.write(async (sql) => {
        await refuseTaken(sql, "tokens", token.id);
        await sql
          .insertInto("tokens")
          .values({ ...token, created_at: createdAt, attributes_json: JSON.stringify(attributes) })
          .execute();
      }),
    remove: (id) => database.write((sql) => remove(sql, "tokens", id)),
  };
}

type Table = "accounts" | "tokens";

async function listAccounts(sql: Sql): Promise<Account[]> {
  const rows = await sql.selectFrom("accounts").selectAll().orderBy("id").execute();
  return rows.map(({ password_hash, keys_json, attributes_json, ...row }) => ({
    ...row,
    passwordHash: password_hash,
    keys: JSON.parse(keys_json) as string[],
    ...attributesIn(attributes_json),
  }));
}

async function listTokens(sql: Sql): Promise<Token[]> {
  const rows = await sql.selectFrom("tokens").selectAll().orderBy("id").execute();
  return rows.map(({ created_at, attributes_json, ...row }) => ({
    ...row,
    createdAt: created_at,
    ...attributesIn(attributes_json),
  }));
}

function attributesIn(json: string): { attributes?: Attributes } {
  return json === "{}" ? {} : { attributes: JSON.parse(json) };
}

function rowOf({ passwordHash, keys, attributes = {}, ...account }: Account): Tables["accounts"] {
  return {
    ...account,
    password_hash: passwordHash,
    keys_json: JSON.stringify(keys),
    attributes_json: JSON.stringify(attributes),
  };
}

function holderOf(sql: Sql, table: Table, id: string): Promise<{ name: string } | undefined> {
  return sql.selectFrom(table).select("name").where("id", "=", id).executeTakeFirst();
}

async function refuseTaken(sql: Sql, table: Table, id: string): Promise<void> {
  const holder = await holderOf(sql, table, id);
  if (holder) throw new OctetError("conflict", `The name ${quote(holder.name)} is taken.`);
}

async function remove(sql: Sql, table: Table, id: string): Promise<boolean> {
  if (!(await holderOf(sql, table, id))) return false;
  await sql.deleteFrom(table).where("id", "=", id).execute();
  return true;
}
