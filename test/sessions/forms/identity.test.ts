import { expect, test } from "vitest";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { enterRecords } from "../../../sessions/built-in/data-entry.ts";
import { KEY } from "../../helpers/form.ts";
import { entering, start } from "../../helpers/program.ts";
import { packed, SIZES } from "../../helpers/sizes.ts";

const VISITS =
  "identity: [pid, visit]\nfields: [{ id: pid }, { id: visit, type: integer }, { id: kg }]";

test.each(SIZES)(
  "at %i×%i, a duplicate is refused at its last field, and can be shown",
  async (cols, rows) => {
    const room = await entering(VISITS, { cols, rows });
    await room.type("A\r1\r70\r\rA\r1\r");
    expect(packed(room.text())).toContain(packed("already used in record 1"));
    await room.type(`${KEY.ctrl("y")}${KEY.down}`);
    expect(room.text()).toContain("70");
    await room.type("q2\r71\r\r");
    expect(room.records[1].values).toEqual({ pid: "A", visit: 2, kg: "71" });
  },
);

test("a duplicate that is made at the review is refused there", async () => {
  const room = await entering(VISITS);
  await room.type("A\r1\r70\r\rB\r1\r71\r1\rA\r");
  expect(room.text()).toContain("already used in record 1, with the same pid. Ctrl-Y shows it.");
});

test.each([
  ["unique: true", "code: already used in record 2; it comes from site, n"],
  ["lookup: codes", 'code: "A2" is not in codes; it comes from site, n'],
])("a computed value with %s is refused once its sources are accepted", async (setting, fault) => {
  const s = `fields: [{ id: site }, { id: n }, { id: more }, { id: code, compute: "concat(site, n)", ${setting} }]`;
  const program = async (room) => {
    await room.records.save("codes", { code: "A1" });
    await enterRecords(room, "s");
  };
  const room = await start(program, {
    screens: { s, codes: "fields: [{ id: code, unique: true }]" },
  });
  await room.type(`A\r1\rx\r\rA\r${setting.startsWith("unique") ? 1 : 2}\r`);
  expect(room.text()).toContain(fault);
});

test.each(["identity: [po, sku]", ""])(
  "a lookup takes any of its keys, among this order's lines (%s)",
  async (identity) => {
    const screens = {
      lines: `${identity}\nfields: [{ id: po }, { id: sku }, { id: ean, checkDigit: gtin }, { id: n, type: integer }]`,
      s: `fields: [{ id: po }, { id: item, width: 4, lookup: lines, key: [sku, ean], filter: choice.po == po },
      { id: n, type: integer, compute: item.n }]`,
    };
    const program = async (room) => {
      for (const [po, sku, ean, n] of [
        ["A", "S1", "4006381333931", 1],
        ["B", "S1", "4006381333931", 2],
        ["B", "S2", null, 3],
      ])
        await room.records.save("lines", { po, sku, ean, n });
      await enterRecords(room, "s");
    };
    const room = await start(program, { screens });
    await room.type("B\r04006381333931\r\rA\rS2\r");
    expect(room.records[3].values).toEqual({ po: "B", item: "S1", n: 2 });
    expect(room.text()).toContain('"S2" is not among the records of lines that fit here');
    await room.type(`${KEY.ctrl("u")}${KEY.pageDown}`);
    expect(room.text().match(/S\d +[AB]/g)).toEqual(["S1  A"]);
    await room.type("S1\r1\rB\r\r");
    expect(room.records[4].values).toEqual({ po: "B", item: "S1", n: 2 });
  },
);

test.each([
  ["identity: [nope]", 'there is no field "nope"'],
  ["identity: [g.x]", "is in rows"],
  ["identity: [g]", "does not hold a single value"],
  ["identity: [b]", "may be skipped"],
])("%s is a fault", (setting, cause) => {
  const fields =
    "fields: [{ id: a }, { id: b, when: a == 1 }, { id: g, type: rows, fields: [{ id: x }] }]";
  expect(() => readScreen("s", `${setting}\n${fields}`)).toThrow(cause);
});
