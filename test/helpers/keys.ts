import { KeyDecoder } from "../../sessions/terminals/key-decoder.ts";

/** The keys in these reads, as text with `<names>`. */
export function decode(...reads) {
  const [characters, decoder] = [new TextDecoder(), new KeyDecoder()];
  const keys = reads.flatMap((bytes) => decoder.push(characters.decode(bytes, { stream: true })));
  return [...keys, ...decoder.giveUp()]
    .map((key) => (key.name === "text" ? key.text : `<${key.name}${key.text ?? ""}>`))
    .join("");
}

export function inReadsOf(size, bytes) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
}
