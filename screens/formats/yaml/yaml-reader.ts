import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter } from "yaml";
import type { Fault } from "../../errors.ts";
import { quote } from "../../text/phrases.ts";
import { didYouMean } from "../../text/spelling.ts";
import { printable, UNPRINTABLE } from "../../text/width.ts";
import type { Budget, Cost } from "./budget.ts";
import { NotYaml, parseYaml, visitAliases } from "./parse-yaml.ts";

/** The most faults that are reported. More would only bury the first. */
const MOST_FAULTS = 100;
const ACCENTS = /\p{M}{2,}/gu;

/** A YAML node of the file, with its line and the name by which faults refer to it. */
export interface Part {
  readonly name: string;
  readonly line: number;
  readonly node: unknown;
}

/**
 * Reads YAML in which every scalar is the text that was written, so that `007` and `1.10` stay
 * as they are. Each method notes a fault, with its line, where a part has the wrong shape.
 */
export class YamlReader {
  readonly faults: Fault[] = [];
  readonly root: Part;
  readonly soundPatterns = new Set<string>();
  /** The languages that the screen lists, once they have been read. */
  languages: readonly string[] = [];
  readonly #lines = new LineCounter();
  readonly #budget: Budget;
  /** What each anchor's name stands for. */
  readonly #anchors = new Map<string, unknown>();
  #field: string | undefined;

  constructor(source: string, budget: Budget) {
    this.#budget = budget;
    const document = this.#parse(source);
    this.root = { name: "the file", line: 1, node: document?.contents };
    if (document && source.includes("&")) this.#findAnchors(document);
  }

  /** Whether more faults would go unreported, so that there is no use in looking for them. */
  get full(): boolean {
    return this.faults.length >= MOST_FAULTS;
  }

  /** @throws OverBudget */
  spend(cost: Cost, amount: number, { line }: { line: number }): void {
    this.#budget.spend(cost, amount, { line, field: this.#field });
  }

  /** @throws OverBudget */
  check(cost: Cost, amount: number, { line }: { line: number }): void {
    this.#budget.check(cost, amount, { line, field: this.#field });
  }

  /** Runs `read`, and attributes any faults that it finds to this field. */
  about<Result>(field: string, read: () => Result): Result {
    this.#field = field;
    const result = read();
    this.#field = undefined;
    return result;
  }

  fault({ line }: { line: number }, message: string, field = this.#field): undefined {
    if (!this.full) {
      this.faults.push({ line, message: printable(message), ...(field && { field }) });
    }
  }

  isMap(part: Part): boolean {
    return isMap(part.node);
  }

  has(part: Part, name: string): boolean {
    return isMap(part.node) && part.node.has(name);
  }

  isList(part: Part): boolean {
    return isSeq(part.node);
  }

  /** A map's entries, in the order written. */
  entries(part: Part): Part[] {
    if (!isMap(part.node)) {
      this.fault(part, `${part.name} must be a map of "name: value" pairs`);
      return [];
    }
    const seen = new Set<string>();
    return this.#counted(part, part.node.items).flatMap(({ key, value }) => {
      const line = this.#lineOf(key, part);
      const name = this.text({ name: `a name in ${part.name}`, line, node: key });
      if (name === undefined) return [];
      if (seen.has(name)) return this.fault({ line }, `${quote(name)} is given twice`) ?? [];
      seen.add(name);
      if (value !== null) return [{ name, line, node: this.#resolve(value) }];
      const advice = "between { }, text that holds a comma needs quotes";
      return this.fault({ line }, `${quote(name)} has no value; ${advice}`) ?? [];
    });
  }

  /** A map's entries by name. A name outside `known` is a fault. */
  settings<Name extends string>(part: Part, known: readonly Name[]): Map<Name, Part> {
    const settings = new Map<Name, Part>();
    for (const entry of this.entries(part)) {
      if (known.includes(entry.name as Name)) settings.set(entry.name as Name, entry);
      else if (!this.full) {
        this.fault(entry, `unknown setting ${quote(entry.name)}${didYouMean(entry.name, known)}`);
      }
    }
    return settings;
  }

