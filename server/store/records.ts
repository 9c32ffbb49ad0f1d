import { sql as raw } from "kysely";
import type { Kept } from "../../screens/answers/lookups.ts";
import { AND } from "../../screens/fields/unique-key.ts";
import { sameValue, type Values } from "../../screens/fields/value.ts";
import { changesBetween } from "../../screens/records/differences.ts";
import { requireState, revisionAfter } from "../../sessions/records/actions.ts";
import { inSlices, sliced } from "../../sessions/slices.ts";
import type { Batch } from "../../sessions/storage/imports.ts";
import { hasOpenQuery, screenIsLocked } from "../../sessions/storage/locks.ts";
import type { Posting } from "../../sessions/storage/postings.ts";
import {
  type Amendment,
  type Change,
  type NewRecord,
  noRecord,
  type RecordRevision,
  type RecordStore,
  type SavedRecord,
  type StoreQuery,
  type WriteCheck,
} from "../../sessions/storage/records.ts";
import { ownTurn } from "../util/turns.ts";
import { weightOf } from "../util/weight.ts";
import { batchInSteps, batchOf, type Contents, type UniqueField } from "./batch.ts";
import { changedSince, erasedSince, findChange, findChanges, lastChangeBy } from "./changes.ts";
import { findSharers } from "./clashes.ts";
import { type Database, type DatabaseReader, onlyRow, type Sql } from "./database.ts";
import { dropDraft } from "./drafts.ts";
import { maskedKey } from "./erasure/keys.ts";
import { findByIdentity, findByKey } from "./find-by-key.ts";
import { findRecord } from "./find-records.ts";
import { dropStaged, NUMBERS, type Numbers, takeNumbers } from "./import-block.ts";
import { isLocked, requireUnlocked } from "./locks.ts";
import { nextNumber } from "./next-number.ts";
import { unpark, unparkCorrection } from "./parked.ts";
import { countUpTo, postingsAsOf, postingsBetween } from "./postings.ts";
import { countRecords, recordPages } from "./record-pages.ts";
import { insertRecords, insertRevisions } from "./record-writer.ts";
import { reportByOperator } from "./report.ts";
import { searchByTerms } from "./search-by-terms.ts";
import { LARGE_BYTES, readBySize } from "./sizes.ts";
import { SourceIndexes } from "./source-indexes.ts";
import { transactionOf } from "./transaction.ts";
import {
  type ClaimPlan,
  claimUniqueValues,
  holderOf,
  planClaims,
  uniqueFields,
} from "./unique-values.ts";

export function recordStore(database: Database): RecordStore {
  const first = (query: Parameters<typeof findRecord>[1]): Promise<SavedRecord | undefined> =>
    database.read((sql) => findRecord(sql, query));
  const get = (id: number): Promise<SavedRecord | undefined> =>
    readBySize(database, (sql, most) => findRecord(sql, { id }, most));
  const indexes = new SourceIndexes(database);
  return {
    save: async (record, check) => {
      const batch = isLarge(record) ? await largeBatch(record) : batchOf([record]);
      return database.write((sql) => save(sql, record, batch, check));
    },
    amend: async (id, amendment, check) => {
      const revised = await revise(database, (await get(id)) ?? noRecord(id), amendment);
      return database.write((sql) => amend(sql, revised, amendment, check));
    },
    get,
    withKey: (key) => database.read((sql) => recordWithKey(sql, key)),
    list: (query) => list(database, query),
    count: (filter) => countRecords(database, filter),
    pages: (query) => recordPages(database, query),
    holders: (key, values) => findByKey(database, key, values),
    withIdentity: (...given) => findByIdentity(database, ...given),
    clashes: (screen, ids) => findSharers(database, screen, ids.join(AND)),
    searchByTerms: (screen, terms) => searchByTerms(database, screen, terms),
    lookups: (of) => database.read((sql) => lookupsOf(sql, of)),
    history: (id) => history(database, id),
    change: (of) => readBySize(database, (sql, most) => findChange(sql, of, most)),
    changes: (after, limit) => findChanges(database, after, limit),
    lastChange: async () => (await database.read((sql) => nextNumber(sql, "revisions", "seq"))) - 1,
    changedSince: (seq) => database.scan((sql) => changedSince(sql, seq)),
    erasedSince: (seq) => database.read((sql) => erasedSince(sql, seq)),
    postings: (...given) => postingsBetween(database, ...given),
    async *postingsAsOf(screen, asOf, among): AsyncGenerator<Iterable<Posting>> {
      yield* postingsAsOf(
        database,
        screen,
        asOf,
        among && (await indexes.idsAmong(screen, asOf, among)),
      );
    },
    countUpTo: (...given) => database.scan((sql) => countUpTo(sql, ...given)),
    index: async (...given) => void (await indexes.catchUp(...given)),
    lastChangeBy: (operator) => database.read((sql) => lastChangeBy(sql, operator)),
    report: (...given) => reportByOperator(database, ...given),
    latest: (screen, room) => first({ screen, room, order: "desc" }),
    holderOf: (screen, field, value) => database.read((sql) => holderOf(sql, screen, field, value)),
  };
}

