import { OctetError } from "../errors.ts";
import type { Field } from "../fields/field.ts";
import { quote } from "../grid/text.ts";
import { DEFAULT_BINDINGS } from "../keys/bindings.ts";
import { readField } from "./read-field.ts";
import type { Screen } from "./screen.ts";
import { YamlReader } from "./yaml-reader.ts";

/** @throws OctetError (`bad-screen`) with every fault of the file and its line. */
export function readScreen(name: string, source: string): Screen {
  const yaml = new YamlReader(source);
  const screen = yaml.faults.length === 0 ? read(yaml, name, source) : undefined;
  if (screen && yaml.faults.length === 0) return screen;
  const faults = yaml.faults.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const first = `line ${faults[0]?.line}: ${faults[0]?.message}`;
  throw new OctetError("bad-screen", `The screen ${quote(name)} is faulty: ${first}`, faults);
}

function read(yaml: YamlReader, name: string, source: string): Screen | undefined {
  const parts = yaml.settings(yaml.root, ["title", "fields"]);
  const [titlePart, table] = [parts.get("title"), parts.get("fields")];
  if (!table) return yaml.fault(yaml.root, "a screen needs fields");
  const title = (titlePart && yaml.text(titlePart)) || name;
  const fields: Field[] = [];
  for (const part of yaml.items(table, "a field")) {
    const field = readField(yaml, part);
    if (fields.some(({ id }) => id === field?.id)) yaml.fault(part, "this id is used twice");
    else if (field) fields.push(field);
  }
  const pages = [{ title, fields }];
  return { name, title, pages, fields, source, review: true, bindings: DEFAULT_BINDINGS };
}
