import { addingCodes } from "../../../screens/checking/given-codes.ts";
import type { Fault } from "../../../screens/errors.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { textFromJson } from "../../../screens/fields/json.ts";
import { LongNumber } from "../../../screens/fields/json-number.ts";
import { columnOf, isWithin, type Path } from "../../../screens/fields/path.ts";
import { finish } from "../../../screens/steps.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { readJson } from "../../util/read-json.ts";
import { ValueCount } from "./count-values.ts";
import { sinceVersion, VERSION } from "./earlier-rows.ts";
import { decodeFile } from "./encoding.ts";
import { unreadable } from "./faults.ts";
import { GroupTexts, readRowsJson } from "./groups.ts";
import { countRows, IMPORT_LIMITS, mostRecords } from "./limits.ts";
import { type FileRow, OF_ROWS, type RecordFile, retiredFault, VOID_FAULT } from "./record-file.ts";
import type { ImportTarget } from "./target.ts";

interface Line {
  readonly row: number;
  readonly line: string;
}

/**
 * Each line is an object of values by field id, or a record that has such an object as `values`.
 */
export function jsonLinesSource(
  bytes: Uint8Array,
  target: ImportTarget,
  charset = "utf-8",
): RecordFile {
  const text = decodeFile(bytes, charset);
  if (countRows(linesOf(text), mostRecords(target.screen)) === 0)
    throw unreadable(1, "the file is empty");
  if (/^\s*\[\s*[{\]]/.test(text.slice(0, 1000)))
    throw unreadable(
      1,
      "the file is a JSON array: write one object to a line, with no brackets or commas between",
    );
  if (target.hasGroups) {
    const count = new ValueCount(target);
    for (const { row, line } of linesOf(text)) count.addLine(row, line);
  }
  const ignored = new Set<string>();
  return { rows: { [Symbol.iterator]: () => rowsOf(text, target, ignored) }, ignored };
}

/** Yields the lines that are not blank, with their numbers. */
function* linesOf(text: string): Generator<Line> {
  // In a file that has no LF, as from an old Mac, a CR ends a line.
  const end = text.includes("\n") ? "\n" : "\r";
  for (let row = 1, start = 0; start < text.length; row++, start++) {
    if (text[start] === end) continue;
    const newline = text.indexOf(end, start);
    const line = text.slice(start, newline < 0 ? text.length : newline);
    start += line.length;
    if (line.length > IMPORT_LIMITS.rowCharacters)
      throw unreadable(
        row,
        `it is over the limit of ${grouped(IMPORT_LIMITS.rowCharacters)} characters`,
      );
    if (line.trim() !== "") yield { row, line };
  }
}

function* rowsOf(text: string, target: ImportTarget, ignored: Set<string>): Generator<FileRow> {
  const byId = new Map(target.screen.fields.map((field) => [field.id, field]));
  const isIgnored = (path: Path): boolean =>
    [...target.ignore].some((column) => isWithin(columnOf(path), column));
  const readValues = (values: Record<string, unknown>, missing?: unknown): Omit<FileRow, "row"> => {
    const texts = new Map<Path, string | Refusal>();
    const faults: Fault[] = [];
    const groups = target.hasGroups ? new GroupTexts(texts, target, ignored) : undefined;
    for (const [id, json] of Object.entries(values)) {
      if (id.startsWith("_")) continue;
      const field = byId.get(id);
      if (target.ignore.has(id)) ignored.add(id);
      else if (field?.fields) groups?.add(field, json);
      else if (field) texts.set(field.id, textFromJson(field, json));
      else if (!target.had(id)) return { faults: [target.unknownFault(id)] };
      else if (json !== null) faults.push(retiredFault(id));
    }
    if (groups) faults.push(...groups.faults.values());
    if (isObject(missing)) {
      const codes = Object.entries(missing).filter(([path]) => !isIgnored(path));
      faults.push(
        ...finish(addingCodes(target.screen, texts, Object.fromEntries(codes), () => true)),
      );
    } else if ((missing ?? null) !== null)
      faults.push({ message: "missing must be an object of codes" });
    return { texts, faults, rowIds: groups?.rowIds };
  };
  for (const { row, line } of linesOf(text)) {
    const json = target.hasGroups ? readRowsJson(line) : readJson(line);
    if (json instanceof Refusal) yield { row, faults: [{ message: `the line ${json.reason}` }] };
    else if (!isObject(json))
      yield { row, faults: [{ message: "each line must be one JSON object" }] };
    else if (target.isOfRows((name) => Object.hasOwn(json, name))) throw unreadable(row, OF_ROWS);
    else if (isVoid(json)) yield { row, faults: [VOID_FAULT] };
    else {
      const values = isObject(json.values) ? json.values : json;
      const cell = (heading: string): unknown => cellOf(json, values, heading);
      const whole = {
        row,
        cell,
        ...readValues(values, values === json ? undefined : json.missing),
      };
      yield target.mode ? whole : sinceVersion(whole, cell(VERSION), target);
    }
  }
}

/** A record as the API gives it has `id` beside its `values`, where an export has `_id` among them. */
function cellOf(
  line: Record<string, unknown>,
  values: Record<string, unknown>,
  heading: string,
): unknown {
  const isBeside = values !== line && heading.startsWith("_");
  const [owner, name] = isBeside ? [line, heading.slice(1)] : [values, heading];
  return Object.hasOwn(owner, name) ? owner[name] : undefined;
}

function isVoid(json: Record<string, unknown>): boolean {
  return json._voided === true || (isObject(json.values) && json.voided === true);
}

function isObject(json: unknown): json is Record<string, unknown> {
  return (
    typeof json === "object" &&
    json !== null &&
    !Array.isArray(json) &&
    !(json instanceof LongNumber)
  );
}
