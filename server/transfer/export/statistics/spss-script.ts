// Writes `load.sps`, for IBM SPSS and PSPP. Text from a screen enters the script only through
// `literal`, never in a comment.

import { showChoice } from "../../../../screens/fields/choices.ts";
import { isPlainAscii } from "../../../../screens/text/plain.ts";
import { printable, UNPRINTABLE } from "../../../../screens/text/width.ts";
import { FORMULA_STARTS } from "../../formula-guard.ts";
import type { DataTable } from "./data-table.ts";
import { LINE_END_STAND_IN, oneLineFile } from "./spss-data.ts";
import { MAX_MISSING, type SpssVariable, spssVariable } from "./spss-variable.ts";
import type { Variable } from "./variables.ts";
import { cut, piecesOf } from "./words.ts";

/** SPSS's limits on a variable's label and on a value's label, in bytes. */
const MAX_LABEL = 255;
const MAX_VALUE_LABEL = 120;

/**
 * The most characters in one piece of a string literal. At four bytes each, a piece and a name
 * still fit within SPSS's limit of 251 bytes for a line.
 */
const PIECE_LENGTH = 40;
/**
 * The most bytes that a value can have and still share its line with a label, or with two names.
 */
const MAX_SHARING = 20;

/** The commands that are followed by free text. Each can be abbreviated to three letters. */
const TEXT_COMMANDS = ["COMMENT", "DEFINE", "DOCUMENT", "SUBTITLE", "TITLE"];

const OPENING = `\uFEFF* Encoding: UTF-8.
* Reads the data files in this folder, and saves each as a .sav file beside them.
* In SPSS, run: INSERT FILE='this folder/load.sps' CD=YES.
* With PSPP, run in this folder: pspp load.sps.
`;

const UTF_8 = `
* Without this, PSPP keeps only the characters of the system's own encoding.
SET LOCALE='UTF-8'.
`;

const BOOLEAN_LABELS = [
  ["0", "No"],
  ["1", "Yes"],
] as const;

export function* spssScript(tables: readonly DataTable[]): Generator<string> {
  yield OPENING;
  yield* locale(tables);
  yield "\nPRESERVE.\nSET DECIMAL=DOT.\n";
  for (const table of tables) yield* commandsFor(table);
  yield "\nRESTORE.\nGET FILE='records.sav'.\n";
}

function* commandsFor(table: DataTable): Generator<string> {
  yield `
GET DATA /TYPE=TXT /FILE='${oneLineFile(table) ?? `${table.name}.csv`}' /ENCODING='UTF8'
  /ARRANGEMENT=DELIMITED /DELCASE=LINE /FIRSTCASE=2 /DELIMITERS=',' /QUALIFIER='"'
  /VARIABLES=`;
  for (const variable of table.variables) {
    const [{ name }, { format }] = [variable, spssVariable(variable)];
    yield startsText(name) ? ` ${name}\n    ${format}` : `\n    ${name} ${format}`;
  }
  yield `.\nDATAFILE ATTRIBUTE ATTRIBUTE=Title(${literal(cut(table.label, MAX_LABEL))}).\n`;
  for (const variable of table.variables) {
    yield "\n";
    yield* descriptions(variable, spssVariable(variable));
    for (const command of repairs(variable)) yield `${command}.\n`;
  }
  // Missing codes are put in last, because they match only after `repairs` has restored them.
  yield "\n";
  for (const variable of table.variables) yield recoded(variable);
  yield `SAVE OUTFILE='${table.name}.sav'.\n`;
}

/** Whether PSPP, even within a command, would read a line starting with this name as free text. */
function startsText(name: string): boolean {
  return name.length >= 3 && TEXT_COMMANDS.some((word) => word.startsWith(name.toUpperCase()));
}

