import { LIMITS } from "../../definition/screen.ts";
import { decodeText } from "../../fields/check-text.ts";
import type { Field } from "../../fields/field.ts";
import { Refusal } from "../../fields/field-type.ts";
import { isStored, typeOf } from "../../fields/field-types.ts";
import { ANY_MOMENT, defaultText, followsClock } from "../../fields/moment.ts";
import { patternFault } from "../../fields/pattern.ts";
import { patternSize } from "../../fields/pattern-size.ts";
import { identifierFault } from "../../gs1/scanned-text.ts";
import { isWorkedOutOnce } from "../../logic/functions/once.ts";
import { quote } from "../../text/phrases.ts";
import { readChoices, type Shared } from "./read-choices.ts";
import { withCodes } from "./read-missing.ts";
import { readSetting } from "./read-setting.ts";
import { withWords } from "./read-words.ts";
import {
  appliesTo,
  FIELD_SETTINGS,
  isWords,
  SETTING_NAMES,
  type Setting,
  type SettingName,
} from "./settings.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/** Matches a short id. If it is painted but not in the field table, it implies its field's type. */
export const SHORT_ID = /^[A-Z0-9]{1,2}$/;
const LONG_ID = /^\p{L}[\p{L}\p{M}\p{N}_-]{0,99}$/u;

export function idFault(id: string): string | undefined {
  if (SHORT_ID.test(id) || LONG_ID.test(id)) return undefined;
  if (id.startsWith("_")) return `the id ${quote(id)} cannot start with _`;
  return `the id ${quote(id)} must be a letter, then letters, digits, _ or -`;
}

/** A field, with the lines on which it and its settings stand. */
export interface Described {
  readonly field: Field;
  /** The field's id after those of its groups, as faults name it: `lines.qty`. */
  readonly column: string;
  readonly line: number;
  readonly parts: ReadonlyMap<SettingName, Part>;
  /** For a group, the fields of its rows. */
  readonly inner?: readonly Described[];
}

/** Reads a list of fields. `groups` are the ids of the groups that the fields are in. */
export function readFields(
  yaml: YamlReader,
  part: Part,
  shared: Shared,
  groups: readonly string[] = [],
): Described[] {
  const items = yaml.items(part, "a field");
  return items.flatMap((item) => (yaml.full ? [] : (readField(yaml, item, shared, groups) ?? [])));
}

export function readField(
  yaml: YamlReader,
  part: Part,
  shared: Shared,
  groups: readonly string[],
): Described | undefined {
  const parts = yaml.settings(part, SETTING_NAMES);
  const idPart = parts.get("id");
  if (!idPart) return yaml.isMap(part) ? yaml.fault(part, "a field needs an id") : undefined;
  const id = yaml.text(idPart);
  if (id === undefined) return undefined;
  const badId = idFault(id);
  if (badId) return yaml.fault(idPart, badId);

  const [column, depth] = [[...groups, id].join("."), groups.length];
  const isIdentity = depth === 0 && shared.identity.includes(id);
  let field: Field = { id, type: "text", label: id };
  let inner: Described[] | undefined;
  for (const name of SETTING_NAMES) {
    const given = parts.get(name);
    if (name === "missing" && appliesTo(name, field)) {
      const codes = parts.has("compute") || isIdentity ? [] : shared.missing;
      field = yaml.about(column, () => withCodes(yaml, field, codes, part, given));
      continue;
    }
    if (!given) continue;
    const setting: Setting = FIELD_SETTINGS[name];
    if (!appliesTo(name, field)) {
      const types =
        setting.types && !typeOf(field).only
          ? `is for ${setting.types.join(", ")}`
          : "has no use here";
      yaml.fault(given, `${name} ${types}; ${id} is ${field.type}`, column);
    } else if (name === "choices") {
      field = {
        ...field,
        ...yaml.about(column, () => readChoices(yaml, given, field, shared.lists)),
      };
    } else if (isWords(name)) {
      field = yaml.about(column, () => withWords(yaml, given, name, field));
    } else if (name === "fields") {
      if (depth === LIMITS.nesting)
        return yaml.fault(given, `rows nest at most ${LIMITS.nesting} deep`, column);
      inner = readFields(yaml, given, shared, [...groups, id]);
      field = { ...field, fields: inner.map((each) => each.field) };
    } else {
      const value = yaml.about(column, () => readSetting(yaml, given, setting, field));
      if (name === "key" && Array.isArray(value))
        field = { ...field, key: value[0], ...(value.length > 1 && { keys: value }) };
      else if (value !== undefined && value !== "") field = { ...field, [name]: value };
      // Without a valid type, the other settings cannot be checked.
      else if (name === "type") return { field, column, line: part.line, parts };
    }
  }
  if (isIdentity) field = { ...field, required: true };
  // A GTIN that is typed alone has the same check as one in a scan.
  if (/^0[12]$/.test(field.gs1 ?? "") && appliesTo("checkDigit", field))
    field = { checkDigit: "gtin", ...field };
  for (const [name, fault] of conflicts(field, parts, depth)) {
    if (fault) yaml.fault(parts.get(name) ?? part, `${id}: ${fault}`, column);
  }
  const { compute, ...rest } = field;
  if (compute && isWorkedOutOnce(compute)) field = { ...rest, once: compute, readOnly: true };
  const pattern = parts.get("pattern");
  if (pattern) yaml.about(column, () => checkPattern(yaml, pattern, field));
  return { field, column, line: part.line, parts, inner };
}

