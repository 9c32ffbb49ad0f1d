// Copies a database from SQLite to PostgreSQL. Both have the same tables, so rows go as they are.
import { sql as raw } from "kysely";
import { OctetError } from "../../../screens/errors.ts";
import type { Database, Sql } from "../database.ts";
import { clearBlock, currentBlock } from "../import-block.ts";
import { migrate } from "../migrate.ts";
import { MIGRATIONS } from "../migrations.ts";
import { publishLatest } from "../screens.ts";
import type { Tables } from "../tables.ts";
import { check, type Sent, send } from "./copy-table.ts";
import { sourceTables } from "./source-table.ts";

type Table = Exclude<keyof Tables, "schema_version">;

/** Each table comes after the tables that it refers to. The type ensures that none is forgotten. */
const TABLES = Object.keys({
  screens: true,
  published_screens: true,
  records: true,
  revisions: true,
  unique_fields: true,
  unique_values: true,
  source_indexes: true,
  source_keys: true,
  queries: true,
  query_notes: true,
  screen_locks: true,
  unpurged: true,
  drafts: true,
  parked: true,
  holds: true,
  imports: true,
  imported_files: true,
  import_block: true,
  accounts: true,
  tokens: true,
  sign_outs: true,
  webhooks: true,
} satisfies Record<Table, true>) as Table[];

export interface CopyOptions {
  /** The screens that have files. With SQLite, only the folder says which are in service. */
  readonly inService: readonly string[];
  readonly progress: (step: "Copying" | "Checking", done: number, total: number) => void;
}

export interface Copied {
  readonly rows: Readonly<Record<Table, number>>;
  /** Tables of the source that are not Octet's, and were left out. */
  readonly foreign: readonly string[];
}

/**
 * Copies and checks every table. If that fails, the target keeps none of the rows. No server may be
 * using the source.
 */
export async function copyDatabase(
  source: Database,
  target: Database,
  options: CopyOptions,
): Promise<Copied> {
  await target.read(checkEmpty);
  await migrate(target, MIGRATIONS);
  await migrate(source, MIGRATIONS);
  await clearBlock(source, (await source.read(currentBlock))?.owner ?? undefined);
  // The source is only read, but its write lock keeps commands such as `octet user` from writing.
  const copied = await source.write((from) => target.write((to) => copyAll(from, to, options)));
  // Without `analyze`, queries are planned as for empty tables. If it fails, autovacuum does it.
  await target.read((sql) => raw`analyze`.execute(sql)).catch(() => {});
  return copied;
}

async function copyAll(source: Sql, target: Sql, options: CopyOptions): Promise<Copied> {
  await checkEmpty(target);
  const all = await sourceTables(source);
  const own = TABLES.flatMap((table) => all.filter(({ name }) => name === table));
  const total = own.reduce((sum, { rows }) => sum + rows, 0);
  const counter = (step: "Copying" | "Checking"): ((rows: number) => void) => {
    let done = 0;
    return (rows) => {
      done += rows;
      options.progress(step, done, total);
    };
  };
  const [copying, checking] = [counter("Copying"), counter("Checking")];
  const sent: Sent[] = [];
  for (const table of own) sent.push(await send(source, target, table, copying));
  for (const table of sent) await check(target, table, checking);
  for (const name of options.inService) await publishLatest(target, name);
  const rows = Object.fromEntries(sent.map(({ table, tally }) => [table, tally.rows]));
  const foreign = all.filter((table) => !own.includes(table) && table.name !== "schema_version");
  return { rows: rows as Copied["rows"], foreign: foreign.map(({ name }) => name) };
}

/** Throws if any of Octet's tables has rows. Empty tables pass, as a failed copy leaves them. */
async function checkEmpty(sql: Sql): Promise<void> {
  for (const table of TABLES) {
    const exists = raw<{ name: string | null }>`select to_regclass(${table}) as name`;
    if (!(await exists.execute(sql)).rows[0]?.name) continue;
    if ((await raw`select from ${raw.id(table)} limit 1`.execute(sql)).rows.length === 0) continue;
    const advice = "Copy to a new one, before any server has been started on it.";
    throw new OctetError(
      "conflict",
      `The PostgreSQL database is not empty: its table ${table} has rows. ${advice}`,
    );
  }
}
