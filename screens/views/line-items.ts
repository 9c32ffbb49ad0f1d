// Lays out the lines of a view as the items of a menu, in each reader's language.

import type { Screen } from "../definition/screen.ts";
import { fieldsIn, languageOf, textInEachLanguage } from "../definition/translated.ts";
import type { Field } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import { wordsIn } from "../fields/languages.ts";
import { type Values, valueIn } from "../fields/value.ts";
import type { MenuItem } from "../forms/menu.ts";
import { type Locale, localized, type Text } from "../messages/locale.ts";
import { padEnd, shorten, textWidth } from "../text/width.ts";
import { isNumber } from "./table.ts";
import { cellText, labelOf } from "./value-text.ts";

const WIDEST_CELL = 30;

export interface ShownLine {
  readonly values: Values;
  /** Who is working on the line. */
  readonly takenBy?: string;
}

/** Returns each column's label and each line's value in it, as a reader of the view sees them. */
export function columnTexts(
  view: Pick<Screen, "languages">,
  columns: readonly Field[],
  locale: Locale,
): [label: string, (values: Values) => string][] {
  return fieldsIn(columns, languageOf(view, locale)).map((field) => [
    labelOf(field),
    (values) => {
      const value = valueIn(values, field.id);
      const words = typeof value === "boolean" && typeOf(field).inWords?.(value);
      return words ? locale.word(words) : cellText(field, value);
    },
  ]);
}

/** `digits` is the width of the menu's numbers. */
export function lineItems(
  view: Pick<Screen, "languages">,
  columns: readonly Field[],
  lines: readonly ShownLine[],
  digits: number,
): MenuItem<Text>[] {
  const layouts = new Map<Locale, Layout>();
  const text = (pick: (layout: Layout) => string | undefined): Text =>
    localized((locale) => {
      const layout = layouts.get(locale) ?? layOut(view, columns, lines, locale);
      layouts.set(locale, layout);
      return pick(layout) ?? "";
    });
  return lines.map((_, at) => ({
    label: text(({ table }) => table[at + 1]),
    narrow: text(({ narrow }) => narrow[at]),
    isTabular: true,
    ...(at === 0 && { heading: text(({ table }) => " ".repeat(digits + ". ".length) + table[0]) }),
  }));
}

interface Layout {
  /**
   * The heading and the lines, all of one width, so that either all of them fit a terminal or none
   * does.
   */
  readonly table: readonly string[];
  readonly narrow: readonly string[];
}

function layOut(
  view: Pick<Screen, "languages">,
  columns: readonly Field[],
  lines: readonly ShownLine[],
  locale: Locale,
): Layout {
  const cells = columnTexts(view, columns, locale);
  const marks = lines.map(({ takenBy }) =>
    takenBy ? locale.say("line-mark", { operator: takenBy }) : "",
  );
  const rows = [
    cells.map(([label]) => label),
    ...lines.map(({ values }) => cells.map(([, textIn]) => textIn(values))),
  ];
  const widths = columns.map((_, at) =>
    Math.min(WIDEST_CELL, Math.max(...rows.map((row) => textWidth(row[at] ?? "")))),
  );
  const aligned = (cell: string, at: number): string => {
    const short = shorten(cell, WIDEST_CELL);
    const gap = " ".repeat(Math.max(0, (widths[at] ?? 0) - textWidth(short)));
    return isNumber(columns[at]) ? gap + short : short + gap;
  };
  const table = rows.map((row, at) =>
    `${row.map(aligned).join("  ")}  ${marks[at - 1] ?? ""}`.trimEnd(),
  );
  const width = Math.max(...table.map(textWidth));
  // Without a heading, a number or a yes says nothing, so it comes after its label.
  const told = (cell: string, at: number): string[] => {
    const needsLabel = ["number", "boolean"].includes(typeOf(columns[at] as Field).kind);
    return cell === ""
      ? []
      : [
          needsLabel
            ? `${cells[at]?.[0]} ${shorten(cell, WIDEST_CELL)}`
            : shorten(cell, WIDEST_CELL),
        ];
  };
  return {
    table: table.map((line) => padEnd(line, width)),
    narrow: rows
      .slice(1)
      .map((row, at) => `${row.flatMap(told).join(", ") || "-"} ${marks[at]}`.trim()),
  };
}

export function viewTitle(view: Pick<Screen, "title" | "languages" | "translations">): Text {
  return textInEachLanguage(
    view,
    (language) => wordsIn(view.translations, language)?.title ?? view.title,
  );
}
