import { identifiedValuesOf, lookupsOf } from "../../screens/answers/answers.ts";
import { actionOf, keysFor } from "../../screens/keys/bindings.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import { ENGLISH, type Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { withDropped } from "../../screens/views/message.ts";
import { dialogueOf } from "../display/compose.ts";
import { blankScene, type Scene } from "../display/scene.ts";
import { disclosureOf } from "../records/access/disclosure.ts";
import type { Actor } from "../records/actor.ts";
import { type GatedServices, type Gateway, gated } from "../records/gateway.ts";
import { leave } from "../rooms/commands.ts";
import type { Stroke } from "../rooms/key-queue.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import type { Author, Member } from "../rooms/member.ts";
import type { SavedRecord } from "../storage/records.ts";
import type { Services } from "../storage/services.ts";
import { isPrinting } from "../terminals/terminfo/description.ts";
import { DraftKeeper } from "./draft-keeper.ts";
import { HoldKeeper } from "./hold-keeper.ts";
import { Meter } from "./meter.ts";

const STALE_CLICK = say("stale-click");

/** Unwinds a sub-program that the operator has left with Ctrl-C. `Room.run` catches it. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

/** Unwinds the work of `whileSeated`, through any sub-programs that it has started. */
class Abandoned extends Error {}

/** Handles the keys of one read. What `press` throws, such as `Cancelled`, reaches the program. */
export interface KeyHandler {
  /**
   * Handles a key. It may return a promise for work that goes on while `isAwaiting` is true. If
   * that promise rejects, so does the read.
   */
  press(key: Key): unknown;
  /** Handles a click. Without this method, clicks are ignored. */
  click?(click: Click): unknown;
  isAwaiting?(): boolean;
}

/** A form that is on show, or set aside. */
export interface OpenForm {
  /** Parks the form for its typist, if it has anything to keep. */
  putAway(): Promise<void>;
  /** Drops what the form holds of a screen's records, since one of them has been erased. */
  forget(screen: string): void;
}

/**
 * One run of a program. It gives the program its room and keys, and sends replies to the typist.
 */
export class Run {
  readonly roomName: string;
  readonly services: GatedServices;
  readonly drafts: DraftKeeper;
  readonly holds: HoldKeeper;
  readonly meter = new Meter();
  /** Rejects if the room's loop meets a fault, such as a picture that cannot be painted. */
  readonly fault: Promise<never>;
  /**
   * The room. It is unset when the run ends, so that the program's leftover timers can do nothing.
   */
  room: LiveRoom | undefined;
  scene: Scene = blankScene();
  /**
   * A scene that is shown instead of `scene` while Octet asks a question of its own. The program
   * can go on writing to `scene`.
   */
  overlay: Scene | undefined;
  /** Who typed the last key read. */
  author: Author | undefined;
  /** The locale of the terminal that typed the last key. */
  locale = ENGLISH;
  /** How many sub-programs are running, one inside the other. */
  depth = 0;
  /** The item picked from the outermost menu, until that menu is back. */
  picked: Text | undefined;
  /** The holders of typing that is in no draft or record: an open form, or the run itself. */
  readonly unsaved = new Set<object>();

  readonly forms = new Set<OpenForm>();
  /** The screen on which a form has been saved, if nothing has been read since. */
  justSaved: string | undefined;
  #failRead: ((error: unknown) => void) | undefined;
  #isAbandoned = false;

  constructor(room: LiveRoom, services: Services) {
    this.room = room;
    this.roomName = room.name;
    this.services = gated(services);
    this.drafts = new DraftKeeper(room.name, services);
    this.holds = new HoldKeeper(room.name, services.holds);
    this.fault = new Promise((_, reject) => {
      room.onFault = (error) => {
        void this.end();
        reject(error);
      };
    });
    room.formControls = undefined;
    room.veil.catalog = services.catalog;
    room.onErasure = (screen) => {
      for (const form of this.forms) form.forget(screen);
    };
    this.refresh();
  }

