import { byId } from "../elements.ts";
import { focuserOf } from "../form-focus.ts";
import { takeFragment } from "../fragment.ts";
import type { Credentials } from "./api.ts";

export const WRONG_TOKEN = "That is not this server's API token.";

/** The form that asks for a lead's or a supervisor's name and password, or for an API token. */
export class SignInForm {
  readonly #view = byId("sign-in", HTMLElement);
  readonly #focus = focuserOf(this.#view);
  readonly #name = byId("name", HTMLInputElement);
  readonly #password = byId("password", HTMLInputElement);
  readonly #token = byId("token", HTMLInputElement);
  readonly #problem = byId("problem", HTMLElement);
  readonly #button = byId("enter", HTMLButtonElement);

  constructor(onSubmit: (credentials: Credentials) => void) {
    this.#view.addEventListener("submit", (event) => {
      event.preventDefault();
      const [name, password] = [this.#name.value.trim(), this.#password.value];
      const token = this.#token.value.trim();
      // No header can hold such a character, and the failure would look like a lost link.
      if (/[^ -\xff]/.test(token)) return this.show(WRONG_TOKEN);
      if (!token && !(name && password)) return this.show("Give a name and password, or a token.");
      this.#problem.textContent = "";
      this.#button.disabled = true;
      onSubmit(token ? { name: "", token } : { name, password });
    });
    // A token takes precedence, so typing a password clears it. Only typing has an `inputType`: the
    // browser's autofill must not clear a token that came from a link.
    this.#password.addEventListener("input", ({ inputType }: Partial<InputEvent>) => {
      if (inputType) this.#token.value = "";
    });
    window.addEventListener("hashchange", () => this.#fillFromLink());
    this.#fillFromLink();
  }

  show(problem = ""): void {
    this.#view.hidden = false;
    this.#problem.textContent = problem;
    this.#button.disabled = false;
    this.#focus(this.#token.value ? this.#token : this.#name.value ? this.#password : this.#name);
  }

  hide(): void {
    this.#view.hidden = true;
    this.#password.value = this.#token.value = "";
  }

  #fillFromLink(): void {
    const given = takeFragment();
    this.#token.value = given.get("token") ?? this.#token.value;
    this.#name.value = given.get("name") ?? this.#name.value;
  }
}
