import { type Fault, messageOf } from "../../screens/errors.ts";
import type { Field } from "../../screens/fields/field.ts";
import type { Refusal } from "../../screens/fields/field-type.ts";
import { textFromJson } from "../../screens/fields/json.ts";
import { didYouMean } from "../../screens/files/spelling.ts";
import { toUtf8 } from "./encoding.ts";
import { retiredFault, type Source, type SourceRow, type Target, VOID_FAULT } from "./source.ts";

/** Each line is an object of values by field id, or a record that has such an object as `values`. */
export function jsonLinesSource(bytes: Uint8Array, target: Target, charset = "utf-8"): Source {
  return { rows: rowsOf(toUtf8(bytes, charset), target), ignoredColumns: [] };
}

function* rowsOf(text: Buffer, target: Target): Generator<SourceRow> {
  const byId = new Map(target.screen.fields.map((field) => [field.id, field]));
  for (let row = 1, start = 0; start < text.length; row++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const line = text.toString("utf8", start, end);
    start = end + 1;
    if (line.trim() !== "") yield { row, ...readLine(line, byId, target) };
  }
}

function readLine(
  line: string,
  byId: ReadonlyMap<string, Field>,
  target: Target,
): Omit<SourceRow, "row"> {
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch (error) {
    return { faults: [{ message: `not JSON: ${messageOf(error)}` }] };
  }
  if (!isObject(json)) return { faults: [{ message: "each line must be one JSON object" }] };
  if (json._voided === true || (isObject(json.values) && json.voided === true))
    return { faults: [VOID_FAULT] };
  const texts = new Map<Field, string | Refusal>();
  const faults: Fault[] = [];
  for (const [id, value] of Object.entries(isObject(json.values) ? json.values : json)) {
    if (id.startsWith("_")) continue;
    const field = byId.get(id);
    if (field) texts.set(field, textFromJson(field, value));
    else if (!target.had(id)) {
      return {
        faults: [
          { field: id.slice(0, 100), message: `no such field${didYouMean(id, byId.keys())}` },
        ],
      };
    } else if (value !== null) faults.push(retiredFault(id));
  }
  return { texts, faults };
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
