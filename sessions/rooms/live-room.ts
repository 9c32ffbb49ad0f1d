import type { Found } from "../../screens/answers/lookups.ts";
import { ENGLISH_ONLY, type Phrasebook } from "../../screens/definition/phrasebook.ts";
import { messageOf } from "../../screens/errors.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { sameText } from "../../screens/messages/message.ts";
import { Audience } from "../display/audience.ts";
import { Compositor } from "../display/compositor.ts";
import { blankScene, type Scene } from "../display/scene.ts";
import type { Log } from "../log.ts";
import { isOperator, oversees } from "../role.ts";
import type { Erasure } from "../storage/postings.ts";
import type { Ending, RoomSummary } from "../terminals/link.ts";
import { builtIn } from "../terminals/terminfo/built-in.ts";
import type { FindDescription } from "../terminals/terminfo/description.ts";
import { Loop } from "./loop.ts";
import type { Author, Member } from "./member.ts";
import { Presenter } from "./presenter.ts";
import { Printout } from "./printout.ts";
import { mayType, Seating } from "./seating.ts";
import { Veil } from "./veil.ts";

/** Long enough to read a status line twice. */
const MESSAGE_MS = 8000;

/** What a pipe may do to the form on show, besides typing on it. */
export interface FormControls {
  discard(): void;
  /** Goes back to the first field. */
  rewind(): void;
  /** Works the form out again with these results of lookups or totals. */
  learn(found: Found): Promise<void> | undefined;
}

/** The state of a room: who is in it, the loop that takes their keys, and what they see. */
export class LiveRoom {
  readonly name: string;
  readonly compositor = new Compositor();
  readonly veil = new Veil(this.compositor);
  readonly seating = new Seating((member) => this.veil.admits(member));
  readonly printout = new Printout();
  readonly presenter: Presenter = new Presenter(this);
  readonly loop: Loop;
  readonly findDescription: FindDescription;
  readonly phrasebook: Phrasebook;
  /** The operator whose desk this is, if it is a desk. */
  owner: string | undefined;
  /** Called when a terminal is seated whose operator may have lost a link. */
  onReturn: ((member: Member) => void) | undefined;
  /** These are called with each terminal that leaves. */
  readonly onUnseat = new Set<(member: Member) => void>();
  formControls: FormControls | undefined;
  /** Parks the forms that are open and starts the program again, for a member who may not see them. */
  onPutAway: ((member: Member) => void) | undefined;
  /** Called with the name of a screen on which a record has been erased. */
  onErasure: ((screen: string) => void) | undefined;
  /** Fails the program that is running. */
  onFault: ((error: unknown) => void) | undefined;
  readonly #log: Log;

  constructor(
    name: string,
    log: Log,
    findDescription: FindDescription = builtIn,
    phrasebook = ENGLISH_ONLY,
  ) {
    this.phrasebook = phrasebook;
    this.name = name;
    this.#log = log;
    this.findDescription = findDescription;
    this.loop = new Loop({
      updateLineMode: () => this.presenter.updateLineMode(),
      paint: () => {
        if (this.seating.fillVacancy()) this.presenter.outdate();
        this.presenter.paint();
      },
      fail: (error) => this.#fail(error),
    });
  }

  summary(): RoomSummary {
    return {
      name: this.name,
      screen: this.compositor.form?.answers.screen.name ?? null,
      control: this.seating.holder?.number ?? null,
      terminals: this.seating.members.map(({ number, operator, terminal }) => ({
        number,
        operator,
        transport: terminal.link.transport,
      })),
    };
  }

  show(scene: Scene): void {
    this.compositor.show(scene);
    this.loop.changed();
  }

  compositorFor(member: Member): Compositor {
    return this.veil.compositorFor(member, () => this.mayPutAway(member));
  }

  /** Otherwise a form that its typist has left open would shut everyone else out of the room. */
  mayPutAway(member: Member): boolean {
    return mayType(member) && this.seating.isStuck() && !this.veil.admits(member);
  }

