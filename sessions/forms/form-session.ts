import { valuesOf } from "../../screens/answers/answers.ts";
import type { Found } from "../../screens/answers/lookups.ts";
import { lookupIn } from "../../screens/answers/lookups.ts";
import type { Original } from "../../screens/answers/new-answers.ts";
import { withFound } from "../../screens/answers/new-answers.ts";
import { screensLookedUp } from "../../screens/definition/lookup-target.ts";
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
  step,
} from "../../screens/forms/form.ts";
import { begin } from "../../screens/forms/navigation.ts";
import { afterSave, later, newForm } from "../../screens/forms/new-form.ts";
import { press, receive, requestPendingLookups } from "../../screens/forms/press.ts";
import { holdsTyping } from "../../screens/forms/typed.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { coded } from "../../screens/records/coded.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import type { Scene } from "../display/scene.ts";
import { lookUp } from "../records/lookups.ts";
import type { User } from "../role.ts";
import type { OpenForm, Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { Draft } from "../storage/drafts.ts";
import type { ParkedForm } from "../storage/parked.ts";
import type { SavedRecord } from "../storage/records.ts";
import { FormId } from "./form-id.ts";
import { FormWork } from "./form-work.ts";
import { keyContextOf } from "./key-context.ts";
import { sayWritten } from "./narration.ts";
import { type Purpose, parkForm, putAway, whyNotParkable } from "./park-form.ts";
import { visibleTo } from "./previous-values.ts";
import { repliesTo } from "./replies.ts";
import { tellOf } from "./telling.ts";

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
  /** Who last typed on the draft that the form comes from. */
  readonly typist?: User;
  readonly keepsDraft?: boolean;
  /**
   * Whether the form was opened with values that cannot be changed, and so is for one record only.
   */
  readonly isFixed?: boolean;
  /** Whether the form will make no new record, so that its unique values cannot clash. */
  readonly scratch?: boolean;
  readonly original?: Original;
}

/** An effect that ends the reading of keys. */
type Ending = Extract<Effect, { type: "submitted" | "went-back" | "show" | "park" }>;

/**
 * Runs a form in a room: passes it keys and the replies to its queries, and carries out its
 * effects. A key is handled without awaiting.
 */
export class FormSession implements OpenForm {
  readonly screen: ServedScreen;
  readonly id: FormId;
  form: Form;
  notice: Notice | undefined;
  /** Who began to fill in the form. A restored draft at a desk counts as the owner's. */
  firstTypist: string | undefined;
  /** Who last typed on the form, or else opened it. */
  typist: User | undefined;
  readonly #run: Run;
  readonly #scene: Scene;
  #start: SessionStart;
  readonly #work: FormWork;
  /** The values that the program wrote before the first key. Discarding resets the form to them. */
  #prepared: Given;
  #hadKey = false;
  #closed = false;
  #finish: ((end: Ending) => void) | undefined;

