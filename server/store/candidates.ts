// Reads many records in one statement. They come as a single text, which costs far less to pass on
// from the database than as many rows.

import { sql as raw } from "kysely";
import { OctetError } from "../../screens/errors.ts";
import type { ChangeAction, SavedRecord } from "../../sessions/storage/records.ts";
import { type Database, onlyRow } from "./database.ts";
import { type Query, recordOf, selectCandidates } from "./find-records.ts";
import { BYTES, SMALL_BYTES } from "./sizes.ts";

/** Separates the parts of a line. JSON has no raw control characters, and nor has a name. */
export const BETWEEN = "\x1f";

/** A null is sent as an empty text, which none of these can be. */
const orEmpty = (column: string): string => `coalesce(cast(${column} as text), '')`;

const PARTS = [
  "screen",
  "screen_version",
  "revisions.revision",
  orEmpty("room"),
  orEmpty("terminal"),
  "records.operator",
  "submitted_at",
  "values_json",
  ...["missing_json", "row_ids_json", "warnings_json", "retired_json", "verified_by"].map(orEmpty),
  "action",
  "open_queries",
];

const SEPARATOR = raw.lit(BETWEEN);

const LINE = raw<string>`concat_ws(${SEPARATOR}, id, ${BYTES},
  case when ${BYTES} + coalesce(octet_length(row_ids_json), 0) <= ${raw.lit(SMALL_BYTES)}
    then concat_ws(${SEPARATOR}, ${raw.raw(PARTS.join(", "))}) else '' end)`;

/** A record that may match a query. */
export interface Candidate {
  readonly id: number;
  readonly bytes: number;
  /** The rest of its line, for `recordIn`. It is empty for a large record, which `findAmong` tests and reads. */
  readonly text: string;
}

/** Returns a query's candidates, in its order. */
export async function readCandidates(
  database: Pick<Database, "scan">,
  query: Query,
  among?: readonly number[],
): Promise<Candidate[]> {
  const { text } = await database.scan((sql) => {
    const lines = selectCandidates(sql, query, among).select(LINE.as("line"));
    const joined = raw<{ text: string | null }>`
      select string_agg(line, ${raw.lit("\n")}) as text from ${lines.as("found")}`;
    return onlyRow(sql, joined);
  });
  const candidates = text?.split("\n").map(candidateIn) ?? [];
  // SQL does not promise that an aggregate keeps the order of its rows.
  return candidates.sort((a, b) => (query.order === "desc" ? b.id - a.id : a.id - b.id));
}

function candidateIn(line: string): Candidate {
  const first = line.indexOf(BETWEEN);
  const second = line.indexOf(BETWEEN, first + 1);
  const [id, bytes] = [Number(line.slice(0, first)), Number(line.slice(first + 1, second))];
  return { id, bytes, text: line.slice(second + 1) };
}

/** Parses a small candidate's record. This is left until it is needed, so that few are in memory at once. */
export function recordIn({ id, text: line }: Candidate): SavedRecord {
  const parts = line.split(BETWEEN);
  if (parts.length !== PARTS.length)
    throw new OctetError("store-failed", `Record ${id} has a control character in a name.`);
  let at = 0;
  const text = (): string => parts[at++] as string;
  return recordOf({
    id,
    screen: text(),
    screenVersion: Number(text()),
    revision: Number(text()),
    room: text() || null,
    terminal: numberOrNull(text()),
    operator: text(),
    submittedAt: text(),
    values_json: text(),
    missing_json: text() || null,
    row_ids_json: text() || null,
    warnings_json: text() || null,
    retired_json: text() || null,
    verified_by: text() || null,
    action: text() as ChangeAction,
    open_queries: Number(text()),
  });
}

function numberOrNull(text: string): number | null {
  return text === "" ? null : Number(text);
}
