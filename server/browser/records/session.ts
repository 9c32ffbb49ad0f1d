// Signs in and out. The tab stores only the sign-in token, never the password or API token.

import { byId } from "../elements.ts";
import { ApiClient, ApiError, type ApiScreen, type Credentials, causeOf } from "./api.ts";
import { SignInForm, WRONG_TOKEN } from "./sign-in-form.ts";
import type { ApiView } from "./view-lines.ts";

/** Servers behind one proxy share an origin, and must not be sent each other's tokens. */
const keyFor = (what: string): string => `${what} ${location.pathname}`;
const TOKEN_KEY = keyFor("token");
const NAME_KEY = keyFor("name");
const PROBLEM_KEY = keyFor("problem");

const SIGN_OUT_MS = 5000;
const NOT_REVOKED =
  "This tab is signed out, but the server could not be told. Close any copy of the tab, which is still signed in.";

export class Session {
  readonly api = new ApiClient((cause) => this.#refuse(cause));
  readonly #page = byId("records-view", HTMLElement);
  readonly #form = new SignInForm((given) => this.#signIn(given));
  readonly #onSignIn: (screens: readonly ApiScreen[], views: readonly ApiView[]) => void;

  constructor(onSignIn: (screens: readonly ApiScreen[], views: readonly ApiView[]) => void) {
    this.#onSignIn = onSignIn;
    byId("sign-out", HTMLElement).addEventListener("click", () => this.#signOut());
    const token = sessionStorage.getItem(TOKEN_KEY);
    if (token) void this.#signIn({ token, name: sessionStorage.getItem(NAME_KEY) ?? "" });
    else this.#form.show(sessionStorage.getItem(PROBLEM_KEY) ?? "");
    sessionStorage.removeItem(PROBLEM_KEY);
  }

  async #signIn(given: Credentials): Promise<void> {
    try {
      const { name, token } = await this.api.signIn(given);
      const { screens } = await this.api.get<{ screens: ApiScreen[] }>("screens", { all: "true" });
      const { views } = await this.api.get<{ views: ApiView[] }>("views");
      sessionStorage.setItem(TOKEN_KEY, token);
      sessionStorage.setItem(NAME_KEY, name);
      byId("who", HTMLElement).textContent = name;
      this.#form.hide();
      this.#page.hidden = false;
      this.#onSignIn(screens, views);
    } catch (error) {
      const isRefused = error instanceof ApiError && error.status === 401;
      this.#form.show(isRefused && given.name === "" ? WRONG_TOKEN : causeOf(error));
    }
  }

  /** The tab forgets the token first, since it may be closed before the server has answered. */
  async #signOut(): Promise<void> {
    sessionStorage.removeItem(TOKEN_KEY);
    this.#page.hidden = true;
    history.replaceState(null, "", location.pathname);
    const problem = await this.api.signOut(AbortSignal.timeout(SIGN_OUT_MS)).then(
      () => "",
      (error) => (error instanceof ApiError && error.status === 401 ? "" : NOT_REVOKED),
    );
    leave(problem);
  }

  #refuse(cause: string): void {
    sessionStorage.removeItem(TOKEN_KEY);
    if (this.#page.hidden) return;
    this.#page.hidden = true;
    leave(cause);
  }
}

/** Loading the page afresh ends every request, and leaves no record in it. */
function leave(problem: string): void {
  sessionStorage.setItem(PROBLEM_KEY, problem);
  location.reload();
}
