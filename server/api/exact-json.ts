// JSON.parse rounds a long number and keeps only the last of two equal keys, both in silence.
import Big from "big.js";
import { type Fault, messageOf, OctetError } from "../../screens/errors.ts";
import type { Field } from "../../screens/fields/field.ts";
import type { Screen } from "../../screens/files/screen.ts";
import { quote } from "../../screens/grid/text.ts";
import type { Api } from "./schemas.ts";

/** Past any body that a route takes. */
const MAX_DEPTH = 16;

/** In valid JSON: a string, with its colon if it is a key; a number; a bracket. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|(-?\d[\d.eE+-]*)|[[\]{}]/g;

/** Stands in a body for a number that no double spells. */
class LongNumber {
  readonly written: string;

  constructor(written: string) {
    this.written = written;
  }
}

type Members = Record<string, unknown>;

/** Needs a scope of its own, whose routes pass any values through `settleNumbers`. */
export function readJsonExactly(api: Api): void {
  api.removeContentTypeParser("application/json");
  api.addContentTypeParser(
    "application/json",
    { parseAs: "buffer" },
    async (_request: unknown, bytes: Buffer) => parseExactly(bytes),
  );
}

function parseExactly(bytes: Buffer): unknown {
  const { text, body } = parse(bytes);
  for (const [path, written] of longNumbers(text)) {
    const key = path.pop();
    const holder = path.reduce((outer, name) => outer[name] as Members, body as Members);
    if (key !== undefined) holder[key] = new LongNumber(written);
  }
  return body;
}

function parse(bytes: Buffer): { text: string; body: unknown } {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { text, body: JSON.parse(text) };
  } catch (error) {
    throw new OctetError("bad-request", `The body is not JSON in UTF-8: ${messageOf(error)}.`);
  }
}

/**
 * Each long number with the keys that lead to it, but for those in arrays, where no field takes one.
 * @throws OctetError (`bad-request`) if an object has a key twice.
 */
function longNumbers(text: string): [path: string[], written: string][] {
  const found: [string[], string][] = [];
  const open: { keys: Set<string>; key?: string }[] = [];
  for (const [token, string, colon, number] of text.matchAll(TOKEN)) {
    const inner = open.at(-1);
    if (token === "{" || token === "[") open.push({ keys: new Set() });
    else if (token === "}" || token === "]") open.pop();
    else if (string && colon && inner) {
      const key: string = JSON.parse(string);
      if (inner.keys.has(key))
        throw new OctetError("bad-request", `The body has the key ${quote(key)} twice.`);
      inner.keys.add(key);
      inner.key = key;
    } else if (number && !isExact(number)) {
      const path = open.map(({ key }) => key);
      if (path.every((key) => key !== undefined)) found.push([path, number]);
    }
    if (open.length > MAX_DEPTH)
      throw new OctetError("bad-request", `The body is nested over ${MAX_DEPTH} deep.`);
  }
  return found;
}

function isExact(written: string): boolean {
  return Number.isFinite(Number(written)) && new Big(written).eq(Number(written));
}

/**
 * Gives each long number the form in which its field can judge it.
 * @throws OctetError (`bad-values`) for those that could only be misread.
 */
export function settleNumbers(screen: Screen, given: Readonly<Members>): Members {
  const faults: Fault[] = [];
  const entries = Object.entries(given).map(([id, value]) => {
    if (!(value instanceof LongNumber)) return [id, value];
    const field = screen.fields.find((each) => each.id === id);
    const settled = settle(field, value.written);
    if (settled === undefined)
      faults.push({ field: id, message: "this number cannot be held exactly" });
    return [id, settled];
  });
  const [first] = faults;
  if (first) throw new OctetError("bad-values", `${first.field}: ${first.message}`, faults);
  return Object.fromEntries(entries);
}

function settle(field: Field | undefined, written: string): string | number | undefined {
  const nearest = Number(written);
  // Past 2^53 a whole number is refused by its field, with advice.
  const refusedAnyway = Math.abs(nearest) > Number.MAX_SAFE_INTEGER;
  if (field?.compute) return nearest;
  if (field?.type === "decimal") return /e/i.test(written) ? undefined : written;
  if (field?.type === "integer" || field?.type === "octal")
    return refusedAnyway ? nearest : undefined;
  // A real is the nearest double, as at the keyboard, unless nothing is left of it.
  return field?.type === "real" && nearest === 0 ? undefined : nearest;
}
