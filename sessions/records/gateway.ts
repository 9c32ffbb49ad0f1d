import type { Found } from "../../screens/answers/lookups.ts";
import type { CheckedRecord } from "../../screens/checking/check-record.ts";
import type { GivenCodes } from "../../screens/checking/given-codes.ts";
import type { Screen } from "../../screens/definition/screen.ts";
import { faultAt, OctetError } from "../../screens/errors.ts";
import { uniqueIdsOf, uniqueKey } from "../../screens/fields/unique-key.ts";
import type { Given } from "../../screens/fields/value.ts";
import { type Values, valueIn } from "../../screens/fields/value.ts";
import { say } from "../../screens/messages/message.ts";
import { coded, identified } from "../../screens/records/coded.ts";
import { holdTheSame } from "../../screens/records/differences.ts";
import { keyingErrors } from "../../screens/records/keyed-values.ts";
import { rowIdsOf } from "../../screens/records/row-ids.ts";
import { identifying } from "../../screens/records/row-matching.ts";
import type { Loss } from "../../screens/upgrades/convert.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { inSlices, sliced } from "../slices.ts";
import type { Catalog, ServedScreen } from "../storage/catalog.ts";
import type { NewImport } from "../storage/imports.ts";
import {
  type Amendment,
  noRecord,
  type RecordReader,
  type RecordRevision,
  type SavedRecord,
  savedAlready,
  wasErased,
} from "../storage/records.ts";
import type { Services } from "../storage/services.ts";
import { GuardedImports } from "./access/guarded-imports.ts";
import { Rights, requireNo } from "./access/rights.ts";
import { rethrowNamingOnlySeen } from "./access/unseen-clashes.ts";
import { visibleRecords } from "./access/visible-records.ts";
import { requireState } from "./actions.ts";
import type { Actor } from "./actor.ts";
import { requireSupervisor } from "./actor.ts";
import { chargesFor } from "./charges.ts";
import { type Checker, withChecker } from "./checker.ts";
import { timeOf } from "./describe.ts";
import type { ErasureRequest } from "./erasure/erase.ts";
import { erase } from "./erasure/erase.ts";
import type { Erased } from "./erasure/plan.ts";
import { Locking } from "./locking.ts";
import { screenOf } from "./originals.ts";
import { Queries } from "./queries.ts";
import { checkedReason, verdict } from "./reasons.ts";
import { searchingReader } from "./searching/reader.ts";
import { Upgrade, type Upgrading } from "./upgrade.ts";
import { type LinePage, type LineQuery, linesOfView } from "./views/view-pages.ts";

/** The parts of the store that only a gateway may reach. */
type Guarded = "records" | "imports" | "queries" | "locks" | "erasures";

/** The services that rooms and HTTP routes get. They can reach records only through a gateway. */
export interface GatedServices extends Omit<Services, Guarded> {
  gatewayFor(actor: Actor): Gateway;
}

export function gated<All extends Services>(services: All): Omit<All, Guarded> & GatedServices {
  const { records: _, imports: _i, queries: _q, locks: _l, erasures: _e, ...others } = services;
  return { ...others, gatewayFor: (actor) => new Gateway(services, actor) };
}

interface SaveOptions {
  /** An idempotency key. A second save with the same key returns the first save's record. */
  readonly key?: string;
  /** Whether a retry with different values corrects the record that the key already has. */
  readonly supersedes?: boolean;
  /** The lookup results that the form has already shown. */
  readonly found?: Found;
  readonly codes?: GivenCodes;
}

/** Every read and write of records passes through here, on behalf of one actor. */
export class Gateway {
  readonly catalog: Catalog;
  /** The records that the actor may see. */
  readonly records: RecordReader;
  readonly imports: GuardedImports;
  readonly queries: Queries;
  readonly locks: Locking;
  readonly rights: Rights;
  readonly operator: string;
  readonly #services: Pick<Services, "catalog" | Guarded>;
  readonly #actor: Actor;

