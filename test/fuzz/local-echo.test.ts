import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { fieldAt } from "../../screens/definition/screen.ts";
import { lineText } from "../../screens/grid/cells.ts";
import { KEY, screenOf } from "../helpers/form.ts";
import { slowRoom, TODAYS_PAGE } from "../server/browser/slow-link.ts";
import { fuzz } from "./fuzz.ts";

const FIELDS = [
  "width: 6",
  "width: 60, upper: true",
  "secret: true",
  "type: integer, required: true",
  "width: 2, autoAdvance: true",
  "unique: true",
  "default: ready",
  "type: note",
  "type: choice, choices: { a: Alder, b: Birch }",
  "type: multi, choices: { a: Alder, b: Birch }",
  "type: rows, fields: [{ id: x, width: 4 }, { id: y, secret: true }]",
  "type: rows, fields: [{ id: x, width: 4 }, { id: y, type: integer }]",
];
const screen = fc
  .array(fc.constantFrom(...FIELDS), { minLength: 1, maxLength: 4 })
  .map((fields) => screenOf(...fields.map((settings, at) => `id: f${at}, ${settings}`)));
const size = fc.constantFrom({ cols: 80, rows: 24 }, { cols: 40, rows: 12 }, { cols: 20, rows: 8 });

const EDITS = [KEY.backspace, KEY.backspace, KEY.left, KEY.right, KEY.home, KEY.end, KEY.delete];
const OTHERS = ["\r", "\r", "\r", "\t", KEY.up, KEY.pageDown, KEY.f1, KEY.ctrl("e"), KEY.ctrl("u")];
const keys = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(..."aab11 ßあ\u0301\u200b").map((key) => [key]) },
  { weight: 1, arbitrary: fc.constant([..."abcdefghijkl"]) },
  { weight: 4, arbitrary: fc.constantFrom(...EDITS).map((key) => [key]) },
  { weight: 3, arbitrary: fc.constantFrom(...OTHERS).map((key) => [key]) },
  { weight: 1, arbitrary: fc.constantFrom("0", "1").map((seat) => [KEY.ctrl("o"), seat]) },
);
const step = fc.record({
  page: fc.constantFrom(0, 0, 0, 1),
  keys,
  /** How many frames arrive next, each way. None is a stall. */
  up: fc.nat(4),
  down: fc.nat(8),
  /** Whether the store gets to answer. */
  answers: fc.boolean(),
  pause: fc.constantFrom(0, 200, 700),
  isCut: fc.nat(15).map((roll) => roll === 15),
});

fuzz(
  "after any keys, stalls, cuts, refusals and hand-offs, each page equals the server's picture",
  150,
  fc.asyncProperty(screen, size, fc.array(step, { size: "medium", maxLength: 60 }), check),
);

async function check(source, size, steps) {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  const room = await slowRoom(source, size, undefined, TODAYS_PAGE);
  const witnesses = room.pages.map((page) => new Witness(page, room.live, size));
  try {
    for (const { page, keys, up, down, answers, pause, isCut } of steps) {
      const [own, other] = [witnesses[page], witnesses[1 - page]];
      now += pause;
      for (const key of keys) own.type(key);
      if (isCut) {
        own.checkShown();
        reconnect(own, room.live);
        witnesses[page] = new Witness(own.page, room.live, size);
        continue;
      }
      for (let sent = 0; sent < up; sent++) {
        const otherHeld = other.holds;
        own.sendOne();
        if (otherHeld && !other.holds) other.loseControl();
      }
      if (answers) await new Promise(setImmediate);
      for (let got = 0; got < down; got++) for (const each of witnesses) await each.receiveOne();
    }
    await room.catchUp();
    for (const each of witnesses) each.checkAll();
  } finally {
    clock.mockRestore();
    await room.close();
  }
}

/** Control stays with whoever had it, and the keys of the old link change nothing. */
function reconnect({ page }, live) {
  const { operator } = live.seating.holder;
  const revive = page.reconnect();
  expect(live.seating.holder.operator).toBe(operator);
  const [form, waiting] = [live.compositor.form, live.loop.keys.waiting];
  revive();
  expect([live.compositor.form === form, live.loop.keys.waiting]).toEqual([true, waiting]);
}

