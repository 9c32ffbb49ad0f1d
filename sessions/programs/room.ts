import type { Value, Values } from "../../screens/fields/value.ts";
import type { ScreenDefinition, ScreenText } from "../../screens/formats/yaml/definition.ts";
import type { CellsOf, ValuesOf } from "../../screens/formats/yaml/values-of.ts";
import type { MenuItem } from "../../screens/forms/menu.ts";
import type { Extent } from "../../screens/grid/canvas.ts";
import type { Look } from "../../screens/grid/style.ts";
import type { Key } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import type { TextPage } from "../../screens/views/reader.ts";
import type { WindowOptions } from "../display/scene.ts";
import type { CaughtUp } from "../forms/catch-up.ts";
import type { ShownFixed, ShownIdentity, ShownParked, ShownRecord } from "../forms/open-form.ts";
import type { Role } from "../role.ts";
import type { LineOptions } from "../run/read-line.ts";
import type { Holder } from "../storage/holds.ts";
import type { Effort, SavedRecord } from "../storage/records.ts";
import type { PickedLine, PickOptions } from "./line-picker.ts";
import type { Records, Screens, Views } from "./services.ts";

/** Decides what a room shows. It runs once for each room, and again if it throws. */
export type Program = (room: Room) => Promise<void> | void;

/** A field's id, or the path of a field in a row, such as `lines[2].qty`. */
type PathIn<V, Cells> = (keyof V | keyof Cells) & string;

type Given<V> = { readonly [Id in keyof V]?: Value };

/**
 * The form on show. `V` is its values by field id. `Cells` is derived from `V`, but is a separate
 * parameter so that a form with known fields is assignable to a plain `ShownForm`.
 */
export interface ShownForm<V = Values, Cells = CellsOf<V>> {
  /** Lets the operator fill in and review every page. Returns the values, typed and checked. */
  read(): Promise<V>;
  /** Asks for these fields only, in this order, with no review. */
  read<Id extends keyof V & string>(ids: readonly Id[]): Promise<Pick<V, Id>>;
  /**
   * Asks for fields by path. A path in a group's next row opens that row, which is dropped again if
   * the operator ends the group there.
   */
  read<Path extends PathIn<V, Cells>>(paths: readonly Path[]): Promise<Pick<V & Cells, Path>>;
  /**
   * Like `read`, but each page opens at its review, for checking values that the program wrote.
   * Pages count from 1.
   */
  review(from?: { readonly page?: number }): Promise<V>;
  /** Whether a field's `when` keeps it from being asked. */
  isSkipped(path: PathIn<V, Cells>): boolean;
  /** Returns a field's current value, computed or not, without asking for it. */
  peek<Path extends PathIn<V, Cells>>(path: Path): (V & Cells)[Path] | null;
  /** Returns a field's missing code, which says why it has no answer. Its value is then `null`. */
  missingCode(path: PathIn<V, Cells>): string | null;
  /** Returns the number of rows in a group, including blank ones. */
  rowCount(group: PathIn<V, Cells>): number;
  /**
   * Adds a row to a group, and returns `false` if the group is full. Blank rows are never saved.
   */
  addRow(group: PathIn<V, Cells>): boolean;
  /** Puts values, or missing codes, in any of the fields. A number is rounded to suit its field. */
  write(values: Given<V> | Given<V & Cells>): void;
  /**
   * Rings the bell, shows the message, and puts the cursor on a field for the next `read`. With
   * `null`, the cursor goes to the review.
   */
  refuse(path: PathIn<V, Cells> | null, message: Text): void;
  /**
   * Checks values as the keyboard does, and saves them as a record, which is on disk when this
   * resolves. Rejects with an `OctetError` if they do not pass or cannot be stored. A `null` keeps
   * the missing code that the form has there.
   */
  save(values: Given<V> | Given<V & Cells>): Promise<SavedRecord>;
}

