// One data file: the records, or the rows of one group.

import type { Steps } from "../../../../screens/steps.ts";
import { printable } from "../../../../screens/text/width.ts";
import { guarded } from "../../formula-guard.ts";
import type { Line } from "../columns.ts";
import { type ExportTable, withInner } from "../table.ts";
import type { Datum } from "./data.ts";
import { Names } from "./names.ts";
import { ownVariable, rowVariable } from "./own-variables.ts";
import { type Variable, variablesOf } from "./variables.ts";

export interface DataTable {
  /** The name of the table's file, without the extension, and of its data frame in R. */
  readonly name: string;
  readonly group?: string;
  readonly label: string;
  readonly variables: readonly Variable[];
  /** The number of lines written so far. */
  lines: number;
}

/** Names that no data file may take: the codebook's, and those that Windows keeps for devices. */
const RESERVED_FILES = [
  ..."codebook con prn aux nul".split(" "),
  ..."123456789".split("").flatMap((digit) => [`com${digit}`, `lpt${digit}`]),
];

/** A spreadsheet reads such text as a number and not as a formula, so it needs no apostrophe. */
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]\d+)?$/;

/** Returns a table for the records, followed by one for each group. */
export function* dataTablesOf(records: ExportTable): Steps<DataTable[]> {
  const files = new Names(RESERVED_FILES);
  const tables: DataTable[] = [];
  for (const table of withInner(records)) {
    const { group, wording } = table;
    const name = files.take(group ?? "records");
    const keys = [...tables, { name, group }].flatMap((outer) =>
      outer.group && `${group}.`.startsWith(`${outer.group}.`)
        ? rowVariable(outer.name, outer.group)
        : [],
    );
    const variables = yield* variablesIn(table, keys);
    const count = tables.flatMap((each) => each.variables).find(({ field }) => field === group);
    tables.push({ name, group, label: count?.label ?? wording.title, variables, lines: 0 });
  }
  return tables;
}

function* variablesIn(
  { group, columns, wording }: ExportTable,
  keys: readonly Variable[],
): Steps<Variable[]> {
  const prefix = group ? `${group}.` : "";
  const variables: Variable[] = [];
  let boxes = 0;
  for (const column of columns) {
    const { name, source } = column;
    if (name === "_id") variables.push(ownVariable(column), ...keys);
    else if (!source && !group) variables.push(ownVariable(column));
    else if (source?.column.startsWith(prefix)) {
      const some = yield* variablesOf(column, source, wording, boxes);
      boxes += some.filter(({ ticks }) => ticks).length;
      variables.push(...some);
    }
  }
  yield* giveNames(variables);
  return variables;
}

/**
 * Gives each variable a unique name. Keys and built-in variables go first, so that their names are
 * the same in every file. Next come the fields whose ids can be used unchanged, then the other
 * fields, and last the extra variables, which are named after their fields.
 */
function* giveNames(variables: readonly Variable[]): Steps<void> {
  const names = new Names();
  const unnamed = new Set(variables);
  const turns: ((variable: Variable) => boolean)[] = [
    ({ role }) => role === "key" || role === "own",
    ({ role, name }) => role === "value" && names.accepts(name),
    ({ role }) => role === "value",
  ];
  for (const isDue of turns) {
    for (const variable of unnamed) {
      if (!isDue(variable)) continue;
      variable.name = names.take(variable.name);
      unnamed.delete(variable);
      yield;
    }
  }
  let stem = "";
  for (const variable of variables) {
    if (unnamed.has(variable)) variable.name = names.takeBeside(stem, variable.name);
    else stem = variable.name;
    yield;
  }
}

/** Returns the cells of some lines, and adds each cell to its variable's `Survey`. */
export function cellsOf(table: DataTable, lines: readonly Line[], plain: boolean): string[][] {
  table.lines += lines.length;
  return lines.map((line) =>
    table.variables.map((variable) => {
      const datum = variable.datumIn(line);
      return datum ? cellOf(variable, datum, plain) : "";
    }),
  );
}

function cellOf({ seen, isMultiline, reasons }: Variable, datum: Datum, plain: boolean): string {
  const { text } = datum;
  const clean = isMultiline ? text.replace(/[^\n\t]+/g, printable) : printable(text);
  const cell = NEGATIVE_NUMBER.test(clean) ? clean : guarded(clean, plain);
  seen.add(datum, cell);
  if (reasons) {
    for (const spelling of [clean, String(Number(text))])
      if (reasons.codes?.has(spelling)) seen.clashes.add(spelling);
  }
  return cell;
}
