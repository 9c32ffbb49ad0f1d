import { expect, test } from "vitest";
import { example, KEY, open } from "../helpers/form.ts";
import { startServer, unmadeFolder } from "../helpers/server.ts";
import { packed, SIZES } from "../helpers/sizes.ts";
import { joinBySsh } from "../helpers/terminals.ts";

const TEA = "9520000000028";
const records = {
  [TEA]: { name: "Black tea, 80 bags", price: "3.45" },
  9520000000011: { name: "Green tea, 40 bags", price: "2.80" },
};
const at = (name, cols, rows) => open(example(name), { cols, rows: rows - 1, records });

/** All that a review shows, as it is scrolled from its start to its end. */
function reviewed(form) {
  expect(form.at()).toBe("reviewing");
  for (let up = 0; up < 20; up++) form.type(KEY.left);
  return packed(Array.from({ length: 20 }, () => [form.text(), form.type(KEY.right)][0]).join(""));
}

const TYPED = {
  delivery: [
    "DN-2027-00012345",
    "",
    TEA,
    "LOT-0123456789",
    "2027-03-31",
    "1234",
    TEA,
    "B",
    "",
    "987",
    "",
  ],
  household: ["n", "11", "1", "Wilhelmina Featherstonehaugh-Cholmondeley", "f", "104"],
  items: [TEA, "Black tea, in a tin of eighty unbleached bags", "12345.67"],
};

test.each(SIZES)("at %i×%i, every typed value can be read at the review", (cols, rows) => {
  for (const [name, values] of Object.entries(TYPED)) {
    const text = reviewed(at(name, cols, rows).type(`${values.join("\r")}\r`));
    for (const value of values) expect(text, name).toContain(packed(value));
  }
});

test.each(SIZES)("at %i×%i, matches show their names, and a fault its cause", (cols, rows) => {
  const listed = at("delivery", cols, rows).type(`a\r\rtea${KEY.pageDown}`).text();
  for (const name of ["Black tea, 80 bags", "Green tea, 40 bags"]) expect(listed).toContain(name);

  for (const [name, keys] of [
    ["items", "9520000000029\r"],
    ["household", "n\r11\r2\rAnn\rf\r4\r\rAnn\r"],
    ["receiving", `a\r${TEA}\r\r1/1/2020\r`],
    ["delivery", "a\r31/31/31\r"],
  ]) {
    const form = at(name, cols, rows).type(keys);
    expect(packed(form.text()), name).toContain(packed(String(form.state().message.reason)));
  }
});

test.each([
  [20, 8],
  [24, 16],
  [40, 24],
])("at %i×%i, the example programs show their results, and news is whole", async (cols, rows) => {
  const server = await startServer({ data: unmadeFolder() });
  const ann = await joinBySsh(server, "ann", { cols, rows });
  await ann.sees("1.");
  ann.type("circuit\r4.7K\r10M\r100N\r");
  await ann.sees(/5032\.9\s[\s\S]*0\.06728/);
  ann.type("\x03");
  await ann.sees("Octet: room main");
  await ann.typeAfterPause("isotopes\rs1\rme\r\r\r-25\r.011\r.011\r\r.011\r.011\r.011\r\r");
  await ann.sees(/-25\.00 ± 0\.00/);

  ann.type("x\x03");
  await ann.sees("Octet: room main");
  await ann.typeAfterPause("find\r\x0f?");
  await expect
    .poll(() => packed(ann.text()))
    .toContain(packed("Or Enter alone, to search. Ctrl-C goes back."));
  await ann.sees("Help");

  const again = await joinBySsh(server, "ann", { cols, rows });
  await expect.poll(() => packed(again.text())).toMatch(/lastsavewasrecord10,at\d\d:\d\d/);
});
