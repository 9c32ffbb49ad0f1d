// Translates a survey's XPath into Octet's formula language, as docs/xlsform.md describes.

import { FormulaError } from "../../../logic/term.ts";
import { write } from "../../../logic/write.ts";
import { quote } from "../../../text/phrases.ts";
import type { Survey, SurveyNode, XPathColumn } from "../survey.ts";
import { asClock, asDate, asNumber, asText, shared, truncated } from "./conversions.ts";
import type { Difference } from "./differences.ts";
import { ONCE } from "./functions/once.ts";
import { condition, single } from "./nodes.ts";
import { listNamed, type Place, placeOf, repeatsOf, type Scope } from "./paths.ts";
import {
  call,
  connect,
  differing,
  type Facts,
  isBlank,
  number,
  type Phrase,
  partsIn,
  settled,
  text,
} from "./phrase.ts";
import { MAX_LENGTH, NAME, read } from "./read.ts";
import { translate } from "./translate.ts";

export type Translated =
  | { readonly formula: string; readonly differences: Difference[]; readonly fault?: undefined }
  | { readonly fault: string; readonly formula?: undefined; readonly differences?: undefined };

export type CalculatedType = "real" | "text" | "note" | "boolean" | "date" | "time" | "datetime";

const NAMES = new RegExp(NAME, "gu");
/** Matches signs that a formula gives long text: a line end, a tab, or a join over many rows. */
const LONG = /\\[nrt]|\bjoin\(/;

export class Formulas {
  readonly #survey: Survey;
  readonly #byName = new Map<string, SurveyNode[]>();
  /** The calculations whose results may not fit in a one-line text field. */
  readonly #long = new Set<SurveyNode>();
  readonly #calculated = new Map<SurveyNode, Facts>();

  constructor(survey: Survey) {
    this.#survey = survey;
    const all = [...survey.children];
    for (const node of all) {
      all.push(...node.children);
      if (!this.#byName.get(node.name)?.push(node)) this.#byName.set(node.name, [node]);
    }
  }

  /**
   * Translates one XPath column of a node. A `relevant` leaves out the conditions of the node's
   * groups. A `constraint` passes when the answer is blank.
   */
  of(node: SurveyNode, column: XPathColumn): Translated {
    try {
      const phrase = this.#phrase(node, column);
      return { formula: write(phrase, MAX_LENGTH), differences: differencesOf(phrase, column) };
    } catch (error) {
      if (error instanceof FormulaError) return { fault: error.message };
      throw error;
    }
  }

  /** Returns the type of field that can hold a calculation's result. */
  typeOf(node: SurveyNode): CalculatedType {
    const { kind } = this.#factsOf(node);
    if (kind === "number") return "real";
    if (kind !== "text" && kind !== "multi" && kind !== "blank") return kind;
    return this.#long.has(node) ? "note" : "text";
  }

  /** Returns every node whose name appears in the XPath, which may be more than it reads. */
  namedIn(xpath = ""): SurveyNode[] {
    return (xpath.match(NAMES) ?? []).flatMap((name) => this.#byName.get(name) ?? []);
  }

  /**
   * Infers a calculation's kind, after those of the calculations that it reads. This uses its own
   * stack, since a chain of calculations can be deeper than the call stack.
   */
  #infer(start: SurveyNode): void {
    const [open, entered] = [[start], new Set<SurveyNode>()];
    for (let node = open.at(-1); node; node = open.at(-1)) {
      if (node.kind !== "calculated" || this.#calculated.has(node)) open.pop();
      else if (entered.has(node)) {
        // In a cycle, a formula that reads this node before it is inferred treats it as text.
        this.#calculated.set(node, { kind: "text" });
        this.#calculated.set(node, this.#result(node));
      } else {
        entered.add(node);
        open.push(...this.namedIn(node.xpath.calculation).filter((each) => !entered.has(each)));
      }
    }
  }

  #result(node: SurveyNode): Facts {
    try {
      const result = this.#phrase(node, "calculation");
      const { kind, isCode, isInexact } = result;
      const readsLong = this.namedIn(node.xpath.calculation).some((each) => this.#long.has(each));
      if (kind === "text" && !isCode && (readsLong || LONG.test(write(result, MAX_LENGTH))))
        this.#long.add(node);
      // Collect keeps the kind of a result, and stores nothing for NaN.
      const facts = { ...shared([result]), isInexact, blankIsEmpty: true };
      return kind === "blank" ? { kind: "text" } : { kind, ...facts };
    } catch (error) {
      if (error instanceof FormulaError) return { kind: "text" };
      throw error;
    }
  }

  #factsOf(node: SurveyNode): Facts {
    const { kind, choices, isWhole } = node;
    if (kind === "choice" || kind === "multi") {
      const list = typeof choices === "string" ? this.#survey.list(choices) : undefined;
      const codes = list?.codes;
      return kind === "multi"
        ? { kind, codes }
        : { kind: "text", codes, isCode: list?.holdsCodes("code") };
    }
    const isPlain = kind === "number" || kind === "date" || kind === "time" || kind === "datetime";
    if (isPlain) return { kind, isWhole, blankIsEmpty: true };
    this.#infer(node);
    return this.#calculated.get(node) ?? { kind: "text" };
  }

  #named(name: string): SurveyNode {
    const [node, other] = this.#byName.get(name) ?? [];
    if (node && !other) return node;
    if (name.startsWith("last-saved#"))
      throw new FormulaError("a formula cannot read the last record that was saved");
    throw new FormulaError(`${node ? "more than one" : "no"} question is named ${quote(name)}`);
  }

  #phrase(node: SurveyNode, column: XPathColumn): Phrase {
    const outer: Scope = {
      survey: this.#survey,
      node,
      column,
      tested: [],
      level: 0,
      named: (name) => this.#named(name),
      factsOf: (each) => this.#factsOf(each),
    };
    const scope = column === "choice_filter" ? { ...outer, tested: [candidate(outer)] } : outer;
    // XLSForm has these words for true() and false().
    const xpath = (node.xpath[column] ?? "")
      .trim()
      .replace(/^(?:(yes|true)|no|false)(?:\(\))?$/i, (_all, yes) => `${!!yes}()`);
    const value = translate(read(xpath), scope);
    if (column === "repeat_count") return rowCount(asNumber(single(value)));
    if (column === "calculation" || column === "default")
      return fitted(single(value), node, this.#factsOf(node));
    if (column !== "constraint") return settled(condition(value), false);
    const check = settled(condition(value), true);
    const own: Phrase = { is: "field", kind: "text", name: node.id };
    return check.waits || ["note", "group", "repeat"].includes(node.kind)
      ? check
      : connect(isBlank(own), "or", check);
  }
}

function differencesOf(phrase: Phrase, column: XPathColumn): Difference[] {
  const parts = partsIn(phrase);
  const found = parts.flatMap(({ differences = [] }) => differences);
  if (column !== "calculation") return found;
  const isKept = parts.some((part) => part.is === "call" && Object.hasOwn(ONCE, part.name));
  const isOnce = phrase.is === "call" && phrase.name === "once";
  if (isKept && !isOnce && parts.some(({ is }) => is === "field")) found.push("once");
  if (parts.some(mayBeTruth)) found.push("mixed");
  if (hasOuterSpace(phrase, 0) || hasOuterSpace(phrase, -1)) found.push("spaces");
  return found;
}

/** Whether the phrase is text that was a boolean in one of its branches. */
function mayBeTruth({ branches }: Phrase): boolean {
  return !!branches?.slice(1).some(({ kind }) => kind === "boolean");
}

/** Whether quoted text may put a space at the start (0) or the end (-1) of the result. */
function hasOuterSpace(phrase: Phrase, end: 0 | -1): boolean {
  if (phrase.is !== "call") return /\s/.test(phrase.literal?.at(end) ?? "");
  const { name, args } = phrase;
  const outer = name === "concat" ? [args.at(end)] : name === "if" ? args.slice(1) : [];
  return outer.some((part) => hasOuterSpace(part as Phrase, end));
}

/** The choice that a filter is testing. */
function candidate(scope: Scope): Place {
  const { choices } = scope.node;
  if (typeof choices === "string")
    return { ...listNamed(choices, scope), steps: ["root", "item"], ways: ["choice"] };
  if (!choices || repeatsOf(choices).length === 0)
    throw new FormulaError("the question has no choices to filter");
  return { node: choices.parent, ways: [...placeOf(choices, scope).ways.slice(0, -1), "choice"] };
}

/** Converts a `repeat_count`. ODK drops a fraction, and gives no rows for a code such as -99. */
function rowCount(count: Phrase): Phrase {
  if (count.measures || /^\d+$/.test(count.literal ?? "")) return count;
  return call("number", "max", number(0), truncated(count));
}

/** Converts a result to the kind that the node's field holds. */
function fitted(phrase: Phrase, { kind, isWhole }: SurveyNode, { codes }: Facts): Phrase {
  if (kind === "number") return isWhole ? truncated(asNumber(phrase)) : asNumber(phrase);
  if (kind === "date" || kind === "datetime") return asDate(phrase, kind);
  if (kind === "time" && phrase.kind !== "time")
    return call("text", "format_date", settled(asClock(phrase)), text("%H:%M:%S"));
  if (phrase.kind === kind || (kind === "calculated" && phrase.kind !== "multi"))
    return settled(phrase);
  const result = differing(asText(phrase), phrase.kind === "boolean" && "truth");
  if (!result.literal || !codes || codes.has(result.literal)) return result;
  if (kind === "multi") return call("multi", "words", result);
  throw new FormulaError(`${quote(result.literal)} is not one of its choices`);
}
