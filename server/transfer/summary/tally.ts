import type { Kept } from "../../../screens/answers/lookups.ts";
import { storedCode } from "../../../screens/answers/stored-tree.ts";
import { columnsOf, type Field } from "../../../screens/fields/field.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import { columnOf, type Path, rowPath } from "../../../screens/fields/path.ts";
import { rowsIn, type Values, valueIn } from "../../../screens/fields/value.ts";
import type { Context } from "../../../screens/logic/term.ts";
import type { Steps } from "../../../screens/steps.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";
import { FieldTally } from "./field-tally.ts";
import { type Conditions, conditionsOf, contextIn, contextOf, wasSkipped } from "./skips.ts";
import type { FieldSummary, Summary } from "./summary.ts";
import { type Sign, TextCounts } from "./text-counts.ts";

/**
 * The most distinct items of each kind that a tally counts. They bound its memory for any input.
 */
const MOST = { days: 20_000, operators: 10_000, codes: 50_000, cells: 200_000 };
/**
 * The bounds on one histogram's cells. Fewer would be too coarse, and more too slow to re-round.
 */
const CELLS = { least: 60, most: 500 };

/** A pause takes longer than counting a value, so this many values are counted between pauses. */
const VALUES_PER_STEP = 32;

interface Version extends Conditions {
  readonly screen: ServedScreen;
}

/** Where some values stand: in a record, or in one of its rows. */
interface Place {
  readonly screen: ServedScreen;
  readonly record: SavedRecord;
  /** The prefixes that make a field's id into its column (`lines.`) and its path (`lines[2].`). */
  readonly group: string;
  readonly row: Path;
  /** The context for evaluating conditions. Absent if the screen has none. */
  readonly context: Context | undefined;
  readonly by: Sign;
}

/**
 * Counts a screen's records, each by its own version of the screen. It keeps no record in memory.
 */
export class Tally {
  readonly #versions = new Map<number, Version>();
  readonly #fields = new Map<string, FieldTally>();
  readonly #removed = new Set<string>();
  readonly #days = new TextCounts({ left: MOST.days });
  readonly #operators = new TextCounts({ left: MOST.operators });
  #records = 0;
  /** The number of values examined so far, blank or not. */
  #values = 0;

  /** Makes an empty tally. `versions` has every version of the screen, latest first. */
  static *of(versions: readonly ServedScreen[]): Steps<Tally> {
    const tally = new Tally();
    const histories = new Map<string, Field[]>();
    for (const screen of versions) {
      tally.#versions.set(screen.version, { screen, ...conditionsOf(screen) });
      for (const [column, field] of columnsOf(screen.fields)) {
        if (!isStored(field)) continue;
        if (screen !== versions[0] && !histories.has(column)) tally.#removed.add(column);
        histories.set(column, [...(histories.get(column) ?? []), field]);
        yield;
      }
    }
    const share = Math.floor(MOST.cells / histories.size);
    const cells = Math.max(CELLS.least, Math.min(share, CELLS.most));
    const budget = { codes: { left: MOST.codes }, cells };
    for (const [column, history] of histories) {
      tally.#fields.set(column, new FieldTally(column, history, budget));
      yield;
    }
    return tally;
  }

  needsLookups({ screenVersion }: SavedRecord): boolean {
    return this.#versions.get(screenVersion)?.readLookups ?? false;
  }

  /** Whether records have been taken back in such a way that the rest have to be counted afresh. */
  get isSpoilt(): boolean {
    return [...this.#fields.values()].some(({ isSpoilt }) => isSpoilt);
  }

  *add(record: SavedRecord, lookups: Kept, by: Sign): Steps<void> {
    this.#records += by;
    this.#days.add(record.submittedAt.slice(0, "yyyy-mm-dd".length), by);
    this.#operators.add(record.operator, by);
    for (const { field } of record.warnings ?? []) this.#note(field, "warned", by);
    for (const { field } of record.retired ?? []) this.#note(field, "retired", by);
    const { screen, exist } = this.#versions.get(record.screenVersion) ?? {};
    if (!screen) return;
    const context = exist ? yield* contextOf(screen, record, lookups) : undefined;
    const place = { screen, record, group: "", row: "", context, by };
    yield* this.#addValues(screen.fields, record.values, place);
  }

  *describe(): Steps<Summary> {
    const fields: FieldSummary[] = [];
    for (const [column, tally] of this.#fields) {
      const group = this.#fields.get(column.slice(0, Math.max(0, column.lastIndexOf("."))));
      const total = group?.rows ?? this.#records;
      const field = yield* tally.describe(total);
      if (!this.#removed.has(column)) fields.push(field);
      else if (field.absent < total || field.retired) fields.push({ ...field, removed: true });
      yield;
    }
    const [days, operators] = [this.#days, this.#operators];
    return {
      records: this.#records,
      days: [...days.counts()]
        .map(([day, count]) => ({ day, count }))
        .sort((a, b) => (a.day < b.day ? -1 : 1)),
      operators: [...operators.counts()]
        .map(([operator, count]) => ({ operator, count }))
        .sort((a, b) => b.count - a.count),
      ...(days.others > 0 && { otherDays: days.others }),
      ...(operators.others > 0 && { otherOperators: operators.others }),
      fields,
    };
  }

  #note(path: Path, what: "warned" | "retired", by: Sign): void {
    const tally = this.#fields.get(columnOf(path));
    if (tally) tally[what] += by;
  }

  *#addValues(fields: readonly Field[], values: Values, place: Place): Steps<void> {
    const { screen, record, group, row, context, by } = place;
    for (const field of fields) {
      const column = group + field.id;
      const tally = isStored(field) && this.#fields.get(column);
      if (!tally) continue;
      if (++this.#values % VALUES_PER_STEP === 0) yield;
      const value = valueIn(values, field.id);
      if (value === null) {
        const code = storedCode(record, row + field.id);
        if (code !== undefined) tally.addCode(field, code, by);
        else tally.addBlank(context !== undefined && wasSkipped(screen, column, context), by);
        continue;
      }
      tally.addAnswer(field, value, by);
      if (!field.fields) continue;
      for (const [at, inner] of rowsIn(value).entries()) {
        tally.rows += by;
        yield* this.#addValues(field.fields, inner, {
          screen,
          record,
          group: `${column}.`,
          row: `${rowPath(row + field.id, at + 1)}.`,
          context: context && contextIn(context, field.id, at),
          by,
        });
      }
    }
  }
}
