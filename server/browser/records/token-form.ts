import { byId } from "../elements.ts";
import { takeFragment } from "../fragment.ts";

export const WRONG_TOKEN = "That is not this server's API token.";

/** The form that asks for the API token. */
export class TokenForm {
  readonly #view = byId("sign-in", HTMLElement);
  readonly #input = byId("token", HTMLInputElement);
  readonly #problem = byId("problem", HTMLElement);
  readonly #button = byId("enter", HTMLButtonElement);

  constructor(onSubmit: (token: string) => void) {
    this.#view.addEventListener("submit", (event) => {
      event.preventDefault();
      // No header can hold such a character, and the failure would look like a lost link.
      if (/[^ -\xff]/.test(this.#input.value)) return this.show(WRONG_TOKEN);
      this.#problem.textContent = "";
      this.#button.disabled = true;
      onSubmit(this.#input.value.trim());
    });
    window.addEventListener("hashchange", () => this.#fillFromLink());
    this.#fillFromLink();
  }

  show(problem = ""): void {
    this.#view.hidden = false;
    this.#problem.textContent = problem;
    this.#button.disabled = false;
    this.#input.focus();
  }

  hide(): void {
    this.#view.hidden = true;
    this.#input.value = "";
  }

  #fillFromLink(): void {
    this.#input.value = takeFragment().get("token") ?? this.#input.value;
  }
}
