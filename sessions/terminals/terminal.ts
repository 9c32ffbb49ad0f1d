import { ENGLISH_ONLY, type Phrasebook } from "../../screens/definition/phrasebook.ts";
import { clamp, type Size, USUAL_TERMINAL } from "../../screens/grid/geometry.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import type { Key } from "../../screens/keys/key.ts";
import type { Locale } from "../../screens/messages/locale.ts";
import { ENGLISH } from "../../screens/messages/locale.ts";
import type { Dialect } from "./dialect.ts";
import { KeyDecoder } from "./key-decoder.ts";
import { LINE_KEYS } from "./key-sequences.ts";
import { LineWriter } from "./line-writer.ts";
import type { Ending, Link, Newcomer } from "./link.ts";
import { type Gesture, Mouse } from "./mouse.ts";
import { START_REPORTS, STOP_REPORTS, X10Reports } from "./mouse-reports.ts";
import { Painter } from "./painter.ts";
import type { Profile } from "./profile.ts";
import { isLineMode, isPrinting } from "./terminfo/description.ts";
import { dialectOf } from "./terminfo/terminfo-dialect.ts";

/** A larger terminal is used up to this size, which bounds the memory and time that it can cost. */
const LARGEST_SIZE: Size = { cols: 500, rows: 200 };

const ESC = 0x1b;

export type Input = Key | Gesture;

/** The state that depends on the profile. A terminal without a `dialect` is in line mode. */
interface Codec {
  readonly profile: Profile;
  readonly characters: (bytes: Uint8Array) => string;
  readonly keys: KeyDecoder;
  /** Absent if `ESC [ M`, which starts an X10 mouse report, is a key, as on a SCO console. */
  readonly x10?: X10Reports;
  readonly dialect?: Dialect;
  started?: boolean;
}

