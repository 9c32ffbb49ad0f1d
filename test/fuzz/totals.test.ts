// Totals are remembered, indexed and worked out in part. Here they are also worked out the plain way.
import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesOf } from "../../screens/answers/answers.ts";
import { apply } from "../../screens/answers/apply.ts";
import { answersOf } from "../../screens/answers/new-answers.ts";
import { readScreen } from "../../screens/formats/yaml/read-screen.ts";
import { given } from "../../screens/tree/entry.ts";
import { NOW, screenOf } from "../helpers/form.ts";
import { fuzz } from "./fuzz.ts";

/** Each has its meaning for a row that is gone through, and the row that asks. */
const CONDITIONS = {
  "lines.item == item": (each, own) => each.item === own.item,
  "item == lines.item": (each, own) => each.item === own.item,
  "lines.item != item": (each, own) => each.item !== own.item,
  "lines.n == n": (each, own) => each.n === own.n,
  "lines.n + 1 == n": (each, own) => each.n + 1 === own.n,
  "lines.n == limit": (each, own) => each.n === own.limit,
  "lines.n > n": (each, own) => each.n > own.n,
  "row(lines) <= row()": (each, own) => each.row <= own.row,
  "row() > row(lines)": (each, own) => each.row < own.row,
  "row(lines) < limit": (each, own) => each.row < own.limit,
  "row(lines) >= row()": (each, own) => each.row >= own.row,
  '(lines.item == "a" or lines.n == n)': (each, own) => each.item === "a" || each.n === own.n,
};
const COLUMNS = {
  "lines.qty": ({ qty }) => qty,
  "lines.twice": ({ qty }) => qty && 2 * qty,
  "lines.qty * n": ({ qty }, { n }) => qty && qty * n,
};
const orBlank = (numbers, total) => (numbers.length > 0 ? total : null);
const TOTALS = {
  sum: (filled, all) =>
    all.length === 0
      ? 0
      : orBlank(
          filled,
          filled.reduce((a, b) => a + b, 0),
        ),
  count: (filled) => filled.length,
  max: (filled) => orBlank(filled, Math.max(...filled)),
  first: (filled) => filled[0] ?? null,
};

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const small = fc.integer({ min: 1, max: 4 });
const row = fc.record({ item: fc.constantFrom("a", "b"), n: small, qty: fc.option(small) });
const change = fc.tuple(fc.constantFrom("set", "insert", "delete", "limit"), fc.nat(), row);

const entriesOf = (at, values) =>
  Object.entries(values).map(([id, value]) => [
    `lines[${at + 1}].${id}`,
    given(String(value ?? "")),
  ]);

function changed(answers, record, [kind, place, values]) {
  if (kind === "limit") {
    record.limit = values.n;
    return apply(answers, [["limit", given(String(values.n))]]);
  }
  const at = place % (record.lines.length + 1);
  const row = { group: "lines", number: at + 1 };
  record.lines.splice(at, kind === "insert" ? 0 : 1, ...(kind === "delete" ? [] : [values]));
  if (kind === "delete") return apply(answers, [{ remove: row }]);
  return apply(kind === "set" ? answers : apply(answers, [{ insert: row }]), entriesOf(at, values));
}

fuzz(
  "after any changes to the rows, each row's total is what plain arithmetic gives",
  300,
  fc.property(
    fc.tuple(keyOf(TOTALS), keyOf(COLUMNS), fc.array(keyOf(CONDITIONS), { maxLength: 3 })),
    fc.array(change, { minLength: 8, maxLength: 16 }),
    ([total, column, conditions], changes) => {
      const where = conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
      const fields = `{ id: item }, { id: n, type: integer }, { id: qty, type: integer },
        { id: x, type: integer, compute: '${total}(${column}${where})' },
        { id: twice, type: integer, compute: 2 * qty }`;
      const source = screenOf(
        "id: limit, type: integer",
        `id: lines, type: rows, fields: [${fields}]`,
      );
      const record = { limit: 2, lines: [] };
      let answers = answersOf(readScreen("s", source), { now: NOW }, [["limit", given("2")]]);
      for (const each of changes) {
        answers = changed(answers, record, each);
        const lines = record.lines.map((line, at) => ({
          ...line,
          row: at + 1,
          limit: record.limit,
        }));
        const expected = lines.map((own) => {
          const met = lines.filter((line) => conditions.every((c) => CONDITIONS[c](line, own)));
          const all = met.map((line) => COLUMNS[column](line, own));
          return TOTALS[total](
            all.filter((value) => value !== null),
            all,
          );
        });
        expect(valuesOf(answers).lines.map(({ x }) => x)).toEqual(expected);
      }
    },
  ),
);

test.each([
  ["every row is in use", [1, 2, 3]],
  ["a blank row stands between", [1, 2, 4]],
])("rows keep their numbers while a total is worked out down them, if %s", (_, numbers) => {
  const total = "sum(lines.qty where (lines.qty > 0 or lines.n == n) and row(lines) < limit)";
  const fields = `{ id: n, type: integer }, { id: qty, type: integer }, { id: x, type: integer, compute: '${total}' }`;
  const source = screenOf("id: limit, type: integer", `id: lines, type: rows, fields: [${fields}]`);
  const entries = numbers.flatMap((number) => entriesOf(number - 1, { n: number, qty: number }));
  const answers = answersOf(readScreen("s", source), { now: NOW }, [
    ["limit", given("9")],
    ...entries,
  ]);
  const { lines } = valuesOf(apply(answers, [["limit", given("2")]]));
  expect(lines.map(({ x }) => x)).toEqual([1, 1, 1]);
});
