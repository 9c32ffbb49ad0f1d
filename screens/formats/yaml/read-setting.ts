import { longestText, tidy } from "../../fields/check-text.ts";
import { exactChoice } from "../../fields/choices.ts";
import type { Field } from "../../fields/field.ts";
import { Refusal } from "../../fields/field-type.ts";
import { encode, picksSeveral, typeOf } from "../../fields/field-types.ts";
import { spelledCode } from "../../fields/missing.ts";
import { followsClock } from "../../fields/moment.ts";
import type { Setting } from "./settings.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/**
 * Returns a setting's value, or `undefined` after a fault. `field` holds the settings read so far.
 */
export function readSetting(
  yaml: YamlReader,
  part: Part,
  setting: Setting,
  field?: Field,
): unknown {
  switch (setting.kind) {
    case "text":
      return yaml.text(part);
    case "flag":
      return yaml.flag(part);
    case "count":
      return yaml.count(part, setting.least, setting.most);
    case "word":
      return yaml.word(part, setting.words);
    case "ids":
      return readIds(yaml, part);
    case "choices":
    case "codes":
    case "fields":
      return undefined; // These have their own readers, which need the rest of the screen.
    case "value":
      return field && readValue(yaml, part, field);
  }
}

/** Reads a YAML list of ids, or ids separated by commas, as they are typed in the designer. */
export function readIds(yaml: YamlReader, part: Part): string[] | undefined {
  const parts = yaml.isList(part) ? yaml.items(part, part.name) : [part];
  const ids = parts.flatMap((each) => yaml.text(each)?.match(/[^\s,]+/g) ?? []);
  return ids.length > 0 ? [...new Set(ids)] : undefined;
}

function readValue(yaml: YamlReader, part: Part, field: Field): unknown {
  const parts = yaml.isList(part) && picksSeveral(field) ? yaml.items(part, part.name) : [part];
  const given = parts.map((each) => yaml.block(each)?.trim()).join(",");
  yaml.check("text", given.length, part);
  const text = tidy(field, given);
  if (text === "") return undefined;
  if (followsClock(field, text)) return text;
  const code = part.name === "default" && spelledCode(field, text);
  if (code) return code;
  // Each word of the text is looked for among the choices, in several ways.
  if (field.choices)
    yaml.spend("comparisons", text.split(/[\s\p{P}]+/u).length * field.choices.length * 4, part);
  // A file may write a number with a point, whatever mark its operators type.
  const written: Field = text.includes(".") ? { ...field, decimalMark: "." } : field;
  const value = typeOf(field).decode(text, written);
  if (!(value instanceof Refusal)) return part.name === "default" ? encode(field, value) : value;
  return codesByAnyPart(field, text) ?? yaml.fault(part, `${part.name}: ${value.reason}`);
}

/**
 * Finds the choices that a default names by any part of a label that no other label contains. This
 * is safe because a default, unlike typed input, is unlikely to be a slip of the finger.
 */
function codesByAnyPart(field: Field, text: string): string | undefined {
  const { choices } = field;
  if (!choices || text.length > longestText(field)) return undefined;
  const codes = (picksSeveral(field) ? text.split(/[,;]/) : [text]).map((item) => {
    const whole = exactChoice(field, item.trim());
    if (!(whole instanceof Refusal)) return whole.code;
    const sought = item.trim().toLowerCase();
    const [choice, other] = choices.filter(({ label }) => label.toLowerCase().includes(sought));
    return other || !/\p{L}/u.test(sought) ? undefined : choice?.code;
  });
  return codes.includes(undefined) ? undefined : codes.join(",");
}