  /** Takes in these erasures, and any change to the access rules. */
  review(erasures: readonly Erasure[]): void {
    for (const { id } of erasures) this.veil.noteErased(id);
    for (const screen of new Set(erasures.map((each) => each.screen))) {
      this.printout.forget(screen);
      this.onErasure?.(screen);
    }
    if (this.seating.members.some((member) => member.shownBy !== this.compositorFor(member)))
      this.loop.changed();
  }

  print(page: string): void {
    this.printout.print(page, new Audience(this.compositor.scene));
  }

  togglePrinter(): void {
    this.printout.on = !this.printout.on;
    this.seatingChanged();
  }

  passControl(terminal: number): void {
    const from = this.seating.holder;
    const to = this.seating.passTo(terminal);
    if (to === from) return;
    for (const member of [from, to]) if (member) this.#untell(member);
    this.ring(to);
    this.seatingChanged();
  }

  /** Shows a message on one terminal's status line. Line mode prints it, but not twice in a row. */
  tell(member: Member, text: Text, untilKey = false): void {
    this.#untell(member);
    const { lines, locale } = member.terminal;
    if (lines && !sameText(text, member.said)) lines.say(locale.word(text));
    member.said = text;
    if (lines) return;
    const expire = (): void => this.#untell(member);
    const timer = untilKey ? undefined : setTimeout(expire, MESSAGE_MS).unref();
    member.message = { text, timer, isUnread: true };
  }

  /** A key shrinks a message to one line, or takes it away if it was to stay until then. */
  noteKey(member: Member): void {
    if (!member.message?.isUnread) return;
    member.message.isUnread = false;
    if (member.message.timer) this.changed(member);
    else this.#untell(member);
  }

  /** A lead or a supervisor may take control in any room, and an operator at her own desk. */
  mayTakeControl(member: Member): boolean {
    return oversees(member) || (mayType(member) && isOperator(member, this.owner));
  }

  /** Prints a line on the terminals in line mode, which have no picture. `to` limits it to one. */
  narrate(line: Text, to?: Author): void {
    for (const member of this.seating.members) {
      const { lines, locale } = member.terminal;
      if (lines && (to ?? member) === member && this.veil.admits(member))
        lines.say(locale.word(line));
    }
    this.loop.changed();
  }

  ring(who: Author | undefined): void {
    this.memberOf(who)?.terminal.ring();
    this.loop.changed();
  }

  memberOf(author: Author | undefined): Member | undefined {
    return this.seating.members.find((member) => member === author);
  }

  seat(member: Member): void {
    const { number: terminal, operator } = member;
    this.seating.add(member);
    const by = member.terminal.link.transport;
    this.#log.info("joined", { room: this.name, terminal, operator, by });
    this.seatingChanged();
  }

  unseat(member: Member, isLost = false): void {
    if (!this.seating.has(member)) return;
    this.#untell(member);
    member.terminal.dispose();
    this.seating.remove(member, isLost);
    for (const listener of this.onUnseat) listener(member);
    this.#log.info("left", { room: this.name, terminal: member.number, operator: member.operator });
    this.seatingChanged();
  }

  dismiss(member: Member, { kind, reason }: { kind: Ending["kind"]; reason: Text }): void {
    if (!this.seating.has(member)) return;
    member.hasLeft = kind === "left";
    this.unseat(member);
    member.terminal.close({ kind, reason: member.terminal.linkLocale.word(reason) });
  }

  /** Restores every terminal, and hangs up. */
  close(reason: Text): void {
    for (const member of this.seating.members) this.dismiss(member, { kind: "stopped", reason });
  }

  /** Schedules a repaint of the status line of `member`. */
  changed(member: Member): void {
    this.presenter.outdate(member);
    this.loop.changed();
  }

  /** Schedules a repaint of every status line, as after a change in who sits where. */
  seatingChanged(): void {
    this.presenter.outdate();
    for (const member of this.seating.members) member.said = undefined;
    this.loop.changed();
  }

  #untell(member: Member): void {
    clearTimeout(member.message?.timer);
    member.message = undefined;
    this.changed(member);
  }

  /** Reports an error in the loop. The scene is cleared, since painting it may be what failed. */
  #fail(error: unknown): void {
    this.compositor.show(blankScene());
    if (this.onFault) this.onFault(error);
    else this.#log.error(`room failed: ${messageOf(error)}`, { room: this.name });
  }
}