function* descriptions(variable: Variable, spss: SpssVariable): Generator<string> {
  const { name, label, seen, usualType } = variable;
  const type = seen.typeOr(usualType);
  yield `VARIABLE LABELS ${name} ${literal(cut(printable(label), MAX_LABEL))}.\n`;
  if (spss.shown) yield `FORMATS ${name} (${spss.shown}).\n`;
  const isNominal = spss.kind === "string" || type === "choice" || type === "boolean";
  yield `VARIABLE LEVEL ${name} (${isNominal ? "NOMINAL" : "SCALE"}).\n`;

  const labels = [
    ...(type === "boolean" ? BOOLEAN_LABELS : []),
    ...spss.choices.map((code) => [code.value, code.label] as const),
    ...[...spss.missing].map(
      ([code, value]) => [value, value === code.code ? code.label : showChoice(code)] as const,
    ),
  ];
  if (labels.length > 0) yield `VALUE LABELS ${name}`;
  for (const [value, words] of labels) {
    const text = literal(cut(printable(words), MAX_VALUE_LABEL));
    yield `\n  ${constant(spss, value)}${gapFor(value)}${text}`;
  }
  if (labels.length > 0) yield ".\n";

  const missing = [...(spss.kind === "string" ? [""] : []), ...spss.missing.values()];
  if (missing.length > MAX_MISSING) {
    const numbers = missing.map(Number);
    yield `MISSING VALUES ${name} (${Math.min(...numbers)} THRU ${Math.max(...numbers)}).\n`;
  } else if (missing.length > 0)
    yield `MISSING VALUES ${name} (${missing.map((value) => constant(spss, value)).join(", ")}).\n`;
}

/** Yields commands that undo the file's escapes: added apostrophes and replaced line breaks. */
function* repairs({ name, seen }: Variable): Generator<string> {
  if (seen.hasGuard) {
    const starts = Array.from(FORMULA_STARTS, character).join(", ");
    yield `IF (SUBSTR(${name}, 1, 1) = "'" AND
    ANY(SUBSTR(LTRIM(${name}, "'"), 1, 1), ${starts})) ${name} =
  SUBSTR(${name}, 2)`;
  }
  if (seen.hasLineEnd) {
    yield `COMPUTE ${name} =
  REPLACE(${name}, STRING(${LINE_END_STAND_IN}, PIB1), STRING(10, PIB1))`;
  }
}

/** Returns commands that copy each missing code into the variable, as a user-missing value. */
function recoded(variable: Variable): string {
  const { name, reasons } = variable;
  if (!reasons) return "";
  const [spss, why] = [spssVariable(variable), spssVariable(reasons)];
  const commands = [...spss.missing].map(([code, value]) => {
    const test = `${reasons.name} =${gapFor(code.value)}${constant(why, code.value)}`;
    return `IF (${test}) ${name} = ${constant(spss, value)}.\n`;
  });
  return commands.join("");
}

/** A literal cannot hold a control character, so that is given by its code. */
function character(text: string): string {
  return UNPRINTABLE.test(text) ? `STRING(${text.charCodeAt(0)}, PIB1)` : literal(text);
}

function gapFor(value: string): string {
  return Buffer.byteLength(value) > MAX_SHARING ? "\n    " : " ";
}

function constant({ kind }: SpssVariable, value: string): string {
  return kind === "string" ? literal(value) : value;
}

/**
 * Returns an SPSS string literal, in pieces joined by `+`. Within quotes, only a quote or a line
 * break is special. Every line ends in a quote or a `+`.
 */
function literal(text: string): string {
  const pieces = piecesOf(printable(text), PIECE_LENGTH);
  return pieces.map((piece) => `'${piece.replaceAll("'", "''")}'`).join(" +\n    ");
}

/** Yields `SET LOCALE` only if some text is not ASCII, because SPSS keeps that setting for good. */
function* locale(tables: readonly DataTable[]): Generator<string> {
  for (const table of tables) {
    for (const { label, seen, codes } of table.variables) {
      const words = [table.label, label, ...(codes?.inUse ?? []).map(showChoice)];
      if (!seen.isAscii || !words.every(isPlainAscii)) {
        yield UTF_8;
        return;
      }
      yield ""; // The empty text only lets the caller pause.
    }
  }
}
