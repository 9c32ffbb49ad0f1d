// Finds the records that have a lookup's value in one key field, and that its filter keeps.

import type { Lookup } from "../../screens/answers/lookups.ts";
import { fieldAt } from "../../screens/definition/screen.ts";
import { gtinSpellings } from "../../screens/fields/check-digits.ts";
import type { Field } from "../../screens/fields/field.ts";
import { typeOf } from "../../screens/fields/field-types.ts";
import { holdsGtin, isIndexed, uniqueKey } from "../../screens/fields/unique-key.ts";
import { type Value, valueIn } from "../../screens/fields/value.ts";
import { addTo } from "../../screens/lists.ts";
import { isKept, requiredBy } from "../../screens/logic/lookup-filter.ts";
import type { Steps } from "../../screens/steps.ts";
import { inSlices } from "../slices.ts";
import type { KeyHolder, RecordReader, SavedRecord } from "../storage/records.ts";
import type { ServedTarget } from "./lookup-target.ts";

/** The GS1 application identifiers whose data is a GTIN. */
const GTIN_IDENTIFIERS = ["01", "02"];

/** One way to write the value of a lookup. */
interface Spelling extends Pick<Lookup, "given"> {
  readonly text: string;
}

/** Returns the candidates for each lookup. Two are enough to show that a value is ambiguous. */
export async function candidatesOf(
  records: RecordReader,
  target: ServedTarget,
  key: Field,
  lookups: readonly Lookup[],
): Promise<KeyHolder[][]> {
  const spellings = lookups.map(({ value, given }) =>
    spellingsOf(value, target.field, key).map((text) => ({ text, given })),
  );
  const found = await holdersOf(records, target, key, spellings.flat());
  let at = 0;
  return spellings.map(({ length }) => {
    const [exact = [], ...others] = found.slice(at, at + length);
    at += length;
    return exact.length > 0 ? exact : others.flat();
  });
}

/**
 * Returns the texts to look for: the value, then a GTIN's other lengths. Those are not needed if
 * the key field holds GTINs, since the store then matches any length.
 */
export function spellingsOf(value: Value, field: Field, key: Field): string[] {
  const text = String(value);
  const isGtin =
    text.length === 14 || holdsGtin(field) || GTIN_IDENTIFIERS.includes(field.gs1 ?? "");
  const others = isGtin && !holdsGtin(key) ? gtinSpellings(text) : [];
  const written =
    typeOf(key).kind === "number" ? others.map((other) => String(Number(other))) : others;
  return [...new Set([text, ...written])];
}

/** Uses an index if one leads to a single record, and otherwise goes through the screen. */
async function holdersOf(
  records: RecordReader,
  target: ServedTarget,
  key: Field,
  sought: readonly Spelling[],
): Promise<KeyHolder[][]> {
  const { screen, filter } = target;
  const kept = (holders: readonly (KeyHolder | undefined)[]): KeyHolder[][] =>
    holders.map((holder, at) =>
      holder && isKept(filter, holder.values, sought[at]?.given) ? [holder] : [],
    );
  // Each site may have a record with the same code, and the store would name only two of them.
  if (key.unique || (!filter && (await records.scopeOf(screen.name)) === undefined)) {
    const where = { screen: screen.name, field: key.id, gtin: holdsGtin(key) };
    return kept(
      await records.holders(
        where,
        sought.map(({ text }) => text),
      ),
    );
  }
  const isKnown = (id: string): boolean =>
    id === key.id ||
    !!filter?.equalities.some(
      ([member, { kind }]) => member === id && isIndexed(fieldAt(screen, id), kind),
    );
  if (!screen.identity?.every(isKnown) || !screen.identity.includes(key.id))
    return byScan(records, target, key, sought);
  const named = sought.map(({ text, given }) => ({
    ...(filter && requiredBy(filter, given)),
    [key.id]: text,
  }));
  return kept(await records.withIdentity(screen.name, screen.identity, named));
}

async function byScan(
  records: RecordReader,
  { screen, filter }: ServedTarget,
  key: Field,
  sought: readonly Spelling[],
): Promise<KeyHolder[][]> {
  const isGtin = holdsGtin(key);
  const found = sought.map((): KeyHolder[] => []);
  const places = new Map<string, number[]>();
  for (const [at, { text }] of sought.entries()) {
    const own = uniqueKey(text, isGtin);
    addTo(places, own, at);
  }
  function* sifting(some: readonly SavedRecord[]): Steps<void> {
    for (const { id, values } of some) {
      for (const at of places.get(uniqueKey(valueIn(values, key.id), isGtin)) ?? []) {
        const own = found[at] ?? [];
        if (own.length < 2 && isKept(filter, values, sought[at]?.given))
          own.unshift({ id, values });
        yield;
      }
    }
  }
  // A GTIN may be stored in any length, and with spaces, so a text search cannot filter for it.
  const terms = isGtin ? [] : [[...new Set(sought.map(({ text }) => text))]];
  for await (const some of records.searchByTerms(screen.name, terms)) await inSlices(sifting(some));
  return found;
}
