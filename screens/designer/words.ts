// Words in several languages, as the designer has them typed: `Age | fr: Âge`.
import { isMap, isNode, type YAMLMap } from "yaml";
import type { ScreenDocument } from "./document.ts";

const BAR = " | ";

export function wordsText({ languages }: ScreenDocument, node: unknown): string {
  if (!isMap(node)) return String(node ?? "").trim();
  const texts = node.items.map(({ key, value }) => ({
    lead: String(key) === languages[0] ? "" : `${key}: `,
    text: String(value ?? "")
      .trim()
      .replace(/\n+/g, " "),
  }));
  return texts
    .sort((a, b) => Number(a.lead !== "") - Number(b.lead !== ""))
    .map(({ lead, text }) => lead + text)
    .join(BAR);
}

/** A bar that no listed language follows is part of the text. */
export function wordsNode(document: ScreenDocument, text: string): YAMLMap | string {
  const { languages } = document;
  const words = new Map<string, string>();
  let language = languages[0] ?? "";
  for (const piece of text.split(/(?=\|)/)) {
    const [lead = "", name = ""] = /^\|?\s*([^:]+):/.exec(piece) ?? [];
    const isNext = languages.includes(name) && !words.has(name);
    if (isNext) language = name;
    words.set(language, (words.get(language) ?? "") + piece.slice(isNext ? lead.length : 0));
  }
  if (words.size === 1 && language === (languages[0] ?? "")) return text;
  return document.flowMap([...words].map(([name, each]) => [name, each.trim()]));
}

/** Words that have not changed keep their form and their comments. */
export function setWords(document: ScreenDocument, map: YAMLMap, name: string, text: string): void {
  const was = map.get(name, true);
  if (text !== "" && text === wordsText(document, was)) return;
  const node = wordsNode(document, text);
  if (typeof node === "string") document.setText(map, name, node);
  else map.set(name, Object.assign(node, isNode(was) && { comment: was.comment }));
}
