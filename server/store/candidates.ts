// Reads many records in one statement. They come as a single text, which costs far less to pass on
// from the database than as many rows.

import { sql as raw } from "kysely";
import { OctetError } from "../../screens/errors.ts";
import type { Steps } from "../../screens/steps.ts";
import { inSlices } from "../../sessions/slices.ts";
import type { ChangeAction, SavedRecord } from "../../sessions/storage/records.ts";
import { type Database, onlyRow } from "./database.ts";
import { type Query, recordOf, selectCandidates } from "./find-records.ts";
import { BYTES, SMALL_BYTES } from "./sizes.ts";

/** Separates the parts of the text. JSON has no raw control characters, and nor has a name. */
const BETWEEN = "\x1f";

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
    then concat_ws(${SEPARATOR}, ${raw.raw(PARTS.join(", "))}) end)`;

/** A record that may match a query. */
export interface Candidate {
  readonly id: number;
  readonly bytes: number;
  /** A large record is left out, and `findAmong` has yet to test and read it. */
  readonly record?: SavedRecord;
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
  const candidates = await inSlices(parsing(text?.split("\n") ?? []));
  // SQL does not promise that an aggregate keeps the order of its rows.
  return candidates.sort((a, b) => (query.order === "desc" ? b.id - a.id : a.id - b.id));
}

const LINES_PER_STEP = 25;

function* parsing(lines: readonly string[]): Steps<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const line of lines) if (candidates.push(candidateIn(line)) % LINES_PER_STEP === 0) yield;
  return candidates;
}

function candidateIn(line: string): Candidate {
  const parts = line.split(BETWEEN);
  let at = 0;
  const text = (): string => parts[at++] as string;
  const [id, bytes] = [Number(text()), Number(text())];
  if (at === parts.length) return { id, bytes };
  if (parts.length !== at + PARTS.length)
    throw new OctetError("store-failed", `Record ${id} has a control character in a name.`);
  const record = recordOf({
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
  return { id, bytes, record };
}

function numberOrNull(text: string): number | null {
  return text === "" ? null : Number(text);
}