/** Decodes one terminal's bytes into keys, and encodes pictures or lines as bytes for it. */
export class Terminal {
  readonly link: Link;
  readonly phrasebook: Phrasebook;
  /** These four are as `Newcomer` describes them. */
  readonly echoes: boolean;
  readonly echoesAhead: boolean;
  readonly returns: boolean;
  readonly resumes: boolean;
  /** How many times `receive` has been called. */
  reads = 0;
  size: Size;
  locale: Locale;
  /** The writer that takes the place of pictures. It is present only in line mode. */
  lines: LineWriter | undefined;
  readonly #newline: string;
  readonly #onKeys: (keys: Input[]) => void;
  readonly #reportsUnasked: boolean;
  #mouse: Mouse | undefined;
  #codec: Codec;
  #painter: Painter | undefined;
  #ringing = false;
  /** These wait for the next output, and then for a round trip. */
  readonly #onSeen: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    link: Link,
    newcomer: Newcomer,
    profile: Profile,
    phrasebook: Phrasebook,
    onKeys: (keys: Input[]) => void,
  ) {
    this.link = link;
    this.echoes = newcomer.echo === true;
    this.phrasebook = newcomer.piped ? ENGLISH_ONLY : phrasebook;
    this.locale = this.phrasebook.localeAskedFor(newcomer.languages);
    this.returns = newcomer.returns === true;
    this.echoesAhead = newcomer.ahead === true;
    this.resumes = newcomer.resumes === true;
    this.size = usableSize(newcomer.size);
    this.#newline = newcomer.piped ? "\n" : "\r\n";
    this.#onKeys = onKeys;
    this.#codec = codecOf(profile);
    this.#reportsUnasked = newcomer.pointer === true;
    this.useMouse(this.#reportsUnasked);
    this.forget();
  }

  get profile(): Profile {
    return this.#codec.profile;
  }

  /**
   * The locale of the words that the link itself carries, such as the reason for an ending. Over a
   * WebSocket a script may compare those, so they are in English unless the client resumes.
   */
  get linkLocale(): Locale {
    return this.link.transport === "websocket" && !this.resumes ? ENGLISH : this.locale;
  }

  /** Whether the terminal can show boxes and braille. */
  get graphics(): boolean {
    return this.#codec.dialect?.graphics ?? false;
  }

  /** Whether the terminal has sent the start of a key's sequence, and not yet the rest. */
  get holdsInput(): boolean {
    return this.#codec.keys.timeoutMs !== undefined;
  }

  get hasMouse(): boolean {
    return this.#mouse !== undefined;
  }

  /**
   * Turns the mouse on or off. Only an ANSI terminal can have one: others would print the request.
   */
  useMouse(wanted: boolean): void {
    const isAnsi = this.#codec.dialect?.move({ row: 1, col: 1 }).startsWith("\x1b[") ?? false;
    const on = wanted && isAnsi;
    if (on === this.hasMouse) return;
    this.#mouse = on ? new Mouse() : undefined;
    if (!this.#reportsUnasked) this.#send(on ? START_REPORTS : STOP_REPORTS);
  }

  /** Switches to another terminal type or character set. */
  become(profile: Profile): void {
    const { hasMouse } = this;
    this.useMouse(false);
    this.#send(this.#release());
    this.#codec = codecOf(profile);
    this.lines = undefined;
    this.useMouse(hasMouse);
    this.forget();
  }

  receive(bytes: Uint8Array): void {
    this.reads++;
    clearTimeout(this.#timer);
    const { keys, characters, x10 } = this.#codec;
    const inputs: Input[] = [];
    for (const each of keys.read(characters(x10?.rewrite(bytes) ?? bytes))) {
      const input =
        each.name === "mouse" || each.name === "answer" ? this.#mouse?.read(each) : each;
      if (input) inputs.push(input);
    }
    if (keys.timeoutMs) this.#timer = setTimeout(() => this.endInput(), keys.timeoutMs);
    this.#onKeys(inputs);
    // The page sends each key whole, so an ESC by itself cannot be the start of a longer one.
    if (this.resumes && bytes.length === 1 && bytes[0] === ESC && this.holdsInput) this.endInput();
  }

  /** Stops waiting for the rest of a sequence, and passes on the input that was held back. */
  endInput(): void {
    clearTimeout(this.#timer);
    this.#codec.x10?.giveUp();
    this.#onKeys(this.#codec.keys.giveUp());
  }

  resize(size: Size): void {
    this.size = usableSize(size);
    if (this.#painter) this.forget();
  }

  /** Forgets what the display shows, so that everything is drawn afresh. */
  forget(): void {
    const { dialect, profile } = this.#codec;
    this.#send(this.lines?.finish() ?? "");
    this.#painter = dialect && new Painter(dialect, this.size);
    const paper = { newline: this.#newline, printing: isPrinting(profile.description) };
    this.lines = dialect ? undefined : new LineWriter(paper);
  }

  /** Rings the bell with the next output. A pipe has no bell. */
  ring(): void {
    this.#ringing = this.#newline !== "\n";
  }

  /** Sends the changes that show the picture or, in line mode, the waiting lines. */
  show(picture?: Picture): void {
    const codec = this.#codec;
    const start = codec.started ? "" : (codec.dialect?.start ?? "");
    const output = this.lines?.take() ?? (picture && this.#painter?.paint(picture)) ?? "";
    const ask = (picture && this.#mouse?.sending(picture.spots)) ?? "";
    this.#send(start + output + ask + (this.#ringing ? (codec.dialect?.bell ?? "\x07") : ""));
    codec.started = true;
    this.#ringing = false;
    if (this.#onSeen.length > 0) {
      const waiting = this.#onSeen.splice(0);
      this.link.roundTrip?.(() => {
        for (const done of waiting) done();
      });
    }
  }

  /** Calls `done` once all has arrived that was typed before the next output could be seen. */
  whenSeen(done: () => void): void {
    if (this.link.roundTrip) this.#onSeen.push(done);
    else done();
  }

  /** Restores the terminal's modes, prints the reason, and hangs up. */
  close(ending: Ending): void {
    this.dispose();
    this.useMouse(false);
    this.#send(this.#release() + ending.reason + this.#newline);
    this.link.close(ending);
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }

  /**
   * Returns the output that restores the terminal's modes and moves to the start of an empty line.
   */
  #release(): string {
    const { dialect, started } = this.#codec;
    if (!dialect || !started) return this.lines?.finish() ?? "";
    return `${dialect.stop}\r`;
  }

  #send(output: string): void {
    if (output) this.link.write(this.profile.charset.encode(output));
  }
}

function codecOf(profile: Profile): Codec {
  const { description, charset } = profile;
  const characters = charset.newDecoder();
  if (isLineMode(description)) {
    const keys = new KeyDecoder(LINE_KEYS, { escapeIsKey: true });
    return { profile, characters, keys, x10: new X10Reports() };
  }
  const spoken = dialectOf(description, { unicode: charset.unicode });
  const text: Dialect["text"] = (cell) => charset.fit({ ...cell, text: spoken.text(cell) });
  const dialect = charset.unicode ? spoken : { ...spoken, text };
  const isKey = [...dialect.keys.keys()].some((sequence) => sequence.startsWith("\x1b[M"));
  const x10 = isKey ? undefined : new X10Reports();
  return { profile, characters, dialect, x10, keys: new KeyDecoder(dialect.keys) };
}

/** A client that does not know its size reports 0. */
function usableSize({ cols, rows }: Size): Size {
  return {
    cols: cols >= 1 ? clamp(Math.floor(cols), 2, LARGEST_SIZE.cols) : USUAL_TERMINAL.cols,
    rows: rows >= 1 ? clamp(Math.floor(rows), 2, LARGEST_SIZE.rows) : USUAL_TERMINAL.rows,
  };
}
