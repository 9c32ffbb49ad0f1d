// Finds the places outside a record that may hold copies of its values.

import { sql as raw } from "kysely";
import { collecting } from "../../../screens/steps.ts";
import { inSlices } from "../../../sessions/slices.ts";
import type { LookupsMade, UnsavedForm } from "../../../sessions/storage/erasures.ts";
import type { DatabaseReader } from "../database.ts";
import { nextNumber } from "../next-number.ts";
import { unpacked } from "../packed-drafts.ts";
import { stepEnd } from "../postings.ts";

export async function* lookupsMade(
  database: DatabaseReader,
  screen: string,
  from: number,
): AsyncGenerator<LookupsMade[]> {
  const until = (await database.scan((sql) => nextNumber(sql, "revisions", "seq"))) - 1;
  for (let after = from; after < until; ) {
    const last = await stepEnd(database, after, until);
    const query = raw<Omit<LookupsMade, "lookups"> & { latest: number; json: string }>`
      select record_id as id, revision, seq, screen_version as "screenVersion", lookups_json as json,
        (select revision from records where id = record_id) as latest
      from revisions where seq > ${after} and seq <= ${last} and lookups_json is not null
        and (select screen from records where id = record_id) = ${screen}
      order by seq`;
    const { rows } = await database.scan((sql) => query.execute(sql));
    yield await inSlices(
      collecting(rows, ({ latest, json, ...row }) => [
        { ...row, isLatest: row.revision === latest, lookups: JSON.parse(json) },
      ]),
    );
    after = last;
  }
}

/** A form may have megabytes, so they are read one at a time. */
export async function* unsavedForms(database: DatabaseReader): AsyncGenerator<UnsavedForm> {
  for (const [table, own] of [
    ["drafts", raw`null as operator, null as record, null as source`],
    ["parked", raw`operator, record_id as record, source`],
  ] as const) {
    for (let after = ""; ; ) {
      const query = raw<UnsavedForm>`
        select key, screen, screen_version as "screenVersion", content, room, ${own}
        from ${raw.table(table)} where key > ${after} order by key limit 1`;
      const [form] = (await database.scan((sql) => query.execute(sql))).rows;
      if (!form) break;
      yield await unpacked(form);
      after = form.key;
    }
  }
}
