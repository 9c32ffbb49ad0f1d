import { isMap, YAMLMap } from "yaml";
import type { AccessRules } from "../definition/access.ts";
import type { Screen } from "../definition/screen.ts";
import { OctetError } from "../errors.ts";
import { readScreen } from "../formats/yaml/read-screen.ts";
import { mapsIn, ScreenDocument } from "./document.ts";
import {
  codesText,
  type FieldTexts,
  isOn,
  textsOf,
  writeCodes,
  writeTexts,
} from "./field-texts.ts";
import {
  editableLines,
  layoutText,
  type PaintedLine,
  parseLines,
  stylesOf,
} from "./layout-text.ts";
import { outlineOf, type Place } from "./outline.ts";
import { setLanguages } from "./unlisted-languages.ts";
import { setWords, wordsText } from "./words.ts";

/** A screen being designed. It may have faults, and never changes: an edit gives a new one. */
export interface Design {
  /** The screen file with every edit except painting, which `designSource` adds. */
  readonly source: string;
  readonly title: string;
  /** The screen's missing codes, as they are typed. */
  readonly missing: string;
  /** The screen's languages, as they are typed: `en, fr`. */
  readonly languages: string;
  /** The ids of the screen's identity, as they are typed: `pid, visit`. A stored design may lack it. */
  readonly identity?: string;
  /** The screen's sources, as they are typed: `earlier: receipt, stock: moves`. */
  readonly sources?: string;
  readonly menu?: string;
  readonly access?: AccessRules;
  /** Absent if no field reads a GS1 scan and the file has no such setting. */
  readonly gs1Separator?: string;
  readonly pages: readonly DesignPage[];
}

export interface DesignPage {
  readonly title: string;
  readonly when: string;
  readonly fields: readonly FieldTexts[];
  /** Absent where the fields are laid out automatically. */
  readonly lines?: readonly PaintedLine[];
  /** Whether the lines have changed since they were read. */
  readonly repainted?: boolean;
}

type Art = Pick<DesignPage, "lines" | "repainted">;

export function openDesign({ source, pages }: Pick<Screen, "source" | "pages">): Design {
  const art = pages.map(({ painting }) => ({ lines: painting && editableLines(painting) }));
  return designOf(source, new ScreenDocument(source), art);
}

export function newDesign(title: string, painted: boolean): Design {
  const document = new ScreenDocument("title: Untitled\n");
  document.setText(document.root, "title", title);
  return designOf(String(document), document, [painted ? { lines: [], repainted: true } : {}]);
}

function designOf(source: string, document: ScreenDocument, art: readonly Art[]): Design {
  const pages = document.pages.map((page, index) => ({
    lines: art[index]?.lines,
    repainted: art[index]?.repainted,
    title: wordsText(document, page.get("title")),
    when: String(page.get("when") ?? ""),
    fields: mapsIn(page.get("fields")).map((field) => textsOf(document, field)),
  }));
  const { root } = document;
  const hasScans = pages.some(({ fields }) => outlineOf(fields).some(({ field }) => field?.gs1));
  return {
    source,
    title: wordsText(document, root.get("title")),
    missing: codesText(document, root.get("missing")),
    languages: document.languages.join(", "),
    sources: document
      .pairsUnder("sources")
      .map((pair) => pair.join(": "))
      .join(", "),
    menu: document
      .namesUnder("menu")
      .join("")
      .replace(/^false$/, "no")
      .replace(/^true$/, "yes"),
    access: Object.fromEntries(document.pairsUnder("access")),
    identity: document.namesUnder("identity").join(", "),
    ...((hasScans || root.has("gs1Separator")) && {
      gs1Separator: String(root.get("gs1Separator") ?? ""),
    }),
    pages,
  };
}

export function edited(
  design: Design,
  edit: (document: ScreenDocument) => void,
  art: readonly Art[] = design.pages,
): Design {
  const document = new ScreenDocument(design.source);
  edit(document);
  return designOf(String(document), document, art);
}

export function withLines(design: Design, index: number, lines: readonly PaintedLine[]): Design {
  const pages = design.pages.map((page, at) =>
    at === index && lines !== page.lines ? { ...page, lines, repainted: true } : page,
  );
  return { ...design, pages };
}

/** Changes the field at a place in a page's table, or with `inserting` adds one there. */
export function withField(
  design: Design,
  page: number,
  place: Place,
  texts: FieldTexts,
  inserting: boolean,
): Design {
  return edited(design, (document) => {
    const [fields, at] = [document.fieldList(page, place.slice(0, -1)), place.at(-1) ?? 0];
    if (inserting) fields.splice(at, 0, document.flowMap([]));
    const field = fields[at];
    if (field) writeTexts(document, field, texts);
  });
}

/**
 * Moves the field at a place in a page's table to the position `to` among its siblings. Without
 * `to`, it removes the field.
 */
export function withFieldMoved(design: Design, page: number, place: Place, to?: number): Design {
  return edited(design, (document) => {
    const group = place.slice(0, -1);
    const fields = document.fieldList(page, group);
    const moved = fields.splice(place.at(-1) ?? 0, 1);
    if (to !== undefined) fields.splice(to, 0, ...moved);
    if (fields.length === 0) document.owner(page, group).delete("fields");
  });
}

