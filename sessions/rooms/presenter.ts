import { type Line, toCells } from "../../screens/grid/cells.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import { REVERSE } from "../../screens/grid/style.ts";
import { say } from "../../screens/messages/message.ts";
import { graphemes, padEnd, textWidth } from "../../screens/text/width.ts";
import type { Prompt } from "../../screens/views/dialogue.ts";
import { dialogueOf } from "../display/compose.ts";
import type { Compositor } from "../display/compositor.ts";
import { sceneFor } from "../display/translated.ts";
import type { RoomSummary } from "../terminals/link.ts";
import { profileText } from "../terminals/profile.ts";
import { withHelp } from "./help.ts";
import { type EchoingRoom, tellEcho } from "./local-echo.ts";
import { lookOf, pictureOf } from "./looking.ts";
import type { Member } from "./member.ts";
import type { Printout } from "./printout.ts";
import { statusLines, statusText } from "./status-line.ts";
import { withStatusPrompt } from "./status-prompt-view.ts";

/** The parts of a room that the presenter draws. */
export interface Visible extends EchoingRoom {
  readonly printout: Printout;
  summary(): RoomSummary;
  mayTakeControl(member: Member): boolean;
  compositorFor(member: Member): Compositor;
}

/** The width of the status in line mode, where it is an ordinary line and need not fit. */
const SPOKEN_STATUS_COLS = 200;

/** Brings each terminal up to date with the room, in the way that suits that terminal. */
export class Presenter {
  readonly #room: Visible;
  readonly #statusLines = new Map<Member, readonly Line[]>();
  /** Whether browsers have yet to hear of a change in the seating. */
  #newsDue = false;

  constructor(room: Visible) {
    this.#room = room;
  }

  /** Marks the status line of this member, or of everyone, to be rebuilt. */
  outdate(member?: Member): void {
    if (member) this.#statusLines.delete(member);
    else this.#statusLines.clear();
    this.#newsDue ||= !member;
  }

  /** Brings the terminals in line mode up to date. */
  updateLineMode(): void {
    const { seating } = this.#room;
    for (const member of seating.members) {
      const { lines, locale } = member.terminal;
      if (!lines) continue;
      const dialogue = dialogueOf(sceneFor(this.#room.compositorFor(member).scene, locale));
      if (!member.commanding) lines.status(statusText(member, this.#room, SPOKEN_STATUS_COLS));
      lines.follow(dialogue);
      const prompt = ownPrompt(member) ?? (member === seating.holder ? dialogue.prompt : undefined);
      if (prompt) lines.ask(prompt);
    }
  }

  paint(): void {
    const { seating } = this.#room;
    const news = this.#newsDue && ({ type: "seats", ...this.#room.summary() } as const);
    this.#newsDue = false;
    this.updateLineMode();
    for (const member of seating.members) {
      const { terminal } = member;
      if (terminal.resumes) this.#tellSelf(member);
      if (news) terminal.link.notify?.(news);
      // A slow link is skipped, with no backlog. Once it drains, one diff brings it up to date.
      if (terminal.link.isBehind()) continue;
      const compositor = this.#room.compositorFor(member);
      member.shownBy = compositor;
      if (member.plot !== compositor.plot) {
        member.plot = compositor.plot;
        terminal.link.notify?.({ type: "plot", plot: member.plot ?? null });
      }
      const picture = terminal.lines ? undefined : this.#pictureFor(member, compositor);
      terminal.show(picture);
      if (terminal.echoes)
        tellEcho(this.#room, member, compositor === this.#room.compositor ? picture : undefined);
    }
  }

  #tellSelf(member: Member): void {
    const { self, terminal } = member;
    const [languages, mayTakeControl] = [terminal.locale.wanted, this.#room.mayTakeControl(member)];
    if (self?.languages === languages && self.mayTakeControl === mayTakeControl) return;
    member.self = { type: "self", languages, mayTakeControl };
    terminal.link.notify?.(member.self);
  }

  #pictureFor(member: Member, compositor: Compositor): Picture {
    const { cols, rows } = member.terminal.size;
    const size = { cols, rows: rows - 1 };
    if (member.looking && !lookOf(compositor, member)) {
      member.looking = undefined;
      this.outdate(member);
    }
    let picture = pictureOf(compositor, member, member.looking?.scrolls);
    member.spots = picture.spots;
    if (member.help !== undefined) picture = withHelp(picture, size, compositor, member);
    if (member.statusPrompt)
      picture = withStatusPrompt(picture, size, member.statusPrompt, member.terminal.locale);

    // The last column is left alone, because writing there makes some terminals scroll.
    const prompt = ownPrompt(member);
    const asked = prompt && endOf(prompt.question + prompt.answer, cols - 1);
    let status = this.#statusLines.get(member);
    if (!status) {
      const texts = asked ? [asked] : statusLines(member, this.#room, { cols: cols - 1, rows });
      status = texts.map((text) => toCells(padEnd(text, cols - 1), REVERSE));
      this.#statusLines.set(member, status);
    }
    const cursor = asked ? { row: size.rows, col: textWidth(asked) } : picture.cursor;
    return {
      lines: [...picture.lines.slice(0, size.rows + 1 - status.length), ...status],
      cursor,
      spots:
        status.length > 1
          ? picture.spots?.filter(({ row }) => row < rows - status.length)
          : picture.spots,
      entry: picture.entry,
    };
  }
}

function endOf(text: string, cols: number): string {
  const parts = graphemes(text).slice(-cols);
  while (textWidth(parts.join("")) > cols) parts.shift();
  return parts.join("");
}

function ownPrompt({ naming, statusPrompt, terminal }: Member): Prompt | undefined {
  const prompt =
    naming === undefined
      ? statusPrompt
      : {
          question: say("ask-profile", { profile: profileText(terminal.profile) }),
          answer: naming,
        };
  return prompt && { question: `${terminal.locale.word(prompt.question)} `, answer: prompt.answer };
}
