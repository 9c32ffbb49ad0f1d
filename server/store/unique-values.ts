// Uniqueness is checked by a query and not by a constraint, because records that were saved before
// a field became unique may share a value. Writes run one at a time, so the check cannot be raced.

import { sql as raw } from "kysely";
import { type Fault, OctetError } from "../../screens/errors.ts";
import { uniqueKey } from "../../screens/fields/unique-key.ts";
import type { Value, Values } from "../../screens/fields/value.ts";
import { addTo } from "../../screens/lists.ts";
import { collecting } from "../../screens/steps.ts";
import { inSlices } from "../../sessions/slices.ts";
import { clashFault } from "../../sessions/storage/clashes.ts";
import type { Batch } from "../../sessions/storage/imports.ts";
import type { SavedRecord } from "../../sessions/storage/records.ts";
import { byPosition, type Claim, claimsOf, runsBy, sharedWith, type UniqueField } from "./batch.ts";
import type { Sql } from "./database.ts";
import { abandonBlock } from "./import-block.ts";
import { hiddenFrom } from "./next-number.ts";
import { deleteClaims, insertClaims } from "./record-writer.ts";

/** The most faults that an error's message names. */
const MOST_NAMED = 5;

/** A claim that some record has made already. */
export interface Clash {
  readonly place: number | null;
  /** The path of the value. */
  readonly field: string;
  /** The name of the unique field, and the key that is claimed in it. */
  readonly name: string;
  readonly value: string;
  readonly holder: number;
  /** 1 if the holder belongs to an unfinished import, and so holds nothing yet. */
  readonly hidden: number;
}

export async function findClashes(
  sql: Sql,
  screen: string,
  claims: Batch["claims"],
): Promise<Clash[]> {
  if (claims === "{}") return [];
  const { rows } = await raw<Clash>`
    select *, cast(holder >= ${hiddenFrom("id")} as integer) as hidden from (
      select cast(claim.value ->> 'row' as integer) as place,
        claim.value ->> 'field' as name, claim.value ->> 'value' as value,
        coalesce(claim.value ->> 'path', claim.value ->> 'field') as field, (
        select min(record_id) from unique_values
        where screen = ${screen} and field = claim.value ->> 'field'
          and value_json = claim.value ->> 'value'
      ) as holder
      from json_each(${claims}) as claim
    ) as claims where holder is not null`.execute(sql);
  return rows;
}

export function faultsOf(clashes: readonly Clash[]): Fault[] {
  return clashes
    .filter(({ hidden }) => !hidden)
    .map(({ place, field, name, holder }) =>
      clashFault({ row: place ?? undefined, field, holder, fields: sharedWith(name) }),
    );
}

export async function holderOf(
  sql: Sql,
  screen: string,
  field: string,
  value: Value,
): Promise<number | undefined> {
  const unique = (await uniqueFields(sql, screen)).find((each) => each.field === field);
  const claims = unique ? [{ field, value: uniqueKey(value, unique.gtin === 1) }] : [];
  const clashes = await findClashes(sql, screen, byPosition(claims));
  return clashes.find(({ hidden }) => !hidden)?.holder;
}

/** What a save changes in the claims of one unique field. */
interface FieldChange {
  readonly fresh: readonly Claim[];
  readonly gone: readonly Claim[];
  /**
   * A fault for each new repeat within the record. Repeats can get this far because a record is
   * checked against its own version of the screen, which may have allowed them.
   */
  readonly repeats: readonly Fault[];
}

/** The changes to a record's claims, and the unique fields for which they were worked out. */
export interface ClaimPlan {
  readonly fields: readonly UniqueField[];
  readonly changes: readonly FieldChange[];
}

/**
 * Compares a record's values with `held`, its previous ones. The record may keep any value that it
 * held, in any row, even if an older record has that value too.
 */
export async function planClaims(
  fields: readonly UniqueField[],
  values: Values,
  held: Values = {},
): Promise<ClaimPlan> {
  const changeIn = (field: UniqueField): FieldChange[] => [
    changeBetween(claimsOf(held, [field]), claimsOf(values, [field])),
  ];
  return { fields, changes: await inSlices(collecting(fields, changeIn)) };
}

function changeBetween(held: readonly Claim[], claims: readonly Claim[]): FieldChange {
  const [before, after] = [byValue(held), byValue(claims)];
  const [fresh, repeats]: [Claim[], Fault[]] = [[], []];
  for (const [value, alike] of after) {
    const allowed = before.get(value)?.length;
    if (!allowed) fresh.push(...alike.slice(0, 1));
    for (const { path } of alike.slice(allowed ?? 1))
      repeats.push({ field: path, message: `already used in ${alike[0]?.path}` });
  }
  return { fresh, repeats, gone: held.filter(({ value }) => !after.has(value)) };
}

/**
 * Makes the planned changes to a record's claims.
 * @throws OctetError (`bad-values`) with a fault for each new value that is taken. If the record
 * has many thousands of values, the error may cover only some of the columns.
 */
export async function claimUniqueValues(
  sql: Sql,
  record: Pick<SavedRecord, "id" | "screen">,
  { changes }: ClaimPlan,
): Promise<void> {
  for (const run of runsBy(changes, ({ fresh, gone }) => fresh.length + gone.length)) {
    const fresh = byPosition(run.flatMap((change) => change.fresh));
    const clashes = await findClashes(sql, record.screen, fresh);
    const faults = [...faultsOf(clashes), ...run.flatMap((change) => change.repeats)];
    if (faults.length > 0) {
      const causes = faults
        .slice(0, MOST_NAMED)
        .map(({ field, message }) => `${field} is ${message}`);
      throw new OctetError("bad-values", `The value of ${causes.join("; ")}.`, faults);
    }
    // A save wins over an unfinished import, which will meet the clash when it starts again.
    if (clashes.length > 0) await abandonBlock(sql, record.screen);
    await deleteClaims(sql, record.id, byPosition(run.flatMap((change) => change.gone)));
    await insertClaims(sql, record, fresh);
  }
}

function byValue(claims: readonly Claim[]): Map<string, Claim[]> {
  const groups = new Map<string, Claim[]>();
  for (const claim of claims) addTo(groups, claim.value, claim);
  return groups;
}

export function uniqueFields(sql: Sql, screen: string): Promise<UniqueField[]> {
  return sql
    .selectFrom("unique_fields")
    .select(["field", "gtin"])
    .where("screen", "=", screen)
    .orderBy("field")
    .execute();
}
