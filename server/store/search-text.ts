// Neither database ignores case and accents in every script and locale, so text is folded before it is stored.

import { foldAccents } from "../../screens/fields/characters.ts";
import { rowsIn, type Value, type Values } from "../../screens/fields/value.ts";
import { finish, type Steps } from "../../screens/steps.ts";
import { isPlainAscii, isPlainLatin } from "../../screens/text/plain.ts";

/** The most characters that are folded without a pause. */
const MOST_AT_ONCE = 10_000;

/**
 * Returns the folded text in which searches look. Returns `null` if `json` is all ASCII,
 * because SQL can then put it in lower case by itself.
 * A caller that has the `values` of `json` may give them, so that it need not be parsed.
 */
export function* searchText(json: string, values?: Values): Steps<string | null> {
  if (isPlainAscii(json)) return null;
  // No Latin letter depends on its neighbours, so the text can be folded whole, syntax and all.
  if (json.length <= MOST_AT_ONCE && isPlainLatin(json)) return foldAccents(json.slice(1, -1));
  return yield* foldedEntries(values ?? JSON.parse(json));
}

function* foldedEntries(values: Values): Steps<string> {
  const entries: string[] = [];
  for (const [id, value] of Object.entries(values)) {
    const rows = rowsIn(value);
    const text = rows.length > 0 ? yield* foldedRows(rows) : foldedJson(value);
    entries.push(`${foldedJson(id)}:${text}`);
    yield;
  }
  return entries.join(",");
}

function* foldedRows(rows: readonly Values[]): Steps<string> {
  const texts: string[] = [];
  for (const row of rows) texts.push(`{${yield* foldedEntries(row)}}`);
  return `[${texts.join(",")}]`;
}

/** Returns a field's id and value as they appear in a search text. */
export function foldedEntry([id, value]: readonly [string, Value]): string {
  return `${foldedJson(id)}:${foldedJson(value)}`;
}

export function foldedJson(value: Value): string {
  const rows = rowsIn(value);
  if (rows.length > 0) return finish(foldedRows(rows));
  if (Array.isArray(value)) return JSON.stringify(value.map(foldAccents));
  return JSON.stringify(typeof value === "string" ? foldAccents(value) : value);
}
