// The only statements that add records, revisions and unique values. A save is a batch of one.

import { sql as raw } from "kysely";
import type { RowIds } from "../../screens/records/row-ids.ts";
import type { Batch } from "../../sessions/storage/imports.ts";
import type { LockChange } from "../../sessions/storage/locks.ts";
import type { Change, Charge, Effort, NewRecord, Retired } from "../../sessions/storage/records.ts";
import { byPosition } from "./batch.ts";
import type { Sql } from "./database.ts";
import { isAmong } from "./sizes.ts";

/** What a batch's revisions share. `id` and `seq` belong to the first, and the rest count up. */
interface Revisions extends Pick<Change, "seq" | "action" | "operator" | "at"> {
  readonly id: number;
  readonly revision: number;
  readonly screenVersion: number;
  readonly reason?: string;
  readonly verifiedBy?: string;
  readonly changed?: number;
  readonly charges?: readonly Charge[];
  readonly retired?: readonly Retired[];
  readonly rowIds?: RowIds;
  readonly effort?: Effort;
}

type Origin = Omit<Revisions, "revision" | "action"> &
  Pick<NewRecord, "screen" | "key"> &
  Partial<Pick<NewRecord, "room" | "terminal">>;

/** Adds new records, each with its first revision. */
export async function insertRecords(sql: Sql, origin: Origin, batch: Batch): Promise<void> {
  const { id, screen, room = null, terminal = null, operator, at, key = null } = origin;
  await raw`
    insert into records (id, screen, room, terminal, operator, submitted_at, revision, key)
    select ${id} + cast(key as bigint), ${screen}, ${room}, ${terminal}, ${operator}, ${at}, 1, ${key}
    from json_each(${byPosition(Array(batch.count).fill({}))})`.execute(sql);
  await insertRevisions(sql, { revision: 1, action: "saved", ...origin }, batch);
}

export async function insertRevisions(sql: Sql, shared: Revisions, batch: Batch): Promise<void> {
  const { seq, id, revision, screenVersion, operator, at, action, effort } = shared;
  const { reason = null, verifiedBy = null, changed = null } = shared;
  const retired = shared.retired ? JSON.stringify(shared.retired) : null;
  const rowIds = shared.rowIds ? JSON.stringify(shared.rowIds) : null;
  const charges = shared.charges ? JSON.stringify(shared.charges) : null;
  await raw`
    insert into revisions
      (seq, record_id, revision, screen_version, values_json, search_text, warnings_json, lookups_json,
        missing_json, operator, at, action, reason, verified_by, changed, keystrokes, milliseconds,
        retired_json, row_ids_json, charges_json)
    select ${seq} + cast(key as bigint), ${id} + cast(key as bigint), ${revision}, ${screenVersion},
      value ->> 'values', value ->> 'search', value ->> 'warnings', value ->> 'lookups',
      value ->> 'missing', ${operator}, ${at}, ${action}, ${reason}, ${verifiedBy}, ${changed},
      ${effort?.keystrokes ?? null}, ${effort?.milliseconds ?? null}, ${retired}, ${rowIds},
      ${charges}
    from json_each(${batch.records})`.execute(sql);
}

/** Adds the revisions of a batch of corrections. They count only once their records point to them. */
export async function insertCorrections(
  sql: Sql,
  { seq, operator, at, reason }: Pick<Revisions, "seq" | "operator" | "at" | "reason">,
  batch: Batch,
): Promise<void> {
  await raw`
    insert into revisions
      (seq, record_id, revision, screen_version, changed, values_json, search_text, warnings_json,
      lookups_json, missing_json, retired_json, row_ids_json, operator, at, action, reason)
    select ${seq} + cast(key as bigint), cast(value ->> 'id' as bigint),
      cast(value ->> 'revision' as bigint), cast(value ->> 'screenVersion' as bigint),
      cast(value ->> 'changed' as bigint), value ->> 'values', value ->> 'search',
      value ->> 'warnings', value ->> 'lookups', value ->> 'missing', value ->> 'retired',
      value ->> 'rowIds', ${operator}, ${at}, 'corrected', ${reason}
    from json_each(${batch.records})`.execute(sql);
}

/** Adds to each record a revision with the contents of its current one. */
export async function repeatRevisions(
  sql: Sql,
  ids: readonly number[],
  { seq, action, operator, at, reason }: Pick<Revisions, keyof LockChange | "seq" | "at">,
): Promise<void> {
  const contents = raw`screen_version, values_json, search_text, warnings_json, lookups_json,
    missing_json, retired_json, row_ids_json, verified_by`;
  await raw`
    insert into revisions (seq, record_id, revision, ${contents}, changed, operator, at, action, reason)
    select ${seq} - 1 + row_number() over (order by record_id), record_id, revision + 1, ${contents},
      0, ${operator}, ${at}, ${action}, ${reason}
    from revisions where ${isAmong("record_id", ids)}
      and revision = (select revision from records where id = record_id)`.execute(sql);
}

/**
 * Stores claims, each for the record whose id is `id` plus the claim's `record`. Duplicates are
 * dropped, because rows saved before their column became unique may repeat a value.
 */
export async function insertClaims(
  sql: Sql,
  { id, screen }: Pick<Origin, "id" | "screen">,
  claims: Batch["claims"],
): Promise<void> {
  if (claims === "{}") return;
  await raw`
    insert into unique_values (record_id, screen, field, value_json)
    select distinct ${id} + cast(value ->> 'record' as bigint), ${screen}, value ->> 'field',
      value ->> 'value'
    from json_each(${claims})`.execute(sql);
}

/** Deletes claims, each of the record whose id is `id` plus the claim's `record`. */
export async function deleteClaims(sql: Sql, id: number, claims: Batch["claims"]): Promise<void> {
  if (claims === "{}") return;
  await raw`
    delete from unique_values where (record_id, field, value_json) in (
      select ${id} + cast(value ->> 'record' as bigint), value ->> 'field', value ->> 'value'
      from json_each(${claims}))`.execute(sql);
}
