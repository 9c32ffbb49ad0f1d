// A view that has been read stays in memory for a while, and follows the changes since.

import type { MergedField } from "../../../screens/definition/all-versions.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { OctetError } from "../../../screens/errors.ts";
import { ANY_MOMENT } from "../../../screens/fields/moment.ts";
import { type AccessRule, clockOf } from "../../../screens/searching/access-rule.ts";
import type { Stored } from "../../../screens/searching/record-fields.ts";
import { BoundView, screensIn, screensNamedBy } from "../../../screens/sources/bound-view.ts";
import type { Steps } from "../../../screens/steps.ts";
import { momentOf } from "../../clock.ts";
import { Queue } from "../../queue.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog, ServedScreen } from "../../storage/catalog.ts";
import type { Rights } from "../access/rights.ts";
import { amongOf } from "../access/rules.ts";
import type { RecordAccess } from "../lookups.ts";
import type { Queries } from "../queries.ts";
import { everyField } from "../searching/formulas.ts";
import { Ledger } from "../totals/ledger.ts";
import { LineTable } from "./line-table.ts";

/** A view that nobody has read for this long is forgotten. */
const KEPT_MS = 10 * 60_000;

/** The most records that a view's totals over other screens may go through. */
const MOST_RECORDS = 5_000_000;

/**
 * A view that is too large is refused for this long without another try, since a try takes seconds.
 */
const REFUSED_MS = 30_000;

interface State {
  /** The screens that the view was compiled against, and the time that its formulas read. */
  readonly basis: string;
  readonly view: BoundView;
  readonly ledger: Ledger;
  readonly table: LineTable;
  asOf: number;
}

/** What one user reads a view through. */
export interface ViewAccess extends RecordAccess {
  readonly rights: Rights;
  readonly queries: Pick<Queries, "lastNote">;
}

const open = new WeakMap<Catalog, Map<string, LiveView>>();

export class LiveView {
  readonly #access: ViewAccess;
  /** The rule that keeps some records out of this copy. Its totals still count them. */
  readonly #limit: AccessRule | undefined;
  /** Readers take turns, so that none sees the lines while they change. */
  readonly #queue = new Queue();
  readonly #expiry: ReturnType<typeof setTimeout>;
  #state: State | undefined;
  #refused:
    | { readonly basis: string; readonly error: OctetError; readonly until: number }
    | undefined;

  /** All the rooms and requests of a server that may see the same records share one copy of a view. */
  static async of(access: ViewAccess, file: ServedScreen): Promise<LiveView> {
    const limit = await access.rights.limit(await screenOfView(access.catalog, file));
    const key = `${file.name}/${limit?.signature}`;
    const views = open.get(access.catalog) ?? new Map<string, LiveView>();
    const view = views.get(key) ?? new LiveView(access, limit, () => views.delete(key));
    open.set(access.catalog, views.set(key, view));
    return view;
  }

  private constructor(access: ViewAccess, limit: AccessRule | undefined, forget: () => void) {
    [this.#access, this.#limit] = [access, limit];
    this.#expiry = setTimeout(forget, KEPT_MS).unref();
  }

  /** Brings the lines up to date, and lets `use` read them. */
  read<Result>(
    file: ServedScreen,
    use: (view: BoundView, table: LineTable) => Promise<Result>,
  ): Promise<Result> {
    this.#expiry.refresh();
    return this.#queue.add(async () => {
      const [before, basis] = [this.#state, await this.#basisOf(file)];
      if (this.#refused?.basis === basis && Date.now() < this.#refused.until)
        throw this.#refused.error;
      // A failure may leave the lines half changed, so they are kept only after a success.
      this.#state = undefined;
      const isKept =
        before?.basis === basis &&
        (await this.#access.records.erasedSince(before.asOf)).length === 0;
      const working = isKept ? this.#caughtUp(before) : this.#loaded(file, basis);
      const state = await working.catch((error: unknown) => {
        if (error instanceof OctetError && error.code === "too-large")
          this.#refused = { basis, error, until: Date.now() + REFUSED_MS };
        throw error;
      });
      this.#state = state;
      return use(state.view, state.table);
    });
  }

  async #basisOf(file: ServedScreen): Promise<string> {
    const { catalog } = this.#access;
    const versions = [file.version];
    for (const name of screensNamedBy(file))
      versions.push((await catalog.versions(name)).length, catalog.get(name)?.version ?? 0);
    // A query makes no revision, so no posting tells of it.
    const readsQueries = `${file.source} ${this.#limit?.signature}`.includes("_openQueries");
    if (readsQueries) versions.push(await this.#access.queries.lastNote());
    return `${versions} ${momentOf().slice(0, clockLengthOf(file))}`;
  }

  get #isSeen(): ((record: Stored) => Steps<boolean>) | undefined {
    const [limit, now] = [this.#limit, momentOf()];
    return limit && ((record) => limit.holdsFor(record, now));
  }

  async #loaded(file: ServedScreen, basis: string): Promise<State> {
    const view = await boundView(this.#access.catalog, file);
    const ledger = new Ledger(this.#access, MOST_RECORDS);
    const [asOf, table] = [await ledger.start(), new LineTable(view, ledger, momentOf())];
    const among = this.#limit && amongOf(this.#limit);
    for await (const postings of this.#access.records.postingsAsOf(view.screen, asOf, among))
      await inSlices(table.post(postings, this.#isSeen));
    await table.settle(false);
    return { basis, view, ledger, table, asOf };
  }

  async #caughtUp(state: State): Promise<State> {
    const { view, ledger, table, asOf: after } = state;
    const haveTotalsChanged = await ledger.catchUp();
    const asOf = await ledger.start();
    for await (const postings of this.#access.records.postings(view.screen, after, asOf))
      await inSlices(table.post(postings, this.#isSeen));
    await table.settle(haveTotalsChanged);
    return { ...state, asOf };
  }
}

const clockLengths = new WeakMap<Screen, number>();

/** Returns how many characters of the time can change a view's lines. */
function clockLengthOf(file: Screen): number {
  const { where = "", columns = [], opens } = file.view ?? {};
  const formulas = [
    where,
    ...columns.flatMap((each) => (typeof each === "string" ? [] : (each.compute ?? ""))),
    ...Object.values(opens?.values ?? {}),
  ];
  const length =
    clockLengths.get(file) ?? Math.max(...formulas.map((each) => clockOf(each, ANY_MOMENT).length));
  clockLengths.set(file, length);
  return length;
}

/** Returns the name of the screen whose records are a view's lines, as `BoundView` finds it. */
export async function screenOfView(catalog: Catalog, file: Screen): Promise<string> {
  const of = file.view?.of ?? "";
  for (const name of screensIn(of)) if (await hasRecords(catalog, name)) return name;
  return of;
}

async function hasRecords(catalog: Catalog, name: string): Promise<boolean> {
  const latest = catalog.get(name) ?? (await catalog.versions(name))[0];
  return latest !== undefined && !latest.view;
}

/** @throws OctetError (`bad-screen`) if the view does not fit the screens as they now are. */
export async function boundView(catalog: Catalog, file: Screen): Promise<BoundView> {
  const fields = new Map<string, MergedField[]>();
  for (const name of screensNamedBy(file)) {
    if (await hasRecords(catalog, name)) fields.set(name, await everyField(catalog, name));
  }
  return new BoundView(file, {
    fieldsOf: (name) => fields.get(name),
    served: (name) => catalog.get(name),
  });
}
