import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Pair,
  parseDocument,
  Scalar,
  YAMLMap,
  YAMLSeq,
} from "yaml";
import { visitAliases } from "../formats/yaml/parse-yaml.ts";

/** A screen file's syntax tree. Changing it keeps the comments and all that is not touched. */
export class ScreenDocument {
  readonly #document: Document;

  constructor(source: string) {
    const document = parseDocument(source, { schema: "failsafe", uniqueKeys: false });
    // A change to a node that is shared through an alias would reach every place that uses it.
    visitAliases(document, (_alias, target) => {
      const copy = target?.clone() as typeof target;
      if (copy) copy.anchor = undefined;
      return copy;
    });
    this.#document = document;
  }

  get root(): YAMLMap {
    return this.#document.contents as YAMLMap;
  }

  /** A screen without `pages` is its own only page. */
  get pages(): YAMLMap[] {
    return this.root.has("pages") ? mapsIn(this.root.get("pages")) : [this.root];
  }

  page(index: number): YAMLMap {
    const page = this.pages[index];
    if (!page) throw new RangeError(`The screen has no page ${index}`);
    return page;
  }

  /** Returns the items of `pages`. A screen without `pages` first has its only page moved there. */
  pageList(): unknown[] {
    if (!this.root.has("pages")) {
      const page = new YAMLMap();
      const isPages = ({ key }: { key: unknown }): boolean =>
        /^(fields|layout|styles)$/.test(String(key));
      page.items = this.root.items.filter(isPages);
      this.root.items = this.root.items.filter((pair) => !isPages(pair));
      this.root.set("pages", this.#document.createNode([page]));
    }
    return (this.root.get("pages") as YAMLSeq).items;
  }

  /**
   * Returns the field table of a page, or of the group at a place in it, creating it if need be.
   */
  fieldList(index: number, group: readonly number[] = []): YAMLMap[] {
    const owner = this.owner(index, group);
    if (!isSeq(owner.get("fields"))) {
      owner.set("fields", new YAMLSeq());
      owner.flow = false;
    }
    const list = owner.get("fields") as YAMLSeq<YAMLMap>;
    if (list.items.length === 0) list.flow = false;
    return list.items;
  }

  /** A page, or the group at a place in it. */
  owner(index: number, group: readonly number[]): YAMLMap {
    return group.reduce((outer, at) => {
      const inner = mapsIn(outer.get("fields"))[at];
      if (!inner) throw new RangeError(`The page has no group at ${group}`);
      return inner;
    }, this.page(index));
  }

  get lists(): YAMLMap | undefined {
    const lists = this.root.get("lists");
    return isMap(lists) ? lists : undefined;
  }

  get languages(): string[] {
    return isSeq(this.root.get("languages")) ? this.namesUnder("languages") : [];
  }

  set languages(names: readonly string[]) {
    this.setNames("languages", names);
  }

  /** Returns the items of one of the screen's settings that is a list of names, or a single one. */
  namesUnder(setting: string): string[] {
    const names = this.root.get(setting);
    return (isSeq(names) ? names.items : [names ?? []].flat()).map(String);
  }

  setNames(setting: string, names: readonly string[]): void {
    this.makeRoom(this.root, setting);
    if (names.length === 0) this.root.delete(setting);
    else this.root.set(setting, this.#document.createNode(names, { flow: true }));
  }

  pairsUnder(setting: string): [string, string][] {
    const map = this.root.get(setting);
    return isMap(map) ? map.items.map(({ key, value }) => [String(key), String(value)]) : [];
  }

  setPairs(setting: string, pairs: readonly [string, string][], flow = true): void {
    this.makeRoom(this.root, setting);
    if (pairs.length === 0) this.root.delete(setting);
    else this.root.set(setting, this.#document.createNode(new Map(pairs), { flow }));
  }

  /** Adds an empty setting, if it is missing, above the fields, where a person would write it. */
  makeRoom(map: YAMLMap, name: string): void {
    const at = map.items.findIndex(({ key }) => /^(fields|layout|pages)$/.test(String(key)));
    if (!map.has(name) && at >= 0) map.items.splice(at, 0, new Pair(new Scalar(name), null));
  }

  /**
   * Sets a setting's text, or removes the setting if the text is blank. A comment beside it stays.
   */
  setText(map: YAMLMap, name: string, text: string): void {
    const node = map.get(name, true);
    if (text === "") map.delete(name);
    else if (isScalar(node)) node.value = text;
    else map.set(name, new Scalar(text));
  }

  /** Sets a page's layout. If it has layouts in several languages, only the first is replaced. */
  setLayout(index: number, text: string): void {
    const page = this.page(index);
    this.makeRoom(page, "layout");
    const layouts = page.get("layout");
    const language = isMap(layouts) && this.languages.find((each) => layouts.has(each));
    const [owner, name] = language ? [layouts, language] : [page, "layout"];
    this.setText(owner, name, text);
    const node = owner.get(name, true);
    if (isScalar(node)) node.type = Scalar.BLOCK_LITERAL;
  }

  /** A map that is written on one line, with its entries in the order given. */
  flowMap(entries: Iterable<readonly [string, unknown]>): YAMLMap {
    const map = new YAMLMap();
    map.flow = true;
    for (const [name, value] of entries)
      map.set(name, isNode(value) ? value : new Scalar(String(value)));
    return map;
  }

  list(items: readonly YAMLMap[]): YAMLSeq {
    return Object.assign(new YAMLSeq(), { items: [...items] });
  }

  toString(): string {
    return this.#document.toString({ lineWidth: 0 });
  }
}

export function mapsIn(list: unknown): YAMLMap[] {
  return isSeq(list) ? list.items.filter(isMap) : [];
}
