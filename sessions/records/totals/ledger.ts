// Works out totals over other records. All the results of one ledger are as of the same change, and
// `catchUp` brings them up to date from the changes since, without reading anything again.

import { type Found, type Lookup, lookupKey } from "../../../screens/answers/lookups.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { OctetError } from "../../../screens/errors.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Values } from "../../../screens/fields/value.ts";
import { addTo } from "../../../screens/lists.ts";
import { givenResults } from "../../../screens/logic/given.ts";
import type { Total } from "../../../screens/logic/totals.ts";
import { say } from "../../../screens/messages/message.ts";
import type { BoundTotal } from "../../../screens/sources/bound-total.ts";
import { RunningTotal } from "../../../screens/sources/running-total.ts";
import { sourceKeys } from "../../../screens/sources/source-keys.ts";
import { collecting, type Steps } from "../../../screens/steps.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { Posting, PostingReader } from "../../storage/postings.ts";
import type { RecordReader, WriteCheck } from "../../storage/records.ts";
import { type Balance, Balances } from "./balances.ts";
import { servedTotal } from "./served-total.ts";

/** The most records that one total may go through, for all that is asked of it at once. */
const MOST_RECORDS = 200_000;

/** Inside a transaction, going through more changes than this would hold up every other save. */
const MOST_BEHIND = 2000;

/** Thrown when a record that a check has read has changed before the write began. */
export class OutOfDate extends OctetError {}

/** All that a ledger knows of one total. */
interface Account {
  readonly all: Balances;
  readonly byLookup: Map<string, Balance>;
  /** The postings of `Ledger.add` that are on the total's source, by each of their keys. */
  readonly unsaved: Map<string, Posting[]>;
}

export class Ledger {
  readonly #catalog: Catalog;
  readonly #records: RecordReader;
  readonly #accounts = new Map<Total, Account>();
  readonly #unsaved: [screen: string, Posting][] = [];
  readonly #most: number;
  #asOf: number | undefined;

  constructor(
    { catalog, records }: { readonly catalog: Catalog; readonly records: RecordReader },
    most = MOST_RECORDS,
  ) {
    this.#most = most;
    this.#catalog = catalog;
    this.#records = records;
  }

  /** Fixes the change as of which the results are, if that is not fixed yet. */
  async start(): Promise<number> {
    this.#asOf ??= await this.#records.lastChange();
    return this.#asOf;
  }

  /**
   * Returns a result or a refusal for each total. `except` is left out, in place of the lookup's
   * own record.
   */
  async resultsFor(screen: Screen, lookups: readonly Lookup[], except?: number): Promise<Found> {
    const found = new Map<string, Values | Refusal>();
    for (const column of new Set(lookups.map((lookup) => lookup.column))) {
      const account = await this.#accountOf(screen, screen.logic.totals.get(column) as Total);
      const own = lookups.filter((lookup) => lookup.column === column);
      if (account instanceof Refusal) {
        for (const lookup of own) found.set(lookupKey(lookup), account);
        continue;
      }
      const asked =
        except === undefined ? own : own.map((lookup) => ({ ...lookup, value: except }));
      const balances = await this.#balancesOf(account, asked);
      await inSlices(resulting(account.all.bound, own, balances, found));
    }
    return found;
  }

  /**
   * Returns the result that `resultsFor` last gave, unless a change has counted towards it since.
   */
  known(total: Total, key: string): Values | Refusal | undefined {
    return this.#accounts.get(total)?.byLookup.get(key)?.result;
  }

  /** Counts a change that is not saved yet, as a row of an import is. */
  async add(screen: string, posting: Posting): Promise<void> {
    this.#unsaved.push([screen, posting]);
    for (const account of this.#open(screen)) {
      file(account, posting);
      await inSlices(account.all.post([posting]));
    }
  }

