import type { Log } from "../../sessions/log.ts";

export interface FailedLogin {
  readonly by: "ssh" | "websocket" | "http";
  readonly address: string;
  /** Only an account's name is logged. Any other may be a password typed in the wrong place. */
  readonly account?: string;
}

/** `/metrics` counts these lines. */
export function logFailedLogin(log: Log, failure: FailedLogin): void {
  log.warn("login failed", { ...failure });
}
