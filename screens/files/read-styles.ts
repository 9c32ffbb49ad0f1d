import { type Cell, toCells } from "../grid/cells.ts";
import { styleOf } from "../grid/style.ts";
import { quote } from "../grid/text.ts";
import type { StyleDefinition } from "./definition.ts";
import { readSetting } from "./read-setting.ts";
import { STYLE_SETTINGS } from "./settings.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

const NAMES = Object.keys(STYLE_SETTINGS) as (keyof typeof STYLE_SETTINGS)[];

/** Gives the lines of a layout the looks that its `styles` ask for. A later rule wins. */
export function applyStyles(yaml: YamlReader, styles: Part, lines: Cell[][]): void {
  for (const part of yaml.items(styles, "a style")) {
    const rule: StyleDefinition = Object.fromEntries(
      [...yaml.settings(part, NAMES)].map(([name, given]) => [
        name,
        readSetting(yaml, given, STYLE_SETTINGS[name]),
      ]),
    );
    const chosen = rule.row === undefined ? lines : lines.slice(rule.row - 1, rule.row);
    const found = chosen.filter((line) => restyle(line, rule));
    if (!rule.text && !rule.row) yaml.fault(part, "a style needs a text or a row");
    else if (found.length === 0) {
      yaml.fault(part, `the layout has no ${rule.text ? quote(rule.text) : `row ${rule.row}`}`);
    }
  }
}

/** Whether the rule found its place in this line. */
function restyle(line: Cell[], rule: StyleDefinition): boolean {
  const style = styleOf(rule);
  const paint = (from: number, count: number): void => {
    while (line.length < from + count) line.push(...toCells(" "));
    const cut = (at: number): number => (line[at]?.width === 0 ? at + 1 : at);
    for (let at = cut(from); at < cut(from + count); at++)
      line[at] = { ...(line[at] as Cell), style };
  };
  if (!rule.text) {
    const from = (rule.col ?? 1) - 1;
    paint(from, rule.width ?? Math.max(0, line.length - from));
    return true;
  }
  const sought = toCells(rule.text);
  const places = [...line.keys()].filter((from) =>
    sought.every(({ text }, at) => line[from + at]?.text === text),
  );
  for (const from of places) paint(from, sought.length);
  return places.length > 0;
}