  /**
   * Enters the changes since the results were worked out, and returns whether any of them counted.
   */
  async catchUp(reader: PostingReader = this.#records, mostBehind = Infinity): Promise<boolean> {
    const after = this.#asOf;
    if (after === undefined) return false;
    const until = await reader.lastChange();
    if (until - after > mostBehind) return true;
    const isOpen = until > after && this.#accounts.size > 0;
    let isChanged = isOpen && (await reader.erasedSince(after)).length > 0;
    if (isChanged) this.#accounts.clear();
    for (const { all } of isOpen ? this.#open() : []) {
      for await (const postings of reader.postings(all.bound.total.screen, after, until))
        isChanged = (await inSlices(all.post(postings))) || isChanged;
    }
    this.#asOf = until;
    return isChanged;
  }

  /**
   * Works the totals out again inside a write's transaction.
   * @throws OutOfDate if any has changed.
   */
  readonly confirm: WriteCheck = async (transaction) => {
    if (await this.catchUp(transaction, MOST_BEHIND))
      throw new OutOfDate("conflict", "Records that its totals read have changed.");
  };

  #open(screen?: string): Account[] {
    return [...this.#accounts].flatMap(([total, account]) =>
      (screen ?? total.screen) !== total.screen ? [] : account,
    );
  }

  async #accountOf(from: Screen, total: Total): Promise<Account | Refusal> {
    const known = this.#accounts.get(total);
    if (known) return known;
    const bound = await servedTotal(this.#catalog, from, total);
    if (bound instanceof Refusal) return bound;
    const account = { all: new Balances(bound), byLookup: new Map(), unsaved: new Map() };
    for (const [screen, posting] of this.#unsaved)
      if (screen === total.screen) file(account, posting);
    this.#accounts.set(total, account);
    return account;
  }

  /** Returns the balance for each lookup. The records are read once for all those that are new. */
  async #balancesOf(account: Account, lookups: readonly Lookup[]): Promise<Balance[]> {
    const { all, byLookup, unsaved } = account;
    const [{ bound }, added] = [all, [] as Balance[]];
    const fresh = new Balances(bound);
    const balanceOf = (lookup: Lookup): Balance[] => {
      const known = byLookup.get(lookupKey(lookup));
      if (known) return [known];
      const balance = {
        given: givenResults(bound.total, lookup.given),
        except: lookup.value,
        running: new RunningTotal(bound),
      };
      byLookup.set(lookupKey(lookup), balance);
      for (const some of [fresh, all]) some.add(balance);
      added.push(balance);
      return [balance];
    };
    const balances = await inSlices(collecting(lookups, balanceOf));
    if (added.length === 0) return balances;
    if (await this.#read(fresh)) {
      // One posting may be filed under several of the keys.
      await inSlices(fresh.post(new Set(fresh.keys.flatMap((key) => unsaved.get(key) ?? []))));
      return balances;
    }
    const refusal = new Refusal(
      say("total-too-costly", { screen: bound.total.screen, most: grouped(this.#most) }),
    );
    for (const balance of added) balance.refusal = refusal;
    return balances;
  }

  /** Enters the saved records in new balances. Returns false if they are too many. */
  async #read(balances: Balances): Promise<boolean> {
    const [{ total, keyColumns: columns }, asOf] = [balances.bound, await this.start()];
    const among = columns.length > 0 ? { columns, keys: balances.keys } : undefined;
    if (!among && (await this.#records.countUpTo(total.screen, this.#most + 1)) > this.#most)
      return false;
    for await (const postings of this.#records.postingsAsOf(total.screen, asOf, among)) {
      await inSlices(balances.post(postings, this.#most));
      if (balances.work > this.#most) return false;
    }
    return true;
  }
}

function file({ all, unsaved }: Account, posting: Posting): void {
  for (const key of sourceKeys(posting[0].values, all.bound.keyColumns))
    addTo(unsaved, key, posting);
}

/** Adds each lookup's result to `found`. It is the same object for as long as it stays the same. */
function* resulting(
  bound: BoundTotal,
  lookups: readonly Lookup[],
  balances: readonly Balance[],
  found: Map<string, Values | Refusal>,
): Steps<void> {
  for (const [at, balance] of balances.entries()) {
    balance.result ??= balance.refusal ?? (yield* bound.resultOf(balance.running, balance.given));
    found.set(lookupKey(lookups[at] as Lookup), balance.result);
    yield;
  }
}
