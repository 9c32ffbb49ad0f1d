import { LIMITS, type Screen } from "../../definition/screen.ts";
import { type Fault, OctetError } from "../../errors.ts";
import { type Field, FORMULAS, PIPED } from "../../fields/field.ts";
import { patternSize } from "../../fields/pattern-size.ts";
import { separatorFault } from "../../gs1/separator.ts";
import { DEFAULT_BINDINGS } from "../../keys/bindings.ts";
import { wordsOf } from "../../logic/compiler.ts";
import { callsIn } from "../../logic/functions/calls-in.ts";
import type { Lists } from "../../logic/lists.ts";
import { compileLogic } from "../../logic/logic.ts";
import { plural } from "../../text/phrases.ts";
import { type Allowance, Budget, faultyScreen } from "./budget.ts";
import { readAccess } from "./read-access.ts";
import { readBindings } from "./read-bindings.ts";
import { readLists, type Shared } from "./read-choices.ts";
import type { Described } from "./read-field.ts";
import { checkedIdentity } from "./read-identity.ts";
import { readCodes } from "./read-missing.ts";
import { type ReadPage, readPage, type Titled } from "./read-page.ts";
import { readIds } from "./read-setting.ts";
import { readSources } from "./read-sources.ts";
import { readView } from "./read-view.ts";
import { readLanguages, withWords } from "./read-words.ts";
import {
  CORRECTIONS,
  PAGE_SETTINGS,
  SCREEN_SETTINGS,
  type SettingName,
  SKIPPINGS,
} from "./settings.ts";
import { type Part, YamlReader } from "./yaml-reader.ts";

const TOO_MANY_FIELDS = `too many fields: the limit is ${plural(LIMITS.fields, "field")}`;

/** @throws OctetError (`bad-screen`) with every fault of the file and its line. */
export function readScreen(name: string, source: string, allowance: Allowance = "most"): Screen {
  const excess = excessOf(source);
  if (excess) throw faulty(name, [{ line: 1, message: excess }]);
  const yaml = new YamlReader(source, new Budget(name, allowance));
  const screen = yaml.faults.length === 0 ? read(yaml, name, source) : undefined;
  if (screen && yaml.faults.length === 0) return screen;
  throw faulty(name, yaml.faults);
}

/**
 * Returns the line on which each field has a setting, by column name. It reads the file again,
 * since few callers need the lines.
 */
export function settingLines(
  { name, source }: Screen,
  setting: SettingName,
): Map<string, number | undefined> {
  const yaml = new YamlReader(source, new Budget(name, "unlimited"));
  const parts = yaml.settings(yaml.root, SCREEN_SETTINGS);
  yaml.languages = readLanguages(yaml, parts.get("languages"));
  const pages = readPages(yaml, parts, { title: name }, readLists(yaml, parts.get("lists")));
  const all = everyField(
    yaml,
    pages.flatMap(({ described }) => described),
  );
  return new Map(all.map((each) => [each.column, each.parts.get(setting)?.line]));
}

/** Returns the line on which each of a screen's sources is named. */
export function sourceLines({ name, source }: Screen): Map<string, number> {
  const yaml = new YamlReader(source, new Budget(name, "unlimited"));
  const part = yaml.entries(yaml.root).find((each) => each.name === "sources");
  return new Map((part ? yaml.entries(part) : []).map((each) => [each.name, each.line]));
}