/** Somewhere to write text. Rows and columns count from 1. */
export interface Writable {
  /** Writes text, and leaves the cursor after it. After a `\n`, the next line starts at `col`. */
  say(row: number, col: number, text: string, look?: Look): void;
  /** Adds a line to the scrolling region. When the region is full, its top line is dropped. */
  log(text: string, look?: Look): void;
  /** Sets the rows that `log` uses. */
  scrollRegion(top: number, bottom: number): void;
  /** Erases text from the cursor's row. A form on show is not erased. */
  eraseLine(extent?: Extent): void;
  /** Erases text from every row. */
  eraseDisplay(extent?: Extent): void;
  moveTo(row: number, col: number): void;
  /** Moves down and right, or with negative numbers up and left. It stops at the edges. */
  moveBy(rows: number, cols: number): void;
  cursor(): { row: number; col: number };
}

/** A bordered window. It keeps its text while hidden, and does not erase what it covers. */
export interface Display extends Writable {
  /** Shows the display on top of everything else, with its border's top left corner here. */
  paste(row: number, col: number): void;
  /** Moves the display without changing the stacking order. */
  move(row: number, col: number): void;
  unpaste(): void;
  /** Unpastes this display, and every display that was pasted after it. */
  pop(): void;
}

/** A menu's items. A function is called again while the menu is idle, so the list can change. */
export type MenuItems = readonly Listed[] | (() => readonly Listed[]);

/** A line above a menu. A function is called again whenever the menu is redrawn. */
export type MenuNotice = Text | (() => Text | undefined);

type Listed = Text | MenuItem<Text>;

export interface ViewOptions<Offer extends Text = string> {
  readonly title: Text;
  readonly pages: readonly TextPage<Text>[];
  /** The page to start at, from 1. */
  readonly page?: number;
  /** Numbered choices beneath the text. Without any, a key that does not scroll ends the view. */
  readonly offers?: readonly Offer[];
  /** Further choices. They come after those that turn the pages, so that no other number moves. */
  readonly lastOffers?: readonly Offer[];
  readonly notice?: Text;
  /** An error message, such as why the last offer failed. */
  readonly message?: Text;
}

export interface Viewed<Offer extends Text = string> {
  /** The page that was on show. */
  readonly page: number;
  /** The offer that was picked. It is absent after Ctrl-C. */
  readonly offer?: Offer;
}

/** A copy of a picture at one moment. */
export interface Snapshot {
  readonly text: string;
  /** A screen file whose painted page looks like the picture. */
  readonly yaml: string;
}

export interface Seated {
  readonly terminal: number;
  readonly operator: string;
  readonly role: Role;
  readonly hasControl: boolean;
}

/**
 * All that a program can do. Whoever holds control types, and every terminal sees the result, drawn
 * for its own size and type. The picture is a form, with text over it, a plot in the space that
 * they leave, and displays on top. A page of 23 rows and 80 columns fits the usual terminal.
 */
export interface Room extends ShownForm, Writable {
  readonly name: string;
  /** Saved records, with the rights of whoever typed last. */
  readonly records: Records;
  /** The screens in service, also with the rights of whoever typed last. */
  readonly screens: Screens;

