import { quote } from "../../text/phrases.ts";
import { idFault } from "./read-field.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/** Reads `sources`. `taken` has the names that formulas already give to something else. */
export function readSources(
  yaml: YamlReader,
  part: Part | undefined,
  taken: readonly string[],
): Record<string, string> | undefined {
  if (!part) return undefined;
  const sources = yaml.entries(part).flatMap((entry) => {
    const [{ name }, screen] = [entry, yaml.text(entry)];
    const fault = taken.includes(name)
      ? `${quote(name)} already names something else here`
      : idFault(name);
    if (fault) return yaml.fault(entry, `sources: ${fault}`) ?? [];
    if (screen === "") yaml.fault(entry, `sources: ${name} needs the name of a screen`);
    return screen ? [[name, screen]] : [];
  });
  return Object.fromEntries(sources);
}
