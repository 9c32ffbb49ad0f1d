// Finds what every record that passes a formula must have, so that the database can pass over most
// of the others. The formula itself never reaches the database.

import type { MergedField } from "../definition/all-versions.ts";
import { findField } from "../definition/screen.ts";
import { typeOf } from "../fields/field-types.ts";
import { holdsGtin, isIndexed } from "../fields/unique-key.ts";
import type { Values } from "../fields/value.ts";
import type { Expression } from "../logic/expression.ts";
import { conjunctsOf, equalitiesOf } from "../logic/expression.ts";
import { functionName } from "../logic/functions/definition.ts";
import { temporalKind } from "../logic/temporal.ts";

/** A field, and the text of the literal that it has to equal. */
type Equality = readonly [MergedField, text: string];

/** Returns lists of texts. A record that passes has one text of each list among its values. */
export function requiredTexts(tree: Expression, fields: readonly MergedField[]): string[][] {
  const textsOf = (node: Expression): string[] | undefined => {
    if (node.is === "infix" && node.operator === "or") {
      const [left, right] = [textsOf(node.left), textsOf(node.right)];
      return left && right && [...left, ...right];
    }
    if (isCall(node, "any") && node.args[0]) return textsOf(node.args[0]);
    const [one, other] = isCall(node, "same") ? node.args : (equalitiesOf(node)[0] ?? []);
    const [field, text] =
      (one && other && (equality(one, other, fields) ?? equality(other, one, fields))) || [];
    // A GTIN may be stored with more or fewer leading zeros.
    return field && text ? [holdsGtin(field) ? text.replace(/^0+/, "") : text] : undefined;
  };
  return conjunctsOf(tree)
    .map(textsOf)
    .filter((texts) => texts !== undefined);
}

/** Returns the values that top-level fields must have, as far as an index of them can tell. */
export function requiredValues(tree: Expression, fields: readonly MergedField[]): Values {
  const required = equalitiesOf(tree).flatMap(([one, other]) => {
    const [field, text] = equality(one, other, fields) ?? [];
    return field && fields.includes(field) ? [[field.id, text]] : [];
  });
  return Object.fromEntries(required);
}

function isCall(node: Expression, name: string): node is Extract<Expression, { is: "call" }> {
  return node.is === "call" && functionName(node.name) === name;
}

function equality(
  name: Expression,
  literal: Expression,
  fields: readonly MergedField[],
): Equality | undefined {
  if (name.is !== "field" || !("text" in literal)) return undefined;
  const ids = [name.name, ...(name.steps ?? []).filter((step) => typeof step === "string")];
  const field: MergedField | undefined = findField({ fields }, ids.join("."));
  if (!field || field.isRetyped || field.isRemoved) return undefined;
  const { is, text } = literal;
  const kind = is === "number" ? /^[1-9]\d{0,14}$/.test(text) && "number" : is === "text" && "text";
  const isDate = kind === "text" && typeOf(field).kind === "date" && temporalKind(text) === "date";
  return kind && text.trim() !== "" && isIndexed(field, isDate ? "date" : kind)
    ? [field, text.trim()]
    : undefined;
}
