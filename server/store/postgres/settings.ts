import type { ClientConfig } from "pg";
import pg from "pg";
import { OctetError } from "../../../screens/errors.ts";

/** Each wait ends soon enough for an operator to sit through. The URL's parameters override them. */
const LIMITS: ClientConfig = {
  connectionTimeoutMillis: 3000,
  lock_timeout: 5000,
  statement_timeout: 8000,
  /** Timed on this side, for a database that has stopped answering. */
  query_timeout: 10_000,
  /** Frees the write lock from a server that froze in mid-write. */
  idle_in_transaction_session_timeout: 15_000,
  keepAlive: true,
  keepAliveInitialDelayMillis: 5000,
};

export interface Settings {
  readonly config: ClientConfig;
  /** Names the database in messages. Unlike the URL, it holds no password. */
  readonly place: string;
}

/** @throws OctetError that does not repeat the URL, in which a password could be anywhere. */
export function settingsOf(url: string): Settings {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config = { ...LIMITS, connectionString: url, fallback_application_name: "octet", types };
  if (!isWellFormed(url)) {
    throw new OctetError(
      "bad-setting",
      "--database takes postgres://USER:PASSWORD@HOST:PORT/NAME, " +
        "with any of @ / ? # % in the password percent-encoded.",
    );
  }
  const { host, port, database } = new pg.Client(config);
  return { config, place: `${host}:${port}/${database}` };
}

/** An `@` after the host means that part of a password would be taken for the host, and shown. */
function isWellFormed(url: string): boolean {
  if (!/^postgres(ql)?:\/\/[^/?#]*([/?][^@#]*)?$/.test(url)) return false;
  try {
    decodeURIComponent(url);
    return URL.canParse(url.replace("@/", "@socket/"));
  } catch {
    return false;
  }
}
