// A screen's `lists`, each as a table of texts.

import { isMap, isScalar, isSeq, YAMLMap } from "yaml";
import { type Design, edited } from "./design.ts";
import { mapsIn, ScreenDocument } from "./document.ts";
import { setWords, wordsText } from "./words.ts";

export interface ListTable {
  readonly name: string;
  /** `code`, `label`, and any others. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const FIRST_COLUMNS = ["code", "label"];

export function listsIn(source: string): ListTable[] {
  const document = new ScreenDocument(source);
  const cellOf = (node: unknown): string =>
    isMap(node) ? wordsText(document, node) : textOf(node);
  return (document.lists?.items ?? []).map(({ key, value }) => {
    const choices = choicesIn(value);
    const columns = [
      ...new Set([...FIRST_COLUMNS, ...choices.flatMap((each) => [...each.keys()])]),
    ];
    const rows = choices.map((each) => columns.map((column) => cellOf(each.get(column))));
    return { name: textOf(key), columns, rows };
  });
}

function choicesIn(list: unknown): Map<string, unknown>[] {
  if (isMap(list))
    return list.items.map(
      ({ key, value }) =>
        new Map([
          ["code", key],
          ["label", value],
        ]),
    );
  return (isSeq(list) ? list.items : []).map((item) =>
    isMap(item)
      ? new Map(item.items.map(({ key, value }) => [textOf(key), value]))
      : new Map([["code", item]]),
  );
}

function textOf(node: unknown): string {
  return isScalar(node)
    ? String(node.value ?? "")
        .trim()
        .replace(/\n+/g, " ")
    : "";
}

/** Sets a list or, if it has no rows, removes it. A choice that stays keeps its comments. */
export function withList(design: Design, { name, columns, rows }: ListTable): Design {
  return edited(design, (document) => {
    const lists = document.lists ?? new YAMLMap();
    const was = lists.get(name);
    // Choices that differ in another column may share a code.
    const old = new Map<unknown, YAMLMap[]>();
    for (const choice of mapsIn(was))
      old.set(choice.get("code"), [...(old.get(choice.get("code")) ?? []), choice]);
    const choices = rows.map((row) => {
      const choice = old.get(row[0])?.shift() ?? document.flowMap([]);
      choice.items = choice.items.filter(({ key }) => columns.includes(textOf(key)));
      for (const [at, column] of columns.entries()) {
        if (column === "label") setWords(document, choice, column, row[at] ?? "");
        else document.setText(choice, column, row[at] ?? "");
      }
      return choice;
    });
    if (rows.length === 0) lists.delete(name);
    else if (isSeq(was)) was.items = choices;
    else lists.set(name, document.list(choices));
    document.makeRoom(document.root, "lists");
    if (lists.items.length > 0) document.root.set("lists", lists);
    else document.root.delete("lists");
  });
}
