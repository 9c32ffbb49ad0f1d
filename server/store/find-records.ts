import type { SavedRecord } from "../../sessions/storage/records.ts";
import type { Sql } from "./database.ts";

interface Filter {
  readonly id?: number;
  readonly key?: string;
  readonly screen?: string;
  readonly room?: string;
  readonly after?: number;
  /** By id: oldest first, unless `desc`. */
  readonly order?: "asc" | "desc";
  readonly limit: number;
}

/** Records at their current revision. */
export async function findRecords(sql: Sql, filter: Filter): Promise<SavedRecord[]> {
  const { id, key, screen, room, after, order = "asc", limit } = filter;
  let query = sql
    .selectFrom("records")
    .innerJoin("revisions", (join) =>
      join
        .onRef("revisions.record_id", "=", "records.id")
        .onRef("revisions.revision", "=", "records.revision"),
    )
    .select([
      "id",
      "screen",
      "screen_version as screenVersion",
      "records.revision",
      "room",
      "terminal",
      "records.operator",
      "submitted_at as submittedAt",
      "values_json",
      "warnings_json",
    ]);
  if (id !== undefined) query = query.where("id", "=", id);
  if (key !== undefined) query = query.where("key", "=", key);
  if (screen !== undefined) query = query.where("screen", "=", screen);
  if (room !== undefined) query = query.where("room", "=", room);
  if (after !== undefined) query = query.where("id", ">", after);
  const rows = await query.orderBy("id", order).limit(limit).execute();
  return rows.map(({ values_json, warnings_json, ...row }) => ({
    ...row,
    values: JSON.parse(values_json),
    ...(warnings_json && { warnings: JSON.parse(warnings_json) }),
  }));
}
