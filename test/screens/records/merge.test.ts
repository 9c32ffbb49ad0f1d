import { expect, test } from "vitest";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { merged } from "../../../screens/records/merge.ts";

const { fields } = readScreen(
  "s",
  "fields: [{ id: g, type: rows, fields: [{ id: a }, { id: b }] }]",
);

/** `1xy` is the row with the id 1, whose values are x and y. A new row starts with `-`. */
const rows = (text) =>
  text.split(" ").map(([id, a, b]) => ({ ...(id !== "-" && { _id: Number(id) }), a, b }));

test.each([
  ["1Xa 2bb", "1aY 2bb", "1XY 2bb", []],
  ["1aa 2Xb", "2bb", "2Xb", []],
  ["1aa 2bb -nn", "2bY 1aa 3tt", "1aa 2bY -nn 3tt", []],
  ["1Xa 2bb", "2bb 3tt 1aa", "2bb 3tt 1Xa", []],
  ["1Xa 2bb", "1Ya 2bb", "1Ya 2bb", ["g[1].a"]],
  ["1Xa 2bb", "2bb", "2bb", ["g[2]"]],
  ["2bb", "1Ya 2bb", "2bb 1Ya", ["g[2]"]],
])("from 1aa 2bb, mine %s and theirs %s give %s", (mine, theirs, both, lost) => {
  const { values, dropped } = merged(
    fields,
    ...["1aa 2bb", mine, theirs].map((each) => ({ g: rows(each) })),
  );
  expect([values.g, dropped.map(({ field }) => field)]).toEqual([rows(both), lost]);
});
