import { describe, expect, test } from "vitest";
import { draftOf, restoreDraft } from "../../screens/forms/draft.ts";
import { newForm } from "../../screens/forms/new-form.ts";
import { valuesOf } from "../../screens/records/answers.ts";
import { KEY, NOW, open, screenOf } from "../helpers/form.ts";

const [PENCIL, CASE] = ["04006381333931", "05901234123457"];
const records = {
  [PENCIL]: { name: "pencil", price: "0.80" },
  [CASE]: { name: "pencil case", price: "4.10" },
};
const source = screenOf(
  `id: lines, type: rows, fields: [
     { id: item, width: 14, lookup: items, gs1: "01" },
     { id: lot, gs1: "10" },
     { id: qty, type: integer, required: true },
     { id: expires, type: date, gs1: "17" },
     { id: amount, type: decimal, places: 2, compute: qty * item.price }]`,
);
const delivery = () => open(source, { records });

describe("a lookup", () => {
  test("has its record's fields at hand, and asks once for each code", () => {
    const form = delivery().type(`${PENCIL}\r\r3\r\r${PENCIL}\r\r1\r`);
    expect(form.values().lines.map(({ amount }) => amount)).toEqual(["2.40", "0.80"]);
    expect(form.queries).toHaveLength(1);
  });

  test("refuses an unknown code, and asks again at the next Enter", () => {
    const later = {};
    const form = open(source, { records: later }).type(`${PENCIL}\r`);
    expect([form.at(), form.message()]).toEqual(["lines[1].item", expect.stringMatching(/such/)]);
    Object.assign(later, records);
    expect(form.type("\r").at()).toBe("lines[1].lot");
  });

  test("lists what matches part of a name, and takes none unasked", () => {
    const form = delivery().type("pencil\r");
    expect(form.text()).toContain(`${CASE}  pencil case`);
    expect(form.type("\r").at()).toBe("lines[1].item");
    expect(form.type(`${KEY.down}${KEY.down}\r`).values().lines[0].item).toBe(CASE);
  });

  test("takes a lone match at a second Enter, but not at one typed ahead", () => {
    const form = delivery().type("case\r\r");
    expect(form.values().lines).toEqual([]);
    expect(form.type("\r").values().lines[0].item).toBe(CASE);
  });

  test("lists a line for each match at 20×8", () => {
    const form = open(source, { records, cols: 20, rows: 7 }).type("pencil\r").type(KEY.down);
    expect(form.lines(6, 7)).toEqual(["> pencil", "- pencil case"]);
  });

  test("keeps in a draft what it found", () => {
    const form = delivery().type(`${CASE}\r\r2\r`).state();
    const back = restoreDraft(newForm(form.answers.screen, { now: NOW }), draftOf(form));
    expect(valuesOf(back.answers).lines[0].amount).toBe("8.20");
  });
});

describe("a GS1 scan", () => {
  test.each([
    `]C101${PENCIL}10AB-1\x1d17250600`,
    `01${PENCIL}1725060010AB-1`,
    `(01)${PENCIL}(17)250600(10)AB-1`,
    `https://example.com/01/${PENCIL}/10/AB-1?17=250600`,
  ])("%j fills its row, and goes to the field that is left", (scan) => {
    const form = delivery().type(`${scan}\r`);
    expect(form.at()).toBe("lines[1].qty");
    expect(form.type("2\r").at()).toBe("lines[2].item");
    expect(form.values().lines).toEqual([
      { item: PENCIL, lot: "AB-1", qty: 2, expires: "2025-06-30", amount: "1.60" },
    ]);
  });

  test.each([
    ["a wrong check digit", "(01)04006381333932(10)A", /check digit/],
    ["an impossible date", `(01)${PENCIL}(17)250230(10)A`, /no day 30/],
    ["an unknown item", "(01)00036000291452(10)A", /no such item/],
    ["nothing that is asked for", "(21)S1", /nothing that is asked for/],
  ])("with %s fills nothing", (_, scan, reason) => {
    const form = delivery().type(`${scan}\r`);
    expect(form.message()).toMatch(reason);
    expect([form.at(), form.values().lines]).toEqual(["lines[1].item", []]);
  });

  test("in a later field adds to its row", () => {
    const form = delivery().type(`${PENCIL}\r(01)${PENCIL}(10)A\r`);
    expect(form.values().lines).toMatchObject([{ item: PENCIL, lot: "A" }]);
  });

  test("of another item, or of the same again, starts the next row", () => {
    const counted = source.replace("required: true", 'default: 1, gs1: "30"');
    const scans = [PENCIL, CASE, CASE].map((item) => `(01)${item}(10)A\r`).join("");
    const { lines } = open(counted, { records }).type(scans).values();
    expect(lines).toMatchObject([PENCIL, CASE, CASE].map((item) => ({ item, lot: "A", qty: 1 })));
  });

  test("of another item is refused while the row is unfinished, or is not the last", () => {
    const form = delivery().type(`${PENCIL}\r(01)${CASE}(10)B\r`);
    expect([form.at(), form.message()]).toEqual(["lines[1].qty", "qty: a value is required"]);
    form.type(`1\r\r${CASE}\r${KEY.up}(01)${CASE}(10)B\r`);
    expect(form.message()).toContain("another item");
    expect(form.values().lines).toMatchObject([{ item: PENCIL, lot: null }, { item: CASE }]);
  });

  test("that is a plain barcode is taken for a lot only after a warning", () => {
    const form = delivery().type(`${PENCIL}\r5901234123457\r`);
    expect(form.message()).toContain("looks like a barcode for item");
    expect(form.values().lines[0].lot).toBeNull();
    expect(form.type("\r").values().lines[0].lot).toBe("5901234123457");
  });

  test("is refused if a value would be read as a missing code", () => {
    const fields = [
      "id: item, gs1: '01'",
      "id: qty, type: integer, gs1: '30', missing: { 999: Lost }",
    ];
    const form = open(screenOf(...fields)).type(`(01)${PENCIL}(30)0999\r`);
    expect(form.message()).toContain("(30) would be read as a missing code");
    expect(form.values().qty).toBeNull();
  });

  test.each([
    [CASE, null],
    [PENCIL.slice(1), "L1"],
  ])("with %s typed over its item leaves %s in a lot that cannot be typed in", (item, lot) => {
    const fields = ["id: item, gs1: '01'", "id: lot, gs1: '10', readOnly: true", "id: note"];
    const form = open(screenOf(...fields)).type(`(01)${PENCIL}(10)L1\r${KEY.up}${item}\r`);
    expect(form.values()).toMatchObject({ item, lot });
  });

  test("over an earlier one leaves nothing of it", () => {
    const form = delivery().type(`(01)${PENCIL}(17)250600(10)A\r1\r${KEY.up}(01)${CASE}(10)B\r`);
    expect(form.values().lines[0]).toMatchObject({ item: CASE, lot: "B", expires: null });
  });
});