  constructor(run: Run, start: SessionStart) {
    this.#run = run;
    this.#scene = run.scene;
    this.#start = start;
    this.#work = new FormWork(run, () => this.form);
    this.screen = start.screen;
    this.form = start.form;
    this.notice = start.notice;
    this.typist = start.typist ?? run.author;
    run.forms.add(this);
    if (start.restored !== undefined) this.firstTypist = run.room?.owner;
    this.#prepared = (start.taken && start.original?.values) ?? {};
    this.id = new FormId(run.drafts, start.restored);
    if (start.taken) this.id.hold(start.taken, () => this.#draft());
  }

  /** The saved record that the form shows, if any. */
  get record(): SavedRecord | undefined {
    return this.#start.of?.record;
  }

  /** The saved values that the form started from, if it shows a record. */
  get original(): Original | undefined {
    return this.#start.original;
  }

  /** Goes on with a later revision of the record, in a fresh form. */
  rebase(record: SavedRecord, original: Original, form: Form): void {
    this.#start = { ...this.#start, original, of: { record } };
    this.show(form);
  }

  show(form = this.form): void {
    this.form = form;
    if (this.#closed) return;
    this.#scene.backdrop = { form, notice: this.notice?.text, typist: this.typist };
    if (this.#scene === this.#run.scene) this.#run.room?.loop.changed();
    else this.#run.refresh();
  }

  /**
   * Resolves once the form is submitted, or with `undefined` if the operator goes back from it.
   * `showRecord` shows a record that the form's message names.
   */
  async read(
    asking: ReadOptions,
    showRecord: (id: number) => Promise<void>,
  ): Promise<Values | undefined> {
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
    if (isSubmitted) await this.#run.whileLive(() => new Promise(setImmediate));
    const [end, { answers }] = isSubmitted ? [undefined, this.form] : await this.#readKeys();
    if (!end || end.type === "submitted") return sliced(() => valuesOf(answers, asking.paths));
    if (end.type === "went-back") return undefined;
    await (end.type === "show" ? showRecord(end.record) : this.#park());
    return this.read(asking, showRecord);
  }

  #readKeys(): Promise<[Ending, Form]> {
    return this.#run.read((finish) => {
      this.#finish = (end) => finish([end, this.form]);
      return {
        press: (key) => this.#press(key),
        click: (click) => this.#press(click),
        isAwaiting: () => this.#work.isBusy || this.form.awaiting !== undefined,
      };
    });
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

  learn(found: Found): Promise<void> | undefined {
    return this.#work.change(
      (form) => requestPendingLookups({ ...form, answers: withFound(form.answers, found) }),
      (step) => this.apply(step),
    );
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
      this.apply(requestPendingLookups(form));
    });
  }

  async #park(): Promise<void> {
    const outcome = await parkForm(this.#run, this, this.#start);
    if (outcome === true) await this.#giveUp(PARKED);
    else if (outcome) this.apply(refuse(this.form, say("not-parked", { cause: wordsOf(outcome) })));
  }

  /**
   * Resets the form after it is parked or discarded. If it showed a saved record, fixed values or
   * an old version of its screen, no new record can follow on it, so the sub-program is cancelled
   * too.
   */
  #giveUp(news: Text): Promise<void> | undefined {
    const [run, { original, taken, screen, isFixed }] = [this.#run, this.#start];
    const isOld = taken && screen.version !== (run.services.catalog.get(screen.name)?.version ?? 0);
    const work = this.#startAgain(news);
    if (!(original || isOld || isFixed) || run.depth === 0) return work;
    if (news === PARKED) run.tellAuthor(news);
    return void run.cancel();
  }

  rewind(): void {
    if (this.form.mode.kind !== "idle") this.show(begin(this.form).form);
  }

  putAway(): Promise<void> {
    return putAway(this.#run, this, this.#start);
  }

  forget(screen: string): void {
    if (screen === this.screen.name) this.show({ ...this.form, previous: {} });
    if (this.original || !screensLookedUp(this.screen).includes(screen)) return;
    const lookups = [...this.form.answers.found.keys()].map(lookupIn);
    // If the database is away, the save will fail too.
    void lookUp(this.#run.gateway, this.screen, lookups)
      .then((found) => this.learn(found))
      .catch(() => {});
  }

  /** The values of the record before, unless the rules keep them from the one who is typing now. */
  previousFor(user: User | undefined): Values {
    return visibleTo(
      this.#run.services.catalog,
      this.screen,
      this.form.previous,
      this.typist,
      user,
    );
  }

  /** Closes the form, whether or not it was saved. */
  close(): void {
    this.#closed = true;
    // The program may still hold the unsaved typing, so the run itself is marked as unsaved.
    const run = this.#run;
    run.forms.delete(this);
    if (run.unsaved.delete(this) || holdsTyping(this.form)) run.unsaved.add(run);
    this.id.putBack();
    this.id.drop();
  }

  #press(key: Key | Click): Promise<void> | undefined {
    const { member, author } = this.#run;
    const intoDraft = !this.#hadKey && this.#start.restored !== undefined;
    if (intoDraft && member?.pipe?.admitsDraft() === false) return undefined;
    this.#hadKey = true;
    this.firstTypist ??= author?.operator;
    if (author !== this.typist) this.form = { ...this.form, previous: this.previousFor(author) };
    this.typist = author;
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
    const content = await sliced(() => draftOf(form, this.typist?.operator));
    return { screen: screen.name, screenVersion: screen.version, content };
  }

  #perform(effect: Effect, form: Form): void {
    const run = this.#run;
    switch (effect.type) {
      case "query":
        this.#query(effect.queries);
        break;
      case "submitted":
      case "went-back":
      case "show":
        this.#finish?.(effect);
        this.#finish = undefined;
        break;
      case "park": {
        const bar = whyNotParkable(this, this.#start);
        if (bar) this.apply(refuse(form, bar));
        else this.#finish?.(effect);
        break;
      }
      case "discarded":
        this.#giveUp(DISCARDED);
        break;
      case "cancelled":
        run.cancel();
        break;
      default:
        tellOf(run, this, effect, form);
    }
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
