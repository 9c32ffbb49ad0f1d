import { sentence } from "../../screens/grid/text.ts";
import type { Key } from "../../screens/keys/key.ts";
import type { Ending } from "../terminals/link.ts";
import { MOST_KEYS_WAITING } from "./keyboard.ts";
import type { LiveRoom } from "./live-room.ts";
import type { Member } from "./member.ts";

/**
 * Looks after a seat that has no terminal, and so may be a script that reads no prompts. It ends
 * well only if all that it sent was saved, and leaves nothing behind for the next one to run into.
 */
export class Pipe {
  readonly #room: LiveRoom;
  readonly #member: Member;
  /** The first thing that went wrong. */
  #trouble: string | undefined;
  /** Whether all that is typed on the form is its own. Unknown until it sends something. */
  #ownsForm: boolean | undefined;

  constructor(room: LiveRoom, member: Member) {
    this.#room = room;
    this.#member = member;
  }

  /** Whether these keys may go to the program. */
  admits(keys: readonly Key[]): boolean {
    const { stage, keyboard } = this.#room;
    const first = this.#ownsForm === undefined;
    this.#ownsForm ??= !stage.showing.form?.isUnsaved() && keyboard.waiting === 0;
    // A person answers one prompt at a time. Several lines at once assume the first field.
    if (keys.filter(({ name }) => name === "enter").length > 1) {
      if (!this.#ownsForm) return this.#turnAway();
      if (first) stage.showing.form?.rewind();
    }
    if (keyboard.waiting + keys.length > MOST_KEYS_WAITING / 4) {
      const { link } = this.#member.terminal;
      link.hold?.(true);
      void keyboard.settled().then(() => link.hold?.(false));
    }
    return true;
  }

  /** Whether its input may go on into a draft that has been restored since that input was sent. */
  admitsDraft(): boolean {
    const blind = this.#ownsForm === true && this.#room.keyboard.waiting > 0;
    this.#ownsForm = false;
    return !blind || this.#turnAway();
  }

  note(trouble: string): void {
    this.#trouble ??= trouble;
  }

  /** Input has been lost, so what follows it cannot be trusted to reach the right fields. */
  fail(trouble: string): void {
    this.note(trouble);
    this.#end();
  }

  async finish(): Promise<void> {
    if (this.#ownsForm !== undefined) await this.#room.keyboard.settled();
    if (this.#ownsForm !== undefined && this.#room.stage.showing.form?.isUnsaved()) {
      this.note("the input ended before the form was saved");
    }
    this.#end();
  }

  #turnAway(): false {
    this.#room.keyboard.dropBurst(this.#member);
    this.fail("the room has a half-filled form, and this input would land in the wrong fields");
    return false;
  }

  #end(): void {
    const { seating, stage } = this.#room;
    const trouble = this.#trouble;
    if (trouble && this.#ownsForm && seating.holder === this.#member) stage.showing.form?.discard();
    const ending: Ending = trouble
      ? { kind: "failed", reason: `Not all of the input was saved: ${sentence(trouble)}` }
      : { kind: "left", reason: "End of input." };
    this.#room.dismiss(this.#member, ending);
  }
}
