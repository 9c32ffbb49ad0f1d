// Turns the parts of a filter that need the screens into a sieve, which the store can apply.

import { secretIds } from "../../../screens/definition/secrecy.ts";
import { coding } from "../../../screens/records/coded.ts";
import { requiredTexts, requiredValues } from "../../../screens/searching/narrowing.ts";
import { hasText, type Meanings, storedAs } from "../../../screens/searching/text-search.ts";
import type { Steps } from "../../../screens/steps.ts";
import { isPlainAscii } from "../../../screens/text/plain.ts";
import { isOperator } from "../../role.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog, ServedScreen } from "../../storage/catalog.ts";
import type { RecordFilter, SavedRecord, Sieve, StoreFilter } from "../../storage/records.ts";
import { formulaFor } from "./formulas.ts";

export async function storeFilterOf(catalog: Catalog, given: RecordFilter): Promise<StoreFilter> {
  const { search, where, secrets: _, ...filter } = given;
  const sieves: Sieve[] = [];
  // The database ignores case only in ASCII.
  const { operator = "" } = filter;
  const isAscii = isPlainAscii(operator);
  if (!isAscii) sieves.push(operatorSieve(operator));
  if (search) sieves.push(await searchSieve(catalog, given, search));
  if (where !== undefined) sieves.push(await formulaSieve(catalog, given, where));
  if (sieves.length === 0) return filter;
  return { ...filter, operator: isAscii ? filter.operator : undefined, sieve: allOf(sieves) };
}

/** Returns a sieve that keeps what all of these keep. A record meets them in their order. */
export function allOf(sieves: readonly Sieve[]): Sieve {
  return {
    ...Object.assign({}, ...sieves),
    terms: sieves.flatMap(({ terms }) => terms),
    *keeps(record): Steps<boolean> {
      for (const { keeps } of sieves) if (!(yield* keeps(record))) return false;
      return true;
    },
  };
}

function operatorSieve(operator: string): Sieve {
  return {
    terms: [],
    *keeps(record): Steps<boolean> {
      yield;
      return isOperator(record, operator);
    },
  };
}

async function formulaSieve(catalog: Catalog, filter: RecordFilter, where: string): Promise<Sieve> {
  const { tree, fields, resultFor } = await formulaFor(catalog, filter, "where", where);
  return {
    terms: requiredTexts(tree, fields),
    values: requiredValues(tree, fields),
    *keeps(record): Steps<boolean> {
      return (yield* resultFor(record)) === true;
    },
  };
}

async function searchSieve(
  catalog: Catalog,
  { screen, secrets = true }: RecordFilter,
  text: string,
): Promise<Sieve> {
  const meanings = new Map<string, Meanings>();
  for (const name of screen === undefined ? await catalog.names() : [screen]) {
    const versions = await catalog.versions(name);
    const hidden = secretIds(secrets ? [] : versions);
    for (const version of versions)
      meanings.set(`${version.version}/${name}`, await meaningsOf(version, text, hidden));
  }
  const stored = [...meanings.values()].flatMap((each) =>
    [...each.stored.values()].flatMap((own) => [...own]),
  );
  const id = /^#?[1-9]\d{0,14}$/.test(text) ? Number(text.replace("#", "")) : undefined;
  return {
    terms: [],
    searched: { texts: [...new Set([text, ...stored])], id },
    *keeps(record: SavedRecord): Steps<boolean> {
      const own = meanings.get(`${record.screenVersion}/${record.screen}`);
      // A version that is newer than this search may have secrets of its own.
      return (
        record.id === id ||
        ((secrets || !!own) && (yield* hasText(yield* coding(record), text, own)))
      );
    },
  };
}

/** The last text's meanings in each version. An export asks again for each of its batches. */
const known = new WeakMap<ServedScreen, { text: string; stored: Meanings["stored"] }>();

async function meaningsOf(
  version: ServedScreen,
  text: string,
  secrets: ReadonlySet<string>,
): Promise<Meanings> {
  const last = known.get(version);
  const stored = last?.text === text ? last.stored : await inSlices(storedAs(version, text));
  known.set(version, { text, stored });
  return { stored, secrets };
}
