// A view that has been read stays in memory for a while, and follows the changes since.

import type { MergedField } from "../../../screens/definition/all-versions.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { OctetError } from "../../../screens/errors.ts";
import { callsIn } from "../../../screens/logic/functions/calls-in.ts";
import { BoundView, screensNamedBy } from "../../../screens/sources/bound-view.ts";
import { momentOf } from "../../clock.ts";
import { Queue } from "../../queue.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog, ServedScreen } from "../../storage/catalog.ts";
import type { RecordAccess } from "../lookups.ts";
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

const open = new WeakMap<Catalog, Map<string, LiveView>>();

export class LiveView {
  readonly #access: RecordAccess;
  /** Readers take turns, so that none sees the lines while they change. */
  readonly #queue = new Queue();
  readonly #expiry: ReturnType<typeof setTimeout>;
  #state: State | undefined;
  #refused:
    | { readonly basis: string; readonly error: OctetError; readonly until: number }
    | undefined;

  /** Every room and request of a server shares one copy of each view. */
  static of(access: RecordAccess, name: string): LiveView {
    const views = open.get(access.catalog) ?? new Map<string, LiveView>();
    const view = views.get(name) ?? new LiveView(access, () => views.delete(name));
    open.set(access.catalog, views.set(name, view));
    return view;
  }

  private constructor(access: RecordAccess, forget: () => void) {
    this.#access = access;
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
      const working = before?.basis === basis ? this.#caughtUp(before) : this.#loaded(file, basis);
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
    const { where = "", columns = [], opens } = file.view ?? {};
    const formulas = [
      where,
      ...columns.flatMap((each) => (typeof each === "string" ? [] : (each.compute ?? ""))),
      ...Object.values(opens?.values ?? {}),
    ];
    const calls = (name: string): boolean =>
      formulas.some((formula) => callsIn(formula, [name]).length > 0);
    const clock = calls("now") ? "yyyy-mm-ddThh:mm" : "yyyy-mm-dd";
    return `${versions} ${momentOf().slice(0, clock.length)}`;
  }

  async #loaded(file: ServedScreen, basis: string): Promise<State> {
    const view = await boundView(this.#access.catalog, file);
    const ledger = new Ledger(this.#access, MOST_RECORDS);
    const [asOf, table] = [await ledger.start(), new LineTable(view, ledger, momentOf())];
    for await (const postings of this.#access.records.postingsAsOf(view.screen, asOf))
      await inSlices(table.post(postings));
    await table.settle(false);
    return { basis, view, ledger, table, asOf };
  }

  async #caughtUp(state: State): Promise<State> {
    const { view, ledger, table, asOf: after } = state;
    const haveTotalsChanged = await ledger.catchUp();
    const asOf = await ledger.start();
    for await (const postings of this.#access.records.postings(view.screen, after, asOf))
      await inSlices(table.post(postings));
    await table.settle(haveTotalsChanged);
    return { ...state, asOf };
  }
}

/** @throws OctetError (`bad-screen`) if the view does not fit the screens as they now are. */
export async function boundView(catalog: Catalog, file: Screen): Promise<BoundView> {
  const fields = new Map<string, MergedField[]>();
  for (const name of screensNamedBy(file)) {
    const [latest] = await catalog.versions(name);
    if (latest && !latest.view) fields.set(name, await everyField(catalog, name));
  }
  return new BoundView(file, {
    fieldsOf: (name) => fields.get(name),
    served: (name) => catalog.get(name),
  });
}