  /** Whoever typed last, even if they have since handed over or left. */
  get actor(): Actor {
    const { author, roomName, meter, scene } = this;
    const answers = scene.backdrop?.form?.answers;
    return {
      operator: author?.operator ?? "program",
      role: author?.role ?? "operator",
      attributes: author?.attributes,
      room: roomName,
      terminal: author?.number,
      takeEffort: () => meter.take(),
      lookupsShown: (id) => (answers?.original?.id === id ? lookupsOf(answers) : undefined),
      showTotals: (found) => this.room?.formControls?.learn(found),
      valuesShown: (id) =>
        answers?.original?.id === id
          ? { values: identifiedValuesOf(answers), isBlind: answers.original.blind }
          : undefined,
    };
  }

  /** The gateway to records, on behalf of whoever typed last. */
  get gateway(): Gateway {
    return this.services.gatewayFor(this.actor);
  }

  /**
   * Notes that the scene may show these records of a screen or, without them, any that `gateway`
   * lets through. Whoever may not see them then gets a notice in place of the picture.
   */
  async disclose(
    gateway: Gateway,
    screen: string,
    records?: readonly SavedRecord[],
  ): Promise<void> {
    const reads = await disclosureOf(gateway, screen, records);
    this.scene.reads = this.scene.reads.and(reads);
    this.room?.loop.changed();
  }

  /** Cuts the program off from the room, and writes its drafts. Its pending reads never resolve. */
  async end(): Promise<void> {
    this.room?.loop.stopReading();
    if (this.room) this.room.onFault = undefined;
    this.room = undefined;
    await Promise.all([this.drafts.close(), this.holds.release()]);
  }

