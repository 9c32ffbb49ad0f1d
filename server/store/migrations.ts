import { sql as raw } from "kysely";
import type { Sql } from "./database.ts";
import { addRowIds, identifyRows } from "./identify-rows.ts";
import type { Migration } from "./migrate.ts";
import { addRefolding, refoldAccents, refoldSearchTexts, rekeyUniqueValues } from "./refold.ts";

/** A schema's version is how many of these have run. Add to the end; never edit an old one. */
export const MIGRATIONS: readonly Migration[] = [
  createScreensAndRecords,
  addDraftsAndUniqueValues,
  addRevisionActions,
  addImportKeys,
  addAccountsAndTokens,
  addPublishedScreens,
  addImportBlock,
  foldTexts,
  addRowsAndLookups,
  addMissingCodes,
  addParkedForms,
  addRetiredValues,
  addWebhooks,
  addSignOutsAndImportedFiles,
  addRowIds,
  identifyRows,
  addHoldsAndCharges,
  indexVoidings,
  addRefolding,
  refoldAccents,
  addSourceIndexes,
  addAttributesQueriesAndLocks,
];

async function createScreensAndRecords({ schema }: Sql): Promise<void> {
  await schema
    .createTable("screens")
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("version", "integer", (column) => column.notNull())
    .addColumn("source", "text", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("screens_by_name", ["name", "version"])
    .execute();
  await schema
    .createTable("records")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("room", "text")
    .addColumn("terminal", "integer")
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("submitted_at", "text", (column) => column.notNull())
    .addColumn("revision", "integer", (column) => column.notNull())
    .addColumn("key", "text", (column) => column.unique())
    .execute();
  await schema.createIndex("records_by_screen").on("records").columns(["screen", "id"]).execute();
  await schema
    .createTable("revisions")
    .addColumn("seq", "integer", (column) => column.primaryKey())
    .addColumn("record_id", "integer", (column) => column.notNull().references("records.id"))
    .addColumn("revision", "integer", (column) => column.notNull())
    .addColumn("screen_version", "integer", (column) => column.notNull())
    .addColumn("values_json", "text", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("reason", "text")
    .addColumn("at", "text", (column) => column.notNull())
    .addUniqueConstraint("revisions_by_record", ["record_id", "revision"])
    .execute();
}

async function addDraftsAndUniqueValues({ schema }: Sql): Promise<void> {
  await schema
    .createTable("drafts")
    .addColumn("seq", "integer", (column) => column.primaryKey())
    .addColumn("key", "text", (column) => column.notNull().unique())
    .addColumn("room", "text", (column) => column.notNull())
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("screen_version", "integer", (column) => column.notNull())
    .addColumn("content", "text", (column) => column.notNull())
    .addUniqueConstraint("drafts_by_room", ["room", "screen"])
    .execute();
  await schema
    .createTable("unique_fields")
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("field", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("unique_fields_by_screen", ["screen", "field"])
    .execute();
  await schema
    .createTable("unique_values")
    .addColumn("record_id", "integer", (column) => column.notNull().references("records.id"))
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("field", "text", (column) => column.notNull())
    .addColumn("value_json", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("unique_values_by_record", ["record_id", "field"])
    .execute();
  await schema
    .createIndex("unique_values_by_value")
    .on("unique_values")
    .columns(["screen", "field", "value_json", "record_id"])
    .execute();
  await schema
    .createIndex("records_by_room")
    .on("records")
    .columns(["screen", "room", "id"])
    .execute();
  await schema.alterTable("revisions").addColumn("warnings_json", "text").execute();
}

async function addRevisionActions({ schema }: Sql): Promise<void> {
  const revisions = schema.alterTable("revisions");
  await revisions
    .addColumn("action", "text", (column) => column.notNull().defaultTo("saved"))
    .execute();
  await revisions.addColumn("verified_by", "text").execute();
  for (const count of ["changed", "keystrokes", "milliseconds"]) {
    await revisions.addColumn(count, "integer").execute();
  }
}

async function addImportKeys({ schema }: Sql): Promise<void> {
  await schema
    .createTable("imports")
    .addColumn("key", "text", (column) => column.primaryKey())
    .addColumn("digest", "text", (column) => column.notNull())
    .addColumn("answer", "text", (column) => column.notNull())
    .execute();
}

async function addAccountsAndTokens({ schema }: Sql): Promise<void> {
  await schema
    .createTable("accounts")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("role", "text", (column) => column.notNull())
    .addColumn("password_hash", "text")
    .addColumn("keys_json", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("tokens")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("scope", "text", (column) => column.notNull())
    .addColumn("hash", "text", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .execute();
}

async function addPublishedScreens({ schema }: Sql): Promise<void> {
  await schema
    .createTable("published_screens")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("version", "integer")
    .execute();
}

async function addImportBlock({ schema }: Sql): Promise<void> {
  await schema
    .createTable("import_block")
    .addColumn("owner", "text")
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("first_id", "integer", (column) => column.notNull())
    .addColumn("first_seq", "integer", (column) => column.notNull())
    .addColumn("records", "integer", (column) => column.notNull())
    .execute();
}

async function foldTexts(sql: Sql): Promise<void> {
  await sql.schema.alterTable("revisions").addColumn("search_text", "text").execute();
  await sql.schema
    .alterTable("unique_fields")
    .addColumn("gtin", "integer", (column) => column.notNull().defaultTo(0))
    .execute();
  await refoldSearchTexts(sql);
  await rekeyUniqueValues(sql);
}

/**
 * Lets a record hold many values in one unique column. The table is rebuilt, because SQLite cannot
 * change a primary key in place.
 */
async function addRowsAndLookups(sql: Sql): Promise<void> {
  const { schema } = sql;
  await schema.alterTable("revisions").addColumn("lookups_json", "text").execute();
  await schema.alterTable("unique_values").renameTo("old_unique_values").execute();
  await schema
    .createTable("unique_values")
    .addColumn("record_id", "integer", (column) => column.notNull().references("records.id"))
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("field", "text", (column) => column.notNull())
    .addColumn("value_json", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("unique_values_of_record", ["record_id", "field", "value_json"])
    .execute();
  await raw`insert into unique_values select * from old_unique_values`.execute(sql);
  await schema.dropTable("old_unique_values").execute();
  await schema
    .createIndex("unique_values_by_value")
    .on("unique_values")
    .columns(["screen", "field", "value_json", "record_id"])
    .execute();
}

async function addMissingCodes({ schema }: Sql): Promise<void> {
  await schema.alterTable("revisions").addColumn("missing_json", "text").execute();
}

async function addParkedForms({ schema }: Sql): Promise<void> {
  await schema
    .createTable("parked")
    .addColumn("key", "text", (column) => column.primaryKey())
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("screen_version", "integer", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("note", "text", (column) => column.notNull())
    .addColumn("parked_at", "text", (column) => column.notNull())
    .addColumn("room", "text", (column) => column.notNull())
    .addColumn("held_until", "text", (column) => column.notNull())
    .addColumn("record_id", "integer")
    .addColumn("revision", "integer")
    .addColumn("glimpse_json", "text", (column) => column.notNull())
    .addColumn("source", "text")
    .addColumn("content", "text", (column) => column.notNull())
    .execute();
}

async function addRetiredValues({ schema }: Sql): Promise<void> {
  await schema.alterTable("revisions").addColumn("retired_json", "text").execute();
}

async function addWebhooks({ schema }: Sql): Promise<void> {
  await schema
    .createTable("webhooks")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("url", "text", (column) => column.notNull())
    .addColumn("secret", "text", (column) => column.notNull())
    .addColumn("screen", "text")
    .addColumn("created_at", "text", (column) => column.notNull())
    .addColumn("version", "integer", (column) => column.notNull())
    .addColumn("cursor", "integer", (column) => column.notNull())
    .addColumn("failures", "integer", (column) => column.notNull())
    .addColumn("retry_at", "text")
    .addColumn("stopped", "integer", (column) => column.notNull())
    .addColumn("error_json", "text")
    .execute();
}

async function addSignOutsAndImportedFiles({ schema }: Sql): Promise<void> {
  await schema
    .createTable("sign_outs")
    .addColumn("hash", "text", (column) => column.primaryKey())
    .addColumn("expires_at", "text", (column) => column.notNull())
    .execute();
  await schema
    .createTable("imported_files")
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("digest", "text", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("at", "text", (column) => column.notNull())
    .addColumn("records", "integer", (column) => column.notNull())
    .execute();
  await schema
    .createIndex("imported_files_by_digest")
    .on("imported_files")
    .columns(["digest", "screen", "at"])
    .execute();
}

async function addHoldsAndCharges({ schema }: Sql): Promise<void> {
  await schema
    .createTable("holds")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("room", "text", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("until", "text", (column) => column.notNull())
    .execute();
  await schema.alterTable("revisions").addColumn("charges_json", "text").execute();
}

async function indexVoidings(sql: Sql): Promise<void> {
  await raw`create index voidings on revisions (record_id) where action = 'voided'`.execute(sql);
}

async function addSourceIndexes({ schema }: Sql): Promise<void> {
  await schema
    .createTable("source_indexes")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("seq", "integer", (column) => column.notNull())
    .execute();
  await schema
    .createTable("source_keys")
    .addColumn("hash", "integer", (column) => column.notNull())
    .addColumn("record_id", "integer", (column) => column.notNull())
    .addPrimaryKeyConstraint("source_keys_by_hash", ["hash", "record_id"])
    .execute();
}

async function addAttributesQueriesAndLocks(sql: Sql): Promise<void> {
  const { schema } = sql;
  for (const table of ["accounts", "tokens"]) {
    await schema
      .alterTable(table)
      .addColumn("attributes_json", "text", (column) => column.notNull().defaultTo("{}"))
      .execute();
  }
  await schema
    .alterTable("records")
    .addColumn("open_queries", "integer", (column) => column.notNull().defaultTo(0))
    .execute();
  await schema
    .createTable("queries")
    .addColumn("id", "integer", (column) => column.primaryKey())
    .addColumn("record_id", "integer", (column) => column.notNull().references("records.id"))
    .addColumn("field", "text", (column) => column.notNull())
    .addColumn("cell", "text", (column) => column.notNull())
    .addColumn("state", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("queries_by_record").on("queries").column("record_id").execute();
  await schema.createIndex("queries_by_state").on("queries").columns(["state", "id"]).execute();
  await schema
    .createTable("query_notes")
    .addColumn("seq", "integer", (column) => column.primaryKey())
    .addColumn("query_id", "integer", (column) => column.notNull().references("queries.id"))
    .addColumn("action", "text", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("at", "text", (column) => column.notNull())
    .addColumn("text", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("notes_by_query").on("query_notes").column("query_id").execute();
  await schema
    .createTable("screen_locks")
    .addColumn("screen", "text", (column) => column.notNull())
    .addColumn("number", "integer", (column) => column.notNull())
    .addColumn("action", "text", (column) => column.notNull())
    .addColumn("operator", "text", (column) => column.notNull())
    .addColumn("reason", "text", (column) => column.notNull())
    .addColumn("at", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("locks_by_screen", ["screen", "number"])
    .execute();
  await schema
    .createTable("unpurged")
    .addColumn("seq", "integer", (column) => column.primaryKey())
    .execute();
  await raw`create index erasures on revisions (seq) where action = 'erased'`.execute(sql);
}
