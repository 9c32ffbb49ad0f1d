import type { Path } from "../../../screens/fields/path.ts";
import type { Value } from "../../../screens/fields/value.ts";
import { sameValue } from "../../../screens/fields/value.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Room } from "../../programs/room.ts";
import { pick } from "../dialogs.ts";

/** Thrown when the operator says that the paper is not the record's. */
export class OtherPaper extends Error {}

/** The fewest differences that raise the question. Early in a form, a few prove less. */
const FEWEST = { "so far": 3, "at the end": 2 } as const;

/** Notices that most values differ from the record's, as they do when another paper is keyed. */
export class PaperCheck {
  readonly #room: Room;
  readonly #id: number;
  readonly #compared = new Set<Path>();
  readonly #differing = new Set<Path>();
  #isConfirmed = false;

  constructor(room: Room, id: number) {
    this.#room = room;
    this.#id = id;
  }

  /** Two blanks say nothing about the paper, and are not counted. */
  note(path: Path, saved: Value, keyed: Value): void {
    if (saved !== null || keyed !== null) this.#compared.add(path);
    if (sameValue(saved, keyed)) this.#differing.delete(path);
    else this.#differing.add(path);
  }

  /** Asks, at most once, whether this is the same paper. @throws OtherPaper */
  async check(when: keyof typeof FEWEST): Promise<void> {
    const { size } = this.#differing;
    if (this.#isConfirmed || size < FEWEST[when] || 2 * size <= this.#compared.size) return;
    this.#room.bell();
    const ways = [say("other-paper"), say("same-paper")];
    this.#isConfirmed =
      (await pick(this.#room, say("confirm-same-paper", { id: this.#id }), ways)) === ways[1];
    if (!this.#isConfirmed) throw new OtherPaper();
  }
}
