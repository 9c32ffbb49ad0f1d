// The data files that are about values, and hold none: confirmed warnings, and the threads of queries.

import { columnOf } from "../../../../screens/fields/path.ts";
import { type Values, valueIn } from "../../../../screens/fields/value.ts";
import { addTo } from "../../../../screens/lists.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import type { Line } from "../columns.ts";
import type { ExportTable } from "../table.ts";
import { type DataType, type Datum, instant } from "./data.ts";
import type { DataTable } from "./data-table.ts";
import { Names } from "./names.ts";
import { ownVariable } from "./own-variables.ts";
import { ValueStats } from "./survey.ts";
import type { Variable } from "./variables.ts";

export interface NoteTable extends DataTable {
  /** Returns the table's lines for one record. Each note poses as a row. */
  linesOf(record: Line): Line[];
}

type Variables = Readonly<Record<string, readonly [label: string, DataType]>>;

const FIELD = ["Field, with its row", "text"] as const;

const WARNINGS: Variables = { field: FIELD, message: ["Warning", "text"] };

const QUERIES: Variables = {
  query: ["Query", "integer"],
  field: FIELD,
  state: ["State of the query", "text"],
  action: ["What this line did", "text"],
  operator: ["Written by", "text"],
  at: ["Written, in UTC", "datetime"],
  text: ["Text", "text"],
};

/** A group of the screen may have taken a table's name, so `tables` are named first. */
export function noteTablesOf(
  { columns, hidden, queries = [] }: ExportTable,
  tables: readonly DataTable[],
): NoteTable[] {
  const files = new Names(tables.map(({ name }) => name.toLowerCase()));
  const threads = new Map<number, Values[]>();
  for (const { id: query, record, field, state, thread } of queries)
    for (const note of thread) addTo(threads, record, { query, field, state, ...note });

  const tableOf = (
    name: string,
    label: string,
    own: Variables,
    notesOn: (record: SavedRecord) => readonly Values[] | undefined,
  ): NoteTable => ({
    name: files.take(name),
    label,
    variables: [
      ...columns.filter((column) => column.name === "_id").map(ownVariable),
      ...variablesOf(own),
    ],
    lines: 0,
    linesOf: ({ record }) =>
      (notesOn(record) ?? [])
        .filter(({ field }) => !hidden?.has(columnOf(String(field))))
        .map((values, at) => ({ record, rows: [{ number: at + 1, values }] })),
  });
  return [
    tableOf("warnings", "Confirmed warnings", WARNINGS, ({ warnings }) =>
      warnings?.map((each) => ({ ...each })),
    ),
    tableOf("queries", "Queries", QUERIES, ({ id }) => threads.get(id)),
  ];
}

function variablesOf(all: Variables): Variable[] {
  return Object.entries(all).map(([name, [label, type]]) => ({
    name,
    field: `_${name}`,
    role: "own",
    label,
    usualType: type,
    notes: [],
    seen: new ValueStats(),
    datumIn({ rows }): Datum | undefined {
      const text = String(valueIn(rows[0]?.values ?? {}, name)).replace(/\s+/g, " ");
      if (text === "") return undefined;
      return type === "datetime" ? instant(text) : { type, text };
    },
  }));
}
