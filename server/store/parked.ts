import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import type { Draft } from "../../sessions/storage/drafts.ts";
import {
  type Check,
  HOLD_MS,
  type ParkedForm,
  type ParkedStore,
  type WholeParkedForm,
} from "../../sessions/storage/parked.ts";
import { savedAlready, wasErased } from "../../sessions/storage/records.ts";
import { erasedSince } from "./changes.ts";
import type { Database, Sql } from "./database.ts";
import { packed, unpacked } from "./packed-drafts.ts";
import type { ParkedRow } from "./tables.ts";

const MOST_EACH = 100;
const MOST_IN_ALL = 5000;

const LISTED = [
  "key",
  "screen",
  "operator",
  "note",
  "parked_at",
  "record_id",
  "revision",
  "glimpse_json",
] as const;

export function parkedStore(database: Database): ParkedStore {
  return {
    list: (operator) => database.read((sql) => list(sql, operator)),
    park: async (room, given, wasTaken) => {
      const form = await packed(given);
      await database.write((sql) => park(sql, room, form, wasTaken));
    },
    get: async (id) => {
      const row = await database.read((sql) => rowWith(sql, id));
      return row && unpacked(whole(row));
    },
    take: async (...given) => unpacked(await database.write((sql) => take(sql, ...given))),
    discard: (id, check) =>
      database.write(async (sql) => {
        await requireUnheldForm(sql, id, check);
        await sql.deleteFrom("parked").where("key", "=", id).execute();
      }),
    release: (room) => release(database, room),
  };
}

/** Writes a draft into its parked form, unless another room has taken the form since. */
export async function keepParked(sql: Sql, room: string, draft: Draft): Promise<void> {
  const { key, content, parked } = draft;
  const change = { content, held_until: parked === "put-back" ? "" : fromNow(HOLD_MS) };
  await sql
    .updateTable("parked")
    .set(change)
    .where((row) => row.and({ key, room }))
    .execute();
}

/**
 * Removes a form from the parked forms, as when it is saved.
 * @throws OctetError if another room has taken it since.
 */
export async function unpark(sql: Sql, key: string, room: string | null): Promise<void> {
  if (await ownForm(sql, key, room))
    await sql.deleteFrom("parked").where("key", "=", key).execute();
}

/**
 * Removes the parked correction of record `id` that `room` holds. Unlike `unpark` it never throws,
 * because the record's revision number already keeps a correction from being saved twice.
 */
export async function unparkCorrection(sql: Sql, id: number, room: string): Promise<void> {
  await sql
    .deleteFrom("parked")
    .where((row) => row.and({ record_id: id, room }))
    .where("held_until", "!=", "")
    .execute();
}

async function list(sql: Sql, operator?: string): Promise<ParkedForm[]> {
  const rows = await sql
    .selectFrom("parked")
    .select(LISTED)
    .where("held_until", "<", fromNow(0))
    .$if(operator !== undefined, (query) => query.where("operator", "=", operator ?? ""))
    .orderBy("parked_at")
    .orderBy("key")
    .execute();
  return rows.map(listed);
}

async function park(sql: Sql, room: string, form: WholeParkedForm, taken: boolean): Promise<void> {
  const { id: key, screen, operator, note, content, record } = form;
  const saved = await sql
    .selectFrom("records")
    .select("id")
    .where("key", "=", key)
    .executeTakeFirst();
  if (saved) throw savedAlready(saved.id);
  if (record && (await erasedSince(sql, 0)).some(({ id }) => id === record.id))
    throw wasErased(record.id);
  await unpark(sql, key, room);
  // A form that was taken from the parked forms can always be parked again, whatever the limits.
  if (!taken) await checkSpace(sql, operator);
  await sql.deleteFrom("drafts").where("key", "=", key).execute();
  await sql
    .insertInto("parked")
    .values({
      ...{ key, room, screen, operator, note, content },
      screen_version: form.screenVersion,
      source: form.source ?? null,
      parked_at: form.parkedAt,
      record_id: record?.id ?? null,
      revision: record?.revision ?? null,
      glimpse_json: JSON.stringify(form.preview),
      held_until: "",
    })
    .execute();
}

async function checkSpace(sql: Sql, operator: string): Promise<void> {
  const all = await sql.selectFrom("parked").select("operator").execute();
  if (all.filter((each) => each.operator === operator).length >= MOST_EACH)
    throw new OctetError("too-large", say("too-many-parked", { operator, most: MOST_EACH }));
  if (all.length >= MOST_IN_ALL)
    throw new OctetError("too-large", say("too-many-parked-in-all", { most: MOST_IN_ALL }));
}

async function take(sql: Sql, room: string, id: string, check: Check): Promise<WholeParkedForm> {
  const row = await requireUnheldForm(sql, id, check);
  const change = { room, held_until: fromNow(HOLD_MS) };
  await sql.updateTable("parked").set(change).where("key", "=", id).execute();
  return whole(row);
}

function rowWith(sql: Sql, id: string): Promise<ParkedRow | undefined> {
  return sql.selectFrom("parked").selectAll().where("key", "=", id).executeTakeFirst();
}

function whole(row: ParkedRow): WholeParkedForm {
  const { screen_version: screenVersion, content, source } = row;
  return { ...listed(row), screenVersion, content, source: source ?? undefined };
}

async function requireUnheldForm(sql: Sql, id: string, check: Check): Promise<ParkedRow> {
  const row = await rowWith(sql, id);
  if (!row) throw new OctetError("not-found", say("no-longer-parked"));
  check(listed(row));
  if (row.held_until < fromNow(0)) return row;
  throw new OctetError("conflict", say("taken-up-elsewhere", { room: row.room }));
}

/**
 * Frees the parked forms held by `room`, or by any room if none is given. It reads before it
 * writes, because every room calls it on starting and few hold a form.
 */
async function release(database: Database, room?: string): Promise<void> {
  const which = room === undefined ? {} : { room };
  const held = await database.read((sql) =>
    sql
      .selectFrom("parked")
      .select("key")
      .where((row) => row.and(which).and("held_until", "!=", ""))
      .executeTakeFirst(),
  );
  if (!held) return;
  await database.write((sql) =>
    sql
      .updateTable("parked")
      .set({ held_until: "" })
      .where((row) => row.and(which))
      .execute(),
  );
}

function ownerOf(sql: Sql, key: string): Promise<{ room: string } | undefined> {
  return sql.selectFrom("parked").select("room").where("key", "=", key).executeTakeFirst();
}

async function ownForm(sql: Sql, key: string, room: string | null): Promise<boolean> {
  const owner = await ownerOf(sql, key);
  if (!owner || owner.room === room) return owner !== undefined;
  throw new OctetError("conflict", say("since-taken-up", { room: owner.room }));
}

function listed(row: Pick<ParkedRow, (typeof LISTED)[number]>): ParkedForm {
  const { key: id, screen, operator, note, parked_at: parkedAt, record_id, revision } = row;
  const record = record_id === null || revision === null ? undefined : { id: record_id, revision };
  return { id, screen, operator, note, parkedAt, record, preview: JSON.parse(row.glimpse_json) };
}

function fromNow(milliseconds: number): string {
  return new Date(Date.now() + milliseconds).toISOString();
}
