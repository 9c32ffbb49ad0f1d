import { OctetError } from "../../screens/errors.ts";
import { blankScene, type Scene, type WindowOptions } from "../display/scene.ts";
import type { FormSession } from "../forms/form-session.ts";
import { Cancelled, type Run } from "../run/run.ts";

/** A run's scenes, each with its form: the one on show, and those that have been set aside. */
export class SceneStack {
  readonly #run: Run;
  #session: FormSession | undefined;
  /** The scenes that are set aside. Those below the index `#floor` belong to an outer program. */
  readonly #beneath: { scene: Scene; session: FormSession | undefined }[] = [];
  #floor = 0;

  constructor(run: Run) {
    this.#run = run;
  }

  /** The form on show. */
  get session(): FormSession | undefined {
    return this.#session;
  }

  /** Closes the form on show, and replaces it with another or with none. */
  replaceSession(session?: FormSession): void {
    this.#session?.close();
    this.#show(this.#run.scene, session);
  }

  push(window?: WindowOptions): void {
    const { scene } = this.#run;
    this.#beneath.push({ scene, session: this.#session });
    this.#show(blankScene(window && { outer: scene, window }, scene.reads));
  }

  pop(): void {
    const top = this.#beneath.length > this.#floor ? this.#beneath.pop() : undefined;
    if (!top) throw new OctetError("bad-request", "No picture has been set aside.");
    this.#session?.close();
    this.#show(top.scene, top.session);
  }

  /** Does `work` on a new, blank scene, and then restores the current one. */
  async within<Result>(work: () => Promise<Result>, window?: WindowOptions): Promise<Result> {
    const floor = this.#floor;
    const height = this.#beneath.length;
    this.push(window);
    this.#floor = height + 1;
    try {
      return await work();
    } catch (error) {
      // If the program failed, its form is not closed, so that the draft survives for the next run.
      this.#session?.id.putBack();
      if (!(error instanceof Cancelled)) this.#session = undefined;
      throw error;
    } finally {
      this.#floor = floor;
      while (this.#beneath.length > height) this.pop();
    }
  }

  #show(scene: Scene, session?: FormSession): void {
    const run = this.#run;
    [run.scene, this.#session] = [scene, session];
    if (run.room) run.room.formControls = session;
    run.refresh();
  }
}