async function list(database: Database, query: StoreQuery): Promise<SavedRecord[]> {
  const records: SavedRecord[] = [];
  for await (const page of recordPages(database, query)) records.push(...page);
  return records;
}

async function history(database: Database, id: number): Promise<Change[]> {
  const changes: Change[] = [];
  for (;;) {
    const next = await database.read((sql) =>
      findChange(sql, { id, revision: changes.length + 1 }),
    );
    if (!next) return changes;
    changes.push(next);
  }
}

async function recordWithKey(sql: Sql, key: string): Promise<SavedRecord | undefined> {
  return (await findRecord(sql, { key })) ?? findRecord(sql, { key: maskedKey(key) });
}

function isLarge({ values }: Contents): boolean {
  return weightOf(values, LARGE_BYTES) > LARGE_BYTES;
}

/**
 * Builds a large record's batch in slices. This is done before the transaction begins, or every
 * other save would wait for it.
 */
async function largeBatch(contents: Contents): Promise<Batch> {
  await ownTurn();
  return inSlices(batchInSteps([contents])).finally(ownTurn);
}

/** What a save needs to know, read in one query. A count of 0 spares it a further query. */
interface SaveCounts extends Numbers {
  readonly saved: number;
  readonly parked: number;
  readonly unique_fields: number;
  readonly is_locked: number;
}

function countsFor(sql: Sql, { key, screen }: NewRecord): Promise<SaveCounts> {
  const query = raw<SaveCounts>`
    select ${NUMBERS},
      (select count(*) from records where key in (${key ?? null}, ${key ? maskedKey(key) : null})) as saved,
      (select count(*) from parked where key = ${key ?? null}) as parked,
      (select count(*) from unique_fields where screen = ${screen}) as unique_fields,
      ${isLocked(screen)} as is_locked`;
  return onlyRow(sql, query);
}

async function save(
  sql: Sql,
  given: NewRecord,
  batch: Batch,
  check?: WriteCheck,
): Promise<SavedRecord> {
  const { key, screen, screenVersion, room, terminal, operator } = given;
  const { values, missing, warnings } = given;
  const counts = await countsFor(sql, given);
  const earlier = key && counts.saved > 0 && (await recordWithKey(sql, key));
  if (earlier) return earlier;
  if (counts.is_locked) throw screenIsLocked(screen);
  await check?.(transactionOf(sql));
  if (counts.parked > 0 && key !== undefined && room !== null) await unpark(sql, key, room);

  const { id, seq } = await takeNumbers(sql, counts);
  const at = given.submittedAt ?? new Date().toISOString();
  const saved: SavedRecord = {
    id,
    screen,
    screenVersion,
    revision: 1,
    room,
    terminal,
    operator,
    submittedAt: at,
    values,
    ...(missing && { missing }),
    ...(warnings?.length && { warnings }),
  };
  await insertRecords(sql, { id, seq, at, ...given }, batch);
  if (counts.unique_fields > 0)
    await claimUniqueValues(sql, saved, await planClaims(await uniqueFields(sql, screen), values));
  if (key !== undefined) await dropDraft(sql, key);
  return saved;
}

