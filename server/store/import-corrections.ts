// An import's corrections. Their revisions wait in the import's block, where no reader sees them.
// The last transaction then points each record to its new revision, and moves the claims.

import { sql as raw } from "kysely";
import type { Fault } from "../../screens/errors.ts";
import { OctetError } from "../../screens/errors.ts";
import type { Batch, Correctable, Corrections } from "../../sessions/storage/imports.ts";
import type { Claim } from "./batch.ts";
import { piecesOf } from "./batch.ts";
import type { Database, Sql } from "./database.ts";
import { RECORD_COLUMNS, recordOf, selectAmong } from "./find-records.ts";
import { nextNumber } from "./next-number.ts";
import { deleteClaims, insertClaims } from "./record-writer.ts";
import { BYTES, chunkByBytes, isAmong, parseInTurn } from "./sizes.ts";
import { type Clash, faultsOf, findClashes } from "./unique-values.ts";

/** How many records one statement of the last transaction changes. Reads go on between statements. */
const STEP = 2000;

export async function findCorrectable(
  database: Database,
  screen: string,
  ids: readonly number[],
): Promise<(Correctable | null)[]> {
  const sizes = await database.scan(async (sql) => {
    const before = await nextNumber(sql, "records", "id");
    return selectAmong(sql, ids, { screen, before })
      .select(["id", BYTES.as("bytes")])
      .execute();
  });
  const bytes = new Map(sizes.map((row) => [row.id, row.bytes]));
  const [step = []] = chunkByBytes(ids.map((id) => ({ id, bytes: bytes.get(id) ?? 0 })));
  const wanted = step.flatMap(({ id }) => (bytes.has(id) ? id : []));
  const rows =
    wanted.length === 0
      ? []
      : await database.scan((sql) =>
          selectAmong(sql, wanted, {})
            .select([...RECORD_COLUMNS, "lookups_json"])
            .execute(),
        );
  const found = await parseInTurn(rows, ({ lookups_json, ...row }) => ({
    record: recordOf(row),
    lookups: JSON.parse(lookups_json ?? "{}"),
  }));
  const byId = new Map(found.map((each) => [each.record.id, each]));
  return step.map(({ id }) => byId.get(id) ?? null);
}

export async function clashesOfCorrections(
  database: Database,
  screen: string,
  { batches }: Pick<Corrections, "batches">,
): Promise<Fault[]> {
  const clashes = new Map<string, Clash>();
  for await (const piece of piecesIn(batches(), "claims")) {
    for (const clash of await database.scan((sql) => findClashes(sql, screen, piece)))
      clashes.set(`${clash.holder} ${clash.name} ${clash.value}`, clash);
  }
  for await (const piece of piecesIn(clashes.size > 0 ? batches() : [], "released")) {
    for (const { record, field, value } of Object.values<Claim>(JSON.parse(piece)))
      clashes.delete(`${record} ${field} ${value}`);
  }
  return faultsOf([...clashes.values()]);
}

async function* piecesIn(
  batches: AsyncIterable<Batch> | Batch[],
  part: "claims" | "released",
): AsyncGenerator<string> {
  for await (const batch of batches) yield* piecesOf(batch[part] ?? "{}");
}

/** @throws OctetError (`conflict`) if a record of the batch has been changed since it was checked. */
export async function requireUnchanged(sql: Sql, batch: Batch): Promise<void> {
  const { rows } = await raw<{ id: number }>`
    select cast(value ->> 'id' as bigint) as id from json_each(${batch.records}) as given
    where cast(value ->> 'revision' as bigint) - 1 != (
      select revision from records where records.id = cast(given.value ->> 'id' as bigint))
    limit 1`.execute(sql);
  if (rows[0])
    throw new OctetError(
      "conflict",
      `Nothing was imported: record ${rows[0].id} was changed meanwhile.`,
    );
}

/** Makes the corrections count. Their revisions are numbered from `seq` on. */
export async function publishCorrections(
  sql: Sql,
  screen: string,
  seq: number,
  { count, movesClaims, batches }: Corrections,
): Promise<void> {
  for (let from = seq; from < seq + count; from += STEP) {
    const staged = sql
      .selectFrom("revisions")
      .select("record_id")
      .where("seq", ">=", from)
      .where("seq", "<", from + STEP);
    const ids = (await staged.execute()).map((row) => row.record_id);
    await sql
      .updateTable("records")
      .set({ revision: raw`revision + 1` })
      .where(isAmong("id", ids))
      .execute();
  }
  if (!movesClaims) return;
  for await (const piece of piecesIn(batches(), "released")) await deleteClaims(sql, 0, piece);
  for await (const piece of piecesIn(batches(), "claims")) {
    await refuseClashes(sql, screen, piece);
    await insertClaims(sql, { id: 0, screen }, piece);
  }
}

/** @throws OctetError (`bad-values`) if a record has taken one of these values since the file was checked. */
export async function refuseClashes(
  sql: Sql,
  screen: string,
  claims: Batch["claims"],
): Promise<void> {
  const faults = faultsOf(await findClashes(sql, screen, claims));
  const cause = "records that were saved meanwhile hold some of its unique values";
  if (faults.length > 0)
    throw new OctetError("bad-values", `Nothing was imported: ${cause}.`, faults);
}
