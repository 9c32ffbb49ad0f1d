// The functions that search a list of choices, or a file.

import { FormulaError } from "../../../../logic/term.ts";
import { quote } from "../../../../text/phrases.ts";
import { isPlainAscii } from "../../../../text/plain.ts";
import type { SurveyList, SurveyNode } from "../../survey.ts";
import { compared } from "../comparison.ts";
import { asString, chosen } from "../conversions.ts";
import { condition, single } from "../nodes.ts";
import {
  contextOf,
  type InList,
  listNamed,
  type Place,
  repeatsOf,
  rowOf,
  type Scope,
  step,
  testing,
} from "../paths.ts";
import {
  connect,
  differing,
  call as octetCall,
  type Phrase,
  settled,
  text,
  truth,
} from "../phrase.ts";
import { read } from "../read.ts";
import { valueAt } from "../values.ts";
import { type Call, expectCount, placeOfArg, valueOfArg, written } from "./call.ts";
import { joined } from "./texts.ts";

export const OF_LISTS: ReadonlyMap<string, (call: Call) => Phrase> = new Map(
  Object.entries({ pulldata, "jr:choice-name": choiceName, "jr:itext": itext }),
);

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Collect keeps the file in SQLite, which matches a key without regard to the case of A to Z. */
function pulldata(call: Call): Phrase {
  expectCount(call, 4, 4);
  const { scope } = call;
  const name = written(call, 0).replace(/\.csv$/i, "");
  const list = scope.survey.file(name) ?? listNamed(name, scope).list;
  const [column, keyColumn] = [columnIn(list, written(call, 1)), columnIn(list, written(call, 2))];
  const key = asString(valueOfArg(call, 3));
  const keys = list.cells(list.columnFor(keyColumn) ?? "");
  const small = keys.map((each) => each.replace(/[A-Z]+/g, (run) => run.toLowerCase()));
  // Searching an added lower-case column lets the list's index still find the row.
  const isSmall = small.every((each, at) => each === keys[at]);
  const searched = isSmall ? keyColumn : list.derive(`${keyColumn}_lower`, small);
  const items = { list, steps: [], ways: ["all"] } as const;
  const where = has(items, searched, inSmallLetters(key, small), scope);
  return firstOf(items, column, where, scope);
}

/** Finds a column as Collect does, ignoring case and reading each non-word character as `_`. */
function columnIn(list: SurveyList, name: string): string {
  const folded = (each: string): string => each.trim().replace(/\W/g, "_").toLowerCase();
  const names = [...list.columns.keys()];
  const found = names.includes(name) ? name : names.find((each) => folded(each) === folded(name));
  if (found) return found;
  throw new FormulaError(`the list ${list.id} has no column ${quote(name)}`);
}

function inSmallLetters(key: Phrase, keys: readonly string[]): Phrase {
  const all = keys.join("");
  if (all === all.toUpperCase() && all === all.toLowerCase()) return key;
  if (isPlainAscii(all)) return octetCall("text", "lower", key);
  return octetCall("text", "translate", key, text(CAPITALS), text(CAPITALS.toLowerCase()));
}

function choiceName(call: Call): Phrase {
  expectCount(call, 2, 2);
  const { scope } = call;
  const place =
    call.args[1]?.is === "text" ? call.place(read(written(call, 1))) : placeOfArg(call, 1);
  const question = place.list ? undefined : place.node;
  if (!question?.choices)
    throw new FormulaError("jr:choice-name names no question that has choices");
  const code = asString(valueOfArg(call, 0));
  if (typeof question.choices !== "string") return code;
  const items = listNamed(question.choices, scope);
  // A file's codes may be in a column of any name.
  const [codes = ""] = [...items.list.columns].find(([, id]) => id === "code") ?? [];
  const where = connect(has(items, codes, code, scope), "and", filterOf(question, items, call));
  return withAnswers(firstOf(items, "itextId", where, scope), items.list, call);
}

/** Where choices share a code, only the question's filter can tell which of them is meant. */
function filterOf(question: SurveyNode, items: InList, { scope, value }: Call): Phrase {
  const filter = question.xpath.choice_filter;
  if (!filter || !items.list.sharesCodes) return truth(true);
  const repeat = repeatsOf(question).at(-1);
  if (repeat && repeat !== rowOf(scope))
    throw new FormulaError(`choices of ${question.name} share a name, so it is for their own row`);
  const within = testing(itemOf(items, scope), { ...scope, node: question });
  return settled(condition(value(read(filter), within)), false);
}

function itext(call: Call): Phrase {
  expectCount(call, 1, 1);
  const place = placeOfArg(call, 0);
  if (!place.list || place.steps[2] !== "itextId")
    throw new FormulaError("jr:itext can read only the itextId of a list's item");
  return withAnswers(single(valueAt(place, call.scope)), place.list, call);
}

/** Expands a label from the list, replacing each `${name}` with the answer. */
function withAnswers(label: Phrase, list: SurveyList, { scope, value }: Call): Phrase {
  const plain = differing(label, list.isTranslated && "language");
  return list.quotingLabels(scope.node.language).reduceRight((otherwise, quoting) => {
    const parts = quoting
      .split(/(\$\{[^{}]+\})/)
      .map((part, at) => (at % 2 ? single(value(read(part))) : text(part)));
    const isIt = compared(label, "=", text(quoting), scope.column === "constraint");
    return chosen(isIt, joined(parts), otherwise);
  }, plain);
}

function itemOf(items: InList, scope: Scope): Place {
  return step(step(items, "root", scope), "item", scope);
}

/** The condition that an item has `key` in a column. */
function has(items: InList, column: string, key: Phrase, scope: Scope): Phrase {
  const item = contextOf(testing(itemOf(items, scope), scope));
  const held = single(valueAt(step(item, column, scope), scope));
  // Marking the cell as filled gives a plain `==` even in a check, so the list's index is used.
  const inCheck = scope.column === "constraint";
  return settled(compared({ ...held, isFilled: true }, "=", key, inCheck), false);
}

/** Returns a column's cell in the first item that meets a condition. */
function firstOf(items: InList, column: string, where: Phrase, scope: Scope): Phrase {
  return single(valueAt({ ...step(itemOf(items, scope), column, scope), where }, scope));
}
