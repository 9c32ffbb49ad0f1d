import type { Transaction } from "../../sessions/storage/records.ts";
import { changedSince, erasedSince } from "./changes.ts";
import { readerIn, type Sql } from "./database.ts";
import { nextNumber } from "./next-number.ts";
import { postingsBetween } from "./postings.ts";

/** Returns what a write's check can read, inside the open transaction `sql`. */
export function transactionOf(sql: Sql): Transaction {
  return {
    lastChange: async () => (await nextNumber(sql, "revisions", "seq")) - 1,
    postings: (...given) => postingsBetween(readerIn(sql), ...given),
    changedSince: (seq) => changedSince(sql, seq),
    erasedSince: (seq) => erasedSince(sql, seq),
  };
}
