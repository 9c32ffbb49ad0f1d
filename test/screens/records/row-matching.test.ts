// Rows that arrive without ids take the missing codes and `once` values of the rows that they match.
import { expect, test } from "vitest";
import { restoreCodesAndIds } from "../../../screens/checking/given-rows.ts";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";

const { fields } = readScreen(
  "meal",
  `fields:
  - id: lines
    type: rows
    fields:
      - { id: dish }
      - { id: size }
      - { id: qty, type: integer, missing: { UNK: Unknown, REF: Refused } }
      - { id: note }
      - { id: tag, compute: once(uuid()) }
`,
);

const row = (dish, size, more) => ({ dish, size, qty: null, note: null, ...more });

function restored(sent, held) {
  const lines = held.map((each, at) => ({ _id: at + 1, ...each }));
  return restoreCodesAndIds(fields, { lines: sent }, { lines }, "everywhere").lines;
}

/** Returns the id and the missing code that each sent row takes from the held rows. */
const takenBy = (sent, held) => restored(sent, held).map(({ _id, qty }) => [_id, qty]);

test("a row goes with the one that has its first value, before one that shares mostly blanks", () => {
  const held = [row("Cake", "S", { qty: "REF" }), row("Egg", "M", { qty: "UNK" })];
  expect(takenBy([row("Egg", "L"), row("Tea", "M")], held)).toEqual([
    [2, "UNK"],
    [undefined, null],
  ]);
});

test("a row that shares mostly blanks is the same row only if it has not moved", () => {
  const [egg, tea, cake] = [row("Egg", "S"), row("Tea", "M"), row("Cake", "L")];
  const held = [egg, row("Soup", "M", { tag: "own" }), cake];
  // A null keeps the saved `tag`, whereas a row that is matched only by position gets "".
  for (const sent of [
    [egg, tea],
    [tea, cake],
    [tea, cake, row("Pie")],
    [row("Jam"), egg, tea, cake, row("Pie")],
  ])
    expect(restored(sent, held)[sent.indexOf(tea)]).toEqual({ ...tea, _id: 2, tag: null });
  expect(() => restored([tea, egg, cake], held)).toThrow(
    "lines[1]: it may or may not be what was lines[2]",
  );
});

test("position does not decide between two rows that fit, if their codes differ", () => {
  const held = (qty) => [
    row("Egg", "S", { note: "hot", qty }),
    row("Tea", "M", { note: "cold", qty: "UNK" }),
  ];
  const sent = [row("Egg", "M", { note: "cold" }), row("Tea", "S", { note: "hot" })];
  expect(() => takenBy(sent, held("REF"))).toThrow("give the row its _id");
  expect(takenBy(sent, held("UNK"))).toEqual([
    [1, "UNK"],
    [2, "UNK"],
  ]);
});
