import type { Field } from "../fields/field.ts";
import { columnsOf } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { isStored } from "../fields/field-types.ts";
import { AND } from "../fields/unique-key.ts";
import { say } from "../messages/message.ts";
import { quote } from "../text/phrases.ts";
import { fieldAt, findField, type Screen } from "./screen.ts";

/** The fields that a lookup uses in the other screen: the key to match, and the members to read. */
export interface LookupTarget {
  readonly key: Field;
  /** Every field by which a record is found, with `key` first. */
  readonly keys: readonly Field[];
  readonly members: readonly string[];
}

/** Returns the fields that a column's lookup uses in `other`, or why `other` cannot be used. */
export function lookupTarget(from: Screen, column: string, other: Screen): LookupTarget | Refusal {
  const { name } = other;
  const named = (id: string): Field | undefined => {
    const field = findField(other, id);
    return field?.id === id && holdsOneValue(field) ? field : undefined;
  };
  const { key: keyId, keys: keyIds } = fieldAt(from, column);
  const key =
    keyId === undefined
      ? (other.fields.find((each) => each.unique && holdsOneValue(each)) ??
        named(other.identity?.join(AND) ?? ""))
      : named(keyId);
  if (!key) {
    return new Refusal(
      keyId === undefined
        ? say("lookup-without-unique", { screen: name })
        : say("lookup-without-key", { screen: name, field: quote(keyId) }),
    );
  }
  const members = [...(from.logic.rules.get(column)?.members ?? [])];
  for (const id of [key.id, ...(keyIds ?? []), ...members]) {
    const field = named(id);
    if (!field) return new Refusal(say("lookup-without-field", { screen: name, field: quote(id) }));
    if (field.secret) return new Refusal(say("lookup-of-secret", { field: id, screen: name }));
  }
  return { key, keys: keyIds?.flatMap((id) => named(id) ?? []) ?? [key], members };
}

export function noSuchScreen(name: string): Refusal {
  return new Refusal(say("lookup-without-screen", { screen: quote(name) }));
}

export function holdsOneValue(field: Field): boolean {
  return isStored(field) && !field.fields;
}

const lookedUp = new WeakMap<readonly Field[], readonly string[]>();

/** Returns the names of the screens in which a screen looks records up. */
export function screensLookedUp({ fields }: Screen): readonly string[] {
  const names = lookedUp.get(fields) ?? [
    ...new Set(columnsOf(fields).flatMap(([, { lookup }]) => lookup ?? [])),
  ];
  lookedUp.set(fields, names);
  return names;
}
