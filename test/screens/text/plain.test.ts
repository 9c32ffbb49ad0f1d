// The shortcuts for plain text must give what the full rules give.
import { expect, test } from "vitest";
import { foldAccents, visible } from "../../../screens/fields/characters.ts";
import { finish } from "../../../screens/steps.ts";
import { isPlainLatin } from "../../../screens/text/plain.ts";
import { codePointWidth } from "../../../screens/text/width.ts";
import { foldedEntry, searchText } from "../../../server/store/search-text.ts";

const EVERY = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
const PLAIN = EVERY.filter(isPlainLatin);

/** It is not plain, so a text that ends with it goes through the full rules. */
const GREEK = "π";

test("each plain character is one column wide, and stands by itself", () => {
  expect(PLAIN).toHaveLength(95 + 191);
  expect(PLAIN.filter((letter) => codePointWidth(letter.charCodeAt(0)) !== 1)).toEqual([]);
  const text = PLAIN.join("");
  expect(Array.from(new Intl.Segmenter().segment(text))).toHaveLength(PLAIN.length);
  expect(visible(text + GREEK)).toBe(visible(text) + GREEK);
  expect(foldAccents(text + GREEK)).toBe(foldAccents(text) + GREEK);
});

test("a plain record's search text is that of its entries", () => {
  const values = {
    Name: PLAIN.join(""),
    Note: 'Zoë said "Ça"\n\tand left \\',
    Lines: [{ Item: "Café", Tags: ["É", "b"], Packs: [] }, { Item: null }],
    IsPaid: true,
    Mass: 1.5e21,
  };
  const entries = Object.entries(values).map(foldedEntry);
  expect(finish(searchText(JSON.stringify(values)))).toBe(entries.join(","));
});