/** Parsing is the slow part, so what is plainly too large is refused before it. */
function excessOf(source: string): string | undefined {
  if (source.length > LIMITS.characters) {
    return `too large: the limit is ${plural(LIMITS.characters, "character")}`;
  }
  const ids = source.match(/(?:[-{] *|^ +)"?id"?:/gm) ?? [];
  return ids.length > LIMITS.fields ? TOO_MANY_FIELDS : undefined;
}

function faulty(name: string, found: readonly Fault[]): OctetError {
  const faults = found.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return new OctetError("bad-screen", faultyScreen(name, faults[0] as Fault), faults);
}

function read(yaml: YamlReader, name: string, source: string): Screen | undefined {
  if (!yaml.isMap(yaml.root))
    return yaml.fault(yaml.root, "a screen needs fields, layout or pages");
  if (yaml.has(yaml.root, "view")) return readView(yaml, name, source);
  const parts = yaml.settings(yaml.root, SCREEN_SETTINGS);
  const { identity, review, correction, skipped, gs1Separator, keys, menu, access } =
    Object.fromEntries(parts);
  yaml.languages = readLanguages(yaml, parts.get("languages"));
  const title = withWords(yaml, parts.get("title"), "title", { title: name });
  const lists = readLists(yaml, parts.get("lists"));
  const ids = (identity && readIds(yaml, identity)) ?? [];
  const pages = readPages(yaml, parts, title, lists, ids);
  const described = everyField(
    yaml,
    pages.flatMap((page) => page.described),
  );
  if (described.length > LIMITS.fields) return yaml.fault(yaml.root, TOO_MANY_FIELDS);

  const byField = new Map(
    [...described, ...pages.flatMap(({ gate }) => gate ?? [])].map((each) => [each.field, each]),
  );
  for (const { field, line } of byField.values()) {
    yaml.spend("pipes", wordsOf(field).match(PIPED)?.length ?? 0, { line });
    yaml.spend("formulas", FORMULAS.map((name) => field[name]).join("").length, { line });
    for (const [, pattern] of FORMULAS.flatMap((name) => callsIn(field[name] ?? "", ["matches"]))) {
      const size = pattern?.is === "text" ? patternSize(pattern.text) : 0;
      yaml.check("pattern", size, { line });
      yaml.spend("patterns", size, { line });
    }
  }
  const taken = [...lists.keys(), ...described.map(({ field }) => field.id)];
  const sources = readSources(yaml, parts.get("sources"), taken);
  const logic = compileLogic(
    pages.map(({ page }) => page),
    (field, setting, message) => {
      const { parts: given, column } = byField.get(field) ?? {};
      const at = given?.get(setting) ?? yaml.root;
      if (field.id.startsWith("_")) yaml.fault(at, `the page's when: ${message}`);
      else yaml.fault(at, `${field.id}: ${setting}: ${message}`, column);
    },
    { lists, sources },
  );
  const fields = pages.flatMap(({ page }) => page.fields);
  return {
    name,
    ...title,
    ...(yaml.languages.length > 0 && { languages: yaml.languages }),
    pages: pages.map(({ page }) => page),
    fields,
    logic,
    ...(access && { access: readAccess(yaml, access, fields) }),
    ...(sources && { sources }),
    ...(menu && yaml.flag(menu) === false && { menu: false as const }),
    ...(identity &&
      ids.length > 0 && {
        identity: checkedIdentity(
          yaml,
          identity,
          ids,
          pages.map(({ page }) => page),
        ),
      }),
    review: (review && yaml.flag(review)) ?? true,
    correction: (correction && yaml.word(correction, CORRECTIONS)) ?? "replace",
    skipped: (skipped && yaml.word(skipped, SKIPPINGS)) ?? "dim",
    ...(gs1Separator && { gs1Separator: readSeparator(yaml, gs1Separator) }),
    bindings: keys ? readBindings(yaml, keys) : DEFAULT_BINDINGS,
    source,
  };
}

function readSeparator(yaml: YamlReader, part: Part): string | undefined {
  const text = yaml.text(part);
  const fault = text !== undefined && separatorFault(text);
  return fault ? yaml.fault(part, `${part.name} ${fault}`) : text;
}

/** Returns these fields and those in their rows, and reports an id that two siblings share. */
function everyField(yaml: YamlReader, described: readonly Described[]): Described[] {
  const lines = new Map<string, number>();
  return described.flatMap((each) => {
    const { id } = each.field;
    const first = lines.get(id);
    if (first)
      yaml.fault(each, `the id "${id}" is used twice, first on line ${first}`, each.column);
    else lines.set(id, each.line);
    return [each, ...everyField(yaml, each.inner ?? [])];
  });
}

interface GatedPage extends ReadPage {
  readonly gate?: Described;
}

function readPages(
  yaml: YamlReader,
  parts: ReadonlyMap<string, Part>,
  title: Titled,
  lists: Lists,
  identity: readonly string[] = [],
): GatedPage[] {
  const codes = parts.get("missing");
  const shared: Shared = {
    lists,
    identity,
    missing: codes ? readCodes(yaml, codes) : [],
  };
  const pageAt = (at: Part, settings: ReadonlyMap<string, Part>): ReadPage => {
    const empty = !settings.has("fields") && !settings.has("layout");
    // After an earlier fault, such as a misspelt setting, this fault would only repeat it.
    if (empty && yaml.faults.length === 0) yaml.fault(at, `${at.name} needs fields or a layout`);
    const part = settings === parts ? undefined : settings.get("title");
    const own = withWords(yaml, part, "title", { title: "" });
    return readPage(yaml, settings, own.title ? own : title, shared);
  };
  const list = parts.get("pages");
  if (!list) return [pageAt(yaml.root, parts)];
  for (const name of PAGE_SETTINGS) {
    const stray = name !== "title" && parts.get(name);
    if (stray) yaml.fault(stray, `with pages, ${name} belongs inside a page`);
  }
  const items = yaml.items(list, "a page");
  yaml.check("pages", items.length, list);
  if (items.length === 0 && yaml.isList(list)) yaml.fault(list, "pages is empty");
  return items.map((item, at) => {
    const settings = yaml.settings(item, [...PAGE_SETTINGS, "when"]);
    const [read, part] = [pageAt(item, settings), settings.get("when")];
    const when = part && yaml.text(part);
    if (!when) return read;
    // No real field's id can begin with an underscore.
    const field: Field = { id: `_page${at + 1}`, type: "info", label: "", when };
    const gate = {
      field,
      column: field.id,
      line: part.line,
      parts: new Map([["when" as const, part]]),
    };
    return { ...read, gate, page: { ...read.page, gate: field } };
  });
}
