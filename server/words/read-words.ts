// Reads the files that translate Octet's own words: those that come with it, and a site's own.

import { readdir, readFile } from "node:fs/promises";
import { basename, extname, join } from "node:path";
import { parse } from "yaml";
import { Phrasebook } from "../../screens/definition/phrasebook.ts";
import { messageOf, OctetError } from "../../screens/errors.ts";
import { ENGLISH_WORDS } from "../../screens/messages/english.ts";
import {
  type MessageId,
  PLACEHOLDER,
  type Template,
  type Translation,
} from "../../screens/messages/locale.ts";
import { didYouMean } from "../../screens/text/spelling.ts";
import { UNPRINTABLE } from "../../screens/text/width.ts";
import { checkLegible, readSmallFile } from "../util/disk/small-text.ts";
import { packagePath } from "../util/package-root.ts";

const PLURAL_FORMS = ["zero", "one", "two", "few", "many", "other"];

/**
 * A site's file is laid over the built-in one of the same language, so it needs only what differs.
 * @throws OctetError (`bad-setting`) that names the file, and the message that is at fault.
 */
export async function readPhrasebook(siteFolder?: string): Promise<Phrasebook> {
  const byLanguage = new Map<string, Translation>();
  const own = siteFolder === undefined ? [] : await readFolder(siteFolder);
  for (const { language, words } of [...(await builtIn()), ...own])
    byLanguage.set(language, { language, words: { ...byLanguage.get(language)?.words, ...words } });
  return new Phrasebook([...byLanguage.values()]);
}

/** The build turns the built-in files into JSON, because their YAML would slow every start. */
async function builtIn(): Promise<Translation[]> {
  return JSON.parse(await readFile(packagePath("dist", "words.json"), "utf8"));
}

export async function readFolder(folder: string): Promise<Translation[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw new OctetError("bad-setting", `Cannot read the words in ${folder}: ${messageOf(error)}`);
  });
  const translations: Translation[] = [];
  for (const name of names.filter((each) => /^[^.].*\.ya?ml$/i.test(each)).sort())
    translations.push(await readTranslation(join(folder, name)));
  return translations;
}

async function readTranslation(file: string): Promise<Translation> {
  try {
    const language = languageNamed(basename(file, extname(file)));
    const text = await readSmallFile(file);
    checkLegible(text, "it");
    // The failsafe schema keeps every value as text, even one such as `true` or `1.10`.
    const words: unknown = parse(text, { schema: "failsafe" }) || {};
    if (!isMap(words)) throw new Error("it must have a line such as `yes: Oui` for each message");
    for (const [id, template] of Object.entries(words)) {
      const fault = faultOf(id, template);
      if (fault) throw new Error(`${id}: ${fault}`);
    }
    return { language, words: words as Translation["words"] };
  } catch (error) {
    throw new OctetError("bad-setting", `${file}: ${messageOf(error).split("\n", 1)[0]}`);
  }
}

function languageNamed(name: string): string {
  try {
    const [tag = ""] = Intl.getCanonicalLocales(name.replace("_", "-"));
    if (/^[a-z]{2,3}\b/.test(tag)) return tag;
  } catch {
    // The message below says what is wanted.
  }
  throw new Error("its name must be a language's tag, as in de.yaml or pt-BR.yaml");
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function textsOf(template: Template): string[] {
  return typeof template === "string" ? [template] : Object.values(template);
}

function namesIn(text: string): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name = ""]) => name);
}

function faultOf(id: string, template: unknown): string | undefined {
  if (!Object.hasOwn(ENGLISH_WORDS, id))
    return `there is no such message${didYouMean(id, Object.keys(ENGLISH_WORDS))}`;
  const english: Template = ENGLISH_WORDS[id as MessageId];
  const needed = textsOf(english).flatMap(namesIn);
  const isPlural = isMap(template);
  if (isPlural && typeof english === "string" && !needed.includes("count"))
    return "it has no {count}, so it takes one text";
  if (
    isPlural &&
    (!template.other || Object.keys(template).some((form) => !PLURAL_FORMS.includes(form)))
  )
    return `its forms are among ${PLURAL_FORMS.join(", ")}, and "other" is needed`;
  for (const text of isPlural ? Object.values(template) : [template]) {
    if (typeof text !== "string" || text.trim() === "" || UNPRINTABLE.test(text))
      return "it must be one line of text, in quotes if it starts with {";
    const names = [...namesIn(text), "count"];
    const stray = names.find((name) => name !== "count" && !needed.includes(name));
    if (stray) return `it has no {${stray}}`;
    const lost = needed.find((name) => !names.includes(name));
    if (lost) return `it lacks {${lost}}`;
  }
  return undefined;
}
