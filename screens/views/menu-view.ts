import type { Menu } from "../forms/menu.ts";
import type { Size } from "../grid/geometry.ts";
import type { Surface } from "../grid/grid.ts";
import type { Sheet } from "../grid/sheet.ts";
import { BOLD, PLAIN, REVERSE } from "../grid/style.ts";
import { ENGLISH, type Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { shorten, textWidth, wrap } from "../text/width.ts";
import { footerOf, headerOf, isShort } from "./frame.ts";

/** On a narrower terminal, aligned columns would leave room for hardly one value. */
const NARROWEST_TABLE = 50;

interface MenuLine {
  readonly text: string;
  /** The index of the line's menu item. A heading has none. */
  readonly index?: number;
}

/** If `spaced`, a blank line comes before each heading but the first. */
export function menuLines(
  { items, wraps, locale = ENGLISH }: Menu,
  spaced = false,
  cols?: number,
): MenuLine[] {
  const digits = Math.max(2, String(items.length).length);
  return items.flatMap((item, index) => {
    const [label, heading] = [locale.word(item.label), locale.word(item.heading)];
    const number = `${String(index + 1).padStart(digits)}. `;
    const room = (cols ?? Infinity) - number.length - 1;
    // The spaces that line up a label's columns are the first thing to go.
    const isPacked = item.isTabular
      ? !item.narrow && (cols ?? Infinity) < NARROWEST_TABLE
      : label.length > room;
    const packed = (text: string): string =>
      (isPacked ? text.replace(/ {2,}/g, " ") : text).trimEnd();
    const above = heading ? [...(spaced && index > 0 ? [""] : []), packed(heading)] : [];
    const narrow = textWidth(label) > room ? locale.word(item.narrow) : undefined;
    const pieces = narrow || (wraps && cols) ? wrap(narrow || label, room) : [packed(label)];
    const lines = pieces.map(
      (piece, at) => (at === 0 ? number : " ".repeat(number.length)) + piece,
    );
    return [
      ...(narrow ? [] : above).map((text) => ({ text })),
      ...lines.map((text) => ({ text, index })),
    ];
  });
}

export function menuPrompt({ prompt, locale = ENGLISH }: Pick<Menu, "prompt" | "locale">): string {
  return locale.word(prompt ?? say("menu-prompt"));
}

export function viewMenu(menu: Menu, size: Size, notice?: Text): Sheet {
  const { locale = ENGLISH } = menu;
  const [title, message] = [locale.word(menu.title), locale.word(menu.message)];
  const header = headerOf(title, locale.word(notice), size);
  const lines = menuLines(menu, !isShort(size), size.cols);
  const example = !isShort(size) && menu.items.find(({ name }) => name)?.name;
  const help = example ? locale.say("hint-menu-name", { name: example }) : undefined;
  const row = lines.findLastIndex(({ index }) => index === menu.highlight);
  return {
    header,
    footer: footerOf({ message, help, prompt: [menuPrompt(menu), menu.typed] }, size),
    focus: { row: header.length + Math.max(0, row), col: 0 },
    cursorInFooter: true,
    extent: () => ({ rows: header.length + lines.length, cols: 0 }),
    draw(page: Surface): void {
      for (const [at, { text, index }] of lines.entries()) {
        if (!page.shows(header.length + at, 1)) continue;
        const style = index === undefined ? BOLD : index === menu.highlight ? REVERSE : PLAIN;
        page.write(header.length + at, 0, shorten(`${text} `, size.cols), style);
        if (index === undefined) continue;
        const target = { kind: "item", menu: title, index, text } as const;
        const cols = textWidth(text) + 1;
        page.mark({ row: header.length + at, col: 0, rows: 1, cols, target });
      }
    },
  };
}
