import { OctetError } from "../../../screens/errors.ts";
import type { Log } from "../../../sessions/log.ts";
import type { Role, User } from "../../../sessions/role.ts";
import type { Token, TokenStore } from "../../store/accounts.ts";
import type { TokenScope } from "../../store/tables.ts";
import { digest, sameSecret } from "../../util/secrets.ts";
import { CredentialCache, type Revocable } from "./credential-cache.ts";
import { Throttle } from "./throttle.ts";

/** The token scopes. Each scope includes those before it. */
export const SCOPES: readonly TokenScope[] = ["read", "write", "admin"];

/** The name under which the server's own token, `OCTET_TOKEN`, acts. */
export const OWN_TOKEN_NAME = "api";

export interface Bearer extends Revocable, Pick<Token, "name" | "scope" | "attributes"> {
  /** The role of an account that has signed in. A token has none. */
  readonly role?: Role;
}

/**
 * A token with the scope `admin` acts as a supervisor, and any other as a lead. Rules read its role
 * as "token", so that a rule which favours leads does not favour every script.
 */
export function userOf({ name: operator, scope, role, attributes }: Bearer): User {
  if (role) return { operator, role, attributes };
  const own = scope === "admin" ? "supervisor" : "lead";
  return { operator, role: own, attributes: { ...attributes, role: "token" } };
}

/** Says whose token it is, or rejects with an `OctetError`. */
export type Authorize = (token: string, address: string) => Promise<Bearer>;

/** A token is 192 random bits, so a quick hash is as safe as a slow one. */
export function hashToken(token: string): string {
  return digest(token).toString("hex");
}

/** Only wrong tokens are throttled, so one stale script locks out nothing else at its address. */
export function tokenChecker(
  tokens: Pick<TokenStore, "list">,
  ownToken: string,
  log: Log,
): Authorize {
  const cache = new CredentialCache(() => tokens.list());
  const throttle = new Throttle();
  return async (given, address) => {
    // The server's own token is checked first, so that it works while the store is down.
    if (sameSecret(given, ownToken)) {
      return { name: OWN_TOKEN_NAME, scope: "admin", watch: () => () => {} };
    }
    const hash = hashToken(given);
    const token = (await cache.read()).find((each) => each.hash === hash);
    if (token) {
      const grant = cache.grant((now) =>
        now.some((each) => each.hash === hash) ? undefined : "The token has been revoked.",
      );
      return { name: token.name, scope: token.scope, attributes: token.attributes, ...grant };
    }
    throttle.check(address, "");
    throttle.fail(address, "");
    log.warn("login failed", { by: "http", address });
    throw new OctetError("unauthorized", "The token is not valid.");
  };
}
