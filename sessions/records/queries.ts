// A query is a question about one value of a saved record, with the thread that follows from it.

import { fieldAt, isPath } from "../../screens/definition/screen.ts";
import { OctetError } from "../../screens/errors.ts";
import { isStored } from "../../screens/fields/field-types.ts";
import { columnOf, type Path } from "../../screens/fields/path.ts";
import { cellsIn } from "../../screens/fields/value.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { identified } from "../../screens/records/coded.ts";
import { cellKey, pathsIn } from "../../screens/records/row-ids.ts";
import { quote, sentence } from "../../screens/text/phrases.ts";
import { oversees } from "../role.ts";
import { filtered, sliced } from "../slices.ts";
import type { QueryFilter, QueryNote, QueryStore, StoredQuery } from "../storage/queries.ts";
import type { SavedRecord } from "../storage/records.ts";
import { type Rights, requireNo } from "./access/rights.ts";
import { barTo } from "./actions.ts";
import { requireLead } from "./actor.ts";
import type { RecordAccess } from "./lookups.ts";
import { screenOf } from "./originals.ts";
import { checkedText } from "./reasons.ts";

export interface DataQuery extends Pick<StoredQuery, "id" | "record" | "state" | "thread"> {
  readonly screen: string;
  /** The value's path as it is now. If its row has been removed, it is the path that it was raised on. */
  readonly field: Path;
  readonly rowRemoved?: true;
}

export interface Queried {
  readonly query: DataQuery;
  readonly record: SavedRecord;
}

export type QueryVerb = keyof typeof REPLIES;

const REPLIES = {
  answer: { action: "answered", from: ["open", "answered"], to: "answered" },
  close: { action: "closed", from: ["open", "answered"], to: "closed" },
  reopen: { action: "reopened", from: ["answered", "closed"], to: "open" },
} as const;

export const QUERY_VERBS = Object.keys(REPLIES) as QueryVerb[];

/** How many queries are read at once. */
const PAGE = 100;

type Access = RecordAccess & { record(id: number): Promise<SavedRecord> };

/** The queries on the records that one user may see. */
export class Queries {
  readonly #store: QueryStore;
  readonly #access: Access;
  readonly #rights: Rights;

  constructor(store: QueryStore, access: Access, rights: Rights) {
    [this.#store, this.#access, this.#rights] = [store, access, rights];
  }

  /** A number that rises whenever any thread grows. */
  lastNote(): Promise<number> {
    return this.#store.lastNote();
  }

  /** Lists queries in order of id. */
  async list(filter: QueryFilter, limit: number): Promise<Queried[]> {
    const found: Queried[] = [];
    let record: SavedRecord | undefined;
    for (
      let after: number | undefined = filter.after ?? 0;
      after !== undefined && found.length < limit;
    ) {
      const page: StoredQuery[] = await this.#store.list({ ...filter, after }, PAGE);
      for (const query of page) {
        if (record?.id !== query.record) record = await this.#access.records.get(query.record);
        if (record) found.push({ query: await placed(query, record), record });
      }
      after = page[PAGE - 1]?.id;
    }
    return found.slice(0, limit);
  }

  /**
   * Lists the queries that are not closed and that the user may answer, with those that wait for her
   * first. An open one waits for a clerk, and an answered one for a lead.
   */
  async inbox(): Promise<(Queried & { readonly waits: boolean })[]> {
    const { user } = this.#rights;
    const all = await this.list({ states: ["open", "answered"] }, Infinity);
    const own = await filtered(all, async ({ record }) => !(await this.#refusalToAnswer(record)));
    const waits = ({ query, record }: Queried): boolean =>
      query.state === "open"
        ? !oversees(user) || record.operator === user.operator
        : oversees(user);
    return own
      .map((each) => ({ ...each, waits: waits(each) }))
      .sort((a, b) => Number(b.waits) - Number(a.waits));
  }

  async raise(on: number, field: Path, text: string): Promise<DataQuery> {
    const record = await this.#access.record(on);
    requireLead(this.#rights.user);
    requireLive(record);
    const screen = await screenOf(this.#access.catalog, record);
    const values = await sliced(() => identified(record));
    const isValue = isPath(screen, field) && isStored(fieldAt(screen, field));
    if (!isValue || !cellsIn(values, columnOf(field)).some(([path]) => path === field)) {
      const message = `record ${record.id} has no value at ${quote(field)}`;
      throw new OctetError("bad-values", sentence(message), [{ field, message }]);
    }
    const value = { field, cell: cellKey(values, field) };
    const note = this.#note("raised", text);
    const id = await this.#store.raise(record, value, note);
    return placed({ id, record: record.id, ...value, state: "open", thread: [note] }, record);
  }

  /** Adds to a query's thread. Only closing needs no text. */
  async reply(verb: QueryVerb, id: number, text = ""): Promise<DataQuery> {
    const [query] = await this.#store.list({ after: id - 1 }, 1);
    const record = query?.id === id && (await this.#access.records.get(query.record));
    if (!record) throw new OctetError("not-found", say("no-such-query", { id }));
    if (verb === "answer") requireNo(await this.#refusalToAnswer(record));
    else requireLead(this.#rights.user);
    const { action, from, to: state } = REPLIES[verb];
    if (!from.some((each) => each === query.state))
      throw new OctetError(
        "conflict",
        say(verb === "reopen" ? "query-is-open" : "query-is-closed", { id }),
      );
    if (verb === "reopen") requireLive(record);
    const note = this.#note(action, text);
    await this.#store.add(record, query, note, state);
    return placed({ ...query, state, thread: [...query.thread, note] }, record);
  }

  /** A clerk may answer for her own record, even where the rules do not let her correct it. */
  async #refusalToAnswer(record: SavedRecord): Promise<Text | undefined> {
    const { user } = this.#rights;
    if (oversees(user) || record.operator === user.operator) return undefined;
    return this.#rights.refusalOf("corrected", record);
  }

  #note(action: QueryNote["action"], given: string): QueryNote {
    const isSilent = action === "closed" && String(given).trim() === "";
    const text = isSilent
      ? ""
      : checkedText(given, 'The field "text"', "write the question or the answer");
    return { action, operator: this.#rights.user.operator, at: new Date().toISOString(), text };
  }
}

function requireLive(record: SavedRecord): void {
  const bar = barTo("corrected", record);
  if (bar) throw new OctetError("conflict", bar);
}

async function placed(
  { id, field, cell, state, thread }: StoredQuery,
  record: SavedRecord,
): Promise<DataQuery> {
  const path = cell === field ? field : await sliced(() => pathsIn(identified(record))(cell));
  const place = path ? { field: path } : { field, rowRemoved: true as const };
  return { id, record: record.id, screen: record.screen, ...place, state, thread };
}
