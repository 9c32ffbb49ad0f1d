import type { Database, Sql } from "./database.ts";

/** Every text that each screen has had, so that a record can be read as it was entered. */
export interface ScreenVersions {
  /** Gives the latest version while `source` equals its text, and otherwise adds the next. */
  register(name: string, source: string): Promise<number>;
}

export function screenVersions(database: Database): ScreenVersions {
  return { register: (name, source) => database.write((sql) => register(sql, name, source)) };
}

async function register(sql: Sql, name: string, source: string): Promise<number> {
  const latest = await sql
    .selectFrom("screens")
    .select(["version", "source"])
    .where("name", "=", name)
    .orderBy("version", "desc")
    .limit(1)
    .executeTakeFirst();
  if (latest?.source === source) return latest.version;
  const version = (latest?.version ?? 0) + 1;
  await sql
    .insertInto("screens")
    .values({ name, version, source, created_at: new Date().toISOString() })
    .execute();
  return version;
}
