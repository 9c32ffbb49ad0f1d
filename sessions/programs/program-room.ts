import { OctetError } from "../../screens/errors.ts";
import type { Value, Values } from "../../screens/fields/value.ts";
import type { Canvas } from "../../screens/grid/canvas.ts";
import type { Key } from "../../screens/keys/key.ts";
import { Localized, type Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { checkedPlot, type Plot } from "../../screens/plots/plot.ts";
import { printable } from "../../screens/text/width.ts";
import { blankScene, type Scene, type WindowOptions } from "../display/scene.ts";
import { sceneSource, sceneText } from "../display/snapshot.ts";
import type { CaughtUp } from "../forms/catch-up.ts";
import { type FormSource, openForm } from "../forms/open-form.ts";
import { Disclosure } from "../records/access/disclosure.ts";
import type { Author } from "../rooms/member.ts";
import type { LineOptions } from "../run/read-line.ts";
import { readLine } from "../run/read-line.ts";
import { Cancelled, type Run } from "../run/run.ts";
import type { Holder } from "../storage/holds.ts";
import type { Effort, SavedRecord } from "../storage/records.ts";
import { LinePicker, type PickedLine, type PickOptions } from "./line-picker.ts";
import { readMenu } from "./read-menu.ts";
import { readPages } from "./read-pages.ts";
import type {
  Display,
  MenuItems,
  MenuNotice,
  Room,
  Seated,
  Snapshot,
  Viewed,
  ViewOptions,
} from "./room.ts";
import { recordsOf } from "./room-records.ts";
import { screensOf, viewsOf } from "./room-services.ts";
import { SceneStack } from "./scene-stack.ts";
import type { Records, Screens, Views } from "./services.ts";
import { FormHandle } from "./shown-form.ts";
import { checkWindow, expectThat, PastedDisplay, pointAt, Writer } from "./writing.ts";

/** The `Room` that one run of a program gets. Its methods are documented on `Room`. */
export class ProgramRoom extends Writer implements Room {
  readonly name: string;
  readonly records: Records;
  readonly screens: Screens;
  readonly views: Views;
  readonly #run: Run;
  readonly #scenes: SceneStack;
  #lastScene: Scene | undefined;

  constructor(run: Run) {
    super(run);
    this.#run = run;
    this.#scenes = new SceneStack(run);
    this.name = run.roomName;
    this.records = recordsOf(run);
    this.screens = screensOf(run);
    this.views = viewsOf(run);
  }

  protected get canvas(): Canvas {
    return this.#run.scene.canvas;
  }

  // The types of an inline definition's values exist only at compile time, hence the cast.
  async show<Form>(screen: FormSource): Promise<Form> {
    const run = this.#run;
    const last = this.#scenes.session;
    const session = await run.whileLive(() => openForm(run, screen, last));
    const { record } = session;
    if (record) await run.disclose(run.gateway, record.screen, [record]);
    // The keys that led to the form do not count as its effort.
    if (!last && !run.scene.inside) run.meter.take();
    run.scene.writing = false;
    this.#scenes.replaceSession(session);
    session.show();
    return this.#form() as Form;
  }

  async read(ids?: readonly string[]): Promise<Values> {
    return this.#form().read(ids);
  }

  async readOrGoBack(paths: readonly string[]): Promise<Values | undefined> {
    return this.#form().readOrGoBack(paths);
  }

  async catchUp(): Promise<CaughtUp | undefined> {
    return this.#form().catchUp();
  }

  hold(name: string | null): Promise<Holder | undefined> {
    const { holds, actor } = this.#run;
    return this.#run.whileLive(() =>
      name === null ? holds.release() : holds.take(String(name), actor.operator),
    );
  }

  async review(from?: { readonly page?: number }): Promise<Values> {
    return this.#form().review(from);
  }

  isSkipped(id: string): boolean {
    return this.#form().isSkipped(id);
  }

  peek<Held>(path: string): Held {
    return this.#form().peek(path);
  }

  missingCode(path: string): string | null {
    return this.#form().missingCode(path);
  }

  rowCount(group: string): number {
    return this.#form().rowCount(group);
  }

  addRow(group: string): boolean {
    return this.#form().addRow(group);
  }

  write(values: Readonly<Record<string, Value | undefined>>): void {
    this.#form().write(values);
  }

  refuse(id: string | null, message: Text): void {
    this.#form().refuse(id, message);
  }

  async save(values: Readonly<Record<string, Value | undefined>>): Promise<SavedRecord> {
    return this.#form().save(values);
  }

  announce(text: Text): void {
    this.#form();
    this.#scenes.session?.announce({ text: this.#checkedText(text ?? "", "announce") });
  }

  async choose(title: Text, items: MenuItems, notice?: MenuNotice): Promise<number> {
    const window = this.#run.scene.inside?.window;
    return this.#scenes.within(() => readMenu(this.#run, title, items, notice), window);
  }

  async view<Offer extends Text>(options: ViewOptions<Offer>): Promise<Viewed<Offer>> {
    this.#scenes.replaceSession();
    return readPages(this.#run, options, (titles) =>
      this.run(() => this.choose(say("go-to-page"), titles)),
    );
  }

  async pickLine(view: string, options: PickOptions = {}): Promise<PickedLine> {
    const window = this.#run.scene.inside?.window;
    return this.#scenes.within(() => new LinePicker(this.#run, view, options).read(), window);
  }

  async readLine(row: number, col: number, options: LineOptions = {}): Promise<string> {
    checkWindow({ rows: 1, cols: options.width ?? 1 });
    return readLine(this.#run, pointAt(row, col), options);
  }

  readKey(): Promise<Key>;
  readKey(timeout: number): Promise<Key | undefined>;
  async readKey(timeout = Number.POSITIVE_INFINITY): Promise<Key | undefined> {
    expectThat(timeout >= 0, "A time-out is a number of milliseconds", timeout);
    this.#run.scene.writing = true;
    this.#run.refresh();
    const key = await this.#run.keyWithin(timeout);
    if (key) this.#run.unsaved.add(this.#run);
    return key;
  }

  markSaved(): void {
    this.#run.unsaved.delete(this.#run);
  }

  forgetReads(): void {
    this.#run.scene.reads = Disclosure.NONE;
  }

  clear(): void {
    const { scene } = this.#run;
    Object.assign(scene, blankScene(scene.inside, scene.reads));
    this.#scenes.replaceSession();
  }

  frame(title: Text, footer: readonly Text[]): void {
    this.#run.scene.frame = { title, footer: [...footer] };
    this.#run.refresh();
  }

  bell(): void {
    const { room } = this.#run;
    room?.ring(room.seating.holder);
  }

  plot(plot: Plot | null): void {
    this.#run.scene.plot = plot === null ? undefined : checkedPlot(plot);
    this.#run.refresh();
  }

  display(options: WindowOptions): Display {
    return new PastedDisplay(this.#run, options);
  }

  setAside(): void {
    this.#scenes.push();
  }

  bringBack(): void {
    this.#scenes.pop();
  }

  async run<Result>(
    program: (room: Room) => Promise<Result> | Result,
    window?: WindowOptions,
  ): Promise<Result | undefined> {
    if (window) checkWindow(window);
    this.#run.depth++;
    try {
      return await this.#scenes.within(async () => {
        try {
          return await program(this);
        } finally {
          if (!window) this.#lastScene = this.#run.scene;
        }
      }, window);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    } finally {
      this.#run.depth--;
    }
  }

  whileSeated<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    return this.#run.whileSeated(work);
  }

  lastPicture(): Snapshot | undefined {
    const scene = this.#lastScene;
    if (scene) this.#run.scene.reads = this.#run.scene.reads.and(scene.reads);
    const screen = scene?.backdrop?.form?.answers.screen;
    const title = screen && screen.title !== screen.name ? screen.title : "Picture";
    return scene && { text: sceneText(scene), yaml: sceneSource(scene, title) };
  }

  async saveAsScreen(name: string): Promise<void> {
    const { services, scene } = this.#run;
    await this.#run.whileLive(() => services.catalog.put(name, sceneSource(scene, name), null));
  }

  print(text?: string): void {
    const page = text?.trimEnd().split("\n").map(printable).join("\n");
    this.#run.room?.print(page === undefined ? sceneText(this.#run.scene) : `${page}\n`);
  }

  seated(): Seated[] {
    return this.#run.room?.seating.members.map((member) => this.#described(member)) ?? [];
  }

  typist(): Seated | undefined {
    return this.#run.author && this.#described(this.#run.author);
  }

  effort(): Effort {
    return this.#run.meter.take();
  }

  tell(terminal: number, message: Text): void {
    const text = this.#checkedText(message, "tell");
    const { room } = this.#run;
    room?.tell(room.seating.occupant(terminal), text);
  }

  passControl(terminal: number): void {
    this.#run.passControl(terminal);
  }

  #described(who: Author): Seated {
    const hasControl = who === this.#run.room?.seating.holder;
    return { terminal: who.number, operator: who.operator, role: who.role, hasControl };
  }

  /**
   * Reports bad text as a fault of the room instead of throwing. Messages are often sent from a
   * timer, where an exception would end the process and not just the program.
   */
  #checkedText(text: unknown, call: string): Text {
    if (typeof text === "string" || text instanceof Localized) return text;
    const rule = `${call} takes text, not ${JSON.stringify(text)}.`;
    this.#run.room?.onFault?.(new OctetError("bad-request", rule));
    return "";
  }

  #form(): FormHandle {
    const { session } = this.#scenes;
    if (session) return new FormHandle(this.#run, this.#scenes, session);
    throw new OctetError("bad-request", "No screen is on show: await room.show first.");
  }
}
