// A change to a large form can take seconds. Such a change is computed in slices, so that only the
// form's own room waits for it.
import { type Form, fieldOf, type Step } from "../../screens/forms/form.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";

/** Works out the changes to one form. */
export class FormWork {
  readonly #run: Run;
  readonly #form: () => Form;
  #pending = 0;

  constructor(run: Run, form: () => Form) {
    this.#run = run;
    this.#form = form;
  }

  /** Whether a change is still being computed. Keys have to wait until it is done. */
  get isBusy(): boolean {
    return this.#pending > 0;
  }

  /**
   * Computes a change with the pure function `make`, and passes it to `use`. A quick change is used
   * at once. A slow one returns a promise, which settles after `use` has run.
   */
  change(make: (form: Form) => Step, use: (step: Step) => void): Promise<void> | undefined {
    const [run, form] = [this.#run, this.#form()];
    const made = sliced(() => withQuestion(make(form)));
    if (!(made instanceof Promise)) return void use(made);
    this.#pending++;
    // If a program has written to the form meanwhile, the change is recomputed in one go. Starting
    // again in slices might never finish.
    const useLate = async (step: Step): Promise<void> =>
      use(this.#form() === form ? step : make(this.#form()));
    return made
      .then((step) => run.whileLive(() => useLate(step)))
      .finally(() => run.room?.loop.post(() => this.#pending--));
  }

  /**
   * Makes a change that no program is waiting for. An error is rethrown in the room's loop, except
   * that a Ctrl-C which had to wait for the change still ends the read.
   */
  changeUnasked(make: (form: Form) => Step, use: (step: Step) => void): Promise<void> | undefined {
    const run = this.#run;
    return this.change(make, (step) => run.cancellable(() => use(step)))?.catch((error) =>
      run.room?.loop.post(() => {
        throw error;
      }),
    );
  }
}

/**
 * Filters the choices of the field at the cursor in advance, since drawing cannot pause to do it.
 */
function withQuestion(step: Step): Step {
  const { form } = step;
  if (form.mode.kind === "entering") fieldOf(form, form.mode);
  return step;
}
