import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { Fault } from "../errors.ts";
import { UNPRINTABLE } from "../grid/cells.ts";
import { printable, quote } from "../grid/text.ts";
import { didYouMean } from "./spelling.ts";

/** Aliases multiply what a small file holds. This is several times what a full screen needs. */
const MOST_NODES = 500_000;
/** After this many, more faults only bury the first. */
const MOST_FAULTS = 100;

/** A part of the file, with what it is called there. */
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
  readonly #lines = new LineCounter();
  readonly #resolve: (node: unknown) => unknown;
  #nodesRead = 0;
  #field: string | undefined;

  constructor(source: string) {
    const document = parseDocument(source, {
      schema: "failsafe",
      lineCounter: this.#lines,
      prettyErrors: false,
      uniqueKeys: false, // `entries` checks this, in linear time.
    });
    const targets = new Map<string, unknown>();
    this.#resolve = (node) => {
      if (!isAlias(node)) return node;
      if (!targets.has(node.source)) targets.set(node.source, node.resolve(document));
      return targets.get(node.source);
    };
    this.root = { name: "the file", line: 1, node: document.contents };
    // What follows a syntax error is mostly its echo.
    for (const error of [...document.errors, ...document.warnings].slice(0, 1)) {
      const message =
        error.code === "MULTIPLE_DOCS" ? "a file holds one screen only" : error.message;
      const place = this.#lines.linePos(error.pos[0]);
      const text = source.slice(error.pos[0] - place.col + 1).split("\n", 1)[0] ?? "";
      const stray = text.includes("\u00a0") ? " (the line holds a no-break space)" : "";
      this.fault(place, `not valid YAML at ${quote(text.trim())}: ${message}${stray}`);
    }
  }

  /** Faults that are found while `read` runs are those of this field. */
  about<Result>(field: string, read: () => Result): Result {
    this.#field = field;
    const result = read();
    this.#field = undefined;
    return result;
  }

  fault({ line }: { line: number }, message: string, field = this.#field): undefined {
    if (this.faults.length < MOST_FAULTS) {
      this.faults.push({ line, message: printable(message), ...(field && { field }) });
    }
  }

  isMap(part: Part): boolean {
    return isMap(part.node);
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
      else if (this.faults.length < MOST_FAULTS) {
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

  /** Text that may have several lines. */
  block(part: Part): string | undefined {
    if (!isScalar(part.node)) {
      return this.fault(part, `${part.name} must be text; quote it if it starts with [ or {`);
    }
    const text = String(part.node.value ?? "");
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
    const advice = didYouMean(text, words) || `; it is one of ${words.join(" ")}`;
    return this.fault(part, `unknown ${part.name} ${quote(text)}${advice}`);
  }

  #lineOf(node: unknown, parent: Part): number {
    return isNode(node) && node.range ? this.#lines.linePos(node.range[0]).line : parent.line;
  }

  #counted<Item>(part: Part, items: Item[]): Item[] {
    this.#nodesRead += items.length;
    if (this.#nodesRead <= MOST_NODES) return items;
    return this.fault(part, "the file holds too much once its aliases are expanded") ?? [];
  }
}
