// Writes `load.R`, in base R. Text from a screen enters the script only through `literal`, never in
// a comment or a name.

import { printable } from "../../../../screens/text/width.ts";
import { GUARDED_PATTERN } from "../../formula-guard.ts";
import type { Code } from "./code-list.ts";
import type { DataTable } from "./data-table.ts";
import type { Variable } from "./variables.ts";
import { piecesOf } from "./words.ts";

/**
 * R limits the length of a string that has escapes, and its console limits the length of a line.
 */
const PIECE_LENGTH = 300;
const SHORT_LINE = 80;

/**
 * The start of every script. Its helpers' names begin with a dot, so they cannot clash with a
 * table's. `scan` gets explicit options, so that it reads the same in every locale.
 */
const OPENING = String.raw`# Reads the data files in this folder, each into a data frame of the same name.
# Run: source("this folder/load.R", chdir = TRUE)

# Gives a function that turns a column of text into a variable.
.variable <- function(type, label, codes = character(), labels = character()) {
  function(text) {
    guarded <- grepl(${JSON.stringify(GUARDED_PATTERN)}, text, useBytes = TRUE)
    text[guarded] <- substring(text[guarded], 2)
    text[!nzchar(text)] <- NA
    part <- function(from) as.numeric(substr(text, from, from + 1))
    values <- switch(type,
      text = text,
      integer = as.integer(text),
      number = as.numeric(text),
      boolean = text == "1",
      date = as.Date(text, format = "%Y-%m-%d"),
      time = as.difftime(3600 * part(1) + 60 * part(4) + part(7), units = "secs"),
      datetime = as.POSIXct(text, format = "%Y-%m-%d %H:%M:%OS", tz = "UTC"),
      choice = structure(match(text, codes), levels = labels, codes = codes, class = "factor")
    )
    structure(values, label = label)
  }
}

.table <- function(file, label, variables) {
  columns <- scan(file, what = rep(list(""), length(variables)), sep = ",", quote = "\"", skip = 1,
    na.strings = character(), multi.line = FALSE, encoding = "UTF-8", quiet = TRUE)
  structure(Map(function(read, text) read(text), variables, columns),
    row.names = seq_along(columns[[1]]), label = label, class = "data.frame")
}
`;

/** R's largest integer. A variable with a larger whole number is read as doubles. */
const MAX_INTEGER = 2 ** 31 - 1;

export function* rScript(tables: readonly DataTable[]): Generator<string> {
  yield OPENING;
  for (const { name, label, variables } of tables) {
    yield `\n${name} <- .table("${name}.csv", ${literal(label)}, list(`;
    for (const [at, variable] of variables.entries()) {
      yield `${at > 0 ? "," : ""}\n  ${variable.name} = `;
      yield* definition(variable);
    }
    yield "\n))\n";
  }
  yield "\nrm(.table, .variable)\n";
}

function* definition({ label, seen, usualType, codes }: Variable): Generator<string> {
  const type = seen.typeOr(usualType);
  const isWide = type === "integer" && Math.max(seen.most, -seen.least) > MAX_INTEGER;
  yield `.variable("${isWide ? "number" : type}", ${literal(label)}`;
  const choices = (type === "choice" && codes?.inUse) || [];
  if (choices.length > 0) {
    yield ",\n    codes = ";
    yield* vector(choices.map(({ value }) => value));
    yield ",\n    labels = ";
    yield* vector(levelsOf(choices));
  }
  yield ")";
}

/** The levels of a factor must differ, so a label that two codes share is followed by the code. */
function levelsOf(choices: readonly Code[]): string[] {
  const counts = new Map<string, number>();
  const labels = choices.map(({ label }) => printable(label));
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return choices.map(({ value }, at) => {
    let level = labels[at] as string;
    if (counts.get(level) === 1) return level;
    while (counts.has(level)) level = `${level} (${value})`;
    counts.set(level, 0);
    return level;
  });
}

/** Yields an R vector of strings: on one line if it is short, and otherwise one string per line. */
function* vector(texts: readonly string[]): Generator<string> {
  const line = texts.slice(0, SHORT_LINE).map(literal).join(", ");
  if (line.length <= SHORT_LINE) return yield `c(${line})`;
  for (const [at, text] of texts.entries()) yield `${at > 0 ? "," : "c("}\n      ${literal(text)}`;
  yield ")";
}

/** Returns an R string literal. It is escaped to ASCII, so it means the same in every locale. */
function literal(text: string): string {
  const pieces = piecesOf(printable(text), PIECE_LENGTH).map(
    (piece) => `"${piece.replace(/["\\]|[^ -~]/gu, escaped)}"`,
  );
  return pieces.length === 1 ? `${pieces[0]}` : `paste0(${pieces.join(",\n      ")})`;
}

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80) return `\\${character}`;
  const digits = code.toString(16);
  return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}