  /** The views, and their lines. */
  readonly views: Views;
  /** Shows a fresh form, in place of the last. Text, the plot and displays stay. */
  show(screen: string | ScreenText | ShownRecord | ShownIdentity | ShownFixed): Promise<ShownForm>;
  /**
   * Takes up a parked form where it was left. A parked correction comes with its `record`. Rejects
   * if the typist may not take the form, or another room has it. If it is replaced before it is
   * saved or discarded, it is parked again.
   */
  show(
    parked: ShownParked,
  ): Promise<ShownForm & { readonly record?: SavedRecord; readonly screenVersion: number }>;
  show<const Screen extends ScreenDefinition>(screen: Screen): Promise<ShownForm<ValuesOf<Screen>>>;
  /** Like `read`, but gives `undefined` if the operator goes up from the first of these fields. */
  readOrGoBack(paths: readonly string[]): Promise<Values | undefined>;
  /**
   * If the record on show has changed since it was opened, moves the form to its latest revision
   * and keeps the typing that still applies. Gives `undefined` if it has not, or is void.
   */
  catchUp(): Promise<CaughtUp | undefined>;
  /**
   * Marks `name` as taken by this room, in place of whatever it held. If another room has it, this
   * returns who. A hold ends with `null`, with the program, or after five minutes without a key.
   */
  hold(name: string | null): Promise<Holder | undefined>;
  /** Shows a notice above the form, where "Saved record 17" appears. */
  announce(text: Text): void;
  /** Shows a numbered menu in place of the picture, and returns the index of the item picked. */
  choose(title: Text, items: MenuItems, notice?: MenuNotice): Promise<number>;
  /**
   * Shows pages of text in place of the form, wrapped for each terminal, until an offer is picked.
   */
  view(options: ViewOptions): Promise<Viewed>;
  view(options: ViewOptions<Text>): Promise<Viewed<Text>>;

  /**
   * Shows a view in place of the picture, and keeps it up to date until one of its lines is picked.
   */
  pickLine(view: string, options?: PickOptions): Promise<PickedLine>;
  /** Lets the operator edit one line at this place, until Enter. */
  readLine(row: number, col: number, options?: LineOptions): Promise<string>;
  /** Waits for the next key. */
  readKey(): Promise<Key>;
  /** Waits up to `timeout` ms for a key. With 0, it returns only a key that was typed ahead. */
  readKey(timeout: number): Promise<Key | undefined>;

  /** Takes away the form, the text, the plot and the displays. */
  clear(): void;
  /** Keeps lines at the top and the bottom of each terminal while text scrolls between them. */
  frame(title: Text, footer: readonly Text[]): void;
  /** Rings the bell of the terminal that holds control. */
  bell(): void;
  /** Shows a plot, or with `null` takes it away. */
  plot(plot: Plot | null): void;
  /** Makes a display, which is not yet pasted. */
  display(options: WindowOptions): Display;

  /** Puts the whole picture away, and leaves a blank one. */
  setAside(): void;
  /** Brings back the picture that was last set aside, in place of the present one. */
  bringBack(): void;
  /**
   * Runs a sub-program on a blank picture or in a window, and afterwards restores the picture.
   * Ctrl-C at an empty form, a menu or a line ends the sub-program, and the result is `undefined`.
   */
  run<Result>(
    program: (room: Room) => Promise<Result> | Result,
    window?: WindowOptions,
  ): Promise<Result | undefined>;
  /**
   * Does `work`, which shows something that is only for whoever typed last. If they leave the room,
   * its read is ended, and this returns `undefined`.
   */
  whileSeated<Result>(work: () => Promise<Result>): Promise<Result | undefined>;
  /** The picture on which the last sub-program ended, unless it ran in a window. */
  lastPicture(): Snapshot | undefined;
  /** Adds the picture to the screen library. Rejects if the name is taken. */
  saveAsScreen(name: string): Promise<void>;
  /** Adds the picture, or else `text`, to the room's printout. */
  print(text?: string): void;

  /** Returns everyone in the room, in order of terminal number. */
  seated(): Seated[];
  /** Returns who typed the last key that was read. They may have left since. */
  typist(): Seated | undefined;
  /**
   * Returns the keystrokes and time spent since the last save or the last call, and resets them.
   */
  effort(): Effort;
  /**
   * Declares that no record which the program has read so far is on the picture, or will be. Until
   * then, or until the sub-program that read it ends, only those who may see it are shown the picture.
   */
  forgetReads(): void;
  /** Declares that the program holds no unsaved typing, so that an idle desk may be freed. */
  markSaved(): void;
  /** Shows a message on one terminal's status line. Throws if that seat is empty. */
  tell(terminal: number, message: Text): void;
  /** Throws if that terminal cannot take control. */
  passControl(terminal: number): void;
}
