import { isUtf8 } from "node:buffer";
import { OctetError } from "../../screens/errors.ts";

const LINE_END = /\r\n?|\n/g;

/** Half of a surrogate pair, or a NUL, is what UTF-32 or a binary file looks like once decoded. */
const NOT_TEXT = /[\0\p{Cs}]/u;

/**
 * The text of a screen file in UTF-8 or UTF-16. It has no byte-order mark and its lines end in
 * `\n`, so saving a file with another editor does not make a new version of its screen.
 * @throws OctetError (`bad-screen`) with the first line that cannot be read.
 */
export function decodeScreenText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  const decoded = order ? decodeUtf16(bytes, order) : decodeUtf8(bytes);
  const text = decoded.replace(/^\ufeff+/, "").replace(LINE_END, "\n");
  const bad = text.search(NOT_TEXT);
  if (bad >= 0) throw unreadable(text.slice(0, bad).split("\n").length, "text in UTF-8 or UTF-16");
  return text;
}

/** Without a mark, YAML starts with an ASCII character, whose zero byte shows the order. */
function utf16Order([first, second]: Buffer): "little" | "big" | undefined {
  if (first === 0 || (first === 0xfe && second === 0xff)) return "big";
  if (second === 0 || (first === 0xff && second === 0xfe)) return "little";
  return undefined;
}

function decodeUtf16(bytes: Buffer, order: "little" | "big"): string {
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const text = (order === "big" ? pairs.swap16() : pairs).toString("utf16le");
  if (pairs.length < bytes.length) throw unreadable(text.split(LINE_END).length, "valid UTF-16");
  return text;
}

/** A legacy code page is refused, because nothing in the file says which one it is. */
function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // Latin-1 keeps every byte as it is.
  const lines = bytes.toString("latin1").split(LINE_END);
  throw unreadable(
    lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1,
    "valid UTF-8",
  );
}

function unreadable(line: number, expected: string): OctetError {
  const message = `this line is not ${expected}; save the file as UTF-8`;
  return new OctetError("bad-screen", `Line ${line} is not ${expected}.`, [{ line, message }]);
}
