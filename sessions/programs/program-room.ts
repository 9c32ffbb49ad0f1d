import { OctetError } from "../../screens/errors.ts";
import type { Value, Values } from "../../screens/fields/value.ts";
import type { Canvas } from "../../screens/grid/canvas.ts";
import { printable } from "../../screens/grid/text.ts";
import type { Key } from "../../screens/keys/key.ts";
import { checkedPlot, type Plot } from "../../screens/plots/plot.ts";
import type { Author } from "../rooms/keyboard.ts";
import type { Effort, SavedRecord } from "../storage/records.ts";
import { Cancelled } from "./console.ts";
import { readLine } from "./line-session.ts";
import { runMenu } from "./menu-session.ts";
import { openForm, type Wanted } from "./open-form.ts";
import { sceneSource, sceneText } from "./picture.ts";
import type { Display, LineOptions, Room, Seated, Snapshot, WindowOptions } from "./room.ts";
import type { Scene } from "./scene.ts";
import { FormHandle } from "./shown-form.ts";
import { checkWindow, expectThat, PastedDisplay, pointAt, Writer } from "./writing.ts";

/** The `Room` that one run of a program gets. `Room` has the documentation. */
export class ProgramRoom extends Writer implements Room {
  #lastScene: Scene | undefined;

  get name(): string {
    return this.console.live.name;
  }

  protected get canvas(): Canvas {
    return this.console.scene.canvas;
  }

  // What an inline definition says of its values' types is known only to the compiler.
  async show<Form>(screen: Wanted): Promise<Form> {
    const { scene } = this.console;
    const session = await openForm(this.console, screen, scene.session);
    if (!scene.session && !scene.window) this.console.meter.take(); // What led here was no part of it.
    scene.session?.end();
    scene.session = session;
    scene.writing = false;
    session.show();
    return this.#form() as Form;
  }

  async read(ids?: readonly string[]): Promise<Values> {
    return this.#form().read(ids);
  }

  async review(): Promise<Values> {
    return this.#form().review();
  }

  isSkipped(id: string): boolean {
    return this.#form().isSkipped(id);
  }

  write(values: Readonly<Record<string, Value | undefined>>): void {
    this.#form().write(values);
  }

  refuse(id: string | null, message: string): void {
    this.#form().refuse(id, message);
  }

  async save(values: Readonly<Record<string, Value | undefined>>): Promise<SavedRecord> {
    return this.#form().save(values);
  }

  announce(text: string): void {
    this.#form();
    this.console.scene.session?.announce(text);
  }

  async choose(title: string, items: readonly string[], notice?: string): Promise<number> {
    expectThat(items.length > 0, "A menu needs items", items);
    const { window } = this.console.scene;
    return this.console.inScene(
      () => runMenu(this.console, { title, items, highlight: 0, typed: "" }, notice),
      window,
    );
  }

  async readLine(row: number, col: number, options: LineOptions = {}): Promise<string> {
    checkWindow({ rows: 1, cols: options.width ?? 1 });
    return readLine(this.console, pointAt(row, col), options);
  }

  readKey(): Promise<Key>;
  readKey(timeout: number): Promise<Key | undefined>;
  async readKey(timeout = Number.POSITIVE_INFINITY): Promise<Key | undefined> {
    expectThat(timeout >= 0, "A time-out is a number of milliseconds", timeout);
    this.console.scene.writing = true;
    this.console.refresh();
    return this.console.keyWithin(timeout);
  }

  clear(): void {
    this.console.scene.clear();
    this.console.refresh();
  }

  frame(title: string, footer: readonly string[]): void {
    this.console.scene.frame = { title, footer: [...footer] };
    this.console.refresh();
  }

  bell(): void {
    const { live } = this.console;
    if (live.seating.holder) live.ring(live.seating.holder);
  }

  plot(plot: Plot | null): void {
    this.console.scene.plot = plot === null ? undefined : checkedPlot(plot);
    this.console.refresh();
  }

  display(options: WindowOptions): Display {
    return new PastedDisplay(this.console, options);
  }

  setAside(): void {
    this.console.pushScene();
  }

  bringBack(): void {
    this.console.popScene();
  }

  async run<Result>(
    program: (room: Room) => Promise<Result> | Result,
    window?: WindowOptions,
  ): Promise<Result | undefined> {
    if (window) checkWindow(window);
    this.console.depth++;
    try {
      return await this.console.inScene(async () => {
        try {
          return await program(this);
        } finally {
          if (!window) this.#lastScene = this.console.scene;
        }
      }, window);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    } finally {
      this.console.depth--;
    }
  }

  lastPicture(): Snapshot | undefined {
    const scene = this.#lastScene;
    const screen = scene?.session?.screen;
    const title = screen && screen.title !== screen.name ? screen.title : "Picture";
    return scene && { text: sceneText(scene), yaml: sceneSource(scene, title) };
  }

  async saveAsScreen(name: string): Promise<void> {
    await this.console.host.library.put(name, sceneSource(this.console.scene, name), null);
  }

  print(text?: string): void {
    const page = text?.trimEnd().split("\n").map(printable).join("\n");
    this.console.live.printer.print(
      page === undefined ? sceneText(this.console.scene) : `${page}\n`,
    );
  }

  seated(): Seated[] {
    return this.console.live.seating.members.map((member) => this.#described(member));
  }

  typist(): Seated | undefined {
    return this.console.author && this.#described(this.console.author);
  }

  effort(): Effort {
    return this.console.meter.take();
  }

  tell(terminal: number, message: string): void {
    const { live } = this.console;
    live.tell(live.seating.occupant(terminal), message);
  }

  passControl(terminal: number): void {
    this.console.passControl(terminal);
  }

  #described(who: Author): Seated {
    const hasControl = who === this.console.live.seating.holder;
    return { terminal: who.number, operator: who.operator, role: who.role, hasControl };
  }

  #form(): FormHandle {
    const { session } = this.console.scene;
    if (session) return new FormHandle(this.console, session);
    throw new OctetError("bad-request", "No screen is on show: await room.show first.");
  }
}
