// The columns of an export, from every version of a screen.
import { columnsOf, type Field } from "../../../screens/fields/field.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import { columnOf, type Path, rowPath } from "../../../screens/fields/path.ts";
import { rowsIn, type Value, type Values, valueIn } from "../../../screens/fields/value.ts";
import type { Steps } from "../../../screens/steps.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import type { Retired, SavedRecord } from "../../../sessions/storage/records.ts";

/** One line of an export: a record, or a row of one. */
export interface Line {
  /** The record, with each missing code in place of the null that is stored for it. */
  readonly record: SavedRecord;
  /** The line's own row and the rows that contain it, outermost first. Empty for a record. */
  readonly rows: readonly { readonly number: number; readonly values: Values }[];
}

export interface Column {
  readonly name: string;
  /** The field that the column holds. Absent for built-in columns such as `_id`. */
  readonly source?: Source;
  valueIn(line: Line): Value;
  /** Returns the field from the version that stored the value. Its type may have changed since. */
  fieldOf(line: Line): Field | undefined;
}

/** The field that a column holds. */
export interface Source {
  /** The field's id, after the ids of the groups that contain it, as in `lines.qty`. */
  readonly column: string;
  /** The field's definition in each version of the screen, latest first. */
  readonly history: ReadonlyMap<number, Field>;
  pathIn(line: Line): Path;
}

/** Every definition of every field, by column (such as `lines.qty`) and then by version. */
export type Histories = ReadonlyMap<string, ReadonlyMap<number, Field>>;

const OWN_COLUMNS: Readonly<Record<string, (record: SavedRecord) => Value>> = {
  _id: (record) => record.id,
  _screenVersion: (record) => record.screenVersion,
  _revision: (record) => record.revision,
  _room: (record) => record.room,
  _terminal: (record) => record.terminal,
  _operator: (record) => record.operator,
  _submittedAt: (record) => record.submittedAt,
  _verifiedBy: (record) => record.verifiedBy ?? null,
  _voided: (record) => record.voided ?? false,
};

export function* historiesOf(versions: readonly ServedScreen[]): Steps<Histories> {
  const histories = new Map<string, Map<number, Field>>();
  for (const { version, fields } of versions) {
    for (const [column, field] of columnsOf(fields)) {
      if (isStored(field))
        histories.set(column, (histories.get(column) ?? new Map()).set(version, field));
    }
    yield;
  }
  return histories;
}

/** The columns that are a group in some version. */
export function groupsIn(histories: Histories): string[] {
  return [...histories].flatMap(([column, history]) =>
    [...history.values()].some(({ fields }) => fields) ? column : [],
  );
}

/**
 * Returns the columns of a table. With an empty `group`, the table has a line for each record. With
 * a group's ids, such as `["lines", "parts"]`, it has a line for each row of that group.
 */
export function columnsFor(
  histories: Histories,
  hidden: ReadonlySet<string>,
  group: readonly string[],
  hasRetired = false,
): Column[] {
  const columns = Object.entries(OWN_COLUMNS).map(([name, read]) =>
    ownColumn(name, ({ record }) => read(record)),
  );
  const taken = new Set<string>();
  for (let depth = 0; depth <= group.length; depth++) {
    const [outer, isOuter] = [group.slice(0, depth).join("."), depth < group.length];
    const numberIn = ({ rows }: Line): Value => rows[depth - 1]?.number ?? null;
    if (outer) columns.push(ownColumn(isOuter ? `_row.${outer}` : "_row", numberIn));
    for (const [column, history] of histories) {
      const id = column.slice(column.lastIndexOf(".") + 1);
      if (column !== (outer ? `${outer}.${id}` : id)) continue;
      // An outer group would be repeated whole on every line.
      if (isOuter && [...history.values()].every(({ fields }) => fields)) continue;
      const name = taken.has(id) ? column : id;
      taken.add(id);
      if (hidden.has(column)) continue;
      const pathIn = ({ rows }: Line): Path => {
        const steps = rows.slice(0, depth).map(({ number }, at) => rowPath(`${group[at]}`, number));
        return [...steps, id].join(".");
      };
      columns.push({
        name,
        source: { column, history, pathIn },
        fieldOf: ({ record }) =>
          history.get(record.screenVersion) ??
          history.get(
            retiredFrom(record, group[0] && depth > 0 ? group[0] : id)?.screenVersion ?? 0,
          ),
        valueIn(line: Line): Value {
          const value = heldIn(isOuter ? { ...line, rows: line.rows.slice(0, depth) } : line, id);
          return isOuter && rowsIn(value).length > 0 ? null : without(hidden, column, value);
        },
      });
    }
  }
  if (hasRetired && group.length === 0) columns.push(retiredColumn(hidden));
  return columns;
}

/**
 * Returns a field's value in the line's own row or record. A field that was removed from the screen
 * keeps its column, and gives its retired value.
 */
export function heldIn({ record, rows }: Line, id: string): Value {
  const retired = rows.length === 0 ? retiredFrom(record, id) : undefined;
  return retired ? retired.value : valueIn((rows.at(-1) ?? record).values, id);
}

/** Caches each record's latest retired value by field, because a record may have thousands. */
const latestRetired = new WeakMap<readonly Retired[], ReadonlyMap<string, Retired>>();

function retiredFrom({ retired, values }: SavedRecord, id: string): Retired | undefined {
  if (!retired || Object.hasOwn(values, id)) return undefined;
  if (!latestRetired.has(retired))
    latestRetired.set(retired, new Map(retired.map((each) => [each.field, each])));
  return latestRetired.get(retired)?.get(id);
}

function retiredColumn(hidden: ReadonlySet<string>): Column {
  return ownColumn("_retired", ({ record: { retired = [] } }) => {
    const shown = retired.flatMap((each) => {
      const column = columnOf(each.field);
      return hidden.has(column) ? [] : { ...each, value: without(hidden, column, each.value) };
    });
    return shown.length > 0 ? shown : null;
  });
}

function ownColumn(name: string, read: Column["valueIn"]): Column {
  return { name, valueIn: read, fieldOf: () => undefined };
}

/** A column's value, with the hidden columns left out of any rows in it. */
function without(hidden: ReadonlySet<string>, column: string, value: Value): Value {
  if (hidden.size === 0 || rowsIn(value).length === 0) return value;
  return rowsIn(value).map((row) => {
    const shown = Object.entries(row).filter(([id]) => !hidden.has(`${column}.${id}`));
    return Object.fromEntries(
      shown.map(([id, inner]) => [id, without(hidden, `${column}.${id}`, inner)]),
    );
  });
}
