import { valuesOf } from "../../screens/answers/answers.ts";
import type { Original } from "../../screens/answers/new-answers.ts";
import { wordsOf } from "../../screens/errors.ts";
import type { Given, Values } from "../../screens/fields/value.ts";
import { ask, fill, type ReadOptions } from "../../screens/forms/directing.ts";
import { draftOf } from "../../screens/forms/draft.ts";
import {
  type Effect,
  type Form,
  type Query,
  refuse,
  type Step,
  selectAll,
  step,
} from "../../screens/forms/form.ts";
import { begin } from "../../screens/forms/navigation.ts";
import { afterSave, later, newForm } from "../../screens/forms/new-form.ts";
import { press, receive, requestPendingLookups } from "../../screens/forms/press.ts";
import { holdsTyping } from "../../screens/forms/typed.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import { joinedText, type Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { coded } from "../../screens/records/coded.ts";
import { matchLines } from "../../screens/views/dialogue.ts";
import { messageText } from "../../screens/views/message.ts";
import { pageText } from "../../screens/views/page-view.ts";
import { formFor } from "../../screens/views/translated.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import type { Scene } from "../display/scene.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { Draft } from "../storage/drafts.ts";
import type { ParkedForm } from "../storage/parked.ts";
import type { SavedRecord } from "../storage/records.ts";
import { FormId } from "./form-id.ts";
import { FormWork } from "./form-work.ts";
import { keyContextOf } from "./key-context.ts";
import { sayAccepted, sayWritten } from "./narration.ts";
import { type Purpose, parkForm, whyNotParkable } from "./park-form.ts";
import { repliesTo } from "./replies.ts";

const PARKED = say("parked");
const DISCARDED = say("form-discarded");

/** A line above the form. */
export interface Notice {
  readonly text: Text;
  /**
   * Whether the next key removes the notice, so that it cannot seem to be about the next record.
   */
  readonly fleeting?: boolean;
}

export interface SessionStart extends Purpose {
  readonly screen: ServedScreen;
  readonly form: Form;
  /** The id of the draft that the form comes from. */
  readonly restored?: string;
  readonly taken?: ParkedForm;
  readonly notice?: Notice;
  readonly keepsDraft?: boolean;
  /** Whether the form will make no new record, so that its unique values cannot clash. */
  readonly scratch?: boolean;
  readonly original?: Original;
}

/**
 * Runs a form in a room: passes it keys and the replies to its queries, and carries out its
 * effects. A key is handled without awaiting.
 */
export class FormSession {
  readonly screen: ServedScreen;
  readonly id: FormId;
  form: Form;
  notice: Notice | undefined;
  /** Who began to fill in the form. A restored draft at a desk counts as the owner's. */
  firstTypist: string | undefined;
  readonly #run: Run;
  readonly #scene: Scene;
  readonly #start: SessionStart;
  readonly #work: FormWork;
  /** The values that the program wrote before the first key. Discarding resets the form to them. */
  #prepared: Given;
  #hadKey = false;
  #closed = false;
  #finish: ((end: "submitted" | "park") => void) | undefined;

