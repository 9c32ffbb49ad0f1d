import fc from "fast-check";
import { expect } from "vitest";
import { decode, inReadsOf } from "../helpers/keys.ts";
import { fuzz } from "./fuzz.ts";

const piece = fc.oneof(
  fc
    .constantFrom(..."\x1b\x1b[[O]PM$y~;12Aa\r\n\0\x07\\あ", "\x1b[200~", "\x1b[201~")
    .map(Buffer.from),
  fc.uint8Array({ maxLength: 2 }),
);

fuzz(
  "any split of any bytes gives the same keys",
  5000,
  fc.property(
    fc.array(piece, { size: "medium" }),
    fc.integer({ min: 1, max: 5 }),
    (pieces, size) => {
      const bytes = Buffer.concat(pieces);
      expect(decode(...inReadsOf(size, bytes))).toBe(decode(bytes));
    },
  ),
);
