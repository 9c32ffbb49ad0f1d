import { expect, test } from "vitest";
import { checkValues } from "../../../screens/checking/check-values.ts";
import { foldAccents, visible } from "../../../screens/fields/characters.ts";
import { decodeText } from "../../../screens/fields/check-text.ts";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { KEY, NOW, open, screenOf } from "../../helpers/form.ts";
import { expectOutcome, field } from "./fields.ts";

const FAMILY = "👨\u200d👩\u200d👧";
const SCOTLAND = "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}";

test.each([
  ["id: a", "SN-1\u200b", "SN-1"],
  ["id: a", "\ufeffS\u00adN\u2060-\u200d1\ufe0f\u{e0041}", "SN-1"],
  ["id: a", "a\u00a0b\u202fc", "a b c"],
  ["id: a", "e\u200b\u0301", "é"],
  ["id: a", "\u3164\u2800", null],
  ["id: a, width: 4", "\u202aSN-1\u202c", "SN-1"],
  ["id: a", "می\u200cخواهم", "می\u200cخواهم"],
  ["id: a", "क्\u200dष", "क्\u200dष"],
  ["id: a", "葛\u{e0100}", "葛\u{e0100}"],
  ["id: a", `${FAMILY}❤\ufe0f${SCOTLAND}`, `${FAMILY}❤\ufe0f${SCOTLAND}`],
  ["id: a", "شارع ١٢", "شارع ١٢"],
  ["id: a, type: integer", "\u202d١٢٣\u202c", 123],
  ["id: a, type: integer", "−৪২", -42],
  ["id: a, type: decimal", "１９。１０", "19.10"],
  ["id: a, type: decimal", "1.23450E+03", "1234.50"],
  ['id: a, type: real, decimalMark: ","', "۳٫۵", 3.5],
  ["id: a, type: octal", "๑๗", 15],
  ["id: a, type: date", "٢٠٢٤\u200f/٠٣\u200f/٠١", "2024-03-01"],
  ["id: a, type: time", "०९：३०", "09:30"],
  ["id: a, checkDigit: gtin", "٠٤٢٥٢٦١٤", "04252614"],
  ["id: a, pattern: 'SN-\\d+'", "ＳＮー৪২", "SN-42"],
])("{ %s } reads %j alike typed, pasted and sent", (settings, text, value) => {
  const source = screenOf(settings, "id: b");
  expect(open(source).type(`${text}\r`).values().a).toBe(value);
  expect(
    open(source)
      .type(`${KEY.paste(text)}\r`)
      .values().a,
  ).toBe(value);
  expect(checkValues(readScreen("s", source), { a: text, b: "b" }, { now: NOW }).values.a).toBe(
    value,
  );
});

test.each([
  ["integer", "1٠5", /not a number/],
  ["integer", "10²", /not a number/],
  ["real", "1、5", /has a comma/],
  ["decimal", "1.23457E+11", /type every digit/],
])("a %s refuses %s", (type, text, reason) => {
  expectOutcome(decodeText(field({ type }), text), reason);
});

test("what cannot be seen is no answer to a required field", () => {
  const source = screenOf("id: a, required: true", "id: b");
  expect(open(source).type("\u200b\u200d\r").message()).toMatch(/required/);
  expect(() => checkValues(readScreen("s", source), { a: "\u200b", b: "b" }, { now: NOW })).toThrow(
    "required",
  );
});

test("direction marks are passed over outside a field too", () => {
  const atReview = () => open(screenOf("id: a", "id: b")).type("x\ry\r");
  expect(atReview().type("\u20662\u2069\r").at()).toBe("b");
  expect(
    atReview()
      .type(`${KEY.paste("\u200e2")}\r`)
      .at(),
  ).toBe("b");
});

test("a European letter is read the same whether or not other scripts stand near it", () => {
  for (let code = 0xc0; code <= 0x17f; code++) {
    const word = `A${String.fromCharCode(code)}b`;
    for (const read of [visible, foldAccents]) expect(`${read(word)} 字`).toBe(read(`${word} 字`));
  }
});