/** Holds each key that a page shows to what the server makes of it. */
class Witness {
  /** By frame: the line as the page showed it, and as the server then had it. */
  shown = new Map();
  truths = new Map();
  /** The frames that the page has yet to get, before it can know that control was taken from it. */
  unaware = 0;
  /** The output that the page has yet to get, before its typist can see a refusal. */
  refusal;
  /** The last frame that was typed before the refusal could be seen. */
  lastBlind = 0;
  /** The frame of the last Enter or Tab. */
  lastMove = 0;

  constructor(page, live, size) {
    Object.assign(this, { page, live, size: { ...size, rows: size.rows - 1 } });
    this.member = live.seating.occupant(page.seat.number);
  }

  get holds() {
    return this.live.seating.holder === this.member;
  }

  type(key) {
    this.page.type(key);
    if (key === "\r" || key === "\t") this.lastMove = this.page.frames;
    if (this.page.down.includes(this.refusal)) this.lastBlind = this.page.frames;
    this.#look();
  }

  async receiveOne() {
    await this.page.receiveOne();
    if (this.unaware > 0) this.unaware--;
    this.#look();
  }

  loseControl() {
    this.unaware = this.page.down.length;
    for (const frame of this.shown.keys()) if (!this.truths.has(frame)) this.shown.delete(frame);
  }

  sendOne() {
    const { compositor, loop } = this.live;
    const [{ mode, answers }, isTaken] = [compositor.form, this.holds && loop.isSettled()];
    const before = compositor.form;
    const sent = this.page.sendOne();
    if (!sent?.key) return;
    const isBlind =
      sent.frame <= this.lastBlind && isDeepStrictEqual(this.refused?.mode, before.mode);
    if (isBlind) expect(compositor.form.mode).toEqual(before.mode);
    else if (isTaken && sent.key === "\r" && isRefusal(before, compositor.form)) {
      Object.assign(this, {
        refusal: this.page.down.findLast((frame) => frame instanceof Uint8Array),
        refused: compositor.form,
        lastBlind: this.page.frames,
      });
    }
    const field = mode.kind === "entering" && fieldAt(answers.screen, mode.path);
    const { lines, cursor } = compositor.picture(this.size, true);
    const cells = lines[cursor.row].map(({ text }) => text);
    const { mode: now, message } = compositor.form;
    const hasEnded = field.autoAdvance && (now.path !== mode.path || message);
    this.truths.set(sent.frame, {
      isSecret: Boolean(isTaken && field?.secret),
      line: isTaken && !hasEnded && !isBlind ? { cells, ...cursor } : undefined,
    });
  }

  #look() {
    const { page } = this;
    const overlay = page.echo.overlays().at(-1);
    if (overlay?.cursor === undefined || this.unaware > 0) return;
    const frame = page.frames - page.echo.unconfirmed().unseen;
    // Past an Enter the page may guess wrong, since the Enter may be refused. It must only never
    // show a key that goes into a secret.
    const isGuess = this.lastMove > page.acknowledged;
    const shown = isGuess ? {} : { ...overlay, cursor: overlay.col + overlay.cursor };
    if (!(isGuess && this.shown.has(frame))) this.shown.set(frame, shown);
  }

  checkShown() {
    for (const [frame, { col, cells, cursor }] of this.shown) {
      const { isSecret = false, line } = this.truths.get(frame) ?? {};
      expect(isSecret).toBe(false);
      if (!line || !cells) continue;
      const truth = cells.map((_, at) => line.cells[col + at] ?? " ");
      expect([cells.map(({ text }) => text), cursor]).toEqual([truth, line.col]);
    }
  }

  checkAll() {
    const { page, live, member } = this;
    this.checkShown();
    expect(page.echo.overlays()).toEqual([]);
    expect(page.echo.unconfirmed()).toEqual({ shown: undefined, unseen: 0 });
    // A terminal's help, its news and how far it has scrolled, are its own.
    if (member.help !== undefined || member.looking || member.message) return;
    const { lines } = live.compositor.picture(this.size, true);
    expect(page.rows().slice(0, -1)).toEqual(lines.map(lineText));
  }
}

/** An Enter that is dropped changes the message too, but is no new refusal. */
function isRefusal(before, { mode, message }) {
  return (
    before.mode.kind === "entering" &&
    mode.path === before.mode.path &&
    message !== before.message &&
    message?.path &&
    !message.soft &&
    !message.dropped
  );
}