  /**
   * Starts work that has effects outside the run. If the run has ended, it never starts or
   * resolves.
   */
  async whileLive<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.room ? work() : new Promise(() => {});
  }

  /** Shows the scene again after a change. */
  refresh(): void {
    this.room?.show(this.overlay ?? this.scene);
  }

  /** Sends keys to the handler that `begin` returns, until that handler calls `finish`. */
  read<Result>(begin: (finish: (result: Result) => void) => KeyHandler): Promise<Result> {
    const { room } = this;
    this.justSaved = undefined;
    return new Promise((resolve, reject) => {
      if (!room) return;
      if (this.#isAbandoned) throw new Abandoned();
      const { press, click, isAwaiting } = begin((result) => {
        this.room?.loop.stopReading();
        resolve(result);
      });
      const fail = (error: unknown): void => {
        this.room?.loop.stopReading();
        reject(error);
      };
      this.#failRead = fail;
      const take = ({ key, author, locale }: Stroke): void => {
        if (key.name === "click" && !click) return;
        if (!room.veil.admits(author)) {
          room.ring(author);
          room.memberOf(author)?.pipe?.fail(say("hidden-picture"));
          return;
        }
        this.author = author;
        this.locale = locale;
        this.meter.count();
        this.holds.noteKey();
        try {
          let work: unknown;
          if (key.name === "click") {
            if (key.isCurrent()) work = click?.({ name: "click", target: key.target });
            else this.#refuseClick();
          } else if (actionOf(key, room.compositor.bindings) === "printer") room.togglePrinter();
          else work = press(translateTeletypeKey(key, room, this.member));
          if (work instanceof Promise) work.catch(fail);
        } catch (error) {
          fail(error);
        }
      };
      room.loop.read({ press: take, isAwaiting });
    });
  }

  /** Does `work`, but ends it and returns `undefined` if whoever typed last leaves the room. */
  async whileSeated<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    const { room, author } = this;
    const abandon = (member: Member): void => {
      if (member !== author) return;
      this.#isAbandoned = true;
      this.#failRead?.(new Abandoned());
    };
    room?.onUnseat.add(abandon);
    this.#isAbandoned = author !== undefined && !this.member;
    try {
      return await work();
    } catch (error) {
      if (error instanceof Abandoned) return undefined;
      throw error;
    } finally {
      room?.onUnseat.delete(abandon);
      this.#isAbandoned = false;
    }
  }

  key(): Promise<Key> {
    return this.read((press) => ({ press }));
  }

  /**
   * Waits for a key. Even a time-out of 0 uses a timer, so that polling cannot starve other rooms.
   */
  keyWithin(timeout: number): Promise<Key | undefined> {
    return this.readWithin<Key>(timeout, (press) => ({ press }));
  }

  async readWithin<Result>(
    timeout: number,
    begin: (finish: (result: Result) => void) => KeyHandler,
  ): Promise<Result | undefined> {
    if (timeout >= 2 ** 31) return this.read(begin);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await this.read<Result | undefined>((finish) => {
        const expire = (): void =>
          this.room?.loop.keys.waiting ? void timer?.refresh() : finish(undefined);
        timer = setTimeout(() => this.room?.loop.post(expire), timeout);
        return begin(finish);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  /** The seat of whoever typed the last key, if they still have it. */
  get member(): Member | undefined {
    return this.room?.memberOf(this.author);
  }

  tellAuthor(message: Text): void {
    const { member } = this;
    if (member && !member.terminal.lines) this.room?.tell(member, message);
  }

  ring(): void {
    this.room?.ring(this.author);
  }

  /**
   * Rings the bell, and drops the rest of the burst. `onDrop` is called if any input is dropped.
   */
  refuse(message: Text, onDrop?: () => void): void {
    const { author, room, member } = this;
    if (!author || !room) return;
    room.ring(author);
    room.narrate(message, author);
    member?.pipe?.note(message);
    const tellOfDrop = (): void => {
      onDrop?.();
      room.narrate(say("input-dropped"), author);
      member?.pipe?.fail(message);
    };
    room.loop.keys.dropBurst(author, tellOfDrop, member?.terminal);
  }

  /** Refuses a click whose target has moved. The keys after it were meant for that target too. */
  #refuseClick(): void {
    this.tellAuthor(STALE_CLICK);
    this.refuse(STALE_CLICK, () => this.tellAuthor(withDropped(STALE_CLICK)));
  }

  /** Backs out of a sub-program. With nothing to go back to, the operator leaves the room. */
  cancel(): void {
    if (this.depth > 0) throw new Cancelled("The operator went back with Ctrl-C.");
    const { room, member } = this;
    if (room && member) leave(room, member);
  }

  /**
   * Does a part of a key's work outside its handler. If that cancels, the read ends as it would
   * have there.
   */
  cancellable(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      this.#failRead?.(error);
    }
  }

  /** Hands over control. What the last holder typed ahead was not meant for the next one. */
  passControl(terminal: number): void {
    const { author, room } = this;
    room?.passControl(terminal);
    if (!author || author.number === terminal) return;
    room?.loop.keys.dropBurst(author, () => {
      room.memberOf(author)?.pipe?.note("control was handed on");
      this.tellAuthor(withDropped(say("control-handed-on")));
    });
  }
}

/**
 * Translates teletype keys in line mode. ESC ends a value as Enter does. On a printing terminal,
 * RUBOUT (Backspace) clears a number.
 */
function translateTeletypeKey(key: Key, { compositor }: LiveRoom, member: Member | undefined): Key {
  if (key.name !== "escape" && key.name !== "backspace") return key;
  if (!member?.terminal.lines || member.pipe) return key;
  const kind = dialogueOf(compositor.scene).prompt?.kind;
  const restarts = kind === "number" && isPrinting(member.terminal.profile.description);
  const action = key.name === "escape" ? kind && "enter" : restarts && "clear";
  const [name] = action ? keysFor(action, compositor.bindings) : [];
  return name ? { name } : key;
}
