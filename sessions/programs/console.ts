import { sentence } from "../../screens/grid/text.ts";
import { actionOf } from "../../screens/keys/bindings.ts";
import type { Key } from "../../screens/keys/key.ts";
import type { Author } from "../rooms/keyboard.ts";
import type { LiveRoom } from "../rooms/live-room.ts";
import { DraftKeeper } from "./draft-keeper.ts";
import type { Host } from "./host.ts";

/** Unwinds a sub-program that the operator has left with Ctrl-C. `Room.run` catches it. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

/** Added to a refusal once input has been dropped because of it. */
export const DROPPED = "The rest of that input was dropped.";

/** A program's side of the keyboard: the keys, and the means to answer whoever typed them. */
export class Console {
  readonly live: LiveRoom;
  readonly host: Host;
  readonly drafts: DraftKeeper;
  /** Who typed the last key read. */
  author: Author | undefined;
  /** How many sub-programs are running, one inside the other. */
  depth = 0;

  constructor(live: LiveRoom, host: Host) {
    this.host = host;
    this.drafts = new DraftKeeper(live.name, host);
    this.live = live;
  }

  async key(): Promise<Key> {
    for (;;) {
      const stroke = await this.live.keyboard.next();
      if (!stroke) continue;
      this.author = stroke.author;
      if (actionOf(stroke.key, this.live.stage.bindings) !== "printer") return stroke.key;
      this.live.togglePrinter();
    }
  }

  ring(): void {
    if (this.author) this.live.ring(this.author);
  }

  /** Rings, and drops the rest of the burst. If there is any, `amend` gets the message to show. */
  refuse(message: string | undefined, amend: (message: string) => void): void {
    this.ring();
    if (!this.author) return;
    const amended = message ? `${sentence(message)} ${DROPPED}` : DROPPED;
    this.live.keyboard.dropBurst(this.author, () => amend(amended));
  }

  /** Backs out of a sub-program. With nothing to go back to, the operator leaves the room. */
  cancel(): void {
    if (this.depth > 0) throw new Cancelled("The operator went back with Ctrl-C.");
    const member = this.live.memberOf(this.author);
    const reason = `You have left the room ${this.live.name}.`;
    if (member) this.live.dismiss(member, { kind: "left", reason });
  }

  /** Hands over control. What the last holder typed ahead was not meant for the next one. */
  passControl(terminal: number): void {
    this.live.passControl(terminal);
    if (this.author && this.author.number !== terminal) this.live.keyboard.dropBurst(this.author);
  }
}
