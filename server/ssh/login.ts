import type { AuthContext, AuthenticationType } from "ssh2";
import type { Door, Operator } from "../access/door.ts";

const METHODS: AuthenticationType[] = ["password"];

export interface Login {
  readonly operator: Operator;
  readonly room: string | undefined;
}

/** Answers one attempt to log in as `NAME` or `NAME+ROOM`. `onLogin` is called if it succeeds. */
export async function answerLogin(
  attempt: AuthContext,
  door: Door,
  address: string,
  onLogin: (login: Login) => void,
): Promise<void> {
  const [, name = attempt.username, room] = /^(.*)\+([^+]*)$/s.exec(attempt.username) ?? [];
  const operator =
    attempt.method === "password" &&
    (await door.admit({ name, password: attempt.password, address }).catch(() => undefined));
  if (!operator) return attempt.reject(METHODS);
  onLogin({ operator, room });
  attempt.accept();
}
