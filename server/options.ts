import type { Log } from "../sessions/log.ts";
import type { Program } from "../sessions/programs/room.ts";
import type { LogLevel } from "./monitoring/log.ts";

/** The options of `serve`. Each matches the flag of `octet serve` with the same name. */
export interface ServeOptions {
  /** The folder for the database, the host key and the secrets. Default `./octet-data`. */
  readonly data?: string;
  /** A `postgres://` URL. Default `OCTET_DATABASE`, or SQLite in the data folder. */
  readonly database?: string;
  /** The folder of screen files. Default `screens` in the data folder, filled with examples. */
  readonly screens?: string;
  /** A folder of files that add languages to Octet's own words, or change their wording. */
  readonly words?: string;
  /** The screen on which each room opens. Default: a menu. */
  readonly screen?: string;
  /** Rooms besides `main`. */
  readonly rooms?: readonly string[];
  /** Whether each operator has a room of their own, `desk-NAME`. Default false. */
  readonly desks?: boolean;
  /** The most desks that are open on this server at once. Default 500. */
  readonly maxDesks?: number;
  /** The seconds for which an empty desk stays open. Default 60. */
  readonly deskIdle?: number;
  /**
   * The program that each room runs instead of the menu: a function, or the path of a module that
   * has one as its default export.
   */
  readonly program?: Program | string;
  /** A folder of modules, each of which is added to the menu. */
  readonly programs?: string;
  /** The address on which to listen. Default `127.0.0.1`. */
  readonly host?: string;
  /** Default 2222. 0 takes any free port. */
  readonly sshPort?: number;
  /** Default 8080. 0 takes any free port. */
  readonly httpPort?: number;
  /** The join password. Default `OCTET_PASSWORD`, or one generated on first start. */
  readonly password?: string;
  /** Whether the join password works. If not, only accounts may join. Default true. */
  readonly joinPassword?: boolean;
  /** PEM files of a certificate, with its chain, and of its key. They turn HTTP into HTTPS. */
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  /** The proxies whose `X-Forwarded-For` is trusted, as comma-separated addresses or ranges. */
  readonly trustProxy?: string;
  /** An API token with every right. Default `OCTET_TOKEN`, or one generated on first start. */
  readonly token?: string;
  /** The lowest level of message that the default log writes. Default `info`. */
  readonly logLevel?: LogLevel;
  /** The log to write to. Default: lines of JSON on standard error. */
  readonly log?: Log;
}

export const DEFAULTS = {
  host: "127.0.0.1",
  sshPort: 2222,
  httpPort: 8080,
  room: "main",
  maxDesks: 500,
  deskIdle: 60,
};
