import type { Database, Sql } from "./database.ts";
import { planUniqueFields, setUniqueFields } from "./unique-fields.ts";

/**
 * Decides whether a change goes ahead, given the screen's published version: `null` if the screen
 * was deleted, or `undefined` if it was never published. It runs inside the transaction, so no
 * other server can interfere. It may also refuse by throwing.
 */
export type Condition = (published: number | null | undefined) => boolean;

/**
 * Stores every version of each screen's text, so that a record can be read as it was entered.
 * Servers that share a database but not a folder also publish here which version is in service.
 */
export interface ScreenStore {
  /**
   * Returns the screen's version number, adding a version unless `source` equals the latest text.
   * From then on, no new record may repeat a value that any record of the screen has in a field of
   * `uniqueIds`. In those that are also in `gtinIds`, all lengths of a GTIN count as one value.
   * If `publishIf` passes, the version is also published. If it fails, nothing is changed and the
   * result is 0.
   */
  register(
    name: string,
    source: string,
    uniqueIds: readonly string[],
    gtinIds?: readonly string[],
    publishIf?: Condition,
  ): Promise<number>;
  /** Marks a screen as deleted, so that a server that still has a copy does not think it is new. */
  withdraw(name: string, condition: Condition): Promise<void>;
  /** Returns the name of every screen that the database has ever had. */
  names(): Promise<string[]>;
  published(): Promise<{ name: string; version: number | null }[]>;
  /** Returns the screen's latest version, or 0 if it has none. Version numbers have no gaps. */
  latest(name: string): Promise<number>;
  source(name: string, version: number): Promise<string | undefined>;
  /** Whether any version of the screen has had this text. */
  has(name: string, source: string): Promise<boolean>;
}

export function screenStore(database: Database): ScreenStore {
  const { read, write } = database;
  return {
    register: async (name, source, uniqueIds, gtinIds = [], publishIf) => {
      const plan = await planUniqueFields(database, name, uniqueIds, gtinIds);
      return write(async (sql) => {
        if (publishIf && !publishIf(await publishedOf(sql, name))) return 0;
        await setUniqueFields(sql, plan);
        let version = await latestOf(sql, name);
        if (source !== (await sourceOf(sql, name, version))) {
          const row = { name, version: ++version, source, created_at: new Date().toISOString() };
          await sql.insertInto("screens").values(row).execute();
        }
        if (publishIf) await publish(sql, name, version);
        return version;
      });
    },
    withdraw: (name, condition) =>
      write(async (sql) => {
        const published = await publishedOf(sql, name);
        if (condition(published) && published) await publish(sql, name, null);
      }),
    names: async () => {
      const rows = await read((sql) =>
        sql.selectFrom("screens").select("name").distinct().orderBy("name").execute(),
      );
      return rows.map(({ name }) => name);
    },
    published: () => read((sql) => sql.selectFrom("published_screens").selectAll().execute()),
    latest: (name) => read((sql) => latestOf(sql, name)),
    source: (name, version) => read((sql) => sourceOf(sql, name, version)),
    has: (name, source) =>
      read(async (sql) => {
        const versions = sql.selectFrom("screens").select("version").where("name", "=", name);
        return (await versions.where("source", "=", source).executeTakeFirst()) !== undefined;
      }),
  };
}

/** Puts a screen's latest version in service, if it has one. */
export async function publishLatest(sql: Sql, name: string): Promise<void> {
  const version = await latestOf(sql, name);
  if (version > 0) await publish(sql, name, version);
}

async function latestOf(sql: Sql, name: string): Promise<number> {
  const versions = sql.selectFrom("screens").select("version").where("name", "=", name);
  return (await versions.orderBy("version", "desc").limit(1).executeTakeFirst())?.version ?? 0;
}

async function sourceOf(sql: Sql, name: string, version: number): Promise<string | undefined> {
  const sources = sql.selectFrom("screens").select("source").where("name", "=", name);
  return (await sources.where("version", "=", version).executeTakeFirst())?.source;
}

async function publishedOf(sql: Sql, name: string): Promise<number | null | undefined> {
  const versions = sql.selectFrom("published_screens").select("version");
  return (await versions.where("name", "=", name).executeTakeFirst())?.version;
}

async function publish(sql: Sql, name: string, version: number | null): Promise<void> {
  await sql
    .insertInto("published_screens")
    .values({ name, version })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ version }))
    .execute();
}
