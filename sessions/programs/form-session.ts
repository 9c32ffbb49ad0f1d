import { messageOf } from "../../screens/errors.ts";
import type { Field } from "../../screens/fields/field.ts";
import type { Values } from "../../screens/fields/value.ts";
import { answerTo, valuesOf, withEntries } from "../../screens/forms/answers.ts";
import { type Form, newForm, refuse, type Step } from "../../screens/forms/form.ts";
import { viewForm } from "../../screens/forms/form-view.ts";
import { begin, refuseField, toReview } from "../../screens/forms/navigation.ts";
import { press } from "../../screens/forms/press.ts";
import type { ServedScreen } from "../storage/library.ts";
import type { Console } from "./console.ts";

/** A form on a room's stage: feeds it keys, and carries out its effects. */
export class FormSession {
  readonly screen: ServedScreen;
  readonly #console: Console;
  #form: Form;
  #notice: string | undefined;

  constructor(console: Console, screen: ServedScreen, notice?: string) {
    this.#console = console;
    this.screen = screen;
    this.#form = newForm(screen);
    this.#notice = notice;
  }

  get notice(): string | undefined {
    return this.#notice;
  }

  announce(notice: string): void {
    this.#notice = notice;
    this.show();
  }

  show(form = this.#form): void {
    this.#form = form;
    const notice = this.#notice;
    const { name, bindings } = this.screen;
    this.#console.live.stage.show({
      view: (size) => viewForm(form, size, notice),
      screen: name,
      bindings,
    });
  }

  async read(): Promise<Values> {
    if (this.#form.mode.kind === "idle") this.show(begin(this.#form).form);
    for (;;) {
      const key = await this.#console.key();
      const before = this.#form;
      const step = this.#vetted(before, press(before, key));
      this.#apply(step);
      if (step.effects.some(({ type }) => type === "submitted")) return valuesOf(step.form.answers);
    }
  }

  refuse(message: string): void {
    this.#apply(refuse(toReview(this.#form), message));
  }

  /** Turns a step that accepts a field into a refusal, if the room cannot do what it asks. */
  #vetted(before: Form, step: Step): Step {
    const field = step.effects.find((effect) => effect.type === "accepted")?.field;
    if (field?.type !== "control") return step;
    try {
      return { ...step, form: this.#handOver(step.form, field) };
    } catch (error) {
      return refuseField(before, field, messageOf(error));
    }
  }

  /** The number does not stay, or the next Enter there would hand over again. */
  #handOver(form: Form, field: Field): Form {
    const terminal = answerTo(form.answers, field);
    if (typeof terminal === "number") this.#console.passControl(terminal);
    return { ...form, answers: withEntries(form.answers, [[field, { text: "" }]]) };
  }

  #apply({ form, effects }: Step): void {
    this.show(form);
    for (const { type } of effects) {
      if (type === "bell") this.#console.ring();
      if (type === "cancelled") this.#console.cancel();
      if (type === "discarded") this.#discard();
      if (type === "refused") {
        this.#console.refuse(form.message, (message) => this.show({ ...this.#form, message }));
      }
    }
  }

  #discard(): void {
    this.#notice = "Form discarded";
    this.show(begin(newForm(this.screen)).form);
  }
}