  constructor(run: Run, start: SessionStart) {
    this.#run = run;
    this.#scene = run.scene;
    this.#start = start;
    this.#work = new FormWork(run, () => this.form);
    this.screen = start.screen;
    this.form = start.form;
    this.notice = start.notice;
    if (start.restored !== undefined) this.firstTypist = run.room?.owner;
    this.#prepared = (start.taken && start.original?.values) ?? {};
    this.id = new FormId(run.drafts, start.restored);
    if (start.taken) this.id.hold(start.taken, () => this.#draft());
  }

  /** The saved record that the form shows, if any. */
  get record(): SavedRecord | undefined {
    return this.#start.of?.record;
  }

  show(form = this.form): void {
    this.form = form;
    if (this.#closed) return;
    this.#scene.backdrop = { form, notice: this.notice?.text };
    if (this.#scene === this.#run.scene) this.#run.room?.loop.changed();
    else this.#run.refresh();
  }

  /** Resolves once the form is submitted. */
  async read(asking: ReadOptions): Promise<Values> {
    this.#scene.writing = false;
    this.#run.refresh();
    const repeats = this.#run.justSaved === this.screen.name;
    let isSubmitted = false;
    const work = this.#work.change(
      (form) => ask({ ...form, repeats }, asking),
      (step) => {
        isSubmitted = step.effects.some(({ type }) => type === "submitted");
        this.apply(step);
        this.apply(requestPendingLookups(this.form));
      },
    );
    if (work) await work;
    // A form with nothing to ask is submitted at once. Yield, or a program's loop would block the
    // server.
    const submitted = isSubmitted
      ? await this.#run.whileLive(() => new Promise(setImmediate).then(() => this.form))
      : await this.#run.read<Form | undefined>((finish) => {
          this.#finish = (end) => finish(end === "submitted" ? this.form : undefined);
          return {
            press: (key) => this.#press(key),
            click: (click) => this.#press(click),
            isAwaiting: () => this.#work.isBusy || this.form.awaiting !== undefined,
          };
        });
    if (submitted) return sliced(() => valuesOf(submitted.answers, asking.paths));
    await this.#park();
    return this.read(asking);
  }

  /** Puts a program's values in the form, and prints them for terminals in line mode. */
  write(values: Given): void {
    this.#written(values, fill(this.form, values));
  }

