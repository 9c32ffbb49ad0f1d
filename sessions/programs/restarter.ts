import { messageOf, wordsOf } from "../../screens/errors.ts";
import { actionOf } from "../../screens/keys/bindings.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { plural } from "../../screens/text/phrases.ts";
import { wrap } from "../../screens/text/width.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import type { Member } from "../rooms/member.ts";
import { Run } from "../run/run.ts";
import type { Services } from "../storage/services.ts";
import { tellLastSave } from "./last-save.ts";
import { ProgramRoom } from "./program-room.ts";
import type { Program, Room } from "./room.ts";

const FIRST_PAUSE_MS = 1000;
/** The pause before a restart doubles up to this limit. A run that lasts this long resets it. */
const LONGEST_PAUSE_MS = 60_000;

/** What a run ends with, if it was ended for someone who could not see its picture. */
const PUT_AWAY = Symbol("put away");

/** Keeps a program running in a room, whatever it throws. */
export class Restarter {
  readonly #room: LiveRoom;
  readonly #services: Services;
  #run: Run | undefined;
  #stopped = false;
  /** Ends the run that is going on, so that the next begins at once. */
  #restart: (() => void) | undefined;

  constructor(room: LiveRoom, services: Services) {
    this.#room = room;
    this.#services = services;
    // If the database is away, the next save says so.
    room.onReturn = (member) => void tellLastSave(services, room, member).catch(() => {});
    room.onPutAway = (member) => void this.#putAway(member);
  }

  /**
   * Runs the program, and restarts it after each failure. Never rejects, and ends only after
   * `stop`.
   */
  async keepRunning(program: Program): Promise<void> {
    let pause = FIRST_PAUSE_MS;
    while (!this.#stopped) {
      const started = performance.now();
      const failure = await this.#attempt(async (run) => {
        await program(new ProgramRoom(run));
        await idle(run, Number.POSITIVE_INFINITY, say("program-ended"));
      });
      if (failure === PUT_AWAY) continue;
      if (performance.now() - started > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS;
      await this.#attempt((run) => explain(run, failure, pause));
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }

  /** Cuts the program off from the room and its keys, and writes its drafts. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#run?.end();
  }

  /** Whether the program could be stopped without losing anything that was typed. */
  isAtRest(): boolean {
    const run = this.#run;
    if (!run) return true;
    // A program may never read a key, so it counts as busy only once it has been given some.
    const { loop } = this.#room;
    const busy = run.author ? !loop.isSettled() : loop.keys.waiting > 0;
    return !busy && run.unsaved.size === 0 && run.drafts.isWritten;
  }

  /** Names the tool or screen in use, for the list of rooms. */
  activity(): Text {
    const { form, menu } = this.#room.compositor.scene.backdrop ?? {};
    const screen = form?.answers.screen;
    const stored = screen && this.#services.catalog.get(screen.name);
    const shown = stored ? `${screen.title} (${screen.name})` : screen?.title;
    return this.#run?.picked ?? shown ?? (menu ? say("activity-menu") : say("activity-program"));
  }

  async #putAway(member: Member): Promise<void> {
    const [run, restart] = [this.#run, this.#restart];
    try {
      for (const form of run?.forms ?? []) await form.putAway();
      restart?.();
      this.#room.tell(member, say("started-afresh"));
    } catch (error) {
      this.#room.tell(member, say("not-parked", { cause: wordsOf(error) }));
    }
  }

  /** Does `work` in a new run, and returns the error that it threw, if any. */
  async #attempt(work: (run: Run) => Promise<void>): Promise<unknown> {
    if (this.#stopped) return undefined;
    const run = new Run(this.#room, this.#services);
    this.#run = run;
    try {
      const restarted = new Promise((resolve) => {
        this.#restart = () => resolve(PUT_AWAY);
      });
      return await Promise.race([run.fault, restarted, work(run)]);
    } catch (error) {
      const details = {
        room: run.roomName,
        stack: error instanceof Error ? error.stack : undefined,
      };
      if (!this.#stopped) this.#services.log.error(`program failed: ${messageOf(error)}`, details);
      return error;
    } finally {
      await run.end();
    }
  }
}

function explain(run: Run, failure: unknown, pause: number): Promise<void> {
  const room: Room = new ProgramRoom(run);
  room.say(1, 1, "The program has failed:", { color: "red", bold: true });
  room.say(2, 1, wrap(messageOf(failure), 78).slice(0, 15).join("\n"));
  room.say(room.cursor().row + 2, 1, `It starts again in ${plural(pause / 1000, "second")}.`);
  room.moveTo(1, 1); // A narrow terminal follows the cursor, and would show only the lines' ends.
  return idle(run, pause, say("program-restarting"));
}

/** Refuses every key for `duration` ms, so that none can land in a later form. */
async function idle(run: Run, duration: number, message: Text): Promise<void> {
  const end = performance.now() + duration;
  while (performance.now() < end) {
    const key = await run.keyWithin(end - performance.now());
    if (key && actionOf(key) === "discard") run.cancel();
    else if (key) {
      run.tellAuthor(message);
      run.refuse(message);
    }
  }
}
