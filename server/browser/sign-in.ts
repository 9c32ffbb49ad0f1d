import type { Credentials } from "./connection.ts";
import { byId } from "./elements.ts";
import { focuserOf } from "./form-focus.ts";
import { takeFragment } from "./fragment.ts";

/** The form that asks who the operator is. */
export class SignIn {
  readonly #view = byId("sign-in", HTMLElement);
  readonly #focus = focuserOf(this.#view);
  readonly #problem = byId("problem", HTMLElement);
  readonly #button = byId("join", HTMLButtonElement);
  readonly #inputs = {
    name: byId("name", HTMLInputElement),
    password: byId("password", HTMLInputElement),
    room: byId("room", HTMLInputElement),
  };

  constructor(onSubmit: () => void) {
    this.#view.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit();
    });
    // Pasting a link into a tab that already shows the page changes only the fragment.
    window.addEventListener("hashchange", () => this.#fillFromLink());
    this.#fillFromLink();
  }

  get credentials(): Credentials {
    const { name, password, room } = this.#inputs;
    return { name: name.value.trim(), password: password.value, room: room.value.trim() };
  }

  set room(name: string) {
    this.#inputs.room.value = name;
  }

  /** Fills in who was here before a reload. Returns false if a link has named someone already. */
  recall({ name = "", room = "" }: Partial<Credentials>): boolean {
    if (Object.values(this.credentials).some(Boolean)) return false;
    this.#inputs.name.value = name;
    this.#inputs.room.value = room;
    return true;
  }

  show(problem = ""): void {
    const { name, password } = this.#inputs;
    this.#view.hidden = false;
    this.#problem.textContent = problem;
    this.#button.disabled = false;
    this.#focus(name.value === "" ? name : password);
  }

  showWaiting(): void {
    this.#problem.textContent = "";
    this.#button.disabled = true;
  }

  hide(): void {
    this.#view.hidden = true;
  }

  /** The next person at a shared computer must not find the password filled in. */
  clear(): void {
    this.#inputs.name.value = "";
    this.#inputs.password.value = "";
  }

  #fillFromLink(): void {
    const given = takeFragment();
    for (const [key, input] of Object.entries(this.#inputs)) {
      input.value = given.get(key) ?? input.value;
    }
  }
}