  items(part: Part, name: string): Part[] {
    if (!isSeq(part.node)) return this.fault(part, `${part.name} must be a list`) ?? [];
    return this.#counted(part, part.node.items).map((node) => ({
      name,
      line: this.#lineOf(node, part),
      node: this.#resolve(node),
    }));
  }

  /** Reads text that may have several lines. `cost` names the limit on its length. */
  block(part: Part, cost: "text" | "cells" = "text"): string | undefined {
    if (!isScalar(part.node)) {
      return this.fault(part, `${part.name} must be text; quote it if it starts with [ or {`);
    }
    const text = String(part.node.value ?? "");
    this.check(cost, text.length, part);
    this.spend("characters", text.length, part);
    // Unicode normalisation sorts a letter's accents, which takes time quadratic in their number.
    for (const run of text.match(ACCENTS) ?? []) this.check("accents", run.length, part);
    if (!UNPRINTABLE.test(text.replaceAll("\n", ""))) return text.normalize("NFC");
    return this.fault(part, `${part.name} holds a tab or another control character`);
  }

  /** The line of the file on which a row of a block of text stands. */
  lineWithin(part: Part, row: number): number {
    return isScalar(part.node) && part.node.type === "BLOCK_LITERAL"
      ? part.line + 1 + row
      : part.line;
  }

  /** Text on one line. */
  text(part: Part): string | undefined {
    return this.block(part)?.trim().replace(/\n+/g, " ");
  }

  flag(part: Part): boolean | undefined {
    const text = this.text(part);
    if (text === undefined) return undefined;
    if (/^(true|yes|on)$/i.test(text)) return true;
    if (/^(false|no|off)$/i.test(text)) return false;
    return this.fault(part, `${part.name} must be true or false, not ${quote(text)}`);
  }

  count(part: Part, least: number, most: number): number | undefined {
    const text = this.text(part);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    return this.fault(part, `${part.name} must be from ${least} to ${most}, not ${quote(text)}`);
  }

  word<Word extends string>(part: Part, words: readonly Word[]): Word | undefined {
    const text = this.text(part);
    if (text === undefined || words.includes(text as Word)) return text as Word | undefined;
    if (this.full) return undefined;
    const advice = didYouMean(text, words) || `; it is one of ${words.join(" ")}`;
    return this.fault(part, `unknown ${part.name} ${quote(text)}${advice}`);
  }

  #parse(source: string): Document | undefined {
    try {
      return parseYaml(source, this.#lines, this.#budget);
    } catch (error) {
      if (!(error instanceof NotYaml)) throw error;
      const place = this.#lines.linePos(error.offset);
      const text = source.slice(error.offset - place.col + 1).split("\n", 1)[0] ?? "";
      const stray = text.includes("\u00a0") ? " (the line holds a no-break space)" : "";
      const cause = `${error.message.slice(0, 200)}${stray}`;
      return this.fault(place, `not valid YAML at ${quote(text.trim())}: ${cause}`);
    }
  }

  /**
   * Records what each anchor stands for. Reusing a name is a fault, except in a stored version,
   * where the name keeps its first meaning because records were entered with it.
   */
  #findAnchors(document: Document): void {
    visitAliases(document, (alias, target) => {
      const name = alias.source;
      if (!this.#anchors.has(name)) this.#anchors.set(name, target);
      if (this.#anchors.get(name) === target || this.#budget.allowance === "unlimited") return;
      const line = this.#lineOf(alias, this.root);
      return this.fault({ line }, `two anchors are named ${quote(name)}: rename one`);
    });
  }

  #resolve(node: unknown): unknown {
    return isAlias(node) ? this.#anchors.get(node.source) : node;
  }

  #lineOf(node: unknown, parent: Part): number {
    return isNode(node) && node.range ? this.#lines.linePos(node.range[0]).line : parent.line;
  }

  #counted<Item>(part: Part, items: Item[]): Item[] {
    // Entries are counted again as they are read, since aliases multiply what a small file holds.
    this.spend("entries", items.length, part);
    return this.full ? [] : items;
  }
}
