import { LIMITS } from "../../definition/screen.ts";
import type { Choice, Field } from "../../fields/field.ts";
import { picksSeveral } from "../../fields/field-types.ts";
import { addTo } from "../../lists.ts";
import type { Lists } from "../../logic/lists.ts";
import { plural, quote } from "../../text/phrases.ts";
import { didYouMean } from "../../text/spelling.ts";
import { shorten } from "../../text/width.ts";
import { withWords } from "./read-words.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/** The screen's settings that all its fields share. */
export interface Shared {
  readonly lists: Lists;
  readonly missing: readonly Choice[];
  readonly identity: readonly string[];
}

const SEPARATOR_IN_CODE = "a multi's code cannot hold , or ;";

export function readLists(yaml: YamlReader, part: Part | undefined): Lists {
  const lists = part ? yaml.entries(part) : [];
  return new Map(lists.map((list) => [list.name, readList(yaml, list, { hasColumns: true })]));
}

/** A field's choices: its own, those of a list, or the name of a column. */
export function readChoices(
  yaml: YamlReader,
  part: Part,
  field: Field,
  lists: Lists,
): Partial<Field> | undefined {
  const several = picksSeveral(field);
  if (yaml.isList(part) || yaml.isMap(part)) return { choices: readList(yaml, part, { several }) };
  const name = yaml.text(part) ?? "";
  const choices = lists.get(name);
  if (choices) yaml.spend("lists", sizeOf(choices), part);
  if (several && choices) yaml.spend("comparisons", choices.length, part);
  if (several && choices?.some(({ code }) => /[,;]/.test(code)))
    return yaml.fault(part, SEPARATOR_IN_CODE);
  if (lists.has(name)) return { choices };
  if (name.includes(".")) return { choicesFrom: name };
  const advice =
    didYouMean(name, lists.keys()) || '; choices are a list, or a map of "code: label" pairs';
  return yaml.fault(part, `there is no list ${quote(name)}${advice}`);
}

const sizes = new WeakMap<readonly Choice[], number>();

/**
 * Returns the length of a list as JSON. Fields share a list in memory, but a screen's JSON repeats
 * it for each field.
 */
export function sizeOf(choices: readonly Choice[]): number {
  const size = sizes.get(choices) ?? JSON.stringify(choices).length;
  sizes.set(choices, size);
  return size;
}

/** Takes a map of codes to labels, or a list of codes or of `{ code, label }`. */
export function readList(
  yaml: YamlReader,
  part: Part,
  { several = false, hasColumns = false },
): Choice[] | undefined {
  const given = yaml.isList(part) ? yaml.items(part, "a choice") : yaml.entries(part);
  if (given.length > LIMITS.choices) {
    return yaml.fault(part, `too many choices: the limit is ${plural(LIMITS.choices, "choice")}`);
  }
  const choices = new Map<string, Choice[]>();
  const seen = new Set<string>();
  for (const each of given) {
    const [{ code, ...columns }, label] = yaml.isList(part)
      ? listedChoice(yaml, each, hasColumns)
      : [{ code: each.name }, each];
    const words = withWords(yaml, label, "label", { label: code ?? "" });
    const choice = { code: code ?? "", ...words, ...(hasColumns && { columns }) };
    const key = JSON.stringify([code, Object.entries(columns).sort()]);
    if (!code) yaml.fault(each, "a choice needs a code");
    else if (seen.has(key)) yaml.fault(each, `the code ${quote(code)} is given twice`);
    else if (several && /[,;]/.test(code)) yaml.fault(each, SEPARATOR_IN_CODE);
    else addTo(choices, code, choice);
    seen.add(key);
  }
  return [...choices.values()].map(asOne);
}

/**
 * Merges the items of a list that share a code into one choice. A value is only a code, so without
 * a filter it may mean any of those items.
 */
function asOne(variants: readonly Choice[]): Choice {
  const first = variants[0] as Choice;
  if (variants.length === 1) return first;
  const labelIn = (language = ""): string => {
    const labels = variants.map((each) => each.translations?.[language]?.label ?? each.label);
    return shorten([...new Set(labels)].join(" / "), 200);
  };
  const languages = new Set(variants.flatMap(({ translations = {} }) => Object.keys(translations)));
  return {
    code: first.code,
    label: labelIn(),
    columns: Object.fromEntries(variants.flatMap(({ columns = {} }) => Object.entries(columns))),
    translations: Object.fromEntries(
      [...languages].map((each) => [each, { label: labelIn(each) }]),
    ),
    variants,
  };
}

/**
 * Reads one item of a list of choices. Extra columns are allowed only in `lists`: elsewhere an
 * unknown name more likely comes from an unquoted comma in a label.
 */
function listedChoice(
  yaml: YamlReader,
  part: Part,
  hasColumns: boolean,
): [texts: Record<string, string>, label?: Part] {
  if (!yaml.isMap(part)) return [{ code: yaml.text(part) ?? "" }];
  const parts = hasColumns
    ? yaml.entries(part)
    : [...yaml.settings(part, ["code", "label"]).values()];
  const label = parts.find(({ name }) => name === "label");
  const others = parts.filter((each) => each !== label);
  return [Object.fromEntries(others.map((each) => [each.name, yaml.text(each) ?? ""])), label];
}
