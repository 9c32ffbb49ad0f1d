import { type Fault, OctetError, wordsOf } from "../../screens/errors.ts";
import type { FieldDefinition } from "../../screens/formats/yaml/definition.ts";
import { clamp } from "../../screens/grid/geometry.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { graphemes, textWidth } from "../../screens/text/width.ts";
import { isShort } from "../../screens/views/frame.ts";
import { menuPrompt } from "../../screens/views/menu-view.ts";
import type { Room } from "../programs/room.ts";
import type { ScreenVersion } from "../programs/services.ts";
import type { SavedRecord } from "../storage/records.ts";

/** Shows a menu in a window. Returns the item picked, or `undefined` after Ctrl-C. */
export async function pick<Item extends Text>(
  room: Room,
  question: Text,
  items: readonly Item[],
): Promise<Item | undefined> {
  const lines = [
    String(question),
    `${menuPrompt({})} 9999`,
    ...items.map((item) => `99. ${item} `),
  ];
  const brief = { rows: items.length + 2, cols: Math.min(500, Math.max(...lines.map(textWidth))) };
  // A menu in a taller window also shows a notice line and a help line, so it needs two more rows.
  const window = isShort(brief) ? brief : { ...brief, rows: Math.min(200, items.length + 4) };
  const index = await room.run(() => room.choose(question, items), window);
  return items[index ?? -1];
}

/** Asks a question whose safe answer, and default, is no. */
export async function confirm(room: Room, question: Text, yes: Text): Promise<boolean> {
  return (await pick(room, question, [say("no"), yes])) === yes;
}

/** The width of a column of figures. Beside a name, one just fits the smallest terminal. */
export const COLUMN = 11;

/**
 * The rows and columns by which each key scrolls. An arrow's step is small enough to skip no text
 * on the smallest terminal.
 */
const STEPS: Partial<Record<string, readonly [rows: number, cols: number]>> = {
  down: [3, 0],
  up: [-3, 0],
  "page-down": [20, 0],
  "page-up": [-20, 0],
  right: [0, COLUMN],
  left: [0, -COLUMN],
};

/**
 * How many lines are drawn after a scroll, which is more than a terminal shows. The first drawing
 * has the whole text, because line mode prints it all at once.
 */
const LINES_SCROLLED = 200;

/**
 * Shows lines of text until a key is pressed. Arrows and the page keys scroll them. The first
 * `frozen` characters of each line stay in place, as a table's names do.
 */
export async function browse(room: Room, title: Text, text: string, frozen = 0): Promise<void> {
  const lines = text.split("\n");
  const widest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  await room.run(async () => {
    room.frame(title, [say("any-key-goes-back")]);
    for (let top = 0, left = 0, shown = lines; ; ) {
      room.eraseDisplay("whole");
      room.say(2, 1, shown.join("\n"));
      room.moveTo(2, 1);
      const step = STEPS[(await room.readKey()).name];
      if (!step) return;
      top = clamp(top + step[0], 0, Math.max(0, lines.length - 3));
      left = clamp(left + step[1], 0, Math.max(0, widest - frozen - COLUMN));
      shown = lines
        .slice(top, top + LINES_SCROLLED)
        .map((line) => graphemes(line).toSpliced(frozen, left).join(""));
    }
  });
}

/** Returns the definition of a field that asks for one of the screens. */
export function screenEntry(screens: readonly ScreenVersion[]): FieldDefinition & { id: "screen" } {
  const choices = screens.map(({ name, title }) => ({ code: name, label: title }));
  const entry = { id: "screen", label: say("screen-label"), required: true } as const;
  return choices.length > 0 ? { ...entry, type: "choice", choices } : entry;
}

/**
 * Repeats `work` on the form on show until it returns a result. If it throws an `OctetError`, the
 * form keeps what was typed and shows the error, at the field concerned if there is one.
 */
export async function attempt<Result>(
  room: Room,
  work: () => Promise<Result | undefined>,
  explain = (cause: Text): Text => cause,
): Promise<Result> {
  for (;;) {
    try {
      const result = await work();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      const [fault] = error.faults;
      if (!fault || !refusedAt(room, fault)) room.refuse(null, explain(wordsOf(error)));
    }
  }
}

/** Lets the operator fill in the form on show, until it is saved. */
export function readAndSave(room: Room): Promise<SavedRecord> {
  const save = async (): Promise<SavedRecord> => room.save(await room.read());
  return attempt(room, save, (cause) => say("not-saved", { cause }));
}

const TEXTS_WINDOW = { rows: 12, cols: 66 };

/** Asks for some lines of text in a window. Returns `undefined` after Ctrl-C. */
export async function askTexts(
  room: Room,
  labels: Record<string, string>,
  texts: Record<string, string>,
): Promise<Record<string, string> | undefined> {
  const values = await room.run(async () => {
    const fields = Object.entries(labels).map(([id, label]) => ({ id, label }));
    await room.show({ title: "Enter keeps, Ctrl-C goes back", review: false, fields });
    room.write(texts);
    return room.read(Object.keys(labels));
  }, TEXTS_WINDOW);
  return (
    values &&
    Object.fromEntries(Object.entries(values).map(([id, value]) => [id, String(value ?? "")]))
  );
}

/**
 * Shows a fault at its field, and returns whether that was possible. A fault may name a whole row,
 * or a field of another version, where the cursor cannot go.
 */
function refusedAt(room: Room, fault: Fault): boolean {
  const { field, message } = fault;
  try {
    if (field) room.refuse(field, wordsOf(fault, message));
    return Boolean(field);
  } catch (error) {
    if (error instanceof OctetError) return false;
    throw error;
  }
}

interface Question {
  readonly title: Text;
  readonly label: Text;
  readonly given?: string;
  readonly isOptional?: boolean;
}

/** Asks for one line beneath the picture. Returns `undefined` after Ctrl-C. */
export function askText(
  room: Room,
  { title, label, given, isOptional }: Question,
): Promise<string | undefined> {
  const ask = async (): Promise<string> => {
    const form = await room.show({
      title,
      review: false,
      fields: [{ id: "text", label, required: !isOptional }],
    });
    if (given) form.write({ text: given });
    return (await form.read(["text"])).text ?? "";
  };
  return room.run(ask, { rows: 3, cols: 56, below: true });
}
