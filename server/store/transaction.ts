import type { Transaction } from "../../sessions/storage/records.ts";
import { readerIn, type Sql } from "./database.ts";
import { hiddenFrom, nextNumber } from "./next-number.ts";
import { postingsBetween } from "./postings.ts";

/** Returns what a write's check can read, inside the open transaction `sql`. */
export function transactionOf(sql: Sql): Transaction {
  return {
    lastChange: async () => (await nextNumber(sql, "revisions", "seq")) - 1,
    postings: (...given) => postingsBetween(readerIn(sql), ...given),
    async changedSince(seq: number): Promise<number[]> {
      const later = sql.selectFrom("revisions").select("record_id").where("seq", ">", seq);
      return (
        await later.where("seq", "<", hiddenFrom("seq")).where("revision", ">", 1).execute()
      ).map((row) => row.record_id);
    },
  };
}
