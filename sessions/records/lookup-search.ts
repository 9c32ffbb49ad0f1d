// Lists the records that a lookup field could name, for someone who knows only part of a name.

import type { Lookup } from "../../screens/answers/lookups.ts";
import { elided } from "../../screens/answers/questions.ts";
import { holdsOneValue } from "../../screens/definition/lookup-target.ts";
import type { Screen } from "../../screens/definition/screen.ts";
import { fieldAt } from "../../screens/definition/screen.ts";
import { foldCase } from "../../screens/fields/characters.ts";
import { choiceWithCode } from "../../screens/fields/choices.ts";
import type { Choice, Field } from "../../screens/fields/field.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { isIndexed } from "../../screens/fields/unique-key.ts";
import { rowsIn, type Values, valueIn } from "../../screens/fields/value.ts";
import { isKept, requiredBy } from "../../screens/logic/lookup-filter.ts";
import { say } from "../../screens/messages/message.ts";
import { targetOf } from "./lookup-target.ts";
import type { RecordAccess } from "./lookups.ts";

const MOST_MATCHES = 50;

/** Keys wait while a search runs, so after this long it returns what it has found. */
const PATIENCE_MS = 2000;

/**
 * Finds the latest records whose key or listed values contain every word of the text. Each is
 * returned as a choice, with its key as the code.
 */
export async function searchLookup(
  { catalog, records }: RecordAccess,
  from: Screen,
  { column, value: text, given }: Lookup,
): Promise<Choice[] | Refusal> {
  const target = await targetOf(catalog, from, column);
  if (target instanceof Refusal) return target;
  const { screen, key, filter } = target;
  const listed = screen.fields.filter(
    (field) => holdsOneValue(field) && !field.secret && !field.hidden && field !== key,
  );
  const words = foldCase(String(text)).match(/\S+/g) ?? [];
  const required = Object.entries(filter ? requiredBy(filter, given) : {}).flatMap(([id, value]) =>
    typeof value === "string" && isIndexed(fieldAt(screen, id), "text") ? [[value]] : [],
  );
  const terms = [...required, ...words.map((word) => [word, ...codesMeaning(word, listed)])];
  const deadline = performance.now() + PATIENCE_MS;
  const matches: Choice[] = [];
  for await (const some of records.searchByTerms(screen.name, terms)) {
    for (const { values } of some) {
      const code = String(valueIn(values, key.id) ?? "");
      const label = labelOf(values, listed);
      const folded = foldCase(`${code} ${label}`);
      const isMatch = code && words.every((word) => folded.includes(word));
      if (isMatch && isKept(filter, values, given)) matches.push({ code, label });
    }
    if (matches.length >= MOST_MATCHES) break;
    if (performance.now() < deadline) continue;
    if (matches.length > 0) break;
    return new Refusal(say("search-too-long", { screen: screen.title }));
  }
  return matches.slice(0, MOST_MATCHES);
}

/** Returns the codes of the choices whose label contains `word`, since records store only codes. */
function codesMeaning(word: string, fields: readonly Field[]): string[] {
  const choices = fields.flatMap((field) => field.choices ?? []);
  return choices.flatMap(({ code, label }) => (foldCase(label).includes(word) ? code : []));
}

/** Lists a record's values as stored, since a field may have had another type when it was saved. */
function labelOf(values: Values, fields: readonly Field[]): string {
  const parts = fields.flatMap((field) => {
    const value = valueIn(values, field.id);
    if (value === null || typeof value === "boolean" || rowsIn(value).length > 0) return [];
    const texts = [value].flat().map(String);
    return field.choices
      ? texts.map((code) => elided(choiceWithCode(field, code)?.label ?? "") || code)
      : texts;
  });
  return parts.join(", ").replace(/\s+/g, " ");
}
