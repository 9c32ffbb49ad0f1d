// The codebook describes every variable. It is written both as a CSV table and as JSON.

import { grouped } from "../../../../screens/text/phrases.ts";
import { printable } from "../../../../screens/text/width.ts";
import { guarded } from "../../formula-guard.ts";
import { NUMERAL } from "../cells.ts";
import { csvHeader, csvLines } from "../csv.ts";
import type { Wording } from "../wording.ts";
import type { Code } from "./code-list.ts";
import type { DataType } from "./data.ts";
import type { DataTable } from "./data-table.ts";
import { MAX_STRING, spssVariable } from "./spss-variable.ts";
import type { Variable } from "./variables.ts";

interface CodebookLine extends Pick<Variable, "name" | "field" | "role" | "label" | "notes"> {
  readonly type: DataType;
  readonly choice?: string;
  readonly codes?: readonly Code[];
  /**
   * The variable that holds this one's missing codes, and the value that SPSS gets for each code.
   */
  readonly missing?: { readonly variable: string; readonly spss: Record<string, string> };
}

const HEADER = ["file", "variable", "field", "type", "value", "label", "notes"];

/** Yields a line for each variable, followed by a line for each of its codes. */
export function* codebookCsv(tables: readonly DataTable[], plain: boolean): Generator<string> {
  const cellOf = (text: string): string =>
    NUMERAL.test(text) ? text : guarded(printable(text), plain);
  yield csvHeader(HEADER, plain);
  for (const table of tables) {
    for (const variable of table.variables) {
      const { name, field, type, label, notes, codes = [], missing } = entryOf(variable);
      const start = [`${table.name}.csv`, name, field];
      const line = (...cells: string[]): string => csvLines([[...start, ...cells].map(cellOf)]);
      yield line(type, "", label, [...notes, ...missingNotes(missing)].join(" "));
      for (const code of codes) yield line("code", code.value, code.label, noteOn(code));
    }
  }
}

/** Yields the JSON one variable at a time, so that the whole codebook is never in memory. */
export function* codebookJson(tables: readonly DataTable[], wording: Wording): Generator<string> {
  const opened = (members: object, list: string): string =>
    `${JSON.stringify(members).slice(0, -1)},"${list}":[`;
  const [latest] = wording.versions;
  const language = latest && (wording.languageIn(latest) ?? latest.languages?.[0]);
  const screen = { screen: latest?.name, version: latest?.version, title: wording.title, language };
  yield opened(screen, "files");
  for (const [place, { name, group, label, lines, variables }] of tables.entries()) {
    const file = { file: `${name}.csv`, group, label, lines };
    yield `${place > 0 ? "," : ""}\n  ${opened(file, "variables")}`;
    for (const [at, variable] of variables.entries())
      yield `${at > 0 ? "," : ""}\n    ${JSON.stringify(entryOf(variable))}`;
    yield "\n  ]}";
  }
  yield "\n]}\n";
}

function entryOf(variable: Variable): CodebookLine {
  const { name, field, role, label, seen, usualType, reasons, ticks } = variable;
  const codes = variable.codes?.inUse ?? [];
  const inSpss = [...spssVariable(variable).missing].map(([code, value]) => [code.value, value]);
  return {
    name,
    field,
    role,
    type: seen.typeOr(usualType),
    label,
    choice: ticks?.value,
    codes: codes.length > 0 ? codes : undefined,
    missing: reasons && { variable: reasons.name, spss: Object.fromEntries(inSpss) },
    notes: notesOn(variable),
  };
}

function notesOn({ name, field, role, notes, seen, usualType, ticks }: Variable): string[] {
  const isText = seen.typeOr(usualType) === "text";
  const all = [
    role === "value" &&
      name !== field.split(".").at(-1) &&
      "It is renamed, since R or SPSS would not take its id, or would take it for another.",
    role === "key" && "A key, by which the files are joined.",
    ...notes,
    ticks && `Whether the choice ${ticks.value} is ticked. Blank if it was not asked or answered.`,
    isText &&
      seen.types.size > 1 &&
      `It is text, since its type differs between versions: ${[...seen.types].join(", ")}.`,
    seen.hasUnfit && "It is text, since some value is too long or too large to be kept otherwise.",
    seen.hasEarlyDate && !isText && "In SPSS it is text, since some date is before 1582-10-15.",
    seen.bytes > MAX_STRING && `SPSS keeps only the first ${grouped(MAX_STRING)} bytes.`,
  ];
  return all.filter((note) => typeof note === "string");
}

function missingNotes(missing: CodebookLine["missing"]): string[] {
  if (!missing) return [];
  const moved = Object.entries(missing.spss).filter(([code, value]) => code !== value);
  const numbers = moved.map(([code, value]) => `${value} for ${code}`).join(", ");
  return [
    `Its missing codes are in ${missing.variable}.`,
    ...(numbers ? [`SPSS has ${numbers}.`] : []),
  ];
}

function noteOn({ value, code, version }: Code): string {
  return value === code ? "" : `The code ${code}, as it was in version ${version}.`;
}