  /** Does what `write` does, in slices if there is much to write. */
  async load(values: Given): Promise<void> {
    await this.#work.change(
      (form) => step(fill(form, values)),
      ({ form }) => this.#written(values, form),
    );
  }

  #written(values: Given, after: Form): void {
    if (!this.#hadKey) this.#prepared = { ...this.#prepared, ...values };
    if (this.#run.room) sayWritten(this.#run.room, this.form, after);
    this.apply(requestPendingLookups(after));
  }

  apply({ form, effects }: Step): void {
    this.show(form);
    for (const effect of effects) this.#perform(effect, form);
  }

  announce(notice: Notice): void {
    this.notice = notice;
    this.show();
    this.#run.room?.narrate(notice.text);
  }

  async saved(record: SavedRecord): Promise<void> {
    this.#run.unsaved.delete(this);
    this.#run.justSaved = record.screen;
    this.firstTypist = undefined;
    await this.#work.change(
      (form) => step(afterSave(form, coded(record))),
      ({ form }) => {
        this.form = form;
      },
    );
    this.announce({ text: say("saved", { id: record.id }), fleeting: true });
  }

  discard(): void {
    // The note for parking is being asked, and the form would be parked empty.
    if (this.#run.overlay) return;
    this.id.putBack();
    this.#startAgain(DISCARDED);
  }

  #startAgain(news: Text): Promise<void> | undefined {
    this.id.drop();
    this.firstTypist = undefined;
    const [prepared, { original }] = [this.#prepared, this.#start];
    const start = { original, now: momentOf(), seed: freshSeed() };
    const afresh = ({ previous, route, partial, review, opensAtReview }: Form): Step => {
      const fresh = fill(newForm(this.screen, { ...start, previous }), prepared);
      return begin({ ...fresh, route, partial, review, opensAtReview });
    };
    return this.#work.changeUnasked(afresh, ({ form }) => {
      this.form = form;
      this.announce({ text: news, fleeting: true });
    });
  }

  async #park(): Promise<void> {
    const outcome = await parkForm(this.#run, this, this.#start);
    if (outcome === true) await this.#giveUp(PARKED);
    else if (outcome) this.apply(refuse(this.form, say("not-parked", { cause: wordsOf(outcome) })));
  }

  /**
   * Resets the form after it is parked or discarded. If it showed a saved record or an old version
   * of its screen, no new record can follow on it, so the sub-program is cancelled too.
   */
  #giveUp(news: Text): Promise<void> | undefined {
    const [run, { original, taken, screen }] = [this.#run, this.#start];
    const isOld = taken && screen.version !== (run.services.catalog.get(screen.name)?.version ?? 0);
    const work = this.#startAgain(news);
    if (!(original || isOld) || run.depth === 0) return work;
    if (news === PARKED) run.tellAuthor(news);
    return void run.cancel();
  }

  rewind(): void {
    if (this.form.mode.kind !== "idle") this.show(begin(this.form).form);
  }

  /** Closes the form, whether or not it was saved. */
  close(): void {
    this.#closed = true;
    // The program may still hold the unsaved typing, so the run itself is marked as unsaved.
    const run = this.#run;
    if (run.unsaved.delete(this) || holdsTyping(this.form)) run.unsaved.add(run);
    this.id.putBack();
    this.id.drop();
  }

  #press(key: Key | Click): Promise<void> | undefined {
    const { member } = this.#run;
    const intoDraft = !this.#hadKey && this.#start.restored !== undefined;
    if (intoDraft && member?.pipe?.admitsDraft() === false) return undefined;
    this.#hadKey = true;
    this.firstTypist ??= this.#run.author?.operator;
    if (this.notice?.fleeting) this.notice = undefined;
    const [now, { locale }] = [momentOf(), this.#run];
    const keyContext = keyContextOf(this.form, member?.terminal, locale);
    return this.#work.change(
      (form) => press(later(form, now), key, keyContext),
      (step) => this.#advance(step),
    );
  }

  #advance(step: Step): void {
    if (this.#start.keepsDraft || this.id.taken)
      this.id.changed(() => (holdsTyping(this.form) ? this.#draft() : undefined));
    else if (this.#hadKey) this.#run.unsaved.add(this);
    this.apply(step);
  }

  async #draft(): Promise<Omit<Draft, "key">> {
    const { form, screen } = this;
    const content = await sliced(() => draftOf(form));
    return { screen: screen.name, screenVersion: screen.version, content };
  }

  #perform(effect: Effect, form: Form): void {
    const run = this.#run;
    switch (effect.type) {
      case "bell":
        run.ring();
        break;
      case "refused":
        this.#refuse(form);
        break;
      case "query":
        this.#query(effect.queries);
        break;
      case "accepted":
        if (run.room) sayAccepted(run.room, form, effect.path, effect.others);
        break;
      case "listed":
        run.room?.narrate(joinedText(matchLines(effect.matches), "\n"));
        break;
      case "page-accepted":
        if (run.room?.printout.on) run.room.printout.print(pageText(effect.page, form.answers));
        break;
      case "submitted":
        this.#finish?.("submitted");
        this.#finish = undefined;
        break;
      case "park": {
        const bar = whyNotParkable(this, this.#start);
        if (bar) this.apply(refuse(form, bar));
        else this.#finish?.("park");
        break;
      }
      case "discarded":
        this.#giveUp(DISCARDED);
        break;
      case "cancelled":
        run.cancel();
        break;
    }
  }

  #refuse(form: Form): void {
    // Line mode cannot show the refused text for editing, and it may be the start of a scan. So it
    // is selected, and the next answer replaces it.
    if (this.#run.member?.terminal.lines) this.show(selectAll(form));
    const message = form.message && { ...form.message, dropped: true };
    this.#run.refuse(messageText(formFor(form, this.#run.locale)) ?? "", () =>
      this.show(selectAll({ ...this.form, message })),
    );
  }

  /**
   * Runs the queries. Their replies arrive as a loop event, and apply to the form as it is then.
   */
  #query(queries: readonly Query[]): void {
    const run = this.#run;
    repliesTo(run, this.#start, queries, (replies) =>
      run.room?.loop.post(() =>
        this.#work.changeUnasked(
          (form) => receive(form, queries, replies),
          (step) => this.#advance(step),
        ),
      ),
    );
  }
}