  constructor(services: Pick<Services, "catalog" | Guarded>, actor: Actor) {
    const { catalog, records } = services;
    this.catalog = catalog;
    this.rights = new Rights(catalog, actor);
    this.records = searchingReader(visibleRecords(records, this.rights), catalog);
    this.imports = new GuardedImports(services.imports, this.records, this.rights);
    this.queries = new Queries(services.queries, this, this.rights);
    this.locks = new Locking(services.locks, this.records, this.rights);
    this.#services = services;
    this.operator = actor.operator;
    this.#actor = actor;
  }

  /** @throws OctetError (`erased`, or else `not-found`) unless the actor may see the record. */
  async record(id: number): Promise<SavedRecord> {
    const record = await this.#services.records.get(id);
    if (record?.erased) throw await this.#erased(record);
    return record && (await this.rights.sees(record)) ? record : noRecord(id);
  }

  /** Only someone who could have seen any record of the screen is told who erased it, and why. */
  async #erased(record: SavedRecord): Promise<OctetError> {
    const change = await this.#services.records.change(record);
    if (!change || (await this.rights.limit(record.screen))) return wasErased(record.id);
    const { operator, at, reason } = change;
    return new OctetError(
      "erased",
      say("erased-by", { id: record.id, operator, ...timeOf(at), reason: reason ?? "" }),
    );
  }

  /** Lists the screens in service, and the latest version of each other screen that has records. */
  async screensWithRecords(): Promise<ServedScreen[]> {
    const screens = [...this.catalog.list()];
    for (const name of await this.catalog.names()) {
      const [record] = this.catalog.get(name)
        ? []
        : await this.records.list({ screen: name, limit: 1 });
      if (record) screens.push(...(await this.catalog.versions(name)).slice(0, 1));
    }
    return screens;
  }

  async lines(view: string, query: LineQuery): Promise<LinePage> {
    const { catalog, records, rights, queries } = this;
    return linesOfView({ catalog, records, rights, queries }, view, query);
  }

  /** Returns the ids of the records that share an identity, since they were saved before it was set. */
  async clashes({ name, identity }: Screen): Promise<number[][]> {
    return identity ? this.records.clashes(name, identity) : [];
  }

  /** Saves a new record. A program's own screen has no version yet, and is given one here. */
  async save(
    screen: ServedScreen,
    given: Given,
    { key, supersedes, found, codes }: SaveOptions = {},
  ): Promise<SavedRecord> {
    const { operator, room = null, terminal = null } = this.#actor;
    let effort: Amendment["effort"];
    return withChecker(this, this.#actor, async (checker) => {
      const submittedAt = new Date().toISOString();
      const circumstances = { now: momentOf(submittedAt), seed: freshSeed(), found };
      if (key !== undefined && screen.logic.totals.size > 0) await checker.leaveOut(key);
      const checked = await checker.check(screen, given, circumstances, codes);
      const { values, missing, warnings, lookups } = checked;
      requireNo(await this.rights.refusalToAdd(screen, checked));
      effort ??= this.#actor.takeEffort?.();
      const { name, version } = screen.version ? screen : await this.catalog.adopt(screen);
      const origin = {
        screen: name,
        screenVersion: version,
        room,
        terminal,
        operator,
        submittedAt,
      };
      const record = { ...origin, key, values, missing, warnings, lookups, effort };
      const saved = await this.#written(this.#services.records.save(record, checker.confirm));
      if (saved.values === values) return saved;
      const earlier = await this.#savedEarlier(saved);
      return supersedes ? this.#supersede(earlier, checked, version, checker) : earlier;
    });
  }

  /** Returns the record that a retry's key already has, as far as the actor may see it. */
  async #savedEarlier(record: SavedRecord): Promise<SavedRecord> {
    if (record.erased) throw wasErased(record.id);
    if (await this.rights.sees(record)) return record;
    const first = await this.#services.records.change({ id: record.id, revision: 1 });
    if (first?.operator === this.operator) return first.record;
    throw new OctetError("conflict", "This key has been used for another record. Send a new key.");
  }

  /** Corrects a record whose form was edited after a save that seemed to have failed. */
  async #supersede(
    record: SavedRecord,
    checked: CheckedRecord,
    screenVersion: number,
    checker: Checker,
  ): Promise<SavedRecord> {
    if (record.room !== (this.#actor.room ?? null)) throw savedAlready(record.id);
    if (await sliced(() => holdTheSame(record, checked))) return record;
    requireNo(await this.rights.refusalOf("corrected", { ...record, operator: this.operator }));
    const [before, after] = await sliced(() => [identified(record), coded(checked)] as const);
    const matched = { ...checked, identified: await inSlices(identifying(after, before)) };
    const reason = "Edited after a save whose answer was lost";
    const change = { ...(await contentsOf(matched, record)), screenVersion, reason };
    return this.#amend(record, { ...change, action: "corrected" }, checker);
  }

  /** Saves all the rows of an import, or none. A worker thread checked them as of `submittedAt`. */
  async saveAll(
    screen: ServedScreen,
    rows: Pick<
      NewImport,
      "submittedAt" | "count" | "bytes" | "batches" | "corrections" | "receipt" | "file" | "check"
    >,
  ): Promise<void> {
    const [{ name, version }, unique] = [screen, uniqueIdsOf(screen).uniqueIds];
    const origin = { screen: name, screenVersion: version, operator: this.#actor.operator };
    await this.imports.requireRights(screen, rows);
    return this.#written(this.#services.imports.save({ ...origin, ...rows, unique }));
  }

  /**
   * Corrects a record. Fields that are not given keep their values, if the screen's logic allows.
   */
  async correct(
    of: RecordRevision,
    given: Given,
    why: string,
    codes?: GivenCodes,
  ): Promise<SavedRecord> {
    const reason = checkedReason(why);
    return this.#act("corrected", of, async (record, checker) => {
      const checked = await checker.checkChange(record, given, codes);
      if (await sliced(() => holdTheSame(record, checked))) return undefined;
      return { ...(await contentsOf(checked, record)), reason };
    });
  }

  /** Corrects a record, and also brings it up to a later version of its screen. */
  async upgrade(of: RecordRevision, to: Upgrading, why: string): Promise<SavedRecord> {
    const { screenVersion, values: given = {} } = to;
    const reason = checkedReason(why);
    // A client may send back the version that it read, which makes this a plain correction.
    if (screenVersion === (await this.records.get(of.id))?.screenVersion && !to.retire?.length)
      return this.correct(of, given, why, to.missing);
    return this.#act("corrected", of, async (record, checker) => {
      const upgrade = await this.#upgradeOf(record, screenVersion);
      const checked = await checker.checkChange(
        record,
        upgrade.withBlanks(to),
        to.missing,
        upgrade,
      );
      const retiring = await sliced(() => upgrade.retiring(checked.identified ?? {}, to));
      return { ...(await contentsOf(checked, record)), screenVersion, retiring, reason };
    });
  }

  /** Returns the values that an upgrade would retire or, without `to.values`, all that it might. */
  async losses(record: SavedRecord, to: Upgrading): Promise<Loss[]> {
    const upgrade = await this.#upgradeOf(record, to.screenVersion);
    const check = (checker: Checker): Promise<CheckedRecord> =>
      checker.checkChange(record, upgrade.withBlanks(to), to.missing, upgrade);
    const checked = to.values && (await withChecker(this, this.#actor, check));
    return sliced(() => upgrade.losses(checked?.identified));
  }

  /** Stores a second keying of a record (double entry), with these values. */
  verify(of: RecordRevision, given: Given): Promise<SavedRecord> {
    let effort: Amendment["effort"];
    return this.#act("verified", of, async (record, checker) => {
      const checked = await checker.checkChange(record, given);
      const { fields } = await screenOf(this.catalog, record);
      const after = checked.identified ?? {};
      const errors = await sliced(() => keyingErrors(fields, identified(record), after));
      requireSameIdentity(this.catalog.get(record.screen)?.identity, record, checked.values);
      effort ??= this.#actor.takeEffort?.();
      const charges =
        record.revision > 1 ? await chargesFor(this.records, record, after, errors) : undefined;
      const found = {
        reason: verdict(errors.map(({ field }) => field)),
        errors: errors.length,
        charges,
      };
      return { ...(await contentsOf(checked, record)), ...found, effort };
    });
  }

  async void(of: RecordRevision, why: string): Promise<SavedRecord> {
    const reason = checkedReason(why);
    return this.#act("voided", of, async () => ({ reason }));
  }

  async restore(of: RecordRevision, why: string): Promise<SavedRecord> {
    const reason = checkedReason(why);
    return this.#act("restored", of, async (record, checker) => {
      await checker.checkRestoring(record);
      return { reason };
    });
  }

  async lock(of: RecordRevision, why: string): Promise<SavedRecord> {
    const reason = checkedReason(why);
    return this.#act("locked", of, async () => ({ reason }));
  }

  async unlock(of: RecordRevision, why: string): Promise<SavedRecord> {
    const reason = checkedReason(why);
    return this.#act("unlocked", of, async () => ({ reason }));
  }

  /** Erases a record and every copy of its values, and says what that covers. */
  async erase(id: number, request: ErasureRequest): Promise<Erased> {
    requireSupervisor(this.#actor, "Only a supervisor may erase a record.");
    const { catalog, records } = this;
    const access = { catalog, records, erasures: this.#services.erasures };
    return erase(access, () => this.record(id), { ...request, operator: this.operator });
  }

  /**
   * Takes an action on a record, if its rule allows. `prepare` returns the change, or `undefined`
   * if there is none. The transaction refuses the change if the record has been revised meanwhile.
   */
  #act(
    action: Amendment["action"],
    { id, revision }: RecordRevision,
    prepare: (
      record: SavedRecord,
      checker: Checker,
    ) => Promise<Omit<Proposal, "action"> | undefined>,
  ): Promise<SavedRecord> {
    return withChecker(this, this.#actor, async (checker) => {
      const record = await this.record(id);
      requireState(record, { revision, action });
      requireNo(await this.rights.refusalOf(action, record));
      const change = await prepare(record, checker);
      return change ? this.#amend(record, { ...change, action }, checker) : record;
    });
  }

  #upgradeOf(record: SavedRecord, screenVersion: number): Promise<Upgrade> {
    return Upgrade.of(this, record, screenVersion, this.#actor.lookupsShown?.(record.id));
  }

  async #amend(record: SavedRecord, change: Proposal, checker: Checker): Promise<SavedRecord> {
    const { operator, room } = this.#actor;
    const amendment = { ...change, revision: record.revision, operator, room };
    // Only values are tested afterwards. A rule that reads a fact, as `not _locked` does, would
    // otherwise refuse the very action that changes that fact.
    const { values, missing } = change;
    if (values && (await this.rights.rule("change", record.screen)))
      requireNo(await this.rights.refusalAfter(change.action, { ...record, values, missing }));
    return this.#written(this.#services.records.amend(record.id, amendment, checker.confirm));
  }

  #written<Result>(writing: Promise<Result>): Promise<Result> {
    return writing.catch((error: unknown) => rethrowNamingOnlySeen(this.records, error));
  }
}

type Proposal = Omit<Amendment, "revision" | "operator">;

/** Returns the parts of a checked record that an amendment stores. */
async function contentsOf(
  checked: CheckedRecord,
  before: SavedRecord,
): Promise<Pick<Amendment, "values" | "missing" | "rowIds" | "warnings" | "lookups">> {
  const { values, missing, warnings, lookups, identified = {} } = checked;
  return {
    values,
    missing,
    warnings,
    lookups,
    rowIds: await sliced(() => rowIdsOf(identified, before)),
  };
}

/** Verifying never turns a record into one about something else. */
function requireSameIdentity(
  identity: readonly string[] = [],
  record: SavedRecord,
  values: Values,
): void {
  const keyIn = (own: Values, id: string): string => uniqueKey(valueIn(own, id), true);
  const field = identity.find((id) => keyIn(record.values, id) !== keyIn(values, id));
  if (!field) return;
  const reason = say("identity-is-fixed");
  throw new OctetError("bad-values", say("about-field", { label: field, reason }), [
    faultAt(field, reason),
  ]);
}