/** Many fields may share a pattern, which is then compiled only once. */
function checkPattern(yaml: YamlReader, part: Part, { id, pattern }: Field): void {
  if (pattern === undefined || yaml.soundPatterns.has(pattern)) return;
  const size = patternSize(pattern);
  yaml.check("pattern", size, part);
  yaml.spend("patterns", size, part);
  const fault = patternFault(pattern);
  if (fault) yaml.fault(part, `${id}: ${fault}`);
  else yaml.soundPatterns.add(pattern);
}

/** Lists the faults of settings that are each valid alone, but conflict or are incomplete. */
function conflicts(
  field: Field,
  parts: Described["parts"],
  depth: number,
): [SettingName, string | false | undefined][] {
  const { min = null, max = null, type } = field;
  const fixed = min !== null && max !== null && ![min, max].some((end) => followsClock(field, end));
  const start = decodeText(field, defaultText(field, ANY_MOMENT));
  return [
    ["min", fixed && (typeOf(field).compare?.(min, max) ?? 0) > 0 && "min is greater than max"],
    [
      "type",
      typeOf(field).picks &&
        (field.choices ? field.choices.length === 0 : !parts.has("choices")) &&
        "it needs choices",
    ],
    ["type", appliesTo("fields", field) && !field.fields?.length && "it needs fields"],
    ["type", depth > 0 && !!typeOf(field).command && `a ${type} field cannot be in rows`],
    [
      "filter",
      !!field.filter && !typeOf(field).picks && !field.lookup && "filter needs choices or a lookup",
    ],
    ["key", !!field.key && !field.lookup && "key needs a lookup"],
    [
      "gs1",
      field.gs1 &&
        (field.compute ? "a computed field cannot be scanned" : identifierFault(field.gs1, field)),
    ],
    ["default", start instanceof Refusal && `default: ${start.reason}`],
    ["default", !!field.compute && !!field.default && "a computed field can have no default"],
    [
      "defaultFrom",
      !!field.defaultFrom &&
        !!(field.compute ?? field.default) &&
        "defaultFrom cannot go with compute or default",
    ],
    [
      "trigger",
      !!field.trigger &&
        (!!field.fields || (!!field.compute && !isWorkedOutOnce(field.compute))) &&
        "trigger is for a field that is typed or worked out once",
    ],
    ["missing", !!field.compute && !!field.missing && "a computed field can have no missing code"],
    ["compute", !!field.compute && !isStored(field) && `a ${type} field cannot be computed`],
  ];
}
