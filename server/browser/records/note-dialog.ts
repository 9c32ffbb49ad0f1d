// Asks for the reason or the note that goes with a change, and stays open until the server takes it.

import { byId } from "../elements.ts";
import { causeOf } from "./api.ts";

interface Asking {
  readonly heading: string;
  readonly about?: string;
  readonly label: string;
  readonly button: string;
  readonly isOptional?: boolean;
  /** Values to pick one from, each as its path and its words. */
  readonly values?: readonly (readonly [path: string, words: string])[];
  /** Makes the change. If it rejects, the dialog shows the cause and keeps the text. */
  send(text: string, path: string): Promise<unknown>;
}

const dialog = byId("note", HTMLDialogElement);
const form = byId("note-form", HTMLFormElement);
const picker = byId("note-value", HTMLSelectElement);
const input = byId("note-text", HTMLInputElement);
const button = byId("note-send", HTMLButtonElement);
const problem = byId("note-problem", HTMLElement);

export function askNote({
  heading,
  about = "",
  label,
  values = [],
  isOptional,
  ...asking
}: Asking): void {
  byId("note-heading", HTMLElement).textContent = heading;
  byId("note-about", HTMLElement).textContent = about;
  byId("note-label", HTMLElement).textContent = label;
  byId("note-which", HTMLElement).hidden = values.length === 0;
  picker.replaceChildren(...values.map(([path, words]) => new Option(words, path)));
  [input.value, input.required] = ["", !isOptional];
  [button.textContent, problem.textContent] = [asking.button, ""];
  form.onsubmit = async (event): Promise<void> => {
    event.preventDefault();
    [button.disabled, problem.textContent] = [true, ""];
    await asking.send(input.value, picker.value).then(
      () => dialog.close(),
      (error: unknown) => {
        problem.textContent = causeOf(error);
      },
    );
    button.disabled = false;
  };
  dialog.showModal();
  (values.length > 0 ? picker : input).focus();
}
