import { wordsOf } from "../errors.ts";
import { foldCase } from "../fields/characters.ts";
import type { Translations } from "../fields/field.ts";
import { toAscii } from "../fields/numerals.ts";
import { clamp } from "../grid/geometry.ts";
import { type Action, actionOf } from "../keys/bindings.ts";
import type { Click, Key } from "../keys/key.ts";
import type { Locale, Text } from "../messages/locale.ts";
import { anyOf, say } from "../messages/message.ts";
import { quote } from "../text/phrases.ts";

export interface MenuItem<Words extends Text = string> {
  readonly label: Words;
  /** A name that may be typed in place of the item's number. */
  readonly name?: string;
  /** Like `name`, but it counts only if no item's name fits what was typed. */
  readonly keyword?: string;
  /** A heading shown above the item, which starts a new section of the menu. */
  readonly heading?: Words;
  /** Whether the label and the heading are lines of a table, which stay aligned if they are cut. */
  readonly isTabular?: boolean;
  /**
   * Takes the place of a table's line, and of its heading, where that does not fit. It is wrapped.
   */
  readonly narrow?: Words;
  /** The item's label in each language, including the default one. */
  readonly translations?: Translations<{ readonly label: string }>;
}

/** A numbered list, from which one item is picked by its number, its name or the arrows. */
export interface Menu {
  readonly title: Text;
  readonly translations?: Translations<{ readonly title: string }>;
  readonly items: readonly MenuItem<Text>[];
  readonly highlight: number;
  readonly typed: string;
  readonly message?: Text;
  /** A prompt that replaces the usual one. */
  readonly prompt?: Text;
  /** Whether a long label wraps onto the next line instead of being cut short. */
  readonly wraps?: boolean;
  /** The reader's locale. Only a menu that `menuFor` has prepared for display has one. */
  readonly locale?: Locale;
}

export interface MenuStep {
  readonly menu: Menu;
  /** The index of the item picked, or how else the key ended. */
  readonly outcome?: number | "cancelled" | "refused";
}

const LONGEST_ANSWER = 120;

/** How far each key moves the highlight in a list. */
export const MOVES: { [A in Action]?: number } = {
  down: 1,
  next: 1,
  up: -1,
  previous: -1,
  "page-down": 10,
  "page-up": -10,
  home: Number.NEGATIVE_INFINITY,
  end: Number.POSITIVE_INFINITY,
};

/**
 * Handles a key in a menu. Line mode has no highlight to show what the start of a name would pick,
 * so there a name must be typed in full.
 */
export function pressInMenu(menu: Menu, key: Key | Click, byLine = false): MenuStep {
  if (key.name === "click")
    return { menu, outcome: key.target.kind === "item" ? key.target.index : undefined };
  const action = actionOf(key);
  const move = action && MOVES[action];
  const last = menu.items.length - 1;
  if (move)
    return { menu: { ...menu, highlight: clamp(menu.highlight + move, 0, last), typed: "" } };
  const edited = textAfter(menu.typed, key);
  if (edited !== undefined) return retype(menu, edited.trim());
  if (key.name === "invalid") return refuse(menu, wordsOf(key, key.reason));
  if (action === "discard") return { menu, outcome: "cancelled" };
  if (action !== "enter") return { menu };
  const { typed } = menu;
  if (typed === "") return { menu, outcome: menu.highlight };
  const begun = namesBegun(menu, typed);
  const index = itemCalled(menu, typed) ?? (isNumber(typed) || byLine ? undefined : only(begun));
  if (index !== undefined) return { menu, outcome: index };
  if (isNumber(typed)) return refuse(menu, say("no-such-number", { number: Number(typed) }));
  if (begun.length === 0) return refuse(menu, notListed(menu, typed));
  const names = begun
    .slice(0, 3)
    .map((at) => menu.items[at]?.name ?? menu.items[at]?.keyword ?? "");
  return refuse(menu, say("name-incomplete", { names: anyOf(names) }));
}

/** Returns the text at a menu's prompt after a key, or `undefined` if the key does not edit it. */
export function textAfter(typed: string, key: Key): string | undefined {
  if (key.name === "text") return typed + key.text;
  if (key.name === "paste") return typed + key.text.trim();
  const action = actionOf(key);
  if (action === "erase-left") return [...typed].slice(0, -1).join("");
  return action === "clear" ? "" : undefined;
}

export function isNumber(text: string): boolean {
  return /^\d{1,4}$/.test(toAscii(text));
}

function retype(menu: Menu, text: string): MenuStep {
  const typed = isNumber(text) ? toAscii(text) : text;
  if (typed === "") return { menu: { ...menu, typed, message: undefined } };
  const [begun] = namesBegun(menu, typed);
  // The text stays though nothing fits it. If it were cleared, its rest could pick something else.
  if (begun === undefined && !isNumber(typed))
    return {
      menu: { ...menu, typed: typed.slice(0, LONGEST_ANSWER), message: notListed(menu, typed) },
    };
  const highlight = itemCalled(menu, typed) ?? begun ?? menu.highlight;
  return { menu: { ...menu, typed, highlight, message: undefined } };
}

/** Finds an item by its number, or else by its exact name, or else by its name in any case. */
function itemCalled({ items }: Menu, typed: string): number | undefined {
  if (isNumber(typed) && items[Number(typed) - 1]) return Number(typed) - 1;
  return (
    only(itemsWhere(items, (name) => name === typed)) ??
    only(itemsWhere(items, (name) => foldCase(name) === foldCase(typed))) ??
    only(itemsWhere(items, (name) => name === foldCase(typed), "keyword"))
  );
}

function namesBegun({ items }: Menu, typed: string): number[] {
  const isBegun = (name: string): boolean => foldCase(name).startsWith(foldCase(typed));
  const named = itemsWhere(items, isBegun);
  return named.length > 0 ? named : itemsWhere(items, isBegun, "keyword");
}

function notListed({ items }: Menu, typed: string): Text {
  const hasNames = items.some(({ name }) => name);
  return say(hasNames ? "not-a-number-or-name" : "not-a-listed-number", { text: quote(typed) });
}

function itemsWhere(
  items: Menu["items"],
  test: (name: string) => boolean,
  by: "name" | "keyword" = "name",
): number[] {
  return items.flatMap(({ [by]: name }, at) => (name !== undefined && test(name) ? at : []));
}

function only(indexes: readonly number[]): number | undefined {
  return indexes.length === 1 ? indexes[0] : undefined;
}

function refuse(menu: Menu, message: Text): MenuStep {
  return { menu: { ...menu, typed: "", message }, outcome: "refused" };
}
