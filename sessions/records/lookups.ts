// Finds the records that a screen's lookup fields name.

import { type Found, type Lookup, lookupKey, SPELLING } from "../../screens/answers/lookups.ts";
import { isTotalLookup } from "../../screens/answers/totals.ts";
import type { Screen } from "../../screens/definition/screen.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { type Value, type Values, valueIn } from "../../screens/fields/value.ts";
import { say } from "../../screens/messages/message.ts";
import { quote } from "../../screens/text/phrases.ts";
import type { Catalog } from "../storage/catalog.ts";
import type { KeyHolder, RecordReader } from "../storage/records.ts";
import { candidatesOf } from "./lookup-candidates.ts";
import { type ServedTarget, targetOf } from "./lookup-target.ts";
import { Ledger } from "./totals/ledger.ts";

/** The screens and records that lookups read. A `Gateway` fits this interface. */
export interface RecordAccess {
  readonly catalog: Catalog;
  readonly records: RecordReader;
  /** Is told before any lookup is made, and then of each record that one finds. */
  readonly watcher?: { starting(): Promise<void>; found(record: number): void };
  /** Works out totals. Without it, each call gets a ledger of its own. */
  totals?(screen: Screen, lookups: readonly Lookup[]): Promise<Found>;
}

/**
 * Repeats `attempt` until it needs no more lookups. One lookup's result may be the key of another,
 * so a chain of lookups takes one round for each link.
 */
export async function resolvingLookups<Result>(
  access: RecordAccess,
  screen: Screen,
  known: Found | undefined,
  attempt: (found: Found) => Promise<[Result, needed: readonly Lookup[]]>,
): Promise<Result> {
  for (let found = known ?? new Map(); ; ) {
    const [result, needed] = await attempt(found);
    if (needed.length === 0) return result;
    found = new Map([...found, ...(await lookUp(access, screen, needed))]);
  }
}

/**
 * Returns a result or a refusal for each lookup or total. It queries the store once for each column
 * and key, and rejects if the store fails.
 */
export async function lookUp(
  access: RecordAccess,
  screen: Screen,
  all: readonly Lookup[],
): Promise<Found> {
  const { catalog, records, watcher } = access;
  const totals = all.filter((lookup) => isTotalLookup(screen, lookup));
  const lookups = all.filter((lookup) => !isTotalLookup(screen, lookup));
  const found = new Map(
    await (access.totals?.(screen, totals) ?? new Ledger(access).resultsFor(screen, totals)),
  );
  if (lookups.length > 0) await watcher?.starting();
  for (const column of new Set(lookups.map((lookup) => lookup.column))) {
    const own = lookups.filter((lookup) => lookup.column === column);
    const target = await targetOf(catalog, screen, column);
    if (target instanceof Refusal) {
      for (const lookup of own) found.set(lookupKey(lookup), target);
      continue;
    }
    const byKey: KeyHolder[][][] = [];
    for (const key of target.keys) byKey.push(await candidatesOf(records, target, key, own));
    for (const [at, lookup] of own.entries()) {
      const candidates = byKey.flatMap((lists) => lists[at] ?? []);
      for (const { id } of candidates) watcher?.found(id);
      found.set(lookupKey(lookup), verdict(target, lookup.value, candidates));
    }
  }
  return found;
}

function verdict(
  { screen: { title }, field, filter, key, members }: ServedTarget,
  value: Value,
  [holder, ...others]: readonly KeyHolder[],
): Values | Refusal {
  const code = field.secret ? say("secret-code") : quote(String(value));
  if (!holder)
    return new Refusal(
      say(filter ? "lookup-not-here" : "lookup-not-found", { code, screen: title }),
    );
  const second = holder.rival ?? others.find(({ id }) => id !== holder.id)?.id;
  if (second !== undefined)
    return new Refusal(say("lookup-ambiguous", { code, first: holder.id, second, screen: title }));
  const read = Object.fromEntries(members.map((id) => [id, valueIn(holder.values, id)]));
  const spelling = valueIn(holder.values, key.id);
  if (spelling === null)
    return new Refusal(say("lookup-without-code", { id: holder.id, screen: title, field: key.id }));
  // A numeric key has lost its leading zeros, so its spelling is passed on only to replace another key.
  const isSpelt = typeof spelling === "string" || Number(value) !== spelling;
  return isSpelt && String(spelling) !== String(value) ? { ...read, [SPELLING]: spelling } : read;
}
