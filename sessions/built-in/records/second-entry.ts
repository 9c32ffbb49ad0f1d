import type { Field } from "../../../screens/fields/field.ts";
import { isKeyed, isOnlyScanned } from "../../../screens/fields/field-types.ts";
import {
  beside,
  isWithin,
  type Path,
  rowOf,
  rowPath,
  rowsAround,
} from "../../../screens/fields/path.ts";
import { holdsGtin, namesOtherItem, uniqueKey } from "../../../screens/fields/unique-key.ts";
import {
  readsAs,
  rowsIn,
  type Value,
  type Values,
  valueIn,
} from "../../../screens/fields/value.ts";
import type { Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { coded } from "../../../screens/records/coded.ts";
import { valuesWhere } from "../../../screens/records/keyed-values.ts";
import { labelOf } from "../../../screens/views/value-text.ts";
import type { Room } from "../../programs/room.ts";
import type { SavedRecord } from "../../storage/records.ts";
import { confirm } from "../dialogs.ts";
import { PaperCheck } from "./paper-check.ts";

interface Cell {
  readonly field: Field;
  readonly path: Path;
  readonly value: Value;
}

/** Unwinds the keying to its start, from where it finds the field that was opened again. */
class WentBack extends Error {}

/**
 * The second pass of double entry. It reads the blank form on show, and checks each value and each
 * group's number of rows against the saved record as they are typed. A value is "settled" once it
 * matches the record or an earlier try.
 */
export class SecondEntry {
  readonly #room: Room;
  #record: SavedRecord;
  /**
   * The saved values. Like all values here they have missing codes in place of `null`, so that a
   * missing code matches only the same code.
   */
  #saved: Values;
  readonly #settled = new Map<Path, Value>();
  /** The rows at which the operator ended a group: `lines[3]` means that `lines` has two rows. */
  readonly #ends = new Set<Path>();
  /** The fields that have been keyed, in order, for going back. */
  #trail: Path[] = [];
  /** The settled values of the fields that the operator has gone back to. */
  readonly #reopened = new Map<Path, Value>();
  readonly #paper: PaperCheck;
  #reads = 0;

  constructor(room: Room, record: SavedRecord) {
    this.#room = room;
    this.#record = record;
    this.#saved = coded(record);
    this.#paper = new PaperCheck(room, record.id);
  }

  /** Fills in the fields by which the record was found, so that they are not asked again. */
  give(ids: readonly string[]): void {
    this.#room.write(Object.fromEntries(ids.map((id) => [id, valueIn(this.#saved, id)])));
    for (const id of ids) this.#settled.set(id, valueIn(this.#saved, id));
  }

  /**
   * Asks for every field that is not yet settled. Returns all the values that were keyed or scanned.
   * @throws OtherPaper
   */
  async keyAll(fields: readonly Field[]): Promise<Values> {
    for (;;) {
      try {
        const values = await this.#key(fields);
        await this.#paper.check("at the end");
        return values;
      } catch (error) {
        if (!(error instanceof WentBack)) throw error;
      }
    }
  }

  /**
   * Goes on with a later revision, in which these paths have changed. A value that now differs from
   * the record is keyed again, and so is a group that has gained or lost rows.
   */
  rebase(record: SavedRecord, changed: readonly Path[]): void {
    [this.#record, this.#saved] = [record, coded(record)];
    for (const path of changed) {
      const group = path.endsWith("]") && rowsAround(path)[0]?.replace(/\[.*/, "");
      if (group || !readsAs(valueIn(this.#saved, path), this.#settled.get(path) ?? null))
        this.forget(group || path);
    }
  }

  /** Does the work of `keyAll`, in the whole record or in one row. */
  async #key(fields: readonly Field[], row?: Path): Promise<Values> {
    const keyed = fields.filter(isKeyed);
    const values = new Map<string, Value>();
    const pathOf = ({ id }: Field): Path => (row ? `${row}.${id}` : id);
    for (let at = 0, field = keyed[0]; field && !this.#isEnded(row); field = keyed[at]) {
      const [path, reads] = [pathOf(field), this.#reads];
      if (this.#room.isSkipped(path)) values.set(field.id, null);
      else if (field.fields) values.set(field.id, await this.#keyRows(field, path));
      else values.set(field.id, await this.#keyValue(field, path, fields));
      // An answer can make an earlier, skipped field apply, so the loop restarts after each read.
      at = reads === this.#reads ? at + 1 : 0;
    }
    for (const field of fields.filter(isOnlyScanned)) {
      const value = this.#settled.get(pathOf(field));
      if (value !== undefined) values.set(field.id, value);
    }
    return Object.fromEntries(values);
  }

  /** Empties a field or a group, so that it is keyed again. Returns whether it had been keyed. */
  forget(path: Path): boolean {
    const known = [...this.#settled.keys(), ...this.#ends].filter((each) => isWithin(each, path));
    if (known.length === 0 || path.endsWith("]")) return false;
    for (const each of known) {
      this.#settled.delete(each);
      this.#ends.delete(each);
    }
    this.#trail = this.#trail.filter((each) => !isWithin(each, path));
    this.#room.write({ [path]: null });
    return true;
  }

  async #keyRows({ fields = [], count }: Field, group: Path): Promise<Values[]> {
    const room = this.#room;
    const rows: Values[] = [];
    for (let number = 1; ; number++) {
      const row = rowPath(group, number);
      if (this.#isEnded(row)) return rows;
      const saved = this.#savedRow(row);
      // A saved row with no keyed values came from a program or an import. It is filled in for the
      // operator, and does not count as the empty row that ends the group.
      const isGiven = !count && saved && isEmpty(valuesWhere(fields, saved, isKeyed));
      if (number > room.rowCount(group)) {
        if (!room.addRow(group)) return rows;
        if (isGiven) room.write(inRow(row, saved));
      }
      const values = await this.#key(fields, row);
      if (!count && !isGiven && isEmpty(values)) this.#ends.add(row);
      if (this.#isEnded(row)) return rows;
      rows.push(values);
    }
  }

  /** Reads a field until it agrees with the stored record, or with an earlier try. */
  async #keyValue(field: Field, path: Path, neighbours: readonly Field[]): Promise<Value> {
    const room = this.#room;
    // The value on show is compared, because a later scan may have changed a settled field.
    if (this.#isSettled(this.#shown(field, path))) return this.#settled.get(path) ?? null;
    const scanned = neighbours.filter(({ gs1 }) => gs1 && field.gs1);
    const agreeable = [this.#saved, Object.fromEntries(this.#reopened)].slice(
      0,
      this.#reopened.has(path) ? 2 : 1,
    );
    const endsTried = new Set<Path>();
    for (let tries = 0; ; ) {
      const value = await this.#read(path);
      // Scan-only fields are never asked for, so they are accepted or rejected with this value.
      const along = scanned
        .filter(isOnlyScanned)
        .map((each) => this.#shown(each, beside(path, each.id)))
        .filter((cell) => cell.value !== null && !this.#isSettled(cell));
      const cells = [{ field, path, value }, ...along];
      const end = rowsAround(path).find((row) => !this.#isOpen(row));
      const refusal = await room.records.refusalOf("verified", this.#record);
      const agreed = end ? undefined : agreeable.find((other) => !firstToDiffer(cells, other));
      const isEnd = end && (endsTried.has(end) || !this.#savedRow(end));
      if (!refusal && (isEnd || agreed) && !(await this.#mayLose(field, path, value, end)))
        continue;
      if (!refusal) {
        if (isEnd || agreed) this.#trail.push(path);
        if (isEnd) {
          this.#ends.add(end);
          return null;
        }
        if (agreed) {
          for (const cell of cells) this.#settle(cell, valueIn(agreed, cell.path));
          this.#showUnscanned(path, scanned);
          await this.#paper.check("so far");
          return valueIn(agreed, path);
        }
        if (end) endsTried.add(end);
        else agreeable.push(Object.fromEntries(cells.map((cell) => [cell.path, cell.value])));
        tries++;
      }
      // The other values from the same scan are cleared too. Otherwise the next scan would be
      // refused as belonging to a different item.
      const open = scanned.map(({ id }) => beside(path, id)).filter((id) => !this.#settled.has(id));
      const gone = [...cells.map((cell) => cell.path), ...open];
      room.write(Object.fromEntries(gone.map((each) => [each, null])));
      const isMiscount = end || rowsAround(path).some((row) => !this.#savedRow(row));
      const other = firstToDiffer(cells, this.#saved)?.field ?? field;
      const cause = mismatch(tries, Boolean(isMiscount));
      const advice =
        other === field
          ? say("key-again", { cause })
          : say("scan-again", { cause, label: labelOf(other) });
      room.refuse(path, refusal ?? advice);
    }
  }

  /** @throws WentBack once the field before this one is open again. */
  async #read(path: Path): Promise<Value> {
    const [room, last] = [this.#room, this.#trail.at(-1)];
    this.#reads++;
    const read = await (last ? room.readOrGoBack([path]) : room.read([path]));
    if (read || !last) return valueIn(read ?? {}, path) ?? room.missingCode(path);
    const value = this.#settled.get(last) ?? null;
    if (value !== null) this.#reopened.set(last, value);
    this.#trail = this.#trail.filter((each) => each !== last);
    this.#settled.delete(last);
    for (const row of rowsAround(last)) this.#ends.delete(row);
    throw new WentBack();
  }

  /** Enter pressed twice is no proof that the paper is blank, so a stored value or row goes only if confirmed. */
  async #mayLose(field: Field, path: Path, value: Value, end?: Path): Promise<boolean> {
    const isLost = end
      ? this.#savedRow(end)
      : isEmpty({ value }) && !isEmpty({ value: valueIn(this.#saved, path) });
    if (!isLost) return true;
    this.#room.bell();
    return end
      ? confirm(this.#room, say("confirm-fewer-rows"), say("yes-fewer-rows"))
      : confirm(this.#room, say("confirm-blank", { label: labelOf(field) }), say("yes-blank"));
  }

  #shown(field: Field, path: Path): Cell {
    return { field, path, value: this.#room.missingCode(path) ?? this.#room.peek(path) };
  }

  #isSettled({ field, path, value }: Cell): boolean {
    const settled = this.#settled.get(path);
    return settled !== undefined && agrees(field, settled, value);
  }

  #settle({ field, path, value }: Cell, agreed: Value): void {
    // The record's stored lookup is keyed by the saved spelling, so the form must use that one.
    if (field.lookup && agreed !== value) this.#room.write({ [path]: agreed });
    this.#settled.set(path, agreed);
    this.#paper.note(path, valueIn(this.#saved, path), agreed);
  }

  /**
   * Shows the values that will be saved in the scan-only fields that no scan has filled, because
   * formulas may read them.
   */
  #showUnscanned(path: Path, fields: readonly Field[]): void {
    const isOtherItem = fields.some((field) => {
      const own = beside(path, field.id);
      return namesOtherItem(field, valueIn(this.#saved, own), this.#settled.get(own) ?? null);
    });
    // In a row, these values would cause the scan of a label's second barcode to be refused.
    if (!isOtherItem && rowOf(path)) return;
    const values = isOtherItem ? {} : this.#saved;
    const paths = fields.filter(isOnlyScanned).map(({ id }) => beside(path, id));
    const open = paths.filter((each) => !this.#settled.has(each));
    if (open.length > 0)
      this.#room.write(Object.fromEntries(open.map((each) => [each, valueIn(values, each)])));
  }

  #isOpen(row: Path): boolean {
    const { group = "", number = 0 } = rowOf(row) ?? {};
    return number <= this.#room.rowCount(group);
  }

  #isEnded(row = ""): boolean {
    return rowsAround(row).some((each) => this.#ends.has(each));
  }

  #savedRow(row: Path): Values | undefined {
    const { group = "", number = 0 } = rowOf(row) ?? {};
    return rowsIn(valueIn(this.#saved, group))[number - 1];
  }
}

/** Compares two values. A scanned GTIN is padded with zeros, and still matches a typed one. */
function agrees(field: Field, known: Value, value: Value): boolean {
  const isPadded = field.gs1 !== undefined && holdsGtin(field);
  return readsAs(known, value) || (isPadded && uniqueKey(known, true) === uniqueKey(value, true));
}

function firstToDiffer(cells: readonly Cell[], known: Values): Cell | undefined {
  return cells.find(({ field, path, value }) => !agrees(field, valueIn(known, path), value));
}

function mismatch(tries: number, isMiscount: boolean): Text {
  if (tries > 1) return say("matches-neither");
  return isMiscount ? say("row-mismatch") : say("mismatch");
}

function inRow(row: Path, values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([id, value]) => [`${row}.${id}`, value]));
}

function isEmpty(values: Values): boolean {
  return Object.values(values).every((value) => [value ?? []].flat().length === 0);
}
