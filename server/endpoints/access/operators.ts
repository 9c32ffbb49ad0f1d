// The identity of someone who has logged in, and the account changes that revoke the login.

import { isDeepStrictEqual } from "node:util";
import { say } from "../../../screens/messages/message.ts";
import type { Attributes, Role } from "../../../sessions/role.ts";
import type { Account } from "../../store/accounts.ts";
import type { CredentialCache, Revocable } from "./credential-cache.ts";
import { foldName } from "./names.ts";

export interface Operator extends Revocable {
  readonly name: string;
  readonly role: Role;
  readonly attributes?: Attributes;
  readonly hasAccount: boolean;
}

export function accountHolder(cache: CredentialCache<Account>, account: Account): Operator {
  const grant = cache.grant((accounts) => {
    const now = accounts.find(({ id }) => id === account.id);
    if (!now) return say("account-removed");
    return isDeepStrictEqual(now, account) ? undefined : say("account-changed");
  });
  const { name, role, attributes } = account;
  return { name, role, attributes, hasAccount: true, ...grant };
}

/**
 * Returns the operator for someone who gave the join password. While there are no accounts, a guest
 * is a supervisor, because nobody else could be one.
 */
export function guest(
  cache: CredentialCache<Account>,
  name: string,
  accountsExist: boolean,
): Operator {
  const id = foldName(name);
  const grant = cache.grant((accounts) => {
    if (accounts.some((account) => account.id === id)) {
      return say("name-has-account");
    }
    if (accountsExist || accounts.length === 0) return undefined;
    return say("server-has-accounts");
  });
  return { name, role: accountsExist ? "operator" : "supervisor", hasAccount: false, ...grant };
}
