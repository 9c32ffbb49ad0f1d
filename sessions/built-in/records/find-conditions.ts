// Reads the Field and the Value that are typed in Find as one more condition.

import { OctetError } from "../../../screens/errors.ts";
import { foldAccents } from "../../../screens/fields/characters.ts";
import { codeOf, decodeText } from "../../../screens/fields/check-text.ts";
import { columnsOf, type Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { anyOf, say } from "../../../screens/messages/message.ts";
import type { Comparison } from "../../../screens/searching/conditions.ts";
import { comparisonsOf, conditionFormula } from "../../../screens/searching/conditions.ts";
import { quote } from "../../../screens/text/phrases.ts";
import { closestName } from "../../../screens/text/spelling.ts";
import type { Room } from "../../programs/room.ts";
import type { RecordFilter } from "../../storage/records.ts";

export interface Conditions {
  readonly filter: RecordFilter & { readonly screen: string };
  /** Each condition as it was typed. */
  readonly words: readonly string[];
}

interface Refused {
  readonly refused: "field" | "value";
  readonly reason: Text;
}

/** What the record itself says, besides its fields. */
const OPERATOR: Field = { id: "_operator", type: "text", label: "operator" };

export async function withCondition(
  room: Room,
  { filter, words }: Conditions,
  name: string,
  text: string,
): Promise<Conditions | Refused> {
  const added =
    name === "" ? await onAnyField(room, filter, text) : await onField(room, filter, name, text);
  if ("refused" in added) return added;
  const where = [filter.where, added.where]
    .flatMap((formula) => (formula ? `(${formula})` : []))
    .join(" and ");
  return {
    filter: { ...filter, ...added, where: where || undefined },
    words: [...words, [name, !added.having && text].filter(Boolean).join(" ")],
  };
}

/** A text that starts with `=` is a formula. Any other is searched for. */
async function onAnyField(
  { records }: Room,
  filter: Conditions["filter"],
  text: string,
): Promise<RecordFilter | Refused> {
  if (!/^=./.test(text)) {
    if (filter.search && text) return { refused: "field", reason: say("find-needs-field") };
    return { search: text || filter.search };
  }
  // A space takes the place of the sign, so that a fault counts characters as they were typed.
  const where = text.replace("=", " ");
  try {
    await records.list({ ...filter, where, limit: 0 });
    return { where };
  } catch (error) {
    if (!(error instanceof OctetError) || !error.faults[0]) throw error;
    return { refused: "value", reason: error.faults[0].message };
  }
}

async function onField(
  { records }: Room,
  filter: Conditions["filter"],
  name: string,
  text: string,
): Promise<RecordFilter | Refused> {
  const named = fieldNamed(
    filter.screen,
    [...(await records.fieldsOf(filter.screen)), OPERATOR],
    name,
  );
  if ("refused" in named) return named;
  const [column, field] = named;
  const [comparison, rest] = comparisonIn(field, text);
  if (!field.secret) {
    const where = conditionFormula(column, field, comparison, rest);
    return where instanceof Refusal ? { refused: "value", reason: where.reason } : { where };
  }
  // Any other comparison would let a secret be guessed a little at a time.
  if (comparison !== "=" || filter.having) return { refused: "value", reason: say("find-secret") };
  const value = codeOf(field, rest) ?? decodeText(field, rest);
  if (value instanceof Refusal) return { refused: "value", reason: value.reason };
  return { having: [column, value], anyCase: !field.choices };
}

/** Splits off a leading sign, if it suits the field. A missing code such as `<LOD` stays whole. */
function comparisonIn(field: Field, text: string): [Comparison, string] {
  const signs = codeOf(field, text) ? [] : comparisonsOf(field);
  const sign = signs.findLast((each) => text.startsWith(each));
  return sign ? [sign, text.slice(sign.length).trim()] : ["=", text];
}

function fieldNamed(
  screen: string,
  fields: readonly Field[],
  sought: string,
): [string, Field] | Refused {
  const columns = columnsOf(fields);
  const all = columns.filter(([column, { id, label, translations = {} }]) =>
    [column, id, label, ...Object.values(translations).flatMap((each) => each.label ?? [])].some(
      (word) => foldAccents(word) === foldAccents(sought),
    ),
  );
  const named = all.length > 1 ? all.filter(([, field]) => field !== OPERATOR) : all;
  // A top-level field wins over a field of the same name inside a group.
  const [column, field] =
    named.find(([each]) => each === sought) ??
    named.find(([each, { id }]) => each === id || named.length === 1) ??
    [];
  if (column && field && !field.fields) return [column, field];
  if (field?.fields) {
    const ids = field.fields.map(({ id }) => id);
    return { refused: "field", reason: say("find-field-in-rows", { fields: ids.join(", ") }) };
  }
  if (named.length > 0)
    return {
      refused: "field",
      reason: say("find-which-field", { fields: anyOf(named.map(([each]) => each)) }),
    };
  const suggestion = closestName(
    sought,
    columns.flatMap(([each, { id }]) => [each, id]),
  );
  const reason = suggestion
    ? say("find-misspelt-field", { screen, field: quote(suggestion) })
    : say("find-no-field", { screen });
  return { refused: "field", reason };
}
