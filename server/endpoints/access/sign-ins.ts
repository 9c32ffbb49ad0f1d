import { createHmac } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { OctetError } from "../../../screens/errors.ts";
import { oversees } from "../../../sessions/role.ts";
import type { Account, Token } from "../../store/accounts.ts";
import type { Store } from "../../store/store.ts";
import { sameSecret } from "../../util/secrets.ts";
import type { Authenticator, Caller } from "./authenticator.ts";
import { CredentialCache } from "./credential-cache.ts";
import { foldName } from "./names.ts";
import { type Bearer, hashToken, OWN_TOKEN_NAME } from "./tokens.ts";

/**
 * How long a sign-in lasts. One made with a password covers a long shift. One made with an API
 * token may be for a display on a wall.
 */
const LIFE_HOURS = { password: 12, token: 365 * 24 };

/**
 * A sign-in token: the holder's id, the expiry and a signature. Octet's API tokens have no dots.
 */
const TOKEN = /^signed\.([\w-]+)\.(\d{1,15})\.[\w-]{43}$/;

export interface SignIn {
  readonly token: string;
  /** The holder's name, as the account or the API token spells it. */
  readonly name: string;
  readonly expiresAt: string;
}

/** A lead's or a supervisor's account, or an API token. `hash` is the hash of the password or of the token. */
type Credential = Pick<Token, "id" | "name" | "scope" | "hash" | "attributes"> &
  Pick<Bearer, "role">;

type Stores = Pick<Store, "accounts" | "tokens" | "signOuts">;

export function isSignInToken(token: string): boolean {
  return TOKEN.test(token);
}

/**
 * Issues and checks the records page's sign-in tokens. A token is stored only once it is signed
 * out. Its signature covers the hash of the password or API token used to sign in, so changing that
 * ends the sign-in. The signing key is the server's own token, so a copy of the database cannot
 * forge one.
 */
export class SignIns {
  readonly #authenticator: Pick<Authenticator, "admit">;
  readonly #signOuts: Stores["signOuts"];
  readonly #accounts: CredentialCache<Account>;
  readonly #holders: CredentialCache<Credential>;
  readonly #key: string;

  constructor(authenticator: Pick<Authenticator, "admit">, store: Stores, ownToken: string) {
    const name = OWN_TOKEN_NAME;
    const own: Credential = { id: name, name, scope: "admin", hash: hashToken(ownToken) };
    this.#authenticator = authenticator;
    this.#signOuts = store.signOuts;
    this.#accounts = new CredentialCache(() => store.accounts.list());
    this.#holders = new CredentialCache(async () => [
      ...(await this.#accounts.read()).filter(oversees).map(asHolder),
      ...(await store.tokens.list()),
      own,
    ]);
    this.#key = ownToken;
  }

  /** Rejects as a terminal's login does, or with `forbidden` for anyone but a lead or a supervisor. */
  async signIn(caller: Caller, password: string): Promise<SignIn> {
    // The accounts are read first, so an old password never earns a token signed for a new one.
    const accounts = await this.#accounts.read();
    const { name, role, hasAccount } = await this.#authenticator.admit(caller, password);
    const account = hasAccount && accounts.find(({ id }) => id === foldName(name));
    if (!account) {
      throw new OctetError(
        "forbidden",
        "The join password is for terminals. Use a lead's or a supervisor's account, or an API token.",
      );
    }
    if (!oversees({ role })) {
      const refusal = `Only a lead or a supervisor may sign in here, and your role is ${role}.`;
      throw new OctetError("forbidden", refusal);
    }
    return this.#issue(asHolder(account), LIFE_HOURS.password);
  }

  /**
   * Trades an API token for a sign-in. The caller must check the token first, so that a wrong one
   * counts as a failed login.
   */
  async signInWithToken(apiToken: string): Promise<SignIn> {
    const hash = hashToken(apiToken);
    const holder = (await this.#holders.read()).find((each) => each.hash === hash);
    if (!holder) throw new OctetError("unauthorized", "The token has been revoked.");
    return this.#issue(holder, LIFE_HOURS.token);
  }

  /** Ends a sign-in on every server, or rejects with `unauthorized` if it has ended already. */
  async signOut(token: string): Promise<Bearer> {
    const bearer = await this.holderOf(token);
    await this.#signOuts.add(hashToken(token), new Date(claimOf(token).expiry).toISOString());
    return bearer;
  }

  /** Says whose token it is, or rejects with `unauthorized`. */
  async holderOf(token: string): Promise<Bearer> {
    const { id, expiry } = claimOf(token);
    const signers = new CredentialCache(async () => {
      const found = (await this.#holders.read()).filter(
        (holder) => holder.id === id && sameSecret(token, this.#tokenFor(holder, expiry)),
      );
      const isGood = found.length > 0 && Date.now() < expiry;
      return isGood && !(await this.#signOuts.has(hashToken(token))) ? found : [];
    });
    // A forged token gets the same message, so that it cannot reveal whether the account exists.
    const refusal = (): string =>
      `Your sign-in has ${Date.now() < expiry ? "ended" : "expired"}. Sign in again.`;
    const [holder] = await signers.read();
    if (!holder) throw new OctetError("unauthorized", refusal());
    // A stream that was opened with other rights ends too. The page then opens another.
    const grant = signers.grant(([now]) =>
      isDeepStrictEqual(now, holder) ? undefined : refusal(),
    );
    const { name, scope, role, attributes } = holder;
    return { name, scope, role, attributes, ...grant };
  }

  #issue(holder: Credential, hours: number): SignIn {
    const expiry = Date.now() + hours * 3_600_000;
    const expiresAt = new Date(expiry).toISOString();
    return { token: this.#tokenFor(holder, expiry), name: holder.name, expiresAt };
  }

  #tokenFor({ id, hash }: Credential, expiry: number): string {
    const claim = `signed.${Buffer.from(id).toString("base64url")}.${expiry}`;
    const signature = createHmac("sha256", this.#key).update(`${claim} ${hash}`);
    return `${claim}.${signature.digest("base64url")}`;
  }
}

function asHolder({ id, name, role, attributes, passwordHash }: Account): Credential {
  return { id, name, role, attributes, scope: "write", hash: `${passwordHash}` };
}

function claimOf(token: string): { id: string; expiry: number } {
  const [, encoded = "", expiry] = TOKEN.exec(token) ?? [];
  return { id: Buffer.from(encoded, "base64url").toString(), expiry: Number(expiry) };
}
