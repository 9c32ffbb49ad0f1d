import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import { quote } from "../grid/text.ts";
import { FIELD_SETTINGS, SETTING_NAMES, type Setting } from "./field-settings.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

const FIELD_ID = /^\p{L}[\p{L}\p{M}\p{N}_]{0,99}$/u;

export function readField(yaml: YamlReader, part: Part): Field | undefined {
  const parts = yaml.settings(part, SETTING_NAMES);
  const idPart = parts.get("id");
  if (!idPart) return yaml.isMap(part) ? yaml.fault(part, "a field needs an id") : undefined;
  const id = yaml.text(idPart);
  if (id === undefined) return undefined;
  if (!FIELD_ID.test(id)) {
    return yaml.fault(idPart, `the id ${quote(id)} must be a letter, then letters, digits or _`);
  }

  let field: Field = { id, type: "text", label: id };
  for (const name of SETTING_NAMES) {
    const given = parts.get(name);
    if (!given) continue;
    const setting: Setting = FIELD_SETTINGS[name];
    if (setting.types && !setting.types.includes(field.type)) {
      yaml.fault(given, `${name} is for ${setting.types.join(", ")}; ${id} is ${field.type}`);
      continue;
    }
    const value = readSetting(yaml, given, setting, field);
    if (value !== undefined) field = { ...field, [name]: value };
    else if (name === "type") return field; // Its other settings cannot be judged.
  }
  const { min = null, max = null } = field;
  if (min !== null && max !== null && (typeOf(field).compare?.(min, max) ?? 0) > 0) {
    yaml.fault(parts.get("min") ?? part, `the min of ${id} is greater than its max`);
  }
  return field;
}

function readSetting(yaml: YamlReader, part: Part, setting: Setting, field: Field): unknown {
  switch (setting.kind) {
    case "text":
      return yaml.text(part);
    case "flag":
      return yaml.flag(part);
    case "count":
      return yaml.count(part, setting.least, setting.most);
    case "word":
      return yaml.word(part, setting.words);
    case "value": {
      const text = yaml.text(part);
      const value = text === undefined ? undefined : typeOf(field).decode(text, field);
      return value instanceof Refusal ? yaml.fault(part, `${part.name}: ${value.reason}`) : value;
    }
  }
}