/**
 * Changes the screen's title and, if they are given, a page's title and `when`, and the screen's
 * missing codes and languages.
 */
export function withTitles(
  design: Design,
  page: number,
  title: string,
  own?: Pick<DesignPage, "title" | "when">,
  missing = design.missing,
  languages = design.languages,
): Design {
  return edited(design, (document) => {
    if (languages !== design.languages) setLanguages(document, languages);
    // Unchanged texts are not parsed again, since the default language may just have changed.
    for (const name of ["title", "when"] as const) {
      if (!own || own[name] === design.pages[page]?.[name]) continue;
      document.makeRoom(document.page(page), name);
      if (name === "title") setWords(document, document.page(page), name, own[name]);
      else document.setText(document.page(page), name, own[name]);
    }
    if (title !== design.title) setWords(document, document.root, "title", title);
    if (missing !== design.missing) writeCodes(document, document.root, missing);
  });
}

/** The languages are as they are typed: `en, fr`. */
export function withLanguages(design: Design, languages: string): Design {
  return edited(design, (document) => setLanguages(document, languages));
}

export function withGs1Separator(design: Design, text: string): Design {
  return edited(design, (document) => {
    document.makeRoom(document.root, "gs1Separator");
    document.setText(document.root, "gs1Separator", text);
  });
}

export function withIdentity(design: Design, ids: string): Design {
  return edited(design, (document) => document.setNames("identity", ids.match(/[^\s,]+/g) ?? []));
}

/** A source without a name of its own gets its screen's. */
export function withSources(design: Design, text: string): Design {
  const pairs = text
    .split(",")
    .filter((each) => each.trim() !== "")
    .map((each): [string, string] => {
      const [name = "", screen = name] = each.split(/:(.*)/).map((part) => part.trim());
      return [name, screen];
    });
  return edited(design, (document) => document.setPairs("sources", pairs));
}

/** A rule that is typed as blank is left out. To deny everyone, a rule is `false`. */
export function withAccess(design: Design, rules: AccessRules): Design {
  const pairs = Object.entries(rules).filter(([, formula]) => formula.trim() !== "");
  return edited(design, (document) => document.setPairs("access", pairs, false));
}

export function withMenu(design: Design, flag: string): Design {
  return edited(design, (document) => {
    document.makeRoom(document.root, "menu");
    document.setText(document.root, "menu", flag);
  });
}

export function withPageAdded(design: Design, at: number, painted: boolean): Design {
  const art: readonly Art[] = design.pages;
  const add = (document: ScreenDocument): void => {
    const page = new YAMLMap();
    document.setText(page, "title", `Page ${at + 1}`);
    document.pageList().splice(at, 0, page);
  };
  return edited(design, add, art.toSpliced(at, 0, painted ? { lines: [], repainted: true } : {}));
}

export function withPageRemoved(design: Design, at: number): Design {
  return edited(
    design,
    (document) => document.pageList().splice(at, 1),
    design.pages.toSpliced(at, 1),
  );
}

/** The ids in a painted page's table that are not painted, computed or hidden. */
export function unpainted({ lines, fields }: DesignPage): string[] {
  if (!lines) return [];
  const painted = new Set(parseLines(lines).marks.map(({ id }) => id));
  return fields
    .filter(({ id, compute, hidden }) => !compute && !isOn(hidden) && !painted.has(id))
    .map(({ id }) => id);
}

/** Returns the screen file. The settings of fields whose brackets were erased are left out. */
export function designSource(design: Design): string {
  if (!design.pages.some(({ repainted }) => repainted)) return design.source;
  const document = new ScreenDocument(design.source);
  for (const [index, page] of design.pages.entries()) {
    if (!page.lines || !page.repainted) continue;
    document.setLayout(index, layoutText(page.lines));
    const gone = new Set(unpainted(page));
    const kept = document.fieldList(index).filter((field) => !gone.has(String(field.get("id"))));
    document.fieldList(index).splice(0, Number.POSITIVE_INFINITY, ...kept);
    if (kept.length === 0) document.page(index).delete("fields");
  }
  // The file's own `styles` are kept for as long as they give the right picture.
  const asWritten = screenIfValid(String(document));
  for (const [index, { lines, repainted }] of design.pages.entries()) {
    if (!lines || !repainted) continue;
    const text = layoutText(lines);
    const styles = stylesOf(lines.slice(0, text.split("\n").length - 1));
    const given = asWritten?.pages[index]?.painting?.lines;
    if (given && JSON.stringify(stylesOf(given)) === JSON.stringify(styles)) continue;
    // A rule whose text is not in this layout is kept, as it may be for another language's layout.
    const page = document.page(index);
    const others = mapsIn(isMap(page.get("layout")) && page.get("styles")).filter(
      (rule) => rule.has("text") && !text.includes(String(rule.get("text"))),
    );
    const rules = [...styles.map((rule) => document.flowMap(Object.entries(rule))), ...others];
    if (rules.length > 0) page.set("styles", document.list(rules));
    else page.delete("styles");
  }
  return String(document);
}

export function screenIfValid(source: string): Screen | undefined {
  try {
    return readScreen("design", source);
  } catch (error) {
    if (error instanceof OctetError) return undefined;
    throw error;
  }
}