/** The parts of a record's next revision that can be prepared before its transaction begins. */
interface Revised {
  readonly found: SavedRecord;
  readonly record: SavedRecord;
  readonly changed: number;
  readonly batch: Batch;
  readonly claims: ClaimPlan;
}

async function revise(
  reader: DatabaseReader,
  found: SavedRecord,
  amendment: Amendment,
): Promise<Revised> {
  requireState(found, amendment);
  const { values } = amendment;
  const lookups = values ? amendment.lookups : await reader.read((sql) => lookupsOf(sql, found));
  const changes = values ? await sliced(() => changesBetween(found, { ...amendment, values })) : [];
  const record = revisionAfter(found, amendment, changes.length > 0);
  const contents = { ...record, lookups };
  const batch = isLarge(contents) ? await largeBatch(contents) : batchOf([contents]);
  const unique = await reader.read((sql) => uniqueFields(sql, found.screen));
  const claims = await claimsAfter(unique, found, record);
  return { found, record, changed: changes.length, batch, claims };
}

/** A void record holds no unique value, so that the right one can be entered in its place. */
function claimsAfter(
  fields: readonly UniqueField[],
  before: SavedRecord,
  after: SavedRecord,
): Promise<ClaimPlan> {
  const heldBy = ({ values, voided }: SavedRecord): Values => (voided ? {} : values);
  return planClaims(fields, heldBy(after), heldBy(before));
}

async function amend(
  sql: Sql,
  revised: Revised,
  amendment: Amendment,
  check?: WriteCheck,
): Promise<SavedRecord> {
  const { found, record, batch } = revised;
  const { id } = record;
  const {
    action,
    operator,
    reason,
    effort,
    charges,
    room,
    errors: changed = revised.changed,
  } = amendment;
  const stored = await sql
    .selectFrom("records")
    .select([
      "revision",
      "open_queries",
      raw<number>`(select max(revision) from revisions where record_id = ${id})`.as("latest"),
    ])
    .where("id", "=", id)
    .executeTakeFirst();
  // If the record has been changed since it was read, `requireState` throws.
  if (stored?.revision !== found.revision)
    requireState((await findRecord(sql, { id })) ?? noRecord(id), amendment);
  if (action === "locked" && stored?.open_queries) throw hasOpenQuery(id);
  if (action === "restored") await requireUnlocked(sql, record.screen);
  await check?.(transactionOf(sql));
  // A correction wins over an unfinished import, which will find the record changed.
  if (stored?.latest !== found.revision) await dropStaged(sql, record.screen, [id]);
  if (room && action === "corrected") await unparkCorrection(sql, id, room);
  const at = new Date().toISOString();
  const { seq } = await takeNumbers(sql);
  const change = { seq, action, operator, reason, at, effort, changed, charges };
  await insertRevisions(sql, { ...record, ...change }, batch);
  await sql
    .updateTable("records")
    .set({ revision: record.revision })
    .where("id", "=", id)
    .execute();
  const unique = await uniqueFields(sql, record.screen);
  const isPlanned = sameValue(unique, revised.claims.fields);
  await claimUniqueValues(
    sql,
    record,
    isPlanned ? revised.claims : await claimsAfter(unique, found, record),
  );
  return record;
}

async function lookupsOf(sql: Sql, { id, revision }: RecordRevision): Promise<Kept> {
  const row = await sql
    .selectFrom("revisions")
    .select("lookups_json")
    .where("record_id", "=", id)
    .where("revision", "=", revision)
    .executeTakeFirst();
  return JSON.parse(row?.lookups_json ?? "{}");
}
